//! Picks the markups of a comment, and runs their readers.

use std::borrow::Cow;

use super::context::{CommentKind, Context, Purpose, Topic};
use super::dialect::Dialect;
use super::layout::Layout;
use super::line::{self, Line};
use super::links::Links;
use super::plain::PlainText;
use super::sections::{Sections, UnreadBlock, callouts, kernel_doc, rdoc, sphinx, tags};
use super::tree::{Body, Doc};
use super::{assemble, licence, lower, pod, undecoded};
use crate::language::CommentMarkup::{
    Callouts, Doxygen, Html, ItemLinks, Javadoc, KernelDoc, Pod, RDoc, Sphinx, Tags, Xml,
};
use crate::language::Language;
use crate::options::{Options, Visibility};
use crate::scan::{self, Clues};

/// Reads the comments of one file, in their order, since one may define another's links.
pub(crate) struct Parser {
    dialect: Dialect,
    plain: PlainText,
    /// The memory for the next plain comment.
    paragraphs: Vec<u8>,
    links: Links,
    visibility: Visibility,
}

impl Parser {
    pub fn new(language: &'static Language, options: &Options) -> Self {
        let dialect = Dialect::new(language, options);
        Self {
            dialect,
            plain: PlainText::new(&dialect),
            paragraphs: Vec::new(),
            links: Links::default(),
            visibility: options.visibility,
        }
    }

    /// `text` is the comment without its tokens, in whole lines.
    pub fn parse(&mut self, text: &[u8], context: Context<'_>) -> Doc {
        let clues = scan::clues(text);
        let needs_reading = context.kind == CommentKind::Doc
            && (self.dialect.has(Pod) || (self.dialect.has(KernelDoc) && names_its_subject(text)));
        if clues == Clues::default() && !needs_reading {
            self.paragraphs.clear();
            self.paragraphs.reserve(text.len());
            if self.plain.copy(text, &mut self.paragraphs).is_some() {
                return Doc {
                    body: Body::Plain(std::mem::take(&mut self.paragraphs)),
                    ..Doc::default()
                };
            }
        }
        if let Ok(text) = simdutf8::basic::from_utf8(text) {
            return self.parse_text(text, clues, context);
        }
        let mut doc = self.parse_text(&undecoded::to_text(text), clues, context);
        if let Body::Blocks(blocks) = doc.body {
            doc.body = Body::Undecoded(blocks);
        }
        doc
    }

    /// Takes back the memory of a comment that is no longer needed.
    pub fn recycle(&mut self, doc: Doc) {
        if let Body::Plain(paragraphs) = doc.body {
            self.paragraphs = paragraphs;
        }
    }

    fn parse_text(&mut self, text: &str, clues: Clues, context: Context<'_>) -> Doc {
        let mut dialect = self.dialect.in_context(context);
        if dialect.has(Pod) {
            let blocks =
                pod::blocks(&line::split(text), &mut Layout::new(&dialect, &mut self.links));
            return Doc {
                body: Body::Blocks(assemble::fitted(blocks, context.topic)),
                ..Doc::default()
            };
        }
        // Java has `[Name]` links only in `///` comments. A leading newline means a `/**` comment.
        if dialect.has(Javadoc) && text.starts_with('\n') {
            dialect = dialect.without(ItemLinks);
        }
        if dialect.has(Doxygen) && !text.contains("<summary>") {
            dialect = dialect.without(Xml);
        }
        let is_javadoc = dialect.has(Javadoc) && context.kind == CommentKind::Doc;
        let text = &*if is_javadoc { lower::unescaped(text) } else { text.into() };
        let (mut lines, mut is_licence) = (line::split(text), false);
        // The comment of a definition may mention licences, but is never a licence header.
        if clues.has_licence
            && context.topic == Topic::Unknown
            && let Some(flags) = licence::find(&lines)
        {
            is_licence = licence::is_all(&lines, &flags);
            if context.purpose == Purpose::Reference {
                let mut flags = flags.iter().map(|&flag| flag || is_licence);
                lines.retain(|_| flags.next() == Some(false));
            }
        }
        let is_kernel_doc =
            dialect.has(KernelDoc) && kernel_doc::is_used(line::trimmed(&lines), context.kind);
        let may_have_blocks = !is_kernel_doc && lower::may_have_blocks(text, &lines, &dialect);
        let doc = match may_have_blocks
            .then(|| lower::lowered(&rejoined(text, &lines), &dialect))
            .flatten()
        {
            Some(text) => {
                self.parse_lines(&line::split(&text), dialect.without(KernelDoc), context)
            }
            None if is_kernel_doc => {
                let dialect =
                    [Doxygen, Html, Xml, Tags].into_iter().fold(dialect, Dialect::without);
                self.parse_lines(&lines, dialect, context)
            }
            None => self.parse_lines(&lines, dialect.without(KernelDoc), context),
        };
        Doc { is_licence, ..doc }
    }

    fn parse_lines(
        &mut self,
        lines: &[Line<'_>],
        mut dialect: Dialect,
        context: Context<'_>,
    ) -> Doc {
        let lines = line::trimmed(lines);
        let tagged = tags::cut(lines, &dialect);
        if tagged.is_none() && context.kind == CommentKind::Ordinary {
            dialect = dialect.without(Doxygen);
        }
        let mut sections = match () {
            () if dialect.has(KernelDoc) => kernel_doc::read(lines, context),
            () if let Some(tagged) = tagged => tags::read(&tagged, &dialect),
            () if dialect.has(Sphinx) => sphinx::read(lines),
            () if dialect.has(RDoc) => rdoc::read(lines),
            () if dialect.has(Callouts) => callouts::read(lines, &dialect),
            () => Sections::of_text(lines),
        };
        if context.purpose == Purpose::Reference {
            sections.blocks.retain(|block| match block {
                UnreadBlock::PrivateRemarks(_) => self.visibility == Visibility::All,
                _ => !block.goes_without_saying(context.topic),
            });
        }
        self.links.start_comment(lines, &dialect);
        let blocks =
            assemble::blocks(&sections.blocks, &mut Layout::new(&dialect, &mut self.links));
        Doc {
            body: Body::Blocks(assemble::fitted(blocks, context.topic)),
            is_licence: false,
            is_private: sections.is_private,
            subject: sections.subject,
        }
    }
}

/// Whether the first line is kernel-doc's `name - summary`, which the fast path would take as plain.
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
