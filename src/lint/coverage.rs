//! The share of the public definitions that have documentation.

use std::fmt;
use std::str::FromStr;

use crate::batch::{Diagnostic, Input};
use crate::model::Kind;
use crate::resolve::{Api, EntryId, Exposure, Part, parts, texts};

/// In hundredths of a percent, so that comparing is exact.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Percent(u64);

impl FromStr for Percent {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = text.strip_suffix('%').unwrap_or(text).parse::<f64>().ok();
        let number = number.filter(|own| (0.0..=100.0).contains(own));
        number.map(|own| Self((own * 100.0).round() as u64)).ok_or("give a number from 0 to 100")
    }
}

impl fmt::Display for Percent {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}%", self.0 as f64 / 100.0)
    }
}

/// It counts the lines of the outline: each definition, and each overload.
pub(super) struct Coverage<'a, 'r> {
    api: &'a Api<'r>,
    inputs: &'a [&'a Input],
    total: u64,
    /// A module has no part.
    undocumented: Vec<(EntryId, Option<Part<'r>>)>,
}

impl<'a, 'r> Coverage<'a, 'r> {
    /// `inputs` are the files of `api`.
    pub fn of(api: &'a Api<'r>, inputs: &'a [&'a Input]) -> Self {
        let mut coverage = Self { api, inputs, total: 0, undocumented: Vec::new() };
        for entry in
            api.in_order().into_iter().filter(|&own| api[own].exposure != Exposure::Mentioned)
        {
            let parts = match api[entry].kind {
                Kind::Module => vec![None],
                _ => parts::distinct(api, entry).into_iter().map(Some).collect(),
            };
            // Where overloads share one body, they share its comment too.
            let is_by_part =
                api[entry].kind.is_callable() && api.definition(entry).ecosystem.has_overloads();
            let is_whole = (!is_by_part && !texts::of_entry(api, entry).is_empty())
                || is_described_by_parent(api, entry);
            coverage.total += parts.len() as u64;
            let is_bare = |part: &Option<Part<'r>>| {
                !is_whole && part.is_none_or(|own| texts::of_part(api, entry, own).is_none())
            };
            coverage
                .undocumented
                .extend(parts.into_iter().filter(is_bare).map(|part| (entry, part)));
        }
        coverage
    }

    fn documented(&self) -> u64 {
        self.total - self.undocumented.len() as u64
    }

    pub fn is_below(&self, least: Percent) -> bool {
        self.documented() * 10_000 < least.0 * self.total
    }

    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        self.undocumented.iter().map(|&(entry, part)| {
            let file = part.map(|part| part.file).or(self.api.first_file(entry));
            let line = part.map_or(1, |part| part.item.line);
            let warning = Diagnostic::warning(format_args!(
                "`{}` has no documentation",
                self.api[entry].path
            ));
            match file {
                Some(file) => warning.about(self.inputs[file].name()).at(Some(line)),
                None => warning,
            }
        })
    }
}

impl fmt::Display for Coverage<'_, '_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Rounded down, so that 100% means every definition.
        let Some(tenths) = (self.documented() * 1000).checked_div(self.total) else {
            return out.write_str("there are no public definitions");
        };
        let which =
            if self.api.visibility == crate::options::Visibility::All { "" } else { "public " };
        write!(
            out,
            "{} of the {which}definitions have documentation ({} of {})",
            Percent(tenths * 10),
            self.documented(),
            self.total
        )
    }
}

/// Whether the comment of its type lists it as a field, or lists the parameters of this constructor.
fn is_described_by_parent(api: &Api<'_>, entry: EntryId) -> bool {
    let own = &api[entry];
    let is_part = matches!(
        own.kind,
        Kind::Field | Kind::Variant | Kind::Property | Kind::Constant | Kind::Constructor
    );
    let parent = own.parent.filter(|&parent| is_part && api[parent].kind.is_type());
    parent.into_iter().flat_map(|parent| texts::of_entry(api, parent)).any(|text| match own.kind {
        Kind::Constructor => !text.documentation.doc.lists().is_empty(),
        _ => text.documentation.doc.has_entry_for(&own.name),
    })
}
