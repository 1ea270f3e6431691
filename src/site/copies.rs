//! The images and other files that a site takes along unchanged.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use super::earlier::Earlier;
use super::inventory::{Copied, path_inside};
use super::map::Map;
use crate::batch::leftovers::{Leftover, Leftovers};
use crate::batch::output::{EarlierCopy, Purpose};
use crate::batch::{Checksum, Failure, Outcome, Tree};
use crate::document::url;
use crate::paths::normalized;

/// The copies that the pages of this run need, by their places.
#[derive(Default)]
pub(super) struct Copies(BTreeMap<PathBuf, Wanted>);

struct Wanted {
    source: PathBuf,
    /// The URLs of the pages that link to it. `None` stands for any.
    pages: Option<BTreeSet<String>>,
}

impl Copies {
    /// Those that `--css` names. One that is not here may well be put into the site by other means.
    pub fn of_stylesheets(urls: &[String]) -> Self {
        let paths = urls.iter().filter_map(|url| Some(normalized(&url::local(url)?.0)));
        let paths = paths.filter(|path| path.is_file() && !path.starts_with(".."));
        Self(paths.map(|source| (source.clone(), Wanted { source, pages: None })).collect())
    }

    pub fn add(&mut self, place: PathBuf, source: PathBuf, page: &Path) {
        let wanted = self.0.entry(place).or_insert(Wanted { source, pages: Some(BTreeSet::new()) });
        if let Some(pages) = &mut wanted.pages {
            pages.insert(url::of_path(page));
        }
    }

    pub fn retain(&mut self, mut is_wanted: impl FnMut(&Path) -> bool) {
        self.0.retain(|place, _| is_wanted(place));
    }

    /// Returns all the site's copies, earlier ones too, and those among them that nothing needs.
    pub fn write(
        self,
        tree: &Tree<'_>,
        map: &Map<'_>,
        earlier: &Earlier,
    ) -> (BTreeMap<String, Copied>, Leftovers) {
        let (places, wanted): (Vec<&Path>, Vec<&Wanted>) =
            self.0.iter().map(|(place, wanted)| (&**place, wanted)).unzip();
        let results = tree.add(&places, |index, _, output| {
            output.purpose = Purpose::SiteCopy(
                match earlier.inventory.copy_at(places[index]).map(Copied::checksum) {
                    Some(Some(checksum)) => EarlierCopy::Had(checksum),
                    None if !earlier.is_unlisted => EarlierCopy::None,
                    _ => EarlierCopy::Unverified,
                },
            );
            let source = &wanted[index].source;
            let mut file =
                File::open(source).map_err(|error| Failure::cannot_open(&error, source))?;
            output.file.insist();
            io::copy(&mut file, &mut output.file).map_err(Failure::Output)?;
            Ok(output.file.checksum())
        });

        let mut all = with_kept_pages_only(&earlier.inventory.copies, map);
        for ((place, wanted), (outcome, checksum)) in self.0.into_iter().zip(results) {
            let url = url::of_path(&place);
            // A file that was there already is the user's, even if it has the right bytes.
            let is_ours =
                outcome != Outcome::Unchanged || earlier.is_unlisted || all.contains_key(&url);
            if let (Some(checksum), true) = (checksum, is_ours) {
                let others = all.get(&url).and_then(|copied| copied.pages.clone());
                let pages = wanted.pages.map(|own| &own | &others.unwrap_or_default());
                all.insert(url, Copied::new(checksum, pages));
            }
        }
        all.retain(|url, _| {
            path_inside(url).is_some_and(|path| !tree.mirror.holds_own_source(&path))
        });
        let unneeded = all.iter().filter_map(|(url, copied)| {
            let is_needed =
                copied.pages.as_ref().map_or(map.has_kept_pages(), |own| !own.is_empty());
            let place = path_inside(url).filter(|place| !is_needed && !tree.is_kept(place))?;
            // A copy from before there were checksums is ours if it equals its original.
            let of_original =
                || tree.mirror.sources_for(&place).find_map(|file| Checksum::of_file(&file).ok());
            let checksum = copied.checksum().or_else(of_original);
            Some((place, Leftover::Copy(checksum)))
        });
        let leftovers = unneeded.collect();
        (all, leftovers)
    }
}

/// The pages that this run has written say anew what they need.
fn with_kept_pages_only(
    copies: &BTreeMap<String, Copied>,
    map: &Map<'_>,
) -> BTreeMap<String, Copied> {
    let is_kept =
        |url: &String| map.page_at(&url::to_path(url)).is_some_and(|page| map.is_kept(page));
    let mut copies = copies.clone();
    copies
        .values_mut()
        .flat_map(|copied| &mut copied.pages)
        .for_each(|pages| pages.retain(is_kept));
    copies
}
