//! Which pages a site has, in which folders and in which order.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};

use super::books::Books;
use super::definitions::Definitions;
use super::drafts::Finding;
use super::earlier::{Earlier, Kept};
use super::stored::Stored;
use super::text::PageText;
use crate::batch::{INDEX, Input, Reading, Tree, is_plain_readme, ordered, place_of_page};
use crate::document::items::Item;
use crate::options::Style;
use crate::paths::normalized;

#[derive(Default)]
pub(super) struct Map<'a> {
    /// In reading order: a folder's own files, and then its folders.
    pub pages: Vec<Entry<'a>>,
    pub folders: HashMap<PathBuf, Folder>,
    pub definitions: Definitions,
    /// Each page's number by the absolute path of its input, by its place, and by its output.
    by_source: HashMap<PathBuf, usize>,
    by_place: HashMap<PathBuf, usize>,
    by_output: HashMap<PathBuf, usize>,
    /// Set for the site of a library, which each run writes whole.
    is_whole: bool,
}

pub(super) struct Entry<'a> {
    pub output: PathBuf,
    /// The input's place in the mirrored tree.
    pub place: PathBuf,
    /// `None` for a page that an earlier run wrote.
    pub input: Option<&'a Input>,
}

#[derive(Default)]
pub(super) struct Folder {
    pub pages: Vec<usize>,
    pub subfolders: Vec<PathBuf>,
    /// The page that the folder's index shows.
    pub readme: Option<usize>,
}

impl<'a> Map<'a> {
    /// The map of a site that has these pages, in this order.
    pub fn of_outputs<'p>(outputs: impl Iterator<Item = &'p Path>) -> Self {
        let mut map = Self::default();
        for output in outputs {
            map.add(
                Entry { place: place_of_page(output), output: output.to_owned(), input: None },
                Path::new(""),
            );
        }
        map
    }

    /// The map of a library's site. It has no pages for folders, so a README stands for its own.
    pub fn of_library(
        guides: impl Iterator<Item = Entry<'a>>,
        made: &[&Path],
        working_directory: &Path,
    ) -> Self {
        let mut map = Self { is_whole: true, ..Self::default() };
        guides.for_each(|entry| map.add(entry, working_directory));
        let readmes = std::mem::take(&mut map.folders).into_iter();
        map.by_place.extend(readmes.filter_map(|(place, folder)| Some((place, folder.readme?))));
        for output in made.iter().map(|output| output.to_path_buf()) {
            map.by_output.insert(output.clone(), map.pages.len());
            map.pages.push(Entry { place: output.clone(), output, input: None });
        }
        map
    }

    /// Also returns each page's text, which so far only the kept ones have, and what else is stored.
    pub fn new(
        tree: &'a Tree<'a>,
        books: &Books,
        findings: Vec<Finding>,
        earlier: &Earlier,
    ) -> (Self, Vec<PageText>, Stored) {
        let outputs = |has_failed: bool| -> HashSet<&Path> {
            let tasks = tree.tasks.iter().zip(&findings);
            tasks
                .filter(|(_, finding)| matches!(finding, Finding::Failed) == has_failed)
                .map(|(task, _)| &*task.output)
                .collect()
        };
        let (kept, jobs) = (earlier.kept(tree, &outputs(false), &outputs(true)), tree.job.jobs);
        let mut stored = if kept.is_empty() {
            Stored::default()
        } else {
            Stored::read(&tree.mirror.folder, earlier.pages.len(), jobs)
        };
        let items = ordered::map(&kept, jobs, |page, _| match &stored.texts[page.number] {
            Some(text) if tree.job.options.style == Style::Api => text.items().collect(),
            _ => Vec::new(),
        });
        let mut pages = Vec::new();
        for (Kept { number, output, place }, items) in kept.into_iter().zip(items) {
            let text = stored.texts[number].take().unwrap_or_default();
            pages.push((Entry { output, place, input: None }, items, text));
        }
        for (task, finding) in tree.tasks.iter().zip(findings) {
            if let Finding::Page(items) = finding {
                let entry = Entry {
                    output: task.output.clone(),
                    place: task.place.clone(),
                    input: Some(task.input),
                };
                pages.push((entry, items, PageText::default()));
            }
        }
        pages.sort_by(|(a, ..), (b, ..)| {
            (a.place.parent(), a.place.file_name()).cmp(&(b.place.parent(), b.place.file_name()))
        });
        if !books.all.is_empty() {
            pages.sort_by_cached_key(|(entry, ..)| key_among_chapters(entry, tree, books));
        }
        let (mut map, mut all_items) = (Self::default(), Vec::new());
        let add = |(entry, items, text): (Entry<'a>, Vec<Item>, PageText)| {
            all_items.extend(items.into_iter().map(|item| (map.pages.len(), item)));
            map.add(entry, &tree.mirror.working_directory);
            text
        };
        let texts = pages.into_iter().map(add).collect();
        map.definitions = Definitions::new(all_items, map.pages.iter().map(|page| &*page.place));
        (map, texts, stored)
    }

    fn add(&mut self, entry: Entry<'a>, working_directory: &Path) {
        let number = self.pages.len();
        self.by_source.extend(
            entry.input.map(|input| (normalized(&working_directory.join(input.name())), number)),
        );
        self.by_place.insert(entry.place.clone(), number);
        self.by_output.insert(entry.output.clone(), number);
        let own = entry.place.parent().unwrap_or(Path::new(""));
        let new_folders: Vec<_> =
            own.ancestors().take_while(|folder| !self.folders.contains_key(*folder)).collect();
        for folder in new_folders.into_iter().rev() {
            self.folders.insert(folder.to_owned(), Folder::default());
            if let Some(parent) = folder.parent().and_then(|parent| self.folders.get_mut(parent)) {
                parent.subfolders.push(folder.to_owned());
            }
        }
        let folder = self.folders.entry(own.to_owned()).or_default();
        folder.pages.push(number);
        let rank = |entry: &Entry<'_>| {
            let is_document =
                Reading::is_document_name(&entry.place) || is_plain_readme(&entry.place);
            if !is_document {
                return None;
            }
            let stem = entry.place.file_stem()?;
            ["readme", "index"].iter().position(|name| stem.eq_ignore_ascii_case(name))
        };
        if rank(&entry) > folder.readme.and_then(|other| rank(&self.pages[other])) {
            folder.readme = Some(number);
        }
        self.pages.push(entry);
    }

    /// The page of the input at the absolute path `source`, which has this place in the tree.
    pub fn page_for(&self, source: &Path, place: &Path) -> Option<usize> {
        self.by_source.get(source).or_else(|| self.by_place.get(place)).copied()
    }

    /// Whether the index of its folder shows this page too.
    pub fn is_readme(&self, page: usize) -> bool {
        let folder = self.pages[page].place.parent().and_then(|path| self.folders.get(path));
        folder.is_some_and(|folder| folder.readme == Some(page))
    }

    /// Whether the earlier site had just these pages, in this order.
    pub fn is_like(&self, earlier: &Earlier) -> bool {
        let own = self.pages.iter().map(|page| Some(page.output.as_os_str()));
        own.eq(earlier.pages.iter().map(|page| Some(page.as_ref()?.as_os_str())))
    }

    pub fn has_kept_pages(&self) -> bool {
        (0..self.pages.len()).any(|page| self.is_kept(page))
    }

    /// Whether an earlier run wrote it, and this one leaves it as it is.
    pub fn is_kept(&self, page: usize) -> bool {
        !self.is_whole && self.pages[page].input.is_none()
    }

    pub fn page_at(&self, output: &Path) -> Option<usize> {
        self.by_output.get(output).copied()
    }

    /// The folder whose index `output` is.
    pub fn folder_at(&self, output: &Path) -> Option<&Folder> {
        if output.ends_with(INDEX) { self.folders.get(output.parent()?) } else { None }
    }

    /// Whether `folder` holds nothing but one other folder, so that links skip it.
    pub fn is_passed_through(&self, folder: &Path) -> bool {
        self.folders
            .get(folder)
            .is_some_and(|own| own.pages.is_empty() && own.subfolders.len() == 1)
    }

    /// The first folder from `folder` on down that is not just passed through.
    pub fn end_of_chain<'m>(&'m self, mut folder: &'m Path) -> &'m Path {
        while self.is_passed_through(folder) {
            folder = &self.folders[folder].subfolders[0];
        }
        folder
    }
}

/// Keeps each folder together, but puts its pages and its folders into the order of their book.
fn key_among_chapters(
    entry: &Entry<'_>,
    tree: &Tree<'_>,
    books: &Books,
) -> (Vec<(usize, OsString)>, usize) {
    let source = tree.mirror.sources_for(&entry.place).next().unwrap_or_default();
    let source = books.path_of(entry.input.map_or(&source, |input| input.name()));
    let folders = entry.place.ancestors().zip(source.ancestors()).skip(1);
    let mut folders: Vec<_> = folders
        .filter_map(|(place, own)| Some((books.rank(own), place.file_name()?.to_owned())))
        .collect();
    folders.reverse();
    (folders, books.rank(&source))
}
