//! Turns the sorted lines of source into pieces.

use std::borrow::Cow;

use crate::diagnostic::Error;
use crate::doc::{CommentKind, Context, Parser, Printer, Purpose, Topic, directive, strip};
use crate::language::{BlockComment, CommentMarkup, Language};
use crate::markdown::{is_blank, run_length};
use crate::options::Options;
use crate::piece::{Landmark, Piece, Role, Run, Writer};
use crate::scan;

/// The most that is held of one comment, or of a run of blank lines.
pub(super) const HOLD: usize = 1 << 20;

/// Lines that wait, and the number of the first.
#[derive(Default)]
pub(super) struct Held {
    pub text: Vec<u8>,
    pub line: u64,
}

pub(super) struct Output {
    language: &'static Language,
    parser: Parser,
    printer: Printer,
    /// The text of a comment without its tokens, held until it is whole.
    prose: Held,
    kind: CommentKind,
    /// The level of the heading that the held comment is, if an empty line follows it.
    heading_level: Option<usize>,
    /// The last line was empty, or there was none.
    is_after_blank: bool,
    /// Only licences and directives have come so far.
    is_at_opening: bool,
    /// Blank lines after code. They are shown only if more code follows, and they are not too many.
    blanks: Vec<u8>,
    open_block: Option<Role>,
    /// The held text is POD, whose `=cut` has not come.
    is_in_pod: bool,
}

impl Held {
    pub fn add(&mut self, lines: Run<'_>) {
        self.start_at(lines);
        self.text.extend_from_slice(lines.text);
    }

    fn start_at(&mut self, lines: Run<'_>) {
        if self.text.is_empty() {
            self.line = lines.line();
        }
    }
}

impl Output {
    pub fn new(language: &'static Language, options: &Options) -> Self {
        Self {
            language,
            parser: Parser::new(language, options),
            printer: Printer::default(),
            prose: Held::default(),
            kind: CommentKind::Ordinary,
            heading_level: None,
            is_after_blank: true,
            is_at_opening: true,
            blanks: Vec::new(),
            open_block: None,
            is_in_pod: false,
        }
    }

    pub fn line_comment(
        &mut self,
        line: Run<'_>,
        token: &str,
        writer: &mut dyn Writer,
    ) -> Result<(), Error> {
        let text = &line.text[..line.text.len() - 1];
        if self.prose.text.is_empty() || self.kind == CommentKind::Ordinary {
            self.kind = self.kind_of(text);
        }
        let is_alone = std::mem::take(&mut self.is_after_blank) && self.prose.text.is_empty();
        self.heading_level = if is_alone { heading_level(text, token) } else { None };
        self.prose.start_at(line);
        strip::line_comment(
            text,
            self.language.definitions.whole_token(text, token),
            &mut self.prose.text,
        );
        if self.prose.text.len() > HOLD { self.write_prose(writer) } else { Ok(()) }
    }

    pub fn block_comment(
        &mut self,
        lines: Run<'_>,
        comment: BlockComment,
        writer: &mut dyn Writer,
    ) -> Result<(), Error> {
        if directive::is_block_directive(lines.text, comment) {
            return self.code(lines, writer);
        }
        self.write_prose(writer)?;
        let mut text = Cow::Borrowed(lines.text);
        // SPDX lines are taken out of the comment, and shown above it.
        if directive::has_licence_tag(lines.text) {
            text.to_mut().clear();
            for (line, number) in
                lines.text.split_inclusive(|&byte| byte == b'\n').zip(lines.line()..)
            {
                if directive::has_licence_tag(line) {
                    self.write_code(Run::at(number, line), Role::Aside, writer)?;
                } else {
                    text.to_mut().extend_from_slice(line);
                }
            }
        }
        self.prose.start_at(lines);
        (self.kind, self.is_after_blank) = (self.kind_of(&text), false);
        strip::block_comment(&text, comment, &mut self.prose.text);
        self.write_prose(writer)
    }

    /// `literal` is the string in `lines`.
    pub fn docstring(
        &mut self,
        lines: Run<'_>,
        literal: &[u8],
        writer: &mut dyn Writer,
    ) -> Result<(), Error> {
        self.write_prose(writer)?;
        self.prose.start_at(lines);
        (self.kind, self.is_after_blank) = (CommentKind::Doc, false);
        strip::docstring(literal, &mut self.prose.text);
        self.write_prose(writer)
    }

    pub fn has_pod(&self) -> bool {
        self.language.comment_markups.contains(&CommentMarkup::Pod)
    }

    /// Takes lines that Perl skips. Those from a command of POD to its `=cut` are prose.
    pub fn skipped(&mut self, lines: Run<'_>, writer: &mut dyn Writer) -> Result<(), Error> {
        let (mut code_start, mut end) = (0, 0);
        for (line, number) in scan::whole_lines(lines.text).zip(lines.line()..) {
            if !self.is_in_pod && matches!(line, [b'=', b'a'..=b'z', ..]) {
                self.code(lines.part(code_start..end), writer)?;
                self.write_prose(writer)?;
                // Its first heading is `NAME`, which is no title for a page.
                (self.is_in_pod, self.is_at_opening, self.kind) = (true, false, CommentKind::Doc);
            }
            end += line.len();
            if self.is_in_pod {
                self.prose.add(Run::at(number, line));
                self.is_in_pod = !line.starts_with(b"=cut");
                if !self.is_in_pod || self.prose.text.len() > HOLD {
                    self.write_prose(writer)?;
                }
                code_start = end;
            }
        }
        self.code(lines.part(code_start..end), writer)
    }

    /// Takes lines of code, which may be blank, or start and end with blank ones.
    pub fn code(&mut self, lines: Run<'_>, writer: &mut dyn Writer) -> Result<(), Error> {
        let text = lines.text;
        if text.is_empty() {
            return Ok(());
        }
        if let Some(level) = self.heading_level
            && is_blank(scan::split_line(text).0)
        {
            self.prose.text.splice(..0, b"###### "[6 - level..].iter().copied());
        }
        self.write_prose(writer)?;
        let Some(last) = text.iter().rposition(|byte| !byte.is_ascii_whitespace()) else {
            self.is_after_blank = true;
            self.hold_blanks(text);
            return Ok(());
        };
        let start = scan::line_start(text, text.len() - text.trim_ascii_start().len());
        let end = last + scan::split_line(&text[last..]).0.len() + 1;
        self.is_after_blank = end < text.len();
        self.is_at_opening =
            self.is_at_opening && scan::lines(text).all(|line| self.is_preamble(line));
        self.hold_blanks(&text[..start]);
        self.write_code(lines.part(start..end), Role::Program, writer)?;
        self.hold_blanks(&text[end..]);
        Ok(())
    }

    pub fn finish(&mut self, writer: &mut dyn Writer) -> Result<(), Error> {
        self.write_prose(writer)?;
        self.end_block(writer)
    }

    fn kind_of(&self, comment: &[u8]) -> CommentKind {
        let token = self.language.definitions.doc_token(comment.trim_ascii());
        if token.is_some() { CommentKind::Doc } else { CommentKind::Ordinary }
    }

    /// Whether a line that is shown as code only speaks to tools, as `#!` and directives do.
    fn is_preamble(&self, line: &[u8]) -> bool {
        let (line, syntax) = (line.trim_ascii(), &self.language.syntax);
        let opens = |token: &str| line.starts_with(token.as_bytes());
        line.is_empty()
            || opens("#!")
            || (opens("<?") && !line.contains(&b';'))
            || syntax.line_comments.iter().any(|token| opens(token))
            || syntax.block_comments.iter().any(|comment| opens(comment.open))
    }

    fn hold_blanks(&mut self, lines: &[u8]) {
        if self.open_block.is_some() && self.blanks.len() <= HOLD {
            self.blanks.extend_from_slice(lines);
        }
    }

    fn write_code(
        &mut self,
        lines: Run<'_>,
        role: Role,
        writer: &mut dyn Writer,
    ) -> Result<(), Error> {
        if (1..=HOLD).contains(&self.blanks.len()) {
            writer.write(Piece::Code(
                lines.with_text(&self.blanks),
                self.open_block.unwrap_or(role),
            ))?;
        }
        self.blanks.clear();
        self.open_block = Some(role);
        writer.write(Piece::Code(lines, role))
    }

    fn end_block(&mut self, writer: &mut dyn Writer) -> Result<(), Error> {
        self.blanks.clear();
        if self.open_block.take().is_some() {
            writer.write(Piece::CodeEnd)?;
        }
        writer.write(Piece::Gap)
    }

    /// A comment with no text, such as a ruler, still ends the block of code above it.
    #[inline]
    fn write_prose(&mut self, writer: &mut dyn Writer) -> Result<(), Error> {
        if self.prose.text.is_empty() {
            return Ok(());
        }
        self.end_block(writer)?;
        let context =
            Context { purpose: Purpose::Narrative, kind: self.kind, topic: Topic::Unknown };
        let line = self.prose.line;
        let doc = self.parser.parse(&self.prose.text, context);
        self.printer.clear();
        self.printer.print(&doc, 0);
        if !self.printer.markdown.is_empty() {
            let landmark = match doc.is_licence {
                true => Landmark::Licence,
                false if std::mem::take(&mut self.is_at_opening) => Landmark::OpeningComment,
                false => Landmark::Comment,
            };
            writer.write(Piece::Landmark(&landmark, line))?;
            if !doc.is_licence {
                writer.write(Piece::Landmark(&Landmark::Notes(self.printer.take_notes()), line))?;
            }
            writer.write(Piece::Prose(Run::at(line, &self.printer.markdown)))?;
            writer.write(Piece::Gap)?;
        }
        self.parser.recycle(doc);
        self.prose.text.clear();
        self.heading_level = None;
        Ok(())
    }
}

/// In `#### Setup` the first sign is the token, and the others may be those of a heading.
fn heading_level(line: &[u8], token: &str) -> Option<usize> {
    let line = line.trim_ascii();
    let signs = run_length(line, b'#');
    let is_title = line.get(signs) == Some(&b' ') && !line.ends_with(b"#") && !line.ends_with(b".");
    (token == "#" && (3..=7).contains(&signs) && is_title).then(|| signs - 1)
}
