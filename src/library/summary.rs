//! The first sentence of an entry's documentation, for tables.

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use super::comment;
use crate::document::page::first_sentence;
use crate::markdown::DIALECT;
use crate::resolve::{Api, EntryId, texts};

pub(super) enum Run {
    Text(String),
    Code(String),
}

pub(super) fn summary(api: &Api<'_>, entry: EntryId) -> Vec<Run> {
    let printed = texts::of_entry(api, entry).into_iter().map(|text| comment::print(text, 0));
    let mut leads = printed.filter_map(|own| Some(paragraph(&own.markdown, own.notes.lead?)));
    let Some(runs) = leads.next() else { return Vec::new() };
    // A full stop inside code ends no sentence.
    let masked = |run: &Run| match run {
        Run::Text(text) => text.clone(),
        Run::Code(code) => "x".repeat(code.len()),
    };
    let whole: String = runs.iter().map(masked).collect();
    let sentence = first_sentence(&whole);
    let (mut left, is_cut) = match sentence.strip_suffix(" …") {
        Some(start) if !whole.starts_with(&sentence) => (start.len(), true),
        _ => (sentence.len(), false),
    };
    let mut kept = Vec::new();
    for mut run in runs {
        let (Run::Text(text) | Run::Code(text)) = &mut run;
        text.truncate(text.floor_char_boundary(left));
        left -= text.len();
        if !text.is_empty() {
            kept.push(run);
        }
    }
    if is_cut {
        kept.push(Run::Text(" …".to_owned()));
    }
    kept
}

/// The words of the paragraph at the top level that follows `skipped` others.
fn paragraph(markdown: &str, mut skipped: usize) -> Vec<Run> {
    let (mut runs, mut depth, mut is_inside, mut open_images) = (Vec::new(), 0, false, 0);
    for event in Parser::new_ext(markdown, DIALECT) {
        match event {
            Event::Start(tag) => {
                if depth == 0 && tag == Tag::Paragraph {
                    is_inside = skipped == 0;
                    skipped = skipped.saturating_sub(1);
                }
                open_images += i32::from(matches!(tag, Tag::Image { .. }));
                depth += 1;
            }
            // A row of badges has no words.
            Event::End(TagEnd::Paragraph) if is_inside && runs.iter().any(Run::has_words) => break,
            Event::End(tag) => {
                open_images -= i32::from(tag == TagEnd::Image);
                depth -= 1;
                if depth == 0 {
                    is_inside = false;
                    runs.clear();
                }
            }
            _ if !is_inside || open_images > 0 => {}
            Event::Text(text) => runs.push(Run::Text(text.to_string())),
            Event::Code(code) => runs.push(Run::Code(code.to_string())),
            Event::SoftBreak | Event::HardBreak => runs.push(Run::Text(" ".to_owned())),
            _ => {}
        }
    }
    runs
}

impl Run {
    pub fn text(&self) -> &str {
        let (Self::Text(text) | Self::Code(text)) = self;
        text
    }

    fn has_words(&self) -> bool {
        self.text().contains(char::is_alphabetic)
    }
}
