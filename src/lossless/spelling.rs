//! How a line that is shown stands in the source, where no comment says otherwise.
//!
//! The way out checks each line against these rules, and hides its spelling if they would not
//! bring it back.

use std::borrow::Cow;

use bstr::ByteSlice;

use super::comment::CLOSER;
use super::header::Header;
use crate::comment::{Depth, Packer};
use crate::language::{Form, Language};
use crate::markdown::own_comment::{HEADER, OPENER};
use crate::markdown::past_markers;
use crate::options::{CodeBlocks, Label};
use crate::read::Fences;
use crate::scan::{self, QUOTE_PREFIX};

pub(super) struct Speller {
    language: &'static Language,
    packers: [Packer; 2],
    /// The fences that are code when a user adds them.
    pub fences: Fences,
    /// What lines are indented by, with `--indented`.
    pub indent: Vec<u8>,
}

impl Speller {
    pub fn new(Header { language, code_blocks, .. }: Header) -> Self {
        let is_fenced = code_blocks == CodeBlocks::Fenced;
        Self {
            language,
            packers: [Form::Line, Form::Block].map(|form| Packer::for_form(language, form)),
            fences: if is_fenced { Fences::Labelled(Label::of(language)) } else { Fences::None },
            indent: Vec::new(),
        }
    }

    fn packer(&self, form: Form) -> &Packer {
        &self.packers[usize::from(form == Form::Block)]
    }

    /// `text` as a comment of this form holds it in place of `old`, or else the part that it cannot hold.
    pub fn packed<'a>(
        &self,
        old: &[u8],
        form: Form,
        text: &'a [u8],
    ) -> Result<Cow<'a, [u8]>, &'a [u8]> {
        self.packer(form).pack_in_place_of(old, form, text, Depth::default())
    }

    pub fn prose<'a>(&self, form: Form, text: &'a [u8]) -> Result<Vec<u8>, &'a [u8]> {
        let text = self.packed(b"", form, text)?;
        Ok(match self.language.markers.line_for(form) {
            Some(marker) if text.is_empty() => [&self.indent, marker.as_bytes()].concat(),
            Some(marker) => [&self.indent, marker.as_bytes(), b" ", &text].concat(),
            None => self.indented(&text),
        })
    }

    /// A line of code, or of a doc block.
    pub fn indented(&self, text: &[u8]) -> Vec<u8> {
        if text.is_empty() { Vec::new() } else { [&self.indent, text].concat() }
    }

    /// Whether [`Self::prose`] gives `line`, which has `prefix` bytes before its text.
    #[inline]
    pub fn gives(&self, line: &[u8], prefix: usize, form: Form, text: &[u8]) -> bool {
        let marker = self.language.markers.line_for(form);
        let usual = marker.map_or(0, |marker| marker.len() + usize::from(!text.is_empty()));
        let is_plain =
            self.indent.is_empty() && prefix == usual && prefix + text.len() == line.len();
        (is_plain && self.packer(form).is_harmless(text))
            || self.prose(form, text).is_ok_and(|spelled| spelled == line)
    }

    /// The length of some leading lines of a doc block that surely come back by themselves.
    #[inline]
    pub fn plain_block_lines(&self, text: &[u8]) -> usize {
        let lettered = if self.indent.is_empty() { scan::lettered_run(text) } else { 0 };
        let lettered = memchr::memchr(b'<', &text[..lettered])
            .map_or(lettered, |at| scan::line_start(text, at));
        self.packer(Form::Block).harmless_run(&text[..lettered])
    }

    /// Whether the way back could take this prose for code, or for a piece of one of our comments.
    #[inline]
    pub fn is_ambiguous(&self, prose: &[u8]) -> bool {
        if prose[0].is_ascii_alphabetic() {
            return has_opener_inside(prose);
        }
        let start = past_markers(prose);
        let opens_fence = |start: usize| {
            let info = prose[start..].trim_start_with(|c| matches!(c, '`' | '~'));
            info.len() + start < prose.len() && self.fences.takes(&info.trim_ascii().to_str_lossy())
        };
        prose.starts_with(QUOTE_PREFIX)
            || is_piece_of_comment(prose)
            || prose.trim_ascii_end() == b"<!--"
            || prose.trim_ascii_end() == CLOSER.as_bytes()
            || start.is_some_and(opens_fence)
    }
}

/// Whether `line` would open one of our comments, if it stood at the margin.
pub(super) fn is_like_comment(line: &[u8]) -> bool {
    let start = past_markers(line).unwrap_or(0);
    [OPENER, HEADER].iter().any(|opener| line[start..].starts_with_str(opener))
}

/// Whether prose looks like one of our comments whose start an editor has mangled.
pub(super) fn is_piece_of_comment(line: &[u8]) -> bool {
    let line = line.trim_ascii();
    let starts_comment = ["<!-", "<-", "!--", "&lt;!-", "\\<!-", "<\\!-"]
        .iter()
        .any(|start| line.starts_with_str(start));
    is_like_comment(line)
        || has_opener_inside(line)
        || (starts_comment
            && (line.contains_str(":source")
                || line.contains_str("codedown:s")
                || line.ends_with(b"\" -->")))
}

/// An editor that fills paragraphs may join a comment to the prose above it.
fn has_opener_inside(line: &[u8]) -> bool {
    let is_opener = |at: usize| line[at..].starts_with_str(OPENER) && !line[..at].ends_with(b"`");
    memchr::memchr_iter(b'<', line).any(is_opener)
}
