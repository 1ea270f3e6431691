//! Chooses how each block of code is coloured and framed.

use std::borrow::Cow;

use super::code::{CodeBlock, Lines};
use crate::document::gathered::{Document, Origin};
use crate::document::highlight::Highlighter;
use crate::language::Languages;
use crate::markdown::label;
use crate::options::Label;
use crate::piece::{Landmark, Mark};

/// What a block of code is to its page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Frame {
    Example,
    Declaration,
    Listing,
    /// A listing that stands in a quotation, as a literal block does.
    QuotedListing,
}

impl Frame {
    /// The frame of a block that has this mark.
    pub fn of(mark: Option<&Mark>) -> Self {
        match mark.map(|mark| &mark.landmark) {
            Some(Landmark::Declaration) => Self::Declaration,
            Some(_) => Self::Listing,
            None => Self::Example,
        }
    }

    pub fn is_listing(self) -> bool {
        matches!(self, Self::Listing | Self::QuotedListing)
    }

    /// The markup before and after the `<pre>`.
    pub fn markup(self) -> (&'static str, &'static str) {
        match self {
            Self::Example => ("", "\n"),
            Self::Declaration => ("<div class=\"declaration\">", "</div>\n"),
            Self::Listing => ("<div class=\"literal\">", "</div>\n"),
            Self::QuotedListing => ("<div class=\"literal\"><blockquote>", "</blockquote></div>\n"),
        }
    }
}

/// Opens the blocks of one page.
pub(super) struct Blocks<'a> {
    document: &'a Document,
    languages: &'a Languages,
    /// The input and the label of the last listing.
    program: (usize, String),
    /// The state after it. Listings continue each other, so a split inside a string is coloured right.
    state: Option<Highlighter>,
}

impl<'a> Blocks<'a> {
    pub fn new(document: &'a Document, languages: &'a Languages) -> Self {
        Self { document, languages, program: Default::default(), state: None }
    }

    /// The block that starts at `offset`, and the markup that opens it. `info` is set for a fence.
    pub fn open(
        &mut self,
        frame: Frame,
        info: Option<&str>,
        offset: usize,
        lines: Option<(Lines, u64)>,
    ) -> (CodeBlock, String) {
        let (index, input) = self.document.input_at(offset);
        let own = if frame == Frame::Example {
            None
        } else {
            program_label(&input.origin, self.languages)
        };
        let label = info.and_then(label::language).or(own.as_ref().map(|own| &own.text[..]));
        let mut resumed = None;
        if frame.is_listing() {
            let program = (index, label.unwrap_or_default().to_owned());
            let state = self.state.take();
            if self.program == program {
                resumed = state;
            }
            self.program = program;
        }
        let own_language =
            own.as_ref().filter(|own| Some(&own.text[..]) == label).and_then(|own| own.language);
        let highlighter = resumed
            .or_else(|| own_language.map(Highlighter::of))
            .or_else(|| Highlighter::new(label?, self.languages));
        let (block, opening) = CodeBlock::open(label, highlighter, lines);
        (block, [frame.markup().0, &opening].concat())
    }

    /// The rest of the block's HTML.
    pub fn close(&mut self, frame: Frame, mut block: CodeBlock) -> String {
        let html = block.close() + frame.markup().1;
        if frame.is_listing() {
            self.state = block.highlighter;
        }
        html
    }
}

/// For Markdown and plain code, `--lang` gives the language, or else the name: `q.c.md`.
fn program_label<'a>(origin: &'a Origin, languages: &Languages) -> Option<Cow<'a, Label>> {
    origin.label.as_ref().map(Cow::Borrowed).or_else(|| {
        let path = origin.path.as_deref()?;
        let name = if origin.is_markdown { path.with_extension("") } else { path.to_owned() };
        languages.for_path(&name).map(Label::of).map(Cow::Owned)
    })
}
