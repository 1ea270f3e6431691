//! What an earlier run left in the site, so that converting some files keeps the others in it.

use std::path::{Path, PathBuf};

use foldhash::HashSet;
use serde::{Deserialize, Serialize};

use super::data;
use super::inventory::{Copied, Inventory, path_inside, top_of};
use crate::batch::output::is_generated;
use crate::batch::{INDEX, Tree, ordered, place_of_page};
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

    /// In the order of their numbers.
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
    /// The pages of the list. `None` stands for one that would lie outside the site.
    pub pages: Vec<Option<PathBuf>>,
    pub inventory: Inventory,
    /// A site from before there was a list cannot say which files it copied.
    pub is_unlisted: bool,
}

/// A page that this run does not write, and that stays in the indexes and the search.
pub(super) struct Kept {
    /// Its number in the earlier site.
    pub number: usize,
    pub output: PathBuf,
    pub place: PathBuf,
}

impl Earlier {
    /// Locks the site first.
    pub fn read(tree: &Tree<'_>) -> Self {
        if !tree.lock_site() {
            return Self::default();
        }
        let mirror = &tree.mirror;
        let list: Option<PageList> = data::read(&mirror.folder, PageList::NAME);
        let stored: Option<Inventory> = data::read(&mirror.folder, Inventory::NAME);
        let has_inventory = stored.is_some();
        let is_unlisted = list.is_none() && is_generated(&mirror.folder.join(INDEX));
        let pages = list.iter().flat_map(PageList::pages).collect();
        let mut earlier = Self { list, pages, inventory: stored.unwrap_or_default(), is_unlisted };
        let mut outputs: Vec<_> = earlier.outputs().collect();
        outputs.dedup_by_key(|page| page.iter().next());
        let mut tops: HashSet<_> =
            outputs.iter().map(|page| top_of(&place_of_page(page))).collect();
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
    pub fn outputs(&self) -> impl Iterator<Item = &Path> {
        self.pages.iter().filter_map(Option::as_deref)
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
        let unsettled = self.pages.iter().enumerate().filter_map(|(number, output)| {
            Some((number, output.as_deref().filter(|own| !settled.contains(own))?))
        });
        let kept =
            ordered::map(&Vec::from_iter(unsettled), tree.job.jobs, |&(number, output), _| {
                let place = place_of_page(output);
                let stays = (failed.contains(output) || self.may_be_wanted(tree, &place))
                    && tree.mirror.folder.join(output).is_file();
                stays.then(|| Kept { number, output: output.to_owned(), place })
            });
        kept.into_iter().flatten().collect()
    }
}
