//! The README as the top of the home page in Markdown.

use foldhash::HashSet;
use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use super::mdx;
use crate::document::links::Reference;
use crate::document::page::{Ids, slug};
use crate::document::{front_matter, url};
use crate::markdown::DIALECT;

/// `follow` gives the URL for a link to a file, since linked files are not copied.
pub(crate) fn readme(text: &str, follow: &dyn Fn(&str) -> Option<String>) -> String {
    let body = &text[front_matter::read(text).map_or(0, |(_, length)| length)..];
    let mut links = ReadmeLinks { anchors: HashSet::default(), follow };
    // Headings in HTML are lost, so the anchors are those of the result.
    let mut ids = Ids::reserving(&[]);
    links.anchors = headings(&mdx::rewritten(body, &mut links))
        .iter()
        .map(|own| ids.unique(&slug(own)))
        .collect();
    format!("{}\n\n", mdx::rewritten(body, &mut links).trim())
}

/// The words of each heading.
pub(super) fn headings(markdown: &str) -> Vec<String> {
    let (mut all, mut is_inside, mut open_images) = (Vec::<String>::new(), false, 0);
    for event in Parser::new_ext(markdown, DIALECT) {
        match (event, all.last_mut()) {
            (Event::Start(Tag::Heading { .. }), _) => {
                all.push(String::new());
                is_inside = true;
            }
            (Event::End(TagEnd::Heading(_)), _) => is_inside = false,
            (Event::Start(Tag::Image { .. }), _) => open_images += 1,
            (Event::End(TagEnd::Image), _) => open_images -= 1,
            (Event::Text(words) | Event::Code(words), Some(last))
                if is_inside && open_images == 0 =>
            {
                last.push_str(&words)
            }
            _ => {}
        }
    }
    all
}

struct ReadmeLinks<'a> {
    anchors: HashSet<String>,
    follow: &'a dyn Fn(&str) -> Option<String>,
}

impl mdx::Links for ReadmeLinks<'_> {
    fn follow(&mut self, kind: Reference, url: &str) -> Option<String> {
        match url::split_local(url) {
            None => Some(url.to_owned()),
            Some(("", anchor)) => {
                self.anchors.contains(anchor.trim_start_matches('#')).then(|| url.to_owned())
            }
            Some(_) if kind == Reference::Link => (self.follow)(url),
            Some(_) => None,
        }
    }
}
