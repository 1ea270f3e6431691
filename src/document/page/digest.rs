//! What a site needs to know of a page, for its indexes, its search and its links.

use std::collections::HashSet;

use pulldown_cmark::{Event, Tag, TagEnd};

/// A longer text goes on in another section, so that a search result is cheap to load.
const LONGEST_SECTION: usize = 2048;
const LONGEST_SUMMARY: usize = 200;

#[derive(Default)]
pub(crate) struct Digest {
    pub title: String,
    /// Whether the title names the whole document, and is no file name or later heading.
    pub is_title_leading: bool,
    /// The first sentence.
    pub summary: String,
    pub sections: Vec<Section>,
    pub ids: HashSet<String>,
    /// The lines from 1 to this have anchors.
    pub last_line: u64,
    /// Where the open paragraph starts in the last section, while a summary is still sought.
    paragraph_start: Option<usize>,
}

/// What a search result stands for.
#[derive(Clone, Debug, Default)]
pub(crate) struct Section {
    pub kind: SectionKind,
    pub anchor: String,
    pub name: String,
    pub text: String,
}

/// The numbers are stored in a site's files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum SectionKind {
    Page = 0,
    Heading = 1,
    Definition = 2,
    /// Text that has no name of its own.
    #[default]
    Text = 3,
}

impl Digest {
    pub(super) fn start_section(&mut self, kind: SectionKind, anchor: &str, name: &str) {
        self.sections.pop_if(|last| last.kind == SectionKind::Text && last.text.is_empty());
        self.sections.push(Section {
            kind,
            anchor: anchor.to_owned(),
            name: name.trim().to_owned(),
            text: String::new(),
        });
        self.paragraph_start = None;
    }

    /// A definition in the code. The first one below a comment has its first sentence as context.
    pub(super) fn add_definition(&mut self, name: &str, line: u64) {
        let comment = self.sections.last().filter(|last| last.kind == SectionKind::Text);
        let context = comment.map(|comment| first_sentence(&comment.text)).unwrap_or_default();
        self.start_section(SectionKind::Definition, &format!("L{line}"), name);
        self.add_text(&context);
    }

    /// Takes in an event of the prose, after which `depth` elements are open.
    pub(super) fn read(&mut self, event: &Event<'_>, depth: usize) {
        match event {
            Event::Text(text) | Event::Code(text) => self.add_text(text),
            Event::Start(Tag::Paragraph) if depth == 1 => self.start_paragraph(),
            Event::End(TagEnd::Paragraph) => {
                self.end_paragraph();
                self.add_space();
            }
            Event::End(TagEnd::Item | TagEnd::TableCell)
            | Event::Start(Tag::List(_))
            | Event::SoftBreak
            | Event::HardBreak => self.add_space(),
            _ => {}
        }
    }

    pub(super) fn add_text(&mut self, text: &str) {
        let is_full =
            |last: &&Section| last.text.len() > LONGEST_SECTION && last.text.ends_with(' ');
        if let Some(anchor) = self
            .sections
            .last()
            .map_or(Some(""), |last| Some(last).filter(is_full).map(|last| &last.anchor[..]))
        {
            let anchor = anchor.to_owned();
            self.end_paragraph();
            self.start_section(SectionKind::Text, &anchor, "");
        }
        if let Some(last) = self.sections.last_mut() {
            last.text.push_str(text);
        }
    }

    /// Keeps the words on either side of a line break or a block's end apart.
    pub(super) fn add_space(&mut self) {
        if let Some(last) = self
            .sections
            .last_mut()
            .filter(|last| !last.text.is_empty() && !last.text.ends_with(' '))
        {
            last.text.push(' ');
        }
    }

    fn start_paragraph(&mut self) {
        self.add_text("");
        self.paragraph_start =
            self.sections.last().map(|last| last.text.len()).filter(|_| self.summary.is_empty());
    }

    fn end_paragraph(&mut self) {
        if let Some((start, last)) = self.paragraph_start.take().zip(self.sections.last()) {
            self.summary = first_sentence(last.text[start..].trim());
        }
    }
}

/// Empty for a row of badges or the like, which has no words.
fn first_sentence(paragraph: &str) -> String {
    let ends_sentence = |&(at, sign): &(usize, &str)| {
        let (before, after) = (&paragraph[..at], &paragraph[at + sign.len()..]);
        let word = before.rsplit([' ', '(']).next().unwrap_or_default();
        let is_abbreviation = ["e.g", "i.e", "vs", "etc", "cf"].contains(&word)
            || (word.len() == 1 && word != word.to_lowercase());
        sign == "。" || (after.starts_with(' ') && !is_abbreviation)
    };
    let end = paragraph
        .match_indices(['.', '!', '?', '。'])
        .find(ends_sentence)
        .map_or(paragraph.len(), |(at, sign)| at + sign.len());
    match &paragraph[..end] {
        sentence if !sentence.contains(char::is_alphabetic) => String::new(),
        sentence if sentence.len() <= LONGEST_SUMMARY => sentence.to_owned(),
        sentence => {
            let start = &sentence[..sentence.floor_char_boundary(LONGEST_SUMMARY)];
            format!("{} …", start.rsplit_once(' ').map_or(start, |(words, _)| words))
        }
    }
}
