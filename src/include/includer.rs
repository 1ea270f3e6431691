//! Follows the includes of one document, which may lead to more of them.

use std::path::{Path, PathBuf};

use super::selection::Selection;
use crate::paths::normalized;

/// The most that one document may include, counting nested includes.
const MOST_BYTES: usize = 32 << 20;
/// Each include costs this many extra bytes, which also limits the number of empty ones.
const COST_OF_FILE: usize = 4 << 10;
const DEEPEST: usize = 64;

pub(crate) trait Files {
    /// Whether `file` is there, and may be included.
    fn has(&self, file: &Path) -> bool;

    fn text(&self, file: &Path) -> Result<String, Cause>;
}

/// Why an include failed, as the user is told.
pub(crate) enum Cause {
    /// There is no such file, name or line.
    Missing(String),
    /// It could publish a private file, or would never end. The run then writes nothing.
    Refused(String),
}

/// Where an include is written.
#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    pub file: &'a Path,
    pub line: u64,
}

pub(crate) struct Fault {
    pub file: PathBuf,
    pub line: u64,
    pub cause: Cause,
}

impl Fault {
    pub fn is_refusal(&self) -> bool {
        matches!(self.cause, Cause::Refused(_))
    }
}

pub(crate) struct Includer<'a> {
    pub files: &'a dyn Files,
    page: &'a Path,
    /// What is being included, from the page inwards.
    open: Vec<(PathBuf, Selection)>,
    room: usize,
    pub faults: Vec<Fault>,
    /// The files that were included, in order.
    pub read: Vec<PathBuf>,
}

impl<'a> Includer<'a> {
    pub fn new(files: &'a dyn Files, page: &'a Path) -> Self {
        let open = vec![(normalized(page), Selection::Whole)];
        Self { files, page, open, room: MOST_BYTES, faults: Vec::new(), read: Vec::new() }
    }

    /// What `expand` makes of the whole text of `file`, from which it takes `selection`. That is
    /// `None` if the include fails, which is then among the faults.
    pub fn include(
        &mut self,
        place: Place<'_>,
        file: &Path,
        selection: &Selection,
        expand: impl FnOnce(&mut Self, &Path, &str) -> Result<String, Cause>,
    ) -> Option<String> {
        if self.is_stopped() {
            return None;
        }
        let file = normalized(file);
        let result = self.enter(&file, selection).and_then(|text| {
            let expanded = expand(self, &file, &text);
            self.open.pop();
            expanded
        });
        let result = result.and_then(|text| self.spend(text.len()).map(|()| text));
        result.map_err(|cause| self.fail(place, cause)).ok()
    }

    pub fn fail(&mut self, place: Place<'_>, cause: Cause) {
        if !self.is_stopped() {
            self.faults.push(Fault { file: place.file.to_owned(), line: place.line, cause });
        }
    }

    /// `text` with `margin` before each line but the first. A long margin multiplies a text too.
    pub fn continued(&mut self, place: Place<'_>, text: &str, margin: &str) -> String {
        match self.spend(margin.len().saturating_mul(text.matches('\n').count())) {
            Ok(()) => text.replace('\n', &format!("\n{margin}")),
            Err(cause) => {
                self.fail(place, cause);
                String::new()
            }
        }
    }

    fn is_stopped(&self) -> bool {
        self.faults.last().is_some_and(Fault::is_refusal)
    }

    fn enter(&mut self, file: &Path, selection: &Selection) -> Result<String, Cause> {
        let is_same = |(own, part): &(PathBuf, Selection)| own == file && part == selection;
        if let Some(start) = self.open.iter().position(is_same) {
            let cycle = self.open[start..].iter().map(|(own, _)| &**own).chain([file]);
            let names: Vec<_> = cycle.map(Path::to_string_lossy).collect();
            return Err(Cause::Refused(format!(
                "the includes form a cycle: {}",
                names.join(" -> ")
            )));
        }
        if self.open.len() > DEEPEST {
            return Err(Cause::Refused(format!("the includes nest more than {DEEPEST} deep")));
        }
        let text = self.files.text(file)?;
        // Only a fraction of the size is charged, so that a long file can be quoted many times.
        self.spend(COST_OF_FILE + text.len() / 64)?;
        self.open.push((file.to_owned(), selection.clone()));
        self.read.push(file.to_owned());
        Ok(text)
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Cause> {
        self.room = self.room.checked_sub(bytes).ok_or_else(|| {
            Cause::Refused(format!(
                "{} includes too much; the limits are {} MiB and {} includes, counting nested ones",
                self.page.display(),
                MOST_BYTES >> 20,
                MOST_BYTES / COST_OF_FILE
            ))
        })?;
        Ok(())
    }
}
