//! Splits a document into its top-level blocks, and lifts the code out of them.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Tag, TagEnd};

use crate::document::{Document, Part};
use crate::language::{Language, Languages};
use crate::markdown::label;
use crate::options::{CodeBlocks, SourceFormat, Style};
use crate::scan;
use crate::weave::Mark;

pub(super) enum Block<'a> {
    Prose(Vec<Piece<'a>>),
    /// Parts two comments, so that code is set beside the one just above it.
    Break,
    /// A block of the program itself.
    Listing {
        snippet: usize,
        frame: Frame,
    },
}

/// What a block of code stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Frame {
    Nothing,
    Quotation,
}

pub(super) enum Piece<'a> {
    Event(Event<'a>),
    /// A block of code inside prose, by its index among the snippets.
    Example(usize),
}

/// The text of one block of code.
pub(super) struct Snippet {
    pub text: String,
    pub label: Option<String>,
    pub language: Option<&'static Language>,
    /// The index of the input that it came from.
    pub part: usize,
    /// Set for the program's own code: the source line that it starts at.
    pub first_line: Option<u64>,
}

impl<'a> Block<'a> {
    /// `snippets` holds the HTML of each snippet.
    pub fn push_events(self, snippets: &[String], events: &mut Vec<Event<'a>>) {
        match self {
            Self::Prose(pieces) => events.extend(pieces.into_iter().map(|piece| match piece {
                Piece::Event(event) => event,
                Piece::Example(index) => Event::Html(format!("{}\n", snippets[index]).into()),
            })),
            Self::Break => {}
            Self::Listing { snippet, frame } => {
                let (open, close) = if frame == Frame::Quotation {
                    ("<blockquote>", "</blockquote>")
                } else {
                    ("", "")
                };
                events.push(Event::Html(
                    format!("<div class=\"literal\">{open}{}{close}</div>\n", snippets[snippet])
                        .into(),
                ));
            }
        }
    }
}

pub(super) fn split<'a>(
    document: &Document<'_>,
    languages: &Languages,
    events: impl Iterator<Item = (Event<'a>, Range<usize>)>,
) -> (Vec<Block<'a>>, Vec<Snippet>) {
    let mut splitter =
        Splitter { document, languages, snippets: Vec::new(), counted: (0, 1), text_start: None };
    let (mut blocks, mut pieces, mut depth, mut start) = (Vec::new(), Vec::new(), 0_usize, 0);
    let mut is_in_code = false;
    for (event, range) in events {
        if depth == 0 {
            start = range.start;
            blocks.extend(splitter.starts_comment(start).then_some(Block::Break));
        }
        depth = depth + usize::from(matches!(event, Event::Start(_)))
            - usize::from(matches!(event, Event::End(_)));
        match (event, splitter.snippets.last_mut()) {
            (Event::Start(Tag::CodeBlock(kind)), _) => {
                is_in_code = true;
                pieces.push(Piece::Example(splitter.start_snippet(&kind, range.start)));
            }
            (Event::End(TagEnd::CodeBlock), _) => is_in_code = false,
            (Event::Text(text), Some(snippet)) if is_in_code => {
                splitter.text_start.get_or_insert(range.start);
                snippet.text.push_str(&text);
            }
            (Event::Text(text), _)
                if document.options.style == Style::Docco && text.starts_with('@') =>
            {
                // Tags such as `@param` are written one to a line, and should stay so.
                if let Some(Piece::Event(last @ Event::SoftBreak)) = pieces.last_mut() {
                    *last = Event::HardBreak;
                }
                pieces.push(Piece::Event(Event::Text(text)));
            }
            (event, _) => pieces.push(Piece::Event(event)),
        }
        if depth == 0 {
            blocks.push(splitter.finish_block(std::mem::take(&mut pieces), start));
        }
    }
    (blocks, splitter.snippets)
}

struct Splitter<'d> {
    document: &'d Document<'d>,
    languages: &'d Languages,
    snippets: Vec<Snippet>,
    /// An offset, and its line within its input.
    counted: (usize, u64),
    /// Where the last snippet's text starts.
    text_start: Option<usize>,
}

impl Splitter<'_> {
    /// The mark of the block at `start`, if only white space lies between the two.
    fn mark_at(&self, start: usize) -> Option<&Mark> {
        let marks = &self.document.parts[self.document.part_at(start)].marks;
        let mark = marks[..marks.partition_point(|mark| mark.offset <= start)].last()?;
        self.document.markdown.as_bytes()[mark.offset..start]
            .iter()
            .rev()
            .all(u8::is_ascii_whitespace)
            .then_some(mark)
    }

    fn starts_comment(&self, start: usize) -> bool {
        self.document.options.style == Style::Docco
            && self.mark_at(start).is_some_and(|mark| mark.source_line.is_none())
    }

    fn start_snippet(&mut self, kind: &CodeBlockKind<'_>, start: usize) -> usize {
        let label = match kind {
            CodeBlockKind::Fenced(info) => label::language(info),
            CodeBlockKind::Indented => None,
        };
        self.text_start = None;
        self.snippets.push(Snippet {
            text: String::new(),
            label: label.map(str::to_owned),
            language: label.and_then(|label| self.languages.labelled(label)),
            part: self.document.part_at(start),
            first_line: None,
        });
        self.snippets.len() - 1
    }

    fn finish_block<'a>(&mut self, pieces: Vec<Piece<'a>>, start: usize) -> Block<'a> {
        let (index, frame) = match pieces[..] {
            [Piece::Example(index)] => (index, Frame::Nothing),
            [Piece::Event(Event::Start(Tag::BlockQuote(_))), Piece::Example(index), _] => {
                (index, Frame::Quotation)
            }
            _ => return Block::Prose(pieces),
        };
        let document = self.document;
        let part = &document.parts[self.snippets[index].part];
        let Some(first_line) = self.program_line(part, start, frame) else {
            return Block::Prose(pieces);
        };
        let (label, language) = self.language_of(part);
        let snippet = &mut self.snippets[index];
        snippet.first_line = Some(first_line);
        if snippet.label.is_none() {
            (snippet.label, snippet.language) = (label, language);
        }
        Block::Listing { snippet: index, frame }
    }

    /// The source line of the last snippet, if the block at `start` is part of the program.
    fn program_line(&mut self, part: &Part, start: usize, frame: Frame) -> Option<u64> {
        let markdown = self.document.markdown.as_bytes();
        let text_start = self.text_start?;
        let (first_line, _) = scan::split_line(&markdown[start..]);
        let is_fence = frame == Frame::Nothing
            && first_line.trim_ascii_start().first().is_some_and(|first| b"`~".contains(first))
            && start < text_start;
        if let SourceFormat::Markdown = part.format {
            let is_fenced = self.document.options.code_blocks == CodeBlocks::Fenced;
            let is_program = is_fence
                && is_fenced
                && !label::is_ignored(
                    &String::from_utf8_lossy(first_line).replace(['`', '~'], " "),
                );
            let is_literal = frame == Frame::Quotation
                && markdown[scan::line_start(markdown, text_start)..]
                    .starts_with(scan::QUOTE_PREFIX);
            let (from, line) = Some(self.counted)
                .filter(|&(from, _)| from > part.start)
                .unwrap_or((part.start, 1));
            self.counted =
                (text_start, line + scan::count_newlines(&markdown[from..text_start]) as u64);
            return (is_program || is_literal).then_some(self.counted.1);
        }
        let mark = self.mark_at(start)?;
        // Markdown drops the empty lines that a block of indented code starts with.
        let dropped =
            scan::count_newlines(&markdown[mark.offset..text_start]) - usize::from(is_fence);
        Some(mark.source_line? + dropped as u64)
    }

    /// For Markdown and plain code, `--lang` gives the language, or else the name: `q.c.md`.
    fn language_of(&self, part: &Part) -> (Option<String>, Option<&'static Language>) {
        let language = match (part.format, &self.document.options.label, part.path.as_deref()) {
            (SourceFormat::Source(language), ..) => Some(language),
            (_, Some(label), _) => return (Some(label.text.clone()), label.language),
            (SourceFormat::Markdown, _, Some(path)) => {
                self.languages.for_path(&path.with_extension(""))
            }
            (_, _, path) => path.and_then(|path| self.languages.for_path(path)),
        };
        (language.map(|language| language.label().to_owned()), language)
    }
}
