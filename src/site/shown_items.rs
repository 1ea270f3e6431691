//! Answers a guide's `::: shop.Cart` and `[text][shop.Cart]` from the API.

use foldhash::HashMap;

use crate::batch::{Diagnostic, Input, Job};
use crate::guide::{Reference, Wanted};
use crate::library::{self, Excerpt, Headings, Pages};
use crate::markdown::code_span;
use crate::resolve::EntryId;
use crate::resolve::absence::{self, Sought};

pub(crate) struct Items<'a> {
    pages: &'a Pages<'a, 'a>,
    /// By each of their paths, with dots between the names.
    by_path: HashMap<String, EntryId>,
}

impl<'a> Items<'a> {
    pub fn of(pages: &'a Pages<'a, 'a>) -> Self {
        let mut by_path = HashMap::default();
        for entry in pages.api.in_order() {
            for path in [&pages.api[entry].path].into_iter().chain(&pages.api[entry].also) {
                by_path.entry(dotted(path)).or_insert(entry);
            }
        }
        Self { pages, by_path }
    }

    fn find(&self, name: &str) -> Sought {
        match self.by_path.get(&dotted(name)) {
            Some(&entry) => Sought::Listed(entry),
            None => absence::seek(self.pages.api, &dotted(name)),
        }
    }
}

fn dotted(path: &str) -> String {
    path.replace("::", ".").replace('\\', ".")
}

/// What one guide has asked for.
pub(super) struct ShownItems<'a> {
    items: Option<&'a Items<'a>>,
    way_to_top: Option<&'a str>,
    /// Each name that could not be shown, with what to say of it.
    lacking: Vec<(String, Diagnostic)>,
}

impl<'a> ShownItems<'a> {
    pub fn new(items: Option<&'a Items<'a>>, way_to_top: Option<&'a str>) -> Self {
        Self { items, way_to_top, lacking: Vec::new() }
    }

    /// `input` is the guide.
    pub fn diagnostics(self, input: &Input, job: &Job) -> Vec<Diagnostic> {
        let text = if self.lacking.is_empty() { None } else { job.text_of(input) };
        let names = text.iter().flat_map(|text| text.lines()).zip(1..);
        let lines: HashMap<_, _> = names
            .filter_map(|(line, number)| Some((line.split_once(":::")?.1.trim(), number)))
            .collect();
        let place = |(name, said): (String, Diagnostic)| {
            said.about(input.name()).at(lines.get(&name[..]).copied())
        };
        self.lacking.into_iter().map(place).collect()
    }
}

impl Reference for ShownItems<'_> {
    fn entry(&mut self, &Wanted { name, level, ref members }: &Wanted<'_>) -> String {
        let said = match self.items.map(|items| (items.pages, items.find(name))) {
            Some((pages, Sought::Listed(entry))) => {
                let (members, headings, way_to_top) =
                    (members.as_deref(), Headings::WithIds, self.way_to_top);
                return library::excerpt(
                    pages,
                    entry,
                    &Excerpt { name, level, members, headings, way_to_top },
                );
            }
            Some((_, Sought::Absent(absent))) => Diagnostic::error(absent),
            // It may be private, or another library's, and its tool may well find it.
            _ => Diagnostic::note(format_args!(
                "found no public definition of `{name}` in the inputs, so only its name is shown"
            )),
        };
        self.lacking.push((name.to_owned(), said));
        format!(
            "{} {} {{#{}}}\n",
            "#".repeat(level.min(6).into()),
            code_span(name),
            name.replace('_', "\\_")
        )
    }

    fn url(&self, name: &str) -> Option<String> {
        let (items, way_to_top) = self.items.zip(self.way_to_top)?;
        let Sought::Listed(entry) = items.find(name) else { return None };
        let url = items.pages.url(0, entry);
        Some(
            [way_to_top, if url.starts_with('#') { crate::batch::INDEX } else { "" }, &url]
                .concat(),
        )
    }
}
