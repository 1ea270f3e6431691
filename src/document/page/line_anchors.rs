//! Gives each line of a source file an anchor such as `L12`, as on GitHub.

use crate::document::gathered::Document;

pub(super) struct LineAnchors {
    /// The first line that has no anchor yet. `None` on a page without such anchors.
    next_line: Option<u64>,
}

impl LineAnchors {
    pub fn new(document: &Document) -> Self {
        Self { next_line: document.is_one_whole_source().then_some(1) }
    }

    pub fn are_wanted(&self) -> bool {
        self.next_line.is_some()
    }

    /// The lines from 1 to this have anchors.
    pub fn last_line(&self) -> u64 {
        self.next_line.map_or(0, |next| next - 1)
    }

    /// Empty anchors for the lines above `line` that have none.
    pub fn up_to(&mut self, line: u64) -> String {
        let mut html = String::new();
        for number in self.next_line.map_or(0..0, |next| next..line) {
            html.extend(["<span id=\"L", itoa::Buffer::new().format(number), "\"></span>"]);
        }
        self.skip_to(line);
        html
    }

    /// The lines above `line` have been given their anchors elsewhere.
    pub fn skip_to(&mut self, line: u64) {
        self.next_line = self.next_line.map(|next| next.max(line));
    }
}
