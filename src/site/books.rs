//! Finds the settings of MkDocs or mdBook that each page of Markdown stands under.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use foldhash::HashSet;

use crate::batch::{
    Diagnostic, Includable, Input, Job, Origin, Reach, Reading, Reporter, Visible, WalkOptions,
    shown,
};
use crate::guide::{Book, Chapter, Mistake, SETTINGS_FILES};
use crate::include::Files;
use crate::options::SourceFormat;
use crate::paths::normalized;
use crate::resolve::{Request, can_hold_guide};

pub(crate) struct Books {
    /// The outer ones first.
    pub all: Vec<Book>,
    pub visible: Visible,
    working_directory: PathBuf,
    searched: HashSet<PathBuf>,
}

impl Books {
    pub fn find(inputs: &[Input], job: &Job, walk: &WalkOptions, reporter: &Reporter<'_>) -> Self {
        let working_directory = Path::new(".").canonicalize().unwrap_or_default();
        let (all, searched) = Default::default();
        let mut books = Self { all, visible: Visible::to(walk), working_directory, searched };
        books.search_above(inputs, job, reporter);
        books
    }

    /// Seeks settings in the folders above each page, as far as an include could reach.
    pub fn search_above(&mut self, inputs: &[Input], job: &Job, reporter: &Reporter<'_>) {
        for input in
            inputs.iter().filter(|input| input.is_markdown() && input.file_path().is_some())
        {
            for folder in self.path_of(input.name()).ancestors().skip(1) {
                if !self.searched.insert(folder.to_owned()) {
                    break;
                }
                let files = SETTINGS_FILES.map(|name| folder.join(name));
                for file in files.iter().filter(|own| own.is_file()) {
                    self.all.extend(self.read(file, input, job, reporter));
                }
            }
        }
        self.all.sort_by_cached_key(|book| (book.list.iter().count(), book.list.clone()));
        let mut folders = HashSet::default();
        self.all.retain(|book| folders.insert(book.folder.clone()));
    }

    /// The book whose settings are `file`, which lies above `page`.
    fn read(&self, file: &Path, page: &Input, job: &Job, reporter: &Reporter<'_>) -> Option<Book> {
        // The books among a tool's own tests are often broken on purpose.
        if let Origin::Walked(root) = &page.origin
            && let Ok(inner) = file.strip_prefix(self.path_of(root))
            && !can_hold_guide(&inner.to_string_lossy().replace('\\', "/"))
        {
            return None;
        }
        let files = Includable::by(page, job, &self.visible, reporter);
        let warn = |Mistake { file, line, message }| {
            let message =
                format_args!("cannot read these settings, so they are not used: {message}");
            reporter.say(Diagnostic::warning(message).about(&file).at(Some(line)))
        };
        Book::read(file, &files.text(file).ok()?, &files).map_err(warn).ok()
    }

    /// `path` as books have it: from the working directory if it lies in that, and else absolute.
    pub fn path_of(&self, path: &Path) -> PathBuf {
        let whole = normalized(&self.working_directory.join(path));
        whole.strip_prefix(&self.working_directory).map_or(whole.clone(), Path::to_owned)
    }

    /// The innermost book whose folder holds `path`, which is as [`Self::path_of`] gives it.
    pub fn holding(&self, path: &Path) -> Option<&Book> {
        let holds =
            |book: &&Book| path.strip_prefix(&book.folder).is_ok_and(|inner| inner.is_relative());
        self.all.iter().filter(holds).max_by_key(|book| book.folder.iter().count())
    }

    /// The book that `input` is a page of, and its path there.
    pub fn of(&self, input: &Input) -> Option<(&Book, PathBuf)> {
        if self.all.is_empty() || !input.is_markdown() {
            return None;
        }
        let path = self.path_of(input.file_path()?);
        Some((self.holding(&path)?, path))
    }

    /// Makes `guides` the pages that each book's tool would publish. A walk passes over some of those,
    /// such as symbolic links. Returns a warning for each chapter whose file is gone.
    pub fn select(
        &self,
        guides: &mut Vec<Input>,
        job: &Job,
        walk: &WalkOptions,
        reporter: &Reporter<'_>,
    ) -> Vec<Diagnostic> {
        let known: HashSet<_> = guides.iter().map(|input| self.path_of(input.name())).collect();
        let (mut added, mut warnings) = (Vec::new(), Vec::new());
        let books = if walk.include.is_empty() { &self.all[..] } else { &[] };
        for book in books {
            let is_in_book =
                |input: &&Input| self.of(input).is_some_and(|(own, _)| std::ptr::eq(own, book));
            let Some(sibling @ Input { origin: Origin::Walked(root), .. }) =
                guides.iter().find(is_in_book)
            else {
                continue;
            };
            let (files, top) =
                (Includable::by(sibling, job, &self.visible, reporter), self.path_of(root));
            let mut seen = BTreeSet::new();
            for chapter in Chapter::in_order(&book.chapters) {
                let Some(path) = chapter.path().filter(|path| Reading::is_markdown_name(path))
                else {
                    continue;
                };
                let Ok(inner) = path.strip_prefix(&top) else { continue };
                if known.contains(path) || inner.starts_with("..") || !seen.insert(path) {
                    continue;
                }
                if files.has(path) && self.is_listed(sibling, path) {
                    let reading = Reading::Native(SourceFormat::Markdown);
                    added.push(Input::new(
                        Some(root.join(inner)),
                        sibling.origin.clone(),
                        Some(reading),
                    ));
                } else if !path.exists()
                    && !self.may_be_made(
                        Some(book),
                        path,
                        Path::new(path.file_name().unwrap_or_default()),
                    )
                {
                    let message = format_args!("the chapter {} does not exist", shown(path));
                    warnings.push(
                        Diagnostic::warning(message).about(&book.list).at(Some(chapter.line)),
                    );
                }
            }
        }
        guides.retain(|input| {
            let is_asked = !input.is_walked() || input.request == Request::Asked;
            is_asked || self.of(input).is_none_or(|(book, path)| book.publishes(&path))
        });
        guides.extend(added);
        warnings
    }

    /// Whether nothing excludes `path` itself, whatever it is a link to.
    fn is_listed(&self, sibling: &Input, path: &Path) -> bool {
        let reach = self.reach_of(sibling);
        reach.is_some_and(|own| self.visible.has(&self.working_directory.join(path), &own.tree))
    }

    pub fn reach_of(&self, input: &Input) -> Option<Reach> {
        Reach::of(input, &self.working_directory)
    }

    /// Whether a plugin may give the page at `path` anchors that we do not know.
    pub fn may_add_anchors(&self, path: &Path) -> bool {
        self.holding(path).is_some_and(Book::may_add_anchors)
    }

    /// A key that orders `path` among its siblings: chapters come first, as their book lists them.
    pub fn rank(&self, path: &Path) -> usize {
        self.holding(path).and_then(|book| book.position(path)).unwrap_or(usize::MAX)
    }

    /// Whether the missing target of a link from `page` to `path` is there once the book is built.
    pub fn may_be_made(&self, book: Option<&Book>, page: &Path, path: &Path) -> bool {
        let target = normalized(&self.working_directory.join(page).with_file_name("").join(path));
        book.is_some_and(|book| book.may_lead_elsewhere(page, path) || is_ignored(&target))
    }
}

/// Whether a `.gitignore` names the absolute `path`, which shows that something generates it.
pub(crate) fn is_ignored(path: &Path) -> bool {
    let repository = crate::batch::repository_of(path);
    let folders = path
        .ancestors()
        .skip(1)
        .take_while(|own| repository.is_some_and(|top| own.starts_with(top)));
    folders.map(|folder| folder.join(".gitignore")).filter(|file| file.is_file()).any(|file| {
        ignore::gitignore::Gitignore::new(file)
            .0
            .matched_path_or_any_parents(path, false)
            .is_ignore()
    })
}
