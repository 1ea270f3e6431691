//! What an earlier run left in the site, so that converting some files keeps the others in it.

use std::path::{Path, PathBuf};

use foldhash::HashSet;
use serde::{Deserialize, Serialize};

use super::data;
use super::inventory::{Copied, Inventory, path_inside, top_of};
use super::search::{Contents, Row};
use super::text::{PageText, SectionText, kind_numbered};
use crate::batch::output::is_generated;
use crate::batch::{INDEX, Tree, place_of_page};
use crate::document::url;

/// The list of a site's pages. The file tree is drawn from it too.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct PageList {
    pub name: String,
    /// Each folder that has pages, with their names, all as parts of URLs and in reading order.
    pub folders: Vec<(String, Vec<String>)>,
    /// In the site of a library, what the navigation shows in place of the folders.
    #[serde(default, skip_serializing_if = "Vec::is_empty", skip_deserializing)]
    contents: Vec<Node>,
    /// The files that were copied into a site that has no inventory.
    #[serde(default, skip_serializing)]
    copies: Vec<String>,
}

/// A label, the address that it leads to or nothing, and what it holds. `site.js` draws these.
#[derive(Clone, Serialize)]
pub(super) struct Node(pub String, pub String, pub Vec<Node>);

impl PageList {
    pub const NAME: &str = "pages";

    pub fn new<'a>(
        name: String,
        contents: Vec<Node>,
        pages: impl Iterator<Item = &'a Path>,
    ) -> Self {
        let mut folders: Vec<(String, Vec<String>)> = Vec::new();
        for url in pages.map(url::of_path) {
            let (folder, name) = url.rsplit_once('/').unwrap_or(("", &url));
            match folders.last_mut().filter(|(last, _)| last == folder) {
                Some((_, names)) => names.push(name.to_owned()),
                None => folders.push((folder.to_owned(), vec![name.to_owned()])),
            }
        }
        Self { name, folders, contents, copies: Vec::new() }
    }

    /// In the order of their numbers. `None` stands for one that would lie outside the site.
    fn pages(&self) -> impl Iterator<Item = Option<PathBuf>> {
        self.folders.iter().flat_map(|(folder, names)| {
            let separator = if folder.is_empty() { "" } else { "/" };
            names.iter().map(move |name| path_inside(&[folder, separator, name].concat()))
        })
    }
}

#[derive(Default)]
pub(super) struct Earlier {
    pub list: Option<PageList>,
    pub inventory: Inventory,
    /// A site from before there was a list cannot say which files it copied.
    pub is_unlisted: bool,
}

/// A page that this run does not write, and that stays in the indexes and the search.
pub(super) struct Kept {
    pub output: PathBuf,
    pub place: PathBuf,
    pub text: PageText,
}

impl Earlier {
    pub fn read(tree: &Tree<'_>) -> Self {
        let mirror = &tree.mirror;
        let list: Option<PageList> = data::read(&mirror.folder, PageList::NAME);
        let stored: Option<Inventory> = data::read(&mirror.folder, Inventory::NAME);
        let has_inventory = stored.is_some();
        let is_unlisted = list.is_none() && is_generated(&mirror.folder.join(INDEX));
        let mut earlier = Self { list, inventory: stored.unwrap_or_default(), is_unlisted };
        let mut tops: HashSet<_> =
            earlier.outputs().map(|page| top_of(&place_of_page(&page))).collect();
        tops.retain(|top| !earlier.inventory.elsewhere.contains(top));
        let is_here = |top: &String| url::to_path(top).exists();
        let Inventory { copies, elsewhere } = &mut earlier.inventory;
        if !has_inventory {
            let listed = earlier.list.iter().flat_map(|list| &list.copies);
            copies.extend(listed.map(|url| (url.clone(), Copied::default())));
            elsewhere.extend(tops.into_iter().filter(|top| !is_here(top)));
        } else if !tops.is_empty()
            && !tops.iter().any(is_here)
            && !mirror.bounds.resolved.starts_with(&mirror.working_directory)
        {
            // Runs from several working directories share this site.
            elsewhere
                .extend(tops.into_iter().chain(tree.tasks.iter().map(|task| top_of(&task.place))));
        }
        elsewhere.extend(mirror.places_from_elsewhere().map(top_of));
        earlier
    }

    /// The pages that the site had.
    pub fn outputs(&self) -> impl Iterator<Item = PathBuf> {
        self.list.iter().flat_map(PageList::pages).flatten()
    }

    /// Whether the source at `place` may still be wanted, though it is not an input of this run.
    pub fn may_be_wanted(&self, tree: &Tree<'_>, place: &Path) -> bool {
        let exists = |source: PathBuf| source.try_exists().unwrap_or(true);
        !tree.has_walked_all_of(place)
            && ((self.inventory.is_from_elsewhere(place) && !tree.mirror.is_walked(place))
                || tree.mirror.sources_for(place).any(exists))
    }

    /// `settled` are the outputs whose inputs this run has read, and `failed` those that it could not.
    pub fn kept(
        &self,
        tree: &Tree<'_>,
        settled: &HashSet<&Path>,
        failed: &HashSet<&Path>,
    ) -> Vec<Kept> {
        let folder = &tree.mirror.folder;
        let keep = |output: Option<PathBuf>| {
            let output = output?;
            let place = place_of_page(&output);
            let stays = !settled.contains(&*output)
                && (failed.contains(&*output) || self.may_be_wanted(tree, &place));
            (stays && folder.join(&output).is_file()).then(|| Kept {
                output,
                place,
                text: PageText::default(),
            })
        };
        let mut pages: Vec<_> = self.list.iter().flat_map(PageList::pages).map(keep).collect();
        let contents: Option<Contents> =
            if pages.iter().any(Option::is_some) { data::read(folder, "shards") } else { None };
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
