//! Cuts the text of a page into the sections of a site's search, and finds its summary.

use std::collections::HashSet;
use std::ops::Range;

use pulldown_cmark::{Event, Tag, TagEnd};

use super::digest::{Digest, Section, SectionKind};
use super::raw;
use super::summary::{Rank, Summary, first_sentence};
use crate::document::gathered::Document;
use crate::document::links::ids_in;
use crate::piece::Landmark;

/// A longer text goes on in another section, so that a search result is cheap to load.
const LONGEST_SECTION: usize = 2048;

#[derive(Default)]
pub(super) struct Indexer {
    summary: Summary,
    sections: Vec<Section>,
    /// The ids in the author's own HTML.
    ids: HashSet<String>,
    /// Where the open paragraph starts in the last section.
    paragraph_start: Option<usize>,
    /// Where that section's first paragraph lies that is no label.
    lead: Option<Range<usize>>,
    /// Where the first bold words of that paragraph end.
    label_end: Option<usize>,
    /// What the text here would be worth as the summary.
    rank: Rank,
}

impl Indexer {
    pub fn of(document: &Document) -> Self {
        Self { summary: Summary::of_file(&document.name()), rank: Rank::File, ..Self::default() }
    }

    pub fn into_digest(self) -> Digest {
        let Self { summary, sections, ids, .. } = self;
        Digest { summary: summary.sentence, sections, ids, ..Digest::default() }
    }

    /// The text that follows is what `landmark` says.
    pub fn pass(&mut self, landmark: &Landmark) {
        self.rank = match landmark {
            Landmark::OpeningComment => Rank::File,
            Landmark::Comment => Rank::AnyComment,
            Landmark::Item(item) => self.summary.rank_of_definition(&item.path),
            _ => return,
        };
    }

    pub fn start_section(&mut self, kind: SectionKind, anchor: &str, name: &str) {
        self.sections.pop_if(|last| last.kind == SectionKind::Text && last.text.is_empty());
        self.sections.push(Section {
            kind,
            anchor: anchor.to_owned(),
            name: name.trim().to_owned(),
            text: String::new(),
        });
        (self.paragraph_start, self.lead) = (None, None);
    }

    /// The comment on `line` starts here, on a page that has an anchor for each line.
    pub fn start_comment(&mut self, line: u64) {
        self.start_section(SectionKind::Text, &format!("L{line}"), "");
    }

    /// A definition in a block of code that starts on `first_line`. One at the top of the block has
    /// the first sentence of the comment above as its context.
    pub fn add_definition(&mut self, name: &str, line: u64, first_line: u64) {
        const MOST_ATTRIBUTES: u64 = 3;
        let is_at_top = line <= first_line + MOST_ATTRIBUTES;
        let comment =
            self.sections.last().filter(|last| is_at_top && last.kind == SectionKind::Text);
        let lead = comment.zip(self.lead.clone()).map(|(comment, lead)| &comment.text[lead]);
        let context = lead.map(|lead| first_sentence(lead.trim())).unwrap_or_default();
        self.summary.rule_out_other_comments();
        self.summary.offer(&context, self.summary.rank_of_definition(name));
        self.start_section(SectionKind::Definition, &format!("L{line}"), name);
        self.add_text(&context);
    }

    /// Takes in an event of the prose, after which `depth` elements are open.
    pub fn read(&mut self, event: &Event<'_>, depth: usize) {
        match event {
            Event::Text(text) | Event::Code(text) => self.add_text(text),
            Event::Start(Tag::Paragraph) if depth == 1 => self.start_paragraph(),
            Event::End(TagEnd::Strong) => self.pass_label(),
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

    /// Takes in the words of a block of HTML.
    pub fn add_html(&mut self, html: &str) {
        if !["<!--", "<script", "<style"].iter().any(|start| html.trim_start().starts_with(start)) {
            self.add_text(&raw::text_of(html));
            self.add_space();
        }
    }

    pub fn note_ids(&mut self, event: &Event<'_>) {
        if let Event::Html(html) | Event::InlineHtml(html) = event {
            self.ids.extend(ids_in(html));
        }
    }

    fn add_text(&mut self, text: &str) {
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

    /// An example often holds a name that its prose never mentions.
    pub fn add_example(&mut self, code: &str) {
        for word in code.split_ascii_whitespace() {
            self.add_text(word);
            self.add_space();
        }
    }

    /// Keeps the words on either side of a line break or a block's end apart.
    fn add_space(&mut self) {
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
        self.paragraph_start = self.sections.last().map(|last| last.text.len());
        self.label_end = None;
    }

    fn pass_label(&mut self) {
        self.label_end = self.label_end.or(self.sections.last().map(|last| last.text.len()));
    }

    /// A paragraph such as `**Parameters**` or `**Since:** 1.2` sums nothing up.
    fn end_paragraph(&mut self) {
        if let Some((start, last)) = self.paragraph_start.take().zip(self.sections.last()) {
            let (text, label) =
                (&last.text[start..], self.label_end.and_then(|end| last.text.get(start..end)));
            let is_label = |label: &str| {
                label.split(' ').count() <= 4 && (label == text || label.ends_with(':'))
            };
            if !label.is_some_and(is_label) {
                self.summary.offer(text.trim(), self.rank);
                self.lead.get_or_insert(start..last.text.len());
            }
        }
    }
}
