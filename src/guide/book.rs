//! A folder of pages, with what its tool's settings say of them.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::chapter::{Chapter, Mistake};
use super::reference::Reference;
use super::translation::Translation;
use super::{mdbook, mkdocs};
use crate::include::{Files, Includer};
use crate::paths::{normalized, way_between};

/// The names of the files whose folder is the top of a book.
pub(crate) const SETTINGS_FILES: [&str; 3] = ["mkdocs.yml", "mkdocs.yaml", "book.toml"];

/// All its paths are normalised, and relative to the same folder as the path of its settings file.
pub(crate) struct Book {
    pub title: Option<String>,
    /// The folder of its pages.
    pub folder: PathBuf,
    /// The file that lists its chapters.
    pub list: PathBuf,
    /// It is empty if the pages are simply in the order of their names.
    pub chapters: Vec<Chapter>,
    /// For each listed page, and each folder above one, its place in the list.
    positions: HashMap<PathBuf, usize>,
    tool: Tool,
}

enum Tool {
    MkDocs(mkdocs::Settings),
    MdBook(mdbook::Settings),
}

impl Book {
    /// `text` is that of `file`, which has one of the names in [`SETTINGS_FILES`].
    pub fn read(file: &Path, text: &str, files: &dyn Files) -> Result<Self, Mistake> {
        let (title, folder, list, chapters, tool) = if file.ends_with("book.toml") {
            let own = mdbook::Settings::read(file, text)?;
            let list = own.folder.join("SUMMARY.md");
            let chapters = mdbook::chapters(&files.text(&list).unwrap_or_default(), &own.folder);
            (own.title.clone(), own.folder.clone(), list, chapters, Tool::MdBook(own))
        } else {
            let (own, chapters) = mkdocs::Settings::read(file, text, files)?;
            (own.title.clone(), own.folder.clone(), own.list.clone(), chapters, Tool::MkDocs(own))
        };
        let mut positions = HashMap::new();
        let paths = Chapter::in_order(&chapters).into_iter().filter_map(Chapter::path);
        for (position, path) in paths.enumerate() {
            for own in path.ancestors().take_while(|own| *own != folder) {
                positions.entry(own.to_owned()).or_insert(position);
            }
        }
        Ok(Self { title, folder, list, chapters, positions, tool })
    }

    /// The place of a page, or of the first page in a folder, among the chapters.
    pub fn position(&self, path: &Path) -> Option<usize> {
        self.positions.get(path).copied()
    }

    /// Whether its tool would make a page of this file in its folder.
    pub fn publishes(&self, page: &Path) -> bool {
        match &self.tool {
            Tool::MkDocs(settings) => !settings.excludes(page),
            Tool::MdBook(_) => self.chapters.is_empty() || self.position(page).is_some(),
        }
    }

    /// `text` is that of `page`.
    pub fn with_includes(&self, page: &Path, text: &str, includer: &mut Includer<'_>) -> String {
        match &self.tool {
            Tool::MkDocs(settings) => mkdocs::with_snippets(settings, page, text, includer),
            Tool::MdBook(_) => mdbook::with_includes(page, text, includer),
        }
    }

    /// Whether the translation of `text` may ask for items of the API.
    pub fn shows_items(&self, text: &str) -> bool {
        matches!(self.tool, Tool::MkDocs(_)) && text.contains(":::")
    }

    pub fn translated(&self, text: &str, reference: &mut dyn Reference) -> Translation {
        match &self.tool {
            Tool::MkDocs(_) => mkdocs::translated(text, reference),
            Tool::MdBook(settings) => mdbook::translated(settings, text),
        }
    }

    /// Whether a link from `page` to the missing `path` may work where its tool's output is published.
    ///
    /// The Rust book links to `../std/index.html`, which is published beside it.
    pub fn may_lead_elsewhere(&self, page: &Path, path: &Path) -> bool {
        let is_web_page = path.extension().is_none_or(|own| own == "html" || own == "htm");
        let target = normalized(&page.with_file_name("").join(path));
        let published = normalized(&page.with_file_name("").join(self.as_published(page, path)));
        let is_outside =
            !published.strip_prefix(&self.folder).is_ok_and(|own| !own.starts_with(".."));
        let is_made = match &self.tool {
            Tool::MkDocs(settings) => settings.makes_pages || settings.redirects(&target),
            Tool::MdBook(settings) => settings.makes(&target),
        };
        is_made || (is_web_page && is_outside)
    }

    /// MkDocs publishes `a.md` as `a/`, and a link that it does not rewrite counts from there.
    fn as_published(&self, page: &Path, path: &Path) -> PathBuf {
        match (&self.tool, page.file_stem()) {
            (Tool::MkDocs(_), Some(stem)) if stem != "index" && stem != "README" => {
                normalized(&Path::new(stem).join(path))
            }
            _ => normalized(path),
        }
    }

    /// Whether a plugin may give its pages more anchors than their text shows.
    pub fn may_add_anchors(&self) -> bool {
        match &self.tool {
            Tool::MkDocs(settings) => settings.changes_pages,
            Tool::MdBook(settings) => settings.changes_pages,
        }
    }
}

/// Other paths that a link from `page` to `path` may mean, the likeliest first, relative to `page`.
pub(crate) fn other_spellings(book: Option<&Book>, page: &Path, path: &Path) -> Vec<PathBuf> {
    let mut starts = vec![normalized(path)];
    if let Some(book) = book {
        if let Ok(rest) = path.strip_prefix("/") {
            starts.insert(0, way_between(page, &book.folder.join(rest)).collect());
        } else {
            starts.push(book.as_published(page, path));
        }
    }
    starts.dedup();
    let spellings = |start: &PathBuf| {
        let bare = match start.extension().and_then(|own| own.to_str()) {
            // Both tools publish a README as the index of its folder.
            Some("md") if book.is_some() && start.ends_with("index.md") => {
                return vec![start.clone(), start.with_file_name("README.md")];
            }
            Some("md") => return vec![start.clone()],
            Some("html") => start.with_extension(""),
            _ => start.clone(),
        };
        let folder = if bare.ends_with("index") { bare.with_file_name("") } else { bare.clone() };
        vec![
            bare.with_added_extension("md"),
            bare.with_added_extension("mdx"),
            folder.join("index.md"),
            folder.join("README.md"),
            start.clone(),
        ]
    };
    starts.iter().flat_map(spellings).filter(|own| own != path).collect()
}
