//! Tells the program from the prose in Markdown.

use super::{Refusal, Sink};
use crate::diagnostic::{Doubt, Error, Warnings};
use crate::input::Chunk;
use crate::markdown::{Blocks, Role, is_blank, label};
use crate::options::Label;
use crate::scan;

/// The most bare `>` lines that wait to learn whether code follows them, in bytes.
const BARE_HOLD: usize = 64 * 1024;

/// Which fences are part of the program.
#[derive(Clone, Debug)]
pub(super) enum Fences {
    None,
    All,
    Labelled(Label),
}

pub(super) struct Lexer {
    fences: Fences,
    blocks: Blocks,
    state: State,
    /// Bare `>` lines at the start of a quotation: empty code if code follows, or else prose.
    bare: Vec<u8>,
    /// Code without its prefix, on the way to the sink.
    code: Vec<u8>,
    has_found_code: bool,
    has_ended_in_literal: bool,
    has_passed_fences: bool,
    /// The line of the last fence's opener, and whether a literal line has been seen since.
    fence_line: u64,
    has_fence_hidden_code: bool,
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

/// One call of `feed`. Prose is passed on in runs, as late as possible.
struct Pass<'p, 'c> {
    chunk: &'p Chunk<'c>,
    sink: &'p mut dyn Sink,
    warnings: &'p mut Warnings,
    /// The input from the first line that is not yet passed on.
    unsent: &'c [u8],
}

impl Lexer {
    pub fn new(fences: Fences) -> Self {
        let (blocks, bare, code) = Default::default();
        Self {
            fences,
            blocks,
            state: State::Prose,
            bare,
            code,
            has_found_code: false,
            has_ended_in_literal: false,
            has_passed_fences: false,
            fence_line: 0,
            has_fence_hidden_code: false,
        }
    }

    pub fn fences(&self) -> &Fences {
        &self.fences
    }

    pub fn has_ended_in_literal(&self) -> bool {
        self.has_ended_in_literal
    }

    pub fn has_found_code(&self) -> bool {
        self.has_found_code
    }

    /// Whether any input had a fence that stayed prose.
    pub fn has_passed_fences(&self) -> bool {
        self.has_passed_fences
    }

    pub fn feed(
        &mut self,
        chunk: &Chunk<'_>,
        sink: &mut dyn Sink,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        let mut pass = Pass { chunk, sink, warnings, unsent: chunk.text };
        let mut rest = chunk.text;
        while let Some(&first) = rest.first() {
            let may_be_code = first == b'>' && self.is_open_to_literals();
            rest =
                match may_be_code.then(|| self.read_quoted(rest, &mut pass)).transpose()?.flatten()
                {
                    Some(after) => after,
                    None => self.read_line(rest, &mut pass)?,
                };
            if self.blocks.is_in_top_level_paragraph() {
                rest = &rest[scan::lettered_run(rest)..];
            }
        }
        pass.send_prose(rest, rest)
    }

    /// At the end of an input, warns if an open fence has changed what the program is.
    pub fn warn_of_open_fence(&self, warnings: &mut Warnings) {
        if self.state == State::Fence {
            warnings.about_marker(Doubt::UnclosedProgramFence, self.fence_line);
        } else if self.has_fence_hidden_code && self.blocks.is_in_top_level_fence() {
            warnings.about_marker(Doubt::UnclosedProseFence, self.fence_line);
        }
    }

    /// Ends the input, and leaves the lexer fresh for the next.
    pub fn finish(&mut self, sink: &mut dyn Sink) -> Result<(), Refusal> {
        self.has_ended_in_literal = self.state == State::Literal && !self.blocks.is_in_html();
        self.blocks = Blocks::default();
        self.state = State::Prose;
        sink.end_code()?;
        sink.prose(&std::mem::take(&mut self.bare))
    }

    fn is_open_to_literals(&self) -> bool {
        let is_in_quoted_fence = self.state == State::Fence && self.blocks.is_in_quote();
        self.state != State::Quotation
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
        let quoted = &text[..text.len() - rest.len()];
        pass.send_prose(text, rest)?;
        if self.state == State::Fence {
            self.leave_code(text, pass)?;
        }
        // Outside an HTML block, the first of these lines leaves the structure as all of them do.
        for line in scan::lines(quoted) {
            let was_in_html = self.blocks.is_in_html();
            self.blocks.read(if was_in_html { line } else { b">" });
            if !was_in_html {
                break;
            }
        }
        if is_bare && self.state != State::Literal {
            self.bare.extend_from_slice(quoted);
            return Ok(Some(rest));
        }
        self.state = State::Literal;
        self.has_found_code = true;
        if !self.bare.is_empty() {
            pass.send_code(
                &vec![b'\n'; scan::count_newlines(&std::mem::take(&mut self.bare))],
                text,
            )?;
        }
        pass.warnings.check_encoding(pass.chunk, quoted);
        pass.send_code(&self.code, text)?;
        Ok(Some(rest))
    }

    #[inline]
    fn read_line<'c>(
        &mut self,
        text: &'c [u8],
        pass: &mut Pass<'_, 'c>,
    ) -> Result<&'c [u8], Error> {
        let (line, rest) = scan::split_line(text);
        let role = self.blocks.read(line);
        if let (State::Fence, Role::Content { spaces, text: code }) = (self.state, role) {
            // The next fence's closer will end this one, so the end of the input shows nothing.
            if self.blocks.would_reopen(code) {
                pass.warnings.about_marker(Doubt::UnclosedProgramFence, self.fence_line);
                self.fence_line = pass.chunk.line_of(line);
            }
            self.code.clear();
            self.code.resize(spaces, b' ');
            self.code.extend_from_slice(&text[line.len() - code.len()..=line.len()]);
            pass.warnings.check_encoding(pass.chunk, line);
            pass.unsent = rest;
            self.has_found_code = true;
            return pass.send_code(&self.code, text).map(|()| rest);
        }
        if self.state == State::Fence && role == Role::Closer {
            pass.unsent = rest;
        }
        if matches!(self.state, State::Fence | State::Literal) || !self.bare.is_empty() {
            self.leave_code(text, pass)?;
        }
        self.state = if self.blocks.is_in_quote() || line.starts_with(b">") {
            State::Quotation
        } else {
            State::Prose
        };
        self.has_fence_hidden_code |= role != Role::Outside && line.starts_with(scan::QUOTE_PREFIX);
        if let Role::Opener { margin, info } = role {
            (self.fence_line, self.has_fence_hidden_code) = (pass.chunk.line_of(line), false);
            if self.takes_fence(&String::from_utf8_lossy(info)) {
                self.state = State::Fence;
                pass.send_prose(text, rest)?;
                // A list item's marker is prose even when a fence shares its line.
                if margin.iter().any(|byte| !b" \t>".contains(byte)) {
                    let marker = [margin.trim_ascii_end(), b"\n"].concat();
                    pass.sink.prose(&marker).map_err(|refusal| refusal.locate(pass.chunk, text))?;
                }
            } else {
                self.has_passed_fences = true;
            }
        }
        Ok(rest)
    }

    /// Closes the block of code, and lets go of bare lines that turned out to be prose.
    fn leave_code(&mut self, text: &[u8], pass: &mut Pass<'_, '_>) -> Result<(), Error> {
        let result = pass.sink.end_code().and_then(|()| pass.sink.prose(&self.bare));
        self.bare.clear();
        self.state = State::Prose;
        result.map_err(|refusal| refusal.locate(pass.chunk, text))
    }

    fn takes_fence(&self, info: &str) -> bool {
        !label::is_ignored(info)
            && match &self.fences {
                Fences::None => false,
                Fences::All => true,
                Fences::Labelled(wanted) => {
                    label::languages(info).any(|label| wanted.matches(label))
                }
            }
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
        if self.sink.keeps_prose() {
            self.warnings.check_encoding(self.chunk, prose);
        }
        self.sink.prose(prose).map_err(|refusal| refusal.locate(self.chunk, prose))
    }

    #[inline]
    fn send_code(&mut self, code: &[u8], origin: &[u8]) -> Result<(), Error> {
        for (index, token) in self.sink.data_sections(code) {
            self.warnings
                .about_marker(Doubt::DataSection { token }, self.chunk.line_below(origin, index));
        }
        self.sink.code(code).map_err(|refusal| refusal.locate(self.chunk, origin))
    }
}
