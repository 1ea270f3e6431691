//! Counts the elements that are open.

use pulldown_cmark::{Event, Tag, TagEnd};

#[derive(Clone, Copy, Default)]
pub(super) struct Nesting {
    pub depth: usize,
    links: usize,
    images: usize,
}

impl Nesting {
    pub fn follow(&mut self, event: &Event<'_>) {
        match event {
            Event::Start(tag) => {
                self.depth += 1;
                self.links += usize::from(matches!(tag, Tag::Link { .. }));
                self.images += usize::from(matches!(tag, Tag::Image { .. }));
            }
            Event::End(tag) => {
                self.depth -= 1;
                self.links -= usize::from(*tag == TagEnd::Link);
                self.images -= usize::from(*tag == TagEnd::Image);
            }
            _ => {}
        }
    }

    pub fn is_in_image(self) -> bool {
        self.images > 0
    }

    /// HTML has no links inside a link, or inside an image's description.
    pub fn allows_link(self) -> bool {
        self.links + self.images == 0
    }
}
