//! Reads the inputs of the library style, and the manifests beside them.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::AtomicUsize;

use super::failure::Failure;
use super::inputs::{Input, Origin, has_extension};
use super::job::Job;
use super::message::Diagnostic;
use super::ordered::{self, lock};
use super::reporter::Reporter;
use crate::convert::{self, Buffers};
use crate::extract::{Detail, text_as_documentation};
use crate::input::{LineReader, whole};
use crate::language::Language;
use crate::model::{IncludedText, Item, Module};
use crate::options::{SourceFormat, Visibility};
use crate::resolve::{
    self, Api, Aside, Disk, FileId, Gravity, Model, Repository, Request, folder_of, followed,
};

/// The files that hold code, in the order of their paths.
pub(crate) struct Sources<'a> {
    job: &'a Job,
    visibility: Visibility,
    /// What is kept of a file that only lends its comments to declarations elsewhere.
    lent: Need,
    afterwards: Afterwards,
    pub inputs: Vec<&'a Input>,
    files: Vec<resolve::File>,
    /// Each directory that was named: the path that outputs give it, and its own.
    folders: Vec<(String, PathBuf)>,
    /// Whether any input lies in the working directory, so that its manifests count.
    has_local: bool,
    /// What has been read ahead of the rules.
    ready: Vec<Mutex<Option<Model>>>,
    said: Mutex<Vec<Diagnostic>>,
    texts_read: Mutex<Vec<PathBuf>>,
}

/// How much of a file's model a run needs.
#[derive(Clone, Copy)]
enum Need {
    Everything,
    AllComments,
    /// Those that prototypes in other files may take.
    LentComments,
    /// It only counts whether the file is generated.
    Nothing,
}

/// What the process does once it is done with the API.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Afterwards {
    End,
    MoreWork,
}

impl<'a> Sources<'a> {
    pub fn new(job: &'a Job, all: &'a [Input]) -> Self {
        let (inputs, files, folders, ready, said, texts_read) = Default::default();
        let (visibility, lent) = (job.options.visibility, Need::LentComments);
        let mut sources = Self {
            job,
            visibility,
            lent,
            afterwards: if job.is_watched { Afterwards::MoreWork } else { Afterwards::End },
            inputs,
            files,
            folders,
            has_local: false,
            ready,
            said,
            texts_read,
        };
        let (mut found, buffers) = (Vec::new(), &mut Buffers::default());
        for input in all {
            let path = input.shown_path().unwrap_or_default();
            let (language, model) = match input.reading.as_ref().map(|reading| reading.language()) {
                Some(Some(language))
                    if input.is_walked() && !language.definitions.words.is_empty() =>
                {
                    (language, None)
                }
                Some(None) => continue,
                _ if input.is_walked() => continue,
                // A pipe can be read only once, and only reading may tell its language.
                _ => match sources.read(input, Need::Everything, buffers) {
                    Some((language, model)) => (language, Some(model)),
                    None => continue,
                },
            };
            let inner_start = sources.place(input, &path);
            let request = if input.is_walked() { input.request } else { Request::Asked };
            found.push((resolve::File { path, inner_start, language, request }, input, model));
        }
        found.sort_by(|(a, ..), (b, ..)| (&a.path, a.inner_start).cmp(&(&b.path, b.inner_start)));
        // A file comes twice if it was named, or its folder was, besides a folder further up.
        found.dedup_by(|(later, ..), (earlier, ..)| {
            let is_same = later.path == earlier.path && !later.path.is_empty();
            if is_same
                && (later.inner_start > earlier.inner_start || later.request == Request::Asked)
            {
                earlier.request = Request::Asked;
            }
            is_same
        });
        for (file, input, model) in found {
            sources.files.push(file);
            sources.inputs.push(input);
            sources.ready.push(Mutex::new(model));
        }
        sources
    }

    pub fn showing(self, visibility: Visibility) -> Self {
        Self { visibility, ..self }
    }

    /// Keeps the comments of private definitions too, though the API does not show them.
    pub fn with_all_comments(self) -> Self {
        Self { lent: Need::AllComments, ..self }
    }

    /// Has the API's memory freed after use, so that later work can take it.
    pub fn freed_after_use(self) -> Self {
        Self { afterwards: Afterwards::MoreWork, ..self }
    }

    /// Works out the API, says what there is to say of that, and lends it to `work`.
    pub fn with_api<T>(&self, reporter: &Reporter<'_>, work: impl FnOnce(&Api<'_>) -> T) -> T {
        let repository = Repository::new(&self.files, self);
        let lenders = match self.visibility {
            Visibility::Public => resolve::only_lending_comments(&repository),
            Visibility::All => Default::default(),
        };
        let likely: Vec<_> = (0..self.files.len())
            .filter(|&file| repository.aside_by_path(file).is_none() && !repository.is_read(file))
            .collect();
        ordered::map(&likely, self.job.jobs, |&file, buffers| {
            let need = match self.lent {
                _ if !lenders.contains(&file) => Need::Everything,
                Need::LentComments if !resolve::can_lend(&self.files[file]) => Need::Nothing,
                lent => lent,
            };
            let model = self.take_model(file, need, buffers);
            *lock(&self.ready[file]) = Some(model);
        });
        let mut api = resolve::resolve(&repository, self.visibility);
        let mut said = std::mem::take(&mut *lock(&self.said));
        said.extend(api.take_remarks().into_iter().map(|remark| {
            let diagnostic = match remark.gravity {
                Gravity::Error => Diagnostic::error(remark.message),
                Gravity::Warning => Diagnostic::warning(remark.message),
                Gravity::Note => Diagnostic::note(remark.message),
            };
            let file = match &remark.path[..] {
                "" => "<stdin>".into(),
                path => self.locate(path).map_or_else(|| path.into(), |(_, file)| file),
            };
            diagnostic.about(&file).at(remark.line)
        }));
        reporter.say_sorted(said);
        if !self.files.is_empty() {
            reporter.note_source();
        }
        reporter.leave_out(api.left_out.iter().map(|(aside, &count)| (aside.reason(), count)));
        reporter.depend_on(std::mem::take(&mut *lock(&self.texts_read)));
        let result = work(&api);
        // Freeing millions of small things takes time, which is wasted if the process ends soon.
        if self.afterwards == Afterwards::End {
            std::mem::forget(api);
            std::mem::forget(repository);
        }
        result
    }

    /// Takes note of where `input` lies, and returns where `path` leaves the directory that was named.
    fn place(&mut self, input: &Input, path: &str) -> usize {
        let is_local = input
            .file_path()
            .is_some_and(|own| own.ends_with(path) && own.is_relative() && !own.starts_with(".."));
        let Origin::Walked(root) = &input.origin else {
            self.has_local |= is_local;
            return path.rfind('/').map_or(0, |last| last + 1);
        };
        let depth = input.name().strip_prefix(root).map_or(1, |inner| inner.iter().count());
        let inner_start = path.rmatch_indices('/').nth(depth - 1).map_or(0, |(at, _)| at + 1);
        if self.folders.last().is_none_or(|(_, known)| **known != **root) {
            let shown = path[..inner_start].trim_end_matches('/');
            self.has_local |=
                super::FileId::of(root) == super::FileId::of(&Path::new(".").join(shown));
            self.folders.push((shown.to_owned(), root.to_path_buf()));
        }
        inner_start
    }

    /// The directory that `path` must not leave, and the file itself.
    fn locate(&self, path: &str) -> Option<(&Path, PathBuf)> {
        let inside = self
            .folders
            .iter()
            .filter_map(|(shown, own)| Some((&**own, Path::new(path).strip_prefix(shown).ok()?)));
        match inside.min_by_key(|(_, inner)| inner.as_os_str().len()) {
            Some((folder, inner)) => Some((folder, crate::paths::normalized(&folder.join(inner)))),
            None => self.has_local.then(|| (Path::new("."), path.into())),
        }
    }

    /// The model that was read ahead, or else a new one. It is empty if the file cannot be read.
    fn take_model(&self, file: FileId, need: Need, buffers: &mut Buffers) -> Model {
        let ready = lock(&self.ready[file]).take();
        ready.or_else(|| Some(self.read(self.inputs[file], need, buffers)?.1)).unwrap_or_default()
    }

    fn read(
        &self,
        input: &Input,
        need: Need,
        buffers: &mut Buffers,
    ) -> Option<(&'static Language, Model)> {
        let mut said = Vec::new();
        let result =
            self.job.read(input, &mut buffers.input, &mut |own| said.push(own), |source| {
                let SourceFormat::Source(language) = source.format else { return Ok(None) };
                let aside = Aside::of_text(source.lines.peek(), language);
                let detail = match need {
                    Need::Everything => Detail::Everything,
                    Need::AllComments => Detail::Documented(Visibility::All),
                    Need::LentComments => Detail::Documented(Visibility::Public),
                    Need::Nothing => {
                        return Ok(Some((language, Model { aside, ..Model::default() })));
                    }
                };
                let mut module = convert::model(
                    language,
                    detail,
                    &mut source.lines,
                    &self.job.options,
                    source.warn,
                )?;
                if let Need::LentComments = need {
                    resolve::keep_only_lent(&mut module);
                }
                Ok(Some((language, Model { module, aside })))
            });
        let mut found = result.unwrap_or_else(|failure| {
            if let Failure::Input(own) | Failure::TurnedBinary(own) = failure {
                said.push(own);
            }
            None
        });
        if let Some((language, model)) = &mut found {
            for included in std::mem::take(&mut model.module.included_texts) {
                said.extend(self.include(input, language, &mut model.module, &included));
            }
        }
        lock(&self.said).extend(said);
        found
    }

    /// Only a document can be included, so that a crate cannot publish any file that it names.
    fn include(
        &self,
        input: &Input,
        language: &'static Language,
        module: &mut Module,
        included: &IncludedText,
    ) -> Option<Diagnostic> {
        let own = input.shown_path().unwrap_or_default();
        let path = followed(folder_of(&own), &included.path);
        let is_input = |path: &String| {
            self.folders.iter().any(|(folder, _)| Path::new(path).starts_with(folder))
        };
        let path = path
            .filter(is_input)
            .filter(|path| has_extension(Path::new(path), &["md", "markdown", "txt"]));
        let Some(text) = path.and_then(|path| self.text(&path)) else {
            let message = format_args!(
                "`{}` is not included: only a readable .md, .markdown or .txt file inside an input \
                 directory can be",
                included.path
            );
            return Some(Diagnostic::note(message).about(input.name()).at(Some(included.line)));
        };
        let documentation = text_as_documentation(language, &self.job.options, text.as_bytes());
        match included.item_line {
            None => module.documentation.push(documentation),
            Some(line) => match &mut item_at(&mut module.items, line)?.documentation {
                Some(own) => own.doc.append(&documentation.doc),
                none => *none = Some(Box::new(documentation)),
            },
        }
        None
    }
}

fn item_at(items: &mut [Item], line: u64) -> Option<&mut Item> {
    let item = items.iter_mut().rfind(|item| item.line <= line)?;
    if item.line == line { Some(item) } else { item_at(&mut item.members, line) }
}

impl Disk for Sources<'_> {
    fn model(&self, file: FileId) -> Model {
        self.take_model(file, Need::Everything, &mut Buffers::default())
    }

    fn model_of_text(&self, language: &'static Language, text: &str) -> Option<Module> {
        convert::model_of_text(language, text.as_bytes(), &self.job.options).ok()
    }

    fn text(&self, path: &str) -> Option<String> {
        let (folder, file) = self.locate(path).filter(|(_, file)| file.is_file())?;
        let (real, folder) = (fs::canonicalize(&file).ok()?, fs::canonicalize(folder).ok()?);
        let is_hidden = |name: &std::ffi::OsStr| name.as_encoded_bytes().starts_with(b".");
        if real.strip_prefix(folder).ok()?.iter().any(is_hidden) {
            return None;
        }
        let opened = File::open(&file).ok()?;
        lock(&self.texts_read).push(file);
        // What `--encoding` says of the source need not hold for a manifest.
        let is_source = self.files.binary_search_by(|own| own.path[..].cmp(path)).is_ok();
        let encoding = if is_source { self.job.options.encoding } else { None };
        whole::text(&mut LineReader::new(opened, encoding, &mut Vec::new()), &mut drop).ok()
    }

    fn names_in(&self, folder: &str) -> Vec<String> {
        let entries =
            self.locate(folder).and_then(|(_, path)| fs::read_dir(Path::new(".").join(path)).ok());
        let names = entries
            .into_iter()
            .flatten()
            .flatten()
            .filter_map(|entry| entry.file_name().into_string().ok());
        let mut names: Vec<_> = names.collect();
        names.sort();
        names
    }

    fn share(&self, count: usize, work: &(dyn Fn(usize) + Sync)) {
        ordered::share(count, self.job.jobs, &AtomicUsize::new(0), &|index, _| work(index));
    }

    fn top_name(&self) -> String {
        let top = fs::canonicalize(".").unwrap_or_default();
        top.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }
}
