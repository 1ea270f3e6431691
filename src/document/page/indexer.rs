//! Cuts the text of a page into the sections of a site's search, and finds its summary.

use foldhash::HashSet;
use pulldown_cmark::{Event, Tag, TagEnd};

use super::digest::{Digest, Section, SectionKind};
use super::lead::Lead;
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
    lead: Lead,
    /// The first sentence of the last comment, until a definition takes it.
    lead_sentence: String,
    /// Where the open paragraph starts in the last section, if it is at the top level.
    paragraph_start: Option<usize>,
    /// Where its first bold words end in that section.
    bold_end: Option<usize>,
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
        self.lead = Lead::below(landmark);
        self.lead_sentence.clear();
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
        self.paragraph_start = None;
    }

    /// The comment on `line` starts here, on a page that has an anchor for each line.
    pub fn start_comment(&mut self, line: u64) {
        self.start_section(SectionKind::Text, &format!("L{line}"), "");
    }

    /// A definition in a block of code that starts on `first_line`. One at the top of the block has
    /// the first sentence of the comment above as its context.
    pub fn add_definition(&mut self, name: &str, line: u64, first_line: u64) {
        const MOST_ATTRIBUTES: u64 = 3;
        let mut context = std::mem::take(&mut self.lead_sentence);
        if line > first_line + MOST_ATTRIBUTES {
            context.clear();
        }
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
            Event::End(TagEnd::Strong) if self.bold_end.is_none() => {
                self.bold_end = self.sections.last().map(|last| last.text.len())
            }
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
            |last: &Section| last.text.len() > LONGEST_SECTION && last.text.ends_with(' ');
        if self.sections.last().is_none_or(is_full) {
            let anchor = self.sections.last().map(|last| last.anchor.clone()).unwrap_or_default();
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
        self.bold_end = None;
    }

    fn end_paragraph(&mut self) {
        let Some((start, last)) = self.paragraph_start.take().zip(self.sections.last()) else {
            return;
        };
        let text = &last.text[start..];
        if self.lead.accepts(text, self.bold_end.map(|end| end - start)) {
            self.summary.offer(text.trim(), self.rank);
            if self.lead_sentence.is_empty() {
                self.lead_sentence = first_sentence(text.trim());
            }
        }
    }
}
