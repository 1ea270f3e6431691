//! The inputs of a run as the rules see them.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use foldhash::HashMap;

use super::aside::{self, Aside};
use super::file::{File, Request, last_name};
use crate::language::Language;
use crate::model::Module;

pub(crate) type FileId = usize;

#[derive(Default)]
pub(crate) struct Model {
    pub module: Module,
    /// Set if its text shows it to be generated or minified.
    pub aside: Option<Aside>,
}

/// All that the rules may read.
pub(crate) trait Disk: Sync {
    fn model(&self, file: FileId) -> Model;

    /// The model of source that is in no file.
    fn model_of_text(&self, language: &'static Language, text: &str) -> Option<Module>;

    /// `None` if there is no such file among or beside the inputs.
    fn text(&self, path: &str) -> Option<String>;

    /// The names of the files in a folder, in order.
    fn names_in(&self, folder: &str) -> Vec<String>;

    /// The name of the folder whose path is empty.
    fn top_name(&self) -> String;

    /// Calls `work` with each index below `count`, on as many threads as the run may use.
    fn share(&self, count: usize, work: &(dyn Fn(usize) + Sync));
}

/// Something to tell the user about a file.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Remark {
    pub path: String,
    pub line: Option<u64>,
    pub gravity: Gravity,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gravity {
    Error,
    Warning,
    Note,
}

pub(crate) struct Repository<'d> {
    pub files: &'d [File],
    pub disk: &'d dyn Disk,
    by_path: HashMap<&'d str, FileId>,
    asides: Vec<Option<Aside>>,
    /// A file is read only when a rule asks for it, and most tests never are.
    models: Vec<OnceLock<Model>>,
    /// The files whose macros have been expanded.
    expanded: Vec<OnceLock<Module>>,
}

impl<'d> Repository<'d> {
    pub fn new(files: &'d [File], disk: &'d dyn Disk) -> Self {
        let by_path: HashMap<_, _> = files.iter().map(|file| &file.path[..]).zip(0..).collect();
        let paths: BTreeSet<_> = by_path.keys().copied().collect();
        let has_input =
            |start: &str| paths.range(start..).next().is_some_and(|own| own.starts_with(start));
        let aside = |file: &File| match file.request {
            Request::Asked => None,
            Request::Walked => aside::by_path(file, &has_input),
        };
        let asides = files.iter().map(aside).collect();
        Self {
            files,
            disk,
            by_path,
            asides,
            models: files.iter().map(|_| OnceLock::new()).collect(),
            expanded: files.iter().map(|_| OnceLock::new()).collect(),
        }
    }

    pub fn module(&self, file: FileId) -> &Module {
        self.expanded[file].get().unwrap_or_else(|| self.module_as_typed(file))
    }

    pub(super) fn module_as_typed(&self, file: FileId) -> &Module {
        &self.models[file].get_or_init(|| self.disk.model(file)).module
    }

    /// From now on, the model of `file` is that of `text`.
    pub(super) fn read_again(&self, file: FileId, text: &str) {
        if let Some(module) = self.disk.model_of_text(self.files[file].language, text) {
            _ = self.expanded[file].set(module);
        }
    }

    /// What `work` makes of each of `items`, in their order, though it runs on several threads.
    pub fn map<'i, I: Sync, T: Send + Sync>(
        &self,
        items: &'i [I],
        work: impl Fn(&'i I) -> T + Sync,
    ) -> Vec<T> {
        let results: Vec<_> = items.iter().map(|_| OnceLock::new()).collect();
        self.disk.share(items.len(), &|index| _ = results[index].set(work(&items[index])));
        results.into_iter().filter_map(OnceLock::into_inner).collect()
    }

    pub fn is_read(&self, file: FileId) -> bool {
        self.models[file].get().is_some()
    }

    pub fn aside_by_path(&self, file: FileId) -> Option<Aside> {
        self.asides[file]
    }

    /// Why the file is no part of a library, unless an import leads to it.
    pub(super) fn aside(&self, file: FileId) -> Option<Aside> {
        if self.files[file].request == Request::Asked {
            return None;
        }
        self.asides[file].or_else(|| self.models[file].get_or_init(|| self.disk.model(file)).aside)
    }

    pub(super) fn path(&self, file: FileId) -> &'d str {
        &self.files[file].path
    }

    pub(super) fn file_at(&self, path: &str) -> Option<FileId> {
        self.by_path.get(path).copied()
    }

    pub(super) fn folder_name(&self, folder: &str) -> String {
        if folder.is_empty() { self.disk.top_name() } else { last_name(folder).to_owned() }
    }
}
