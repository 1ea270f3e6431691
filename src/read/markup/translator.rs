//! Picks the markups of a comment, and runs their readers and the writer.

use std::borrow::Cow;

use super::dialect::{Dialect, Examples};
use super::layout::Layout;
use super::line::{self, Line};
use super::links::Links;
use super::plain::PlainText;
use super::sections::{Sections, callouts, kernel_doc, rdoc, sphinx, tags};
use super::translation::{CommentKind, Context, Subject, Translation};
use super::{assemble, licence, lower, write};
use crate::language::CommentMarkup::{Callouts, Doxygen, Html, KernelDoc, RDoc, Sphinx, Tags, Xml};
use crate::language::Language;
use crate::options::Options;
use crate::scan::{self, Clues};

/// While text that is not UTF-8 is read, its bytes past ASCII are private characters from here on.
const FIRST_STAND_IN: u32 = 0x10_ff00;

/// Translates the comments of one file, in their order.
pub(crate) struct Translator {
    dialect: Dialect,
    plain: PlainText,
    links: Links,
    scratch: String,
    translation: Translation,
}

impl Translator {
    pub fn new(language: &'static Language, options: &Options) -> Self {
        let dialect = Dialect::new(language, options);
        Self {
            dialect,
            plain: PlainText::new(&dialect),
            links: Links::default(),
            scratch: String::new(),
            translation: Translation::default(),
        }
    }

    /// `text` is the comment without its tokens, in whole lines.
    pub fn translate(&mut self, text: &[u8], context: Context<'_>) -> &Translation {
        let Translation { markdown, references, is_licence, is_private, subject } =
            &mut self.translation;
        (*is_licence, *is_private, *subject) = (false, false, Subject::Unstated);
        references.clear();
        markdown.clear();
        let may_be_named = context.kind == CommentKind::Doc && self.dialect.has(KernelDoc);
        let clues = scan::clues(text);
        let may_be_plain = clues == Clues::default() && !(may_be_named && names_its_subject(text));
        if may_be_plain && self.plain.copy(text, markdown).is_some() {
            return &self.translation;
        }
        markdown.clear();
        match simdutf8::basic::from_utf8(text) {
            Ok(text) => self.translate_text(text, clues, context),
            Err(_) => {
                self.translate_text(&with_stand_ins(text), clues, context);
                self.translation.markdown = without_stand_ins(&self.translation.markdown);
            }
        }
        &self.translation
    }

    fn translate_text(&mut self, text: &str, clues: Clues, context: Context<'_>) {
        let mut dialect = self.dialect.for_kind(context.kind);
        if context.below_level > 0 {
            dialect.examples = Examples::Guessed;
        }
        if dialect.has(Doxygen) && !text.contains("<summary>") {
            dialect = dialect.without(Xml);
        }
        let mut lines = line::split(text);
        if let Some(flags) = clues.has_licence.then(|| licence::find(&lines)).flatten() {
            self.translation.is_licence = licence::is_all(&lines, &flags);
            if context.below_level > 0 {
                let mut flags = flags.iter().map(|&flag| flag || self.translation.is_licence);
                lines.retain(|_| flags.next() == Some(false));
            }
        }
        let is_kernel_doc =
            dialect.has(KernelDoc) && kernel_doc::is_used(line::trimmed(&lines), context.kind);
        let may_have_blocks = !is_kernel_doc && lower::may_have_blocks(text, &lines, &dialect);
        match may_have_blocks.then(|| lower::lowered(&rejoined(text, &lines), &dialect)).flatten() {
            Some(text) => {
                self.translate_lines(&line::split(&text), dialect.without(KernelDoc), context)
            }
            None if is_kernel_doc => {
                let dialect =
                    [Doxygen, Html, Xml, Tags].into_iter().fold(dialect, Dialect::without);
                self.translate_lines(&lines, dialect, context);
            }
            None => self.translate_lines(&lines, dialect.without(KernelDoc), context),
        }
    }

    fn translate_lines(&mut self, lines: &[Line<'_>], mut dialect: Dialect, context: Context<'_>) {
        let lines = line::trimmed(lines);
        let has_tags = (dialect.has(Tags) || dialect.has(Xml)) && tags::are_used(lines, &dialect);
        if !has_tags && context.kind == CommentKind::Ordinary {
            dialect = dialect.without(Doxygen);
        }
        let mut sections = match () {
            () if dialect.has(KernelDoc) => kernel_doc::read(lines, context),
            () if has_tags => tags::read(lines, &dialect),
            () if dialect.has(Sphinx) => sphinx::read(lines),
            () if dialect.has(RDoc) => rdoc::read(lines),
            () if dialect.has(Callouts) => callouts::read(lines, &dialect),
            () => Sections::of_text(lines),
        };
        if context.below_level > 0 {
            sections.parts.retain(|part| !part.goes_without_saying(context.topic));
        }
        self.links.start_comment(lines, &dialect);
        let blocks = assemble::blocks(&sections.parts, &mut Layout::new(&dialect, &mut self.links));
        let blocks = assemble::fitted(blocks, context.topic);
        let translation = &mut self.translation;
        write::write(&blocks, context.below_level, &mut self.scratch, &mut translation.markdown);
        std::mem::swap(&mut translation.references, &mut self.links.references);
        (translation.is_private, translation.subject) = (sections.is_private, sections.subject);
    }
}

/// Whether the first line is kernel-doc's, which has no sign to keep it off the fast path.
fn names_its_subject(text: &[u8]) -> bool {
    let first = scan::split_line(text.trim_ascii_start()).0;
    str::from_utf8(first.trim_ascii_end()).is_ok_and(|first| kernel_doc::head(first).is_some())
}

/// The text of `lines`, which are those of `text` unless a licence was taken out.
fn rejoined<'a>(text: &'a str, lines: &[Line<'_>]) -> Cow<'a, str> {
    if lines.len() > scan::count_newlines(text.as_bytes()) {
        return text.into();
    }
    line::code_text(lines).into()
}

fn with_stand_ins(text: &[u8]) -> String {
    let stand_in =
        |byte: u8| char::from_u32(FIRST_STAND_IN + u32::from(byte)).filter(|_| !byte.is_ascii());
    text.iter().map(|&byte| stand_in(byte).unwrap_or(char::from(byte))).collect()
}

fn without_stand_ins(markdown: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(markdown.len());
    for character in String::from_utf8_lossy(markdown).chars() {
        match u32::from(character).checked_sub(FIRST_STAND_IN + 0x80) {
            Some(offset) => bytes.push(0x80 + offset as u8),
            None => bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    bytes
}
