//! What an earlier run left in the site, so that converting some files keeps the others in it.

use std::collections::HashSet;
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::data;
use super::search::{Contents, Row};
use super::text::{PageText, SectionText, kind_numbered};
use crate::batch::Tree;
use crate::document::url;

/// The list of a site's pages. The file tree is drawn from it too.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct PageList {
    pub name: String,
    /// Each folder that has pages, with their names, all as parts of URLs and in reading order.
    pub folders: Vec<(String, Vec<String>)>,
    /// The files that were copied into the site.
    pub copies: Vec<String>,
}

impl PageList {
    pub const NAME: &str = "pages";

    pub fn new<'a>(
        name: String,
        pages: impl Iterator<Item = &'a Path>,
        copies: impl Iterator<Item = &'a Path>,
    ) -> Self {
        let mut folders: Vec<(String, Vec<String>)> = Vec::new();
        for url in pages.map(url::of_path) {
            let (folder, name) = url.rsplit_once('/').unwrap_or(("", &url));
            match folders.last_mut().filter(|(last, _)| last == folder) {
                Some((_, names)) => names.push(name.to_owned()),
                None => folders.push((folder.to_owned(), vec![name.to_owned()])),
            }
        }
        Self { name, folders, copies: copies.map(url::of_path).collect() }
    }

    fn pages(&self) -> impl Iterator<Item = PathBuf> {
        self.folders.iter().flat_map(|(folder, names)| {
            names.iter().map(move |name| url::to_path(folder).join(url::to_path(name)))
        })
    }
}

pub(super) struct Earlier {
    pub list: Option<PageList>,
}

/// A page that this run does not write, and that stays in the indexes and the search.
pub(super) struct Kept {
    pub output: PathBuf,
    pub place: PathBuf,
    pub text: PageText,
}

impl Earlier {
    pub fn read(tree: &Tree<'_>) -> Self {
        Self { list: data::read(&tree.mirror.folder, PageList::NAME) }
    }

    pub fn copies(&self) -> HashSet<PathBuf> {
        self.list.iter().flat_map(|list| &list.copies).map(|url| url::to_path(url)).collect()
    }

    /// `settled` are the outputs whose inputs this run has read, and `failed` those that it could not.
    pub fn kept(
        &self,
        tree: &Tree<'_>,
        settled: &HashSet<&Path>,
        failed: &HashSet<&Path>,
    ) -> Vec<Kept> {
        let folder = &tree.mirror.folder;
        let keep = |output: PathBuf| {
            let is_inside = output.components().all(|part| matches!(part, Component::Normal(_)));
            let place = if output.ends_with("index.source.html") {
                output.with_file_name("index")
            } else {
                output.with_extension("")
            };
            let stays = is_inside
                && !settled.contains(&*output)
                && (failed.contains(&*output) || tree.may_have_passed_over(&place));
            (stays && folder.join(&output).is_file()).then(|| Kept {
                output,
                place,
                text: PageText::default(),
            })
        };
        let mut pages: Vec<_> = self.list.iter().flat_map(PageList::pages).map(keep).collect();
        let contents: Option<Contents> =
            pages.iter().any(Option::is_some).then(|| data::read(folder, "shards")).flatten();
        for shard in 0..contents.map_or(0, |contents| contents.text.len()) {
            for (page, kind, anchor, name, text) in
                data::read::<Vec<Row<String>>>(folder, &format!("text-{shard}")).unwrap_or_default()
            {
                if let Some(Some(kept)) = pages.get_mut(page) {
                    kept.text.push(SectionText {
                        kind: kind_numbered(kind),
                        anchor: &anchor,
                        name: &name,
                        text: &text,
                    });
                }
            }
        }
        pages.into_iter().flatten().collect()
    }
}
