//! Puts prose into comments that the compiler will not misread, and takes it out again.
//!
//! The language table lists hazards for each form of comment. A line goes into the first form
//! that holds it as it is, else into the first that holds it escaped, else it is refused.

mod escape;
mod trap;
mod triggers;

use std::borrow::Cow;

use bstr::ByteSlice;
pub(crate) use escape::Depth;

use crate::language::hazard::{self, Escape, Hazard, Reach, Trap};
use crate::language::{BlockComment, Form, Language, Nesting};
use crate::scan::ByteSet;

/// Chooses a comment for each line of prose.
pub(crate) struct Packer {
    language: &'static Language,
    /// Prose without these bytes is safe in the language's usual form.
    trigger_bytes: ByteSet,
}

impl Packer {
    pub fn new(language: &'static Language) -> Self {
        Self::for_form(language, language.markers.prose)
    }

    /// Treats `form` as the language's usual one.
    pub fn for_form(language: &'static Language, form: Form) -> Self {
        let mut trigger_bytes = ByteSet::default();
        for hazard in hazards(language, form) {
            hazard.trigger_bytes(|byte| trigger_bytes.insert(byte));
        }
        Self { language, trigger_bytes }
    }

    /// The length of the leading lines of `prose` that surely need no care.
    pub fn harmless_run(&self, prose: &[u8]) -> usize {
        self.trigger_bytes.find(prose).map_or(prose.len(), |at| crate::scan::line_start(prose, at))
    }

    /// The form for `line` and the text to write there, or else the part that no form can hold.
    pub fn pack<'a>(
        &self,
        line: &'a [u8],
        depth: Depth,
    ) -> Result<(Form, Cow<'a, [u8]>), &'a [u8]> {
        let markers = &self.language.markers;
        let forms: &[Form] = match (markers.prose, markers.line) {
            (Form::Block, Some(_)) => &[Form::Block, Form::Line],
            (Form::Block, None) => &[Form::Block],
            (Form::Line, _) => &[Form::Line],
        };
        let mut fallback = Err(line);
        for &form in forms {
            match self.pack_in_place_of(b"", form, line, depth) {
                Ok(Cow::Borrowed(line)) => return Ok((form, Cow::Borrowed(line))),
                packed if fallback.is_err() => fallback = packed.map(|text| (form, text)),
                _ => {}
            }
        }
        fallback
    }

    /// Whether `depth` is past every hazard that only applies near the top of a file.
    pub fn is_past_reach(&self, depth: Depth) -> bool {
        let mut hazards = self.language.line_hazards.iter().chain(self.language.block_hazards);
        !hazards.any(|hazard| matches!(*hazard, Hazard::Escaped(Escape::Gap { reach, .. }) if !matches!(reach, Reach::Anywhere) && reach.includes(depth)))
    }

    pub fn is_harmless(&self, line: &[u8]) -> bool {
        self.trigger_bytes.find(line).is_none()
    }

    /// The text to write in this form, or else the part that it cannot hold.
    ///
    /// `line` may keep a hazard that the `old` line had already, since its author put it there.
    pub fn pack_in_place_of<'a>(
        &self,
        old: &[u8],
        form: Form,
        line: &'a [u8],
        depth: Depth,
    ) -> Result<Cow<'a, [u8]>, &'a [u8]> {
        let mut text = Cow::Borrowed(line);
        for hazard in hazards(self.language, form) {
            match hazard {
                Hazard::Unfit(trap) => {
                    let is_new = |part: &&[u8]| {
                        trap.find(old) != Some(part)
                            || old.find_iter(part).count() != line.find_iter(part).count()
                    };
                    trap.find(line).filter(is_new).map_or(Ok(()), Err)?
                }
                Hazard::Escaped(escape) => {
                    text = escape
                        .apply(&text, line_token(self.language), depth)
                        .map_or(text, Cow::Owned);
                }
            }
        }
        Ok(text)
    }
}

/// Whether any line of `prose` might be escaped.
pub(crate) fn may_be_escaped(prose: &[u8]) -> bool {
    memchr::memchr(b'\\', prose).is_some()
}

/// The prose that one line of a comment stands for.
pub(crate) fn unpack<'a>(language: &'static Language, form: Form, line: &'a [u8]) -> Cow<'a, [u8]> {
    hazards(language, form).rev().fold(Cow::Borrowed(line), |text, hazard| match hazard {
        Hazard::Escaped(escape) => {
            escape.undo(&text, line_token(language)).map_or(text, Cow::Owned)
        }
        Hazard::Unfit(_) => text,
    })
}

/// Whether the compiler lexes strings inside the language's block comments.
pub(crate) fn has_strings_in_blocks(language: &Language) -> bool {
    language.block_hazards.iter().any(|hazard| matches!(hazard, Hazard::Escaped(Escape::Quotes)))
}

/// A form's hazards, in the order in which escapes are applied.
fn hazards(language: &'static Language, form: Form) -> impl DoubleEndedIterator<Item = Hazard> {
    let (own_tokens, listed) = match (form, language.markers.blocks.first()) {
        (Form::Block, Some(&block)) => {
            (token_hazards(language, language.comment_of(block)), language.block_hazards)
        }
        _ => ([None, None], language.line_hazards),
    };
    own_tokens.into_iter().flatten().chain(listed.iter().copied())
}

/// A block comment's own tokens are hazards in every language, so no row has to list them.
fn token_hazards(language: &Language, comment: BlockComment) -> [Option<Hazard>; 2] {
    let has_doc_lines = language.markers.line.is_some();
    let hazard = |token: &'static str| match token.split_at_checked(token.len().saturating_sub(1)) {
        Some((before, after)) if !has_doc_lines && !before.is_empty() && !token.contains('\\') => {
            hazard::split(before, after)
        }
        _ => Hazard::Unfit(Trap::Text(token)),
    };
    // Where comments do not nest an inner opener only draws a warning: worth a move, not an escape.
    let minds_opener = has_doc_lines || comment.nesting == Nesting::Nested;
    [Some(hazard(comment.close)), minds_opener.then(|| hazard(comment.open))]
}

fn line_token(language: &Language) -> &'static str {
    language.syntax.line_comments.first().copied().unwrap_or_default()
}
