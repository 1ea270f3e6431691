//! What a site must remember for later runs, and no browser needs.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::batch::Checksum;
use crate::document::url;

/// Every path in it is a part of a URL, which can spell any name.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Inventory {
    /// The files that were copied into the site.
    pub copies: BTreeMap<String, Copied>,
    /// The names at the top of the site whose sources lie outside the working directory. A run that
    /// does not name those sources cannot tell whether they are gone.
    pub elsewhere: BTreeSet<String>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Copied {
    /// Missing if a release that stored none made the copy.
    checksum: Option<String>,
    /// The pages that need it. `None` stands for any.
    pub pages: Option<BTreeSet<String>>,
}

impl Copied {
    pub fn new(checksum: Checksum, pages: Option<BTreeSet<String>>) -> Self {
        Self { checksum: Some(checksum.to_string()), pages }
    }

    pub fn checksum(&self) -> Option<Checksum> {
        Checksum::parse(self.checksum.as_ref()?)
    }
}

impl Inventory {
    pub const NAME: &str = "inventory";

    pub fn copy_at(&self, place: &Path) -> Option<&Copied> {
        self.copies.get(&url::of_path(place))
    }

    pub fn is_from_elsewhere(&self, place: &Path) -> bool {
        !self.elsewhere.is_empty() && self.elsewhere.contains(&top_of(place))
    }
}

/// The first name in `place`, as the inventory spells it.
pub(super) fn top_of(place: &Path) -> String {
    url::of_path(place.iter().next().unwrap_or_default().as_ref())
}

/// The path for a URL from a site's data. Anyone may have edited that, so it must stay in the site.
pub(super) fn path_inside(url: &str) -> Option<PathBuf> {
    let path = url::to_path(url);
    let is_name = |part| matches!(part, std::path::Component::Normal(name) if name != ".git");
    (!url.is_empty() && path.components().all(is_name)).then_some(path)
}
