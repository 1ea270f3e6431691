//! Hands out the ids of a page, each only once.

use foldhash::{HashMap, HashSet};

use crate::document::html::escape;

pub(crate) struct Ids {
    /// The ids in use, and how often each was asked for again.
    used: HashMap<String, usize>,
    /// Those of them that the author chose, and that no heading has claimed yet.
    reserved: HashSet<String>,
}

impl Ids {
    pub fn reserving(chosen: &[String]) -> Self {
        Self {
            used: chosen.iter().map(|id| (id.clone(), 0)).collect(),
            reserved: chosen.iter().cloned().collect(),
        }
    }

    /// The id for a heading whose author chose `wanted`. Only the first such heading gets just that.
    pub fn claim(&mut self, wanted: String) -> String {
        if self.reserved.remove(&wanted) { wanted } else { self.unique(&wanted) }
    }

    /// `wanted`, or with GitHub's `-1`, `-2` and so on if that is taken.
    pub fn unique(&mut self, wanted: &str) -> String {
        let mut id = wanted.to_owned();
        while self.used.contains_key(&id) {
            let repeats = self.used.entry(wanted.to_owned()).or_default();
            *repeats += 1;
            id = format!("{wanted}-{repeats}");
        }
        self.used.insert(id.clone(), 0);
        id
    }

    /// An empty element with this further id, unless that is taken.
    pub fn alias(&mut self, id: &str) -> String {
        if id.is_empty() || self.used.contains_key(id) {
            return String::new();
        }
        empty_element(&self.unique(id))
    }

    pub fn into_used(self) -> impl Iterator<Item = String> {
        self.used.into_keys()
    }
}

pub(super) fn empty_element(id: &str) -> String {
    format!("<span id=\"{}\"></span>", escape(id))
}
