//! Tells the program from the prose in Markdown.

use super::fences::Fences;
use crate::diagnostic::{Error, Fault, WarningKind, Warnings};
use crate::input::Chunk;
use crate::markdown::{Blocks, Role as FenceRole, is_blank, own_comment};
use crate::piece::{Ending, Landmark, Piece, Reader, Role, Run, Writer};
use crate::scan;

/// The most bare `>` lines that wait to learn whether code follows them, in bytes.
const BARE_HOLD: usize = 64 * 1024;

/// What lines that start with `>` and five spaces are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Literals {
    Program,
    /// In a comment they are prose like the rest of it.
    Prose,
}

/// Whether the writer has a use for prose. If it has none, the prose may be in any encoding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Prose {
    Kept,
    Dropped,
}

pub(crate) struct MarkdownReader {
    fences: Fences,
    literals: Literals,
    prose: Prose,
    blocks: Blocks,
    state: State,
    /// Bare `>` lines at the start of a quotation: empty code if code follows, or else prose.
    bare: Vec<u8>,
    /// Code without its prefix, on the way to the writer.
    code: Vec<u8>,
    has_other_fences: bool,
    /// The line of the last fence's opener, and whether a literal line has been seen since.
    fence_line: u64,
    has_fence_hidden_code: bool,
    expects_source: bool,
    /// Whether that fence is labelled `{=html}`, as Pandoc wraps HTML that it passes on.
    is_fence_raw_html: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Prose,
    /// In a quotation that has ordinary text.
    Quotation,
    Literal,
    /// In a fence that is part of the program.
    Fence,
}

/// The reading of one chunk. Prose is passed on in runs, as late as possible.
struct Pass<'p, 'c> {
    chunk: &'c Chunk<'c>,
    writer: &'p mut dyn Writer,
    warnings: &'p mut Warnings,
    prose: Prose,
    /// The input from the first line that is not yet passed on.
    unsent: &'c [u8],
}

impl Reader for MarkdownReader {
    fn read(
        &mut self,
        chunk: &Chunk<'_>,
        writer: &mut dyn Writer,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        let mut pass = Pass { chunk, writer, warnings, prose: self.prose, unsent: chunk.text };
        let mut rest = chunk.text;
        while let Some(&first) = rest.first() {
            let may_be_code = first == b'>' && self.is_open_to_literals();
            rest = if may_be_code && let Some(after) = self.read_quoted(rest, &mut pass)? {
                after
            } else {
                self.read_line(rest, &mut pass)?
            };
            if self.blocks.is_in_top_level_paragraph() {
                rest = &rest[scan::lettered_run(rest)..];
            }
        }
        pass.send_prose(rest, rest)
    }

    /// Leaves the reader fresh for more Markdown.
    fn finish(
        &mut self,
        writer: &mut dyn Writer,
        warnings: &mut Warnings,
    ) -> Result<Ending, Error> {
        if self.state == State::Fence {
            warnings.about_marker(WarningKind::UnclosedProgramFence, self.fence_line);
        } else if self.has_fence_hidden_code && self.blocks.is_in_top_level_fence() {
            warnings.about_marker(WarningKind::UnclosedProseFence, self.fence_line);
        }
        let is_after_literal = self.state == State::Literal && !self.blocks.is_in_html();
        self.blocks = self.fences.blocks();
        self.leave_code(Run::at(0, b""), writer)?;
        Ok(Ending { is_after_literal, has_other_fences: self.has_other_fences })
    }
}

impl MarkdownReader {
    pub fn new(fences: Fences, literals: Literals, prose: Prose) -> Self {
        Self {
            blocks: fences.blocks(),
            fences,
            literals,
            prose,
            state: State::Prose,
            bare: Vec::new(),
            code: Vec::new(),
            has_other_fences: false,
            fence_line: 0,
            has_fence_hidden_code: false,
            expects_source: false,
            is_fence_raw_html: false,
        }
    }

    /// For the way back to a program, where a comment of `--lossless` must not pass for prose.
    pub fn expecting_source(self) -> Self {
        Self { expects_source: true, ..self }
    }

    fn is_open_to_literals(&self) -> bool {
        let is_in_quoted_fence = self.state == State::Fence && self.blocks.is_in_quote();
        self.literals == Literals::Program
            && self.state != State::Quotation
            && !is_in_quoted_fence
            && !self.blocks.is_in_top_level_fence()
    }

    /// Reads literal lines, or one bare `>`. `None` if `text` starts with neither.
    fn read_quoted<'c>(
        &mut self,
        text: &'c [u8],
        pass: &mut Pass<'_, 'c>,
    ) -> Result<Option<&'c [u8]>, Error> {
        self.code.clear();
        let mut rest = scan::unquote_lines(text, &mut self.code);
        let is_bare = self.code.is_empty();
        if is_bare {
            let (line, after) = scan::split_line(text);
            if !is_blank(&line[1..]) || self.bare.len() > BARE_HOLD {
                return Ok(None);
            }
            self.code.push(b'\n');
            rest = after;
        }
        let quoted = Run::of(pass.chunk, &text[..text.len() - rest.len()]);
        pass.send_prose(text, rest)?;
        if self.state == State::Fence {
            self.leave_code(quoted, pass.writer)?;
        }
        // Outside an HTML block, the first of these lines leaves the structure as all of them do.
        for line in scan::lines(quoted.text) {
            let was_in_html = self.blocks.is_in_html();
            self.blocks.read(if was_in_html { line } else { b">" });
            if !was_in_html {
                break;
            }
        }
        if is_bare && self.state != State::Literal {
            self.bare.extend_from_slice(quoted.text);
            return Ok(Some(rest));
        }
        self.state = State::Literal;
        if !self.bare.is_empty() {
            let empty_lines = vec![b'\n'; scan::count_newlines(&std::mem::take(&mut self.bare))];
            pass.writer.write(Piece::Code(quoted.with_text(&empty_lines), Role::Program))?;
        }
        pass.chunk.check_encoding(quoted.text, pass.warnings);
        pass.writer.write(Piece::Code(quoted.with_text(&self.code), Role::Program))?;
        Ok(Some(rest))
    }

    #[inline]
    fn read_line<'c>(
        &mut self,
        text: &'c [u8],
        pass: &mut Pass<'_, 'c>,
    ) -> Result<&'c [u8], Error> {
        let (line, rest) = scan::split_line(text);
        let whole = Run::of(pass.chunk, &text[..=line.len()]);
        if own_comment::starts(line)
            && let Some(fault) = self.fault_of_own_comment()
        {
            pass.send_prose(text, text)?;
            self.leave_code(whole, pass.writer)?;
            return Err(fault.at(whole.line()));
        }
        let role = self.blocks.read(line);
        if let (State::Fence, FenceRole::Content { spaces, text: code }) = (self.state, role) {
            pass.unsent = rest;
            return self.read_fenced(whole, spaces, code, pass).map(|()| rest);
        }
        if self.state == State::Fence && role == FenceRole::Closer {
            pass.unsent = rest;
        }
        if matches!(self.state, State::Fence | State::Literal) || !self.bare.is_empty() {
            self.leave_code(whole, pass.writer)?;
        }
        let is_quoted = self.blocks.is_in_quote() || line.starts_with(b">");
        self.state = if is_quoted { State::Quotation } else { State::Prose };
        self.has_fence_hidden_code |= role != FenceRole::Outside
            && self.literals == Literals::Program
            && line.starts_with(scan::QUOTE_PREFIX);
        if let FenceRole::Opener { margin, info } = role {
            (self.fence_line, self.has_fence_hidden_code) = (whole.line(), false);
            self.is_fence_raw_html = info == b"{=html}";
            let info = String::from_utf8_lossy(info);
            if self.fences.takes(&info) {
                self.state = State::Fence;
                pass.send_prose(text, rest)?;
                // A list item's marker is prose even when a fence shares its line.
                if margin.iter().any(|byte| !b" \t>".contains(byte)) {
                    let marker = [margin.trim_ascii_end(), b"\n"].concat();
                    pass.writer.write(Piece::Prose(whole.with_text(&marker)))?;
                }
                pass.writer
                    .write(Piece::Landmark(&Landmark::Fence(info.into_owned()), self.fence_line))?;
            } else {
                self.has_other_fences = true;
            }
        }
        Ok(rest)
    }

    /// `None` where a comment of `--lossless` is only an example of one.
    fn fault_of_own_comment(&self) -> Option<Fault> {
        let is_wrapped = self.is_fence_raw_html && self.blocks.is_in_top_level_fence();
        match self.literals {
            Literals::Program if !self.blocks.is_raw_at_top_level() => Some(Fault::LosslessComment),
            Literals::Program if is_wrapped && self.expects_source => Some(Fault::WrappedComment),
            _ => None,
        }
    }

    /// Passes on one line of a fence, of which `spaces` and `code` are left without its margin.
    fn read_fenced(
        &mut self,
        line: Run<'_>,
        spaces: usize,
        code: &[u8],
        pass: &mut Pass<'_, '_>,
    ) -> Result<(), Error> {
        // The next fence's closer will end this one, so the end of the input would show nothing.
        if self.blocks.would_reopen(code) {
            pass.warnings.about_marker(WarningKind::UnclosedProgramFence, self.fence_line);
            self.fence_line = line.line();
        }
        pass.chunk.check_encoding(line.text, pass.warnings);
        self.code.clear();
        self.code.resize(spaces, b' ');
        self.code.extend_from_slice(&line.text[line.text.len() - 1 - code.len()..]);
        pass.writer.write(Piece::Code(line.with_text(&self.code), Role::Program))
    }

    /// Closes the block of code, and lets go of bare lines that turned out to be prose.
    fn leave_code(&mut self, place: Run<'_>, writer: &mut dyn Writer) -> Result<(), Error> {
        if matches!(std::mem::replace(&mut self.state, State::Prose), State::Fence | State::Literal)
        {
            writer.write(Piece::CodeEnd)?;
        }
        if !self.bare.is_empty() {
            writer.write(Piece::Prose(place.with_text(&std::mem::take(&mut self.bare))))?;
        }
        Ok(())
    }
}

impl<'c> Pass<'_, 'c> {
    /// Sends the prose that precedes `until`, and passes over the input up to `resume`.
    #[inline]
    fn send_prose(&mut self, until: &'c [u8], resume: &'c [u8]) -> Result<(), Error> {
        let prose = &self.unsent[..self.unsent.len() - until.len()];
        self.unsent = resume;
        if prose.is_empty() {
            return Ok(());
        }
        if self.prose == Prose::Kept {
            self.chunk.check_encoding(prose, self.warnings);
        }
        self.writer.write(Piece::Prose(Run::of(self.chunk, prose)))
    }
}
