//! What is learnt of a page while its content is written.

use super::digest::Digest;
use super::ids::Ids;
use super::indexer::Indexer;
use super::outline::Outline;
use crate::document::html::Numbering;

pub(super) struct Catalogue {
    pub ids: Ids,
    pub outline: Outline,
    /// `None` outside a site.
    pub indexer: Option<Indexer>,
    /// The lines from 1 to this have anchors.
    pub last_line: u64,
}

impl Catalogue {
    /// `chosen_ids` are the author's own, which no heading may take.
    pub fn new(chosen_ids: &[String], numbering: Numbering, indexer: Option<Indexer>) -> Self {
        Self {
            ids: Ids::reserving(chosen_ids),
            outline: Outline::new(numbering),
            indexer,
            last_line: 0,
        }
    }

    /// Calls `add` if the page is indexed.
    pub fn index(&mut self, add: impl FnOnce(&mut Indexer)) {
        if let Some(indexer) = &mut self.indexer {
            add(indexer);
        }
    }

    /// A definition on `line`, in a block of code that starts on `first_line`.
    pub fn add_definition(&mut self, name: &str, line: u64, first_line: u64) {
        self.outline.add_definition(name, format!("L{line}"));
        self.index(|indexer| indexer.add_definition(name, line, first_line));
    }

    /// Outside a site, it has only the title.
    pub fn into_digest(self, title: String) -> Digest {
        let Some(indexer) = self.indexer else { return Digest { title, ..Digest::default() } };
        let mut digest = Digest { title, last_line: self.last_line, ..indexer.into_digest() };
        digest.ids.extend(self.ids.into_used());
        digest
    }
}
