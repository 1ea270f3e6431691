//! The way out: writes the usual Markdown, and makes a record of all that it leaves out.

use std::cell::RefCell;
use std::io::Read;

use memchr::memmem;

use super::HOLD;
use super::comment::{self, INDENT, NO_LAST_LINE_END, SPELLING};
use super::header::Header;
use super::place::{Kind, Placer, Record};
use super::spelling::{Speller, is_like_comment};
use crate::diagnostic::{Error, Fault, Warning, Warnings};
use crate::input::{Chunk, LineReader};
use crate::language::{FirstLines, Form, Language, Rank};
use crate::markdown::is_blank;
use crate::marker::{Lexer, Toggle, Token};
use crate::options::{CodeBlocks, Margin, Options};
use crate::piece::{Piece, Reader, Role, Run, Writer};
use crate::read::MarkedReader;
use crate::scan;
use crate::write::{MarkdownWriter, Notation, Outlet};

/// Converts all of `lines`, which must keep their form. `buffer` is for the writer to work in.
pub(crate) fn hide(
    lines: &mut LineReader<'_, impl Read>,
    (language, toggle, options): (&'static Language, Toggle, &Options),
    buffer: &mut Vec<u8>,
    outlet: Outlet<'_>,
    warn: &mut dyn FnMut(Warning),
) -> Result<(), Error> {
    let rank = |chunk: Chunk<'_>| {
        let line = scan::split_line(chunk.text).0;
        let is_unmarked =
            Lexer::new(language, toggle, options.margin).classify(line) == Token::Unmarked;
        if is_unmarked { FirstLines::new(language.first_lines).rank(line) } else { Rank::Ordinary }
    };
    let first_line = lines.next_chunk()?.map_or(Rank::Ordinary, rank);
    lines.take_back();
    let Options { code_blocks, margin, .. } = *options;
    let header =
        Header { language, code_blocks, margin, toggle, first_line, mark: lines.byte_order_mark() };
    let plain = RefCell::new(Vec::new());
    let collect = &mut |text: &[u8]| {
        plain.borrow_mut().extend_from_slice(text);
        Ok(())
    };
    let mut writer = MarkdownWriter::new(header.notation(), collect, buffer, None);
    writer.keep_fences_in_items();
    let mut hider = Hider {
        header,
        speller: Speller::new(header),
        writer,
        placer: Placer::new(header, &plain),
        open: None,
        closed: Vec::new(),
        comment_starts: memmem::Finder::new("<!-- codedown:"),
    };
    let (mut reader, mut warnings) =
        (MarkedReader::new(language, toggle, margin), Warnings::default());
    while let Some(chunk) = lines.next_chunk()? {
        for (line_end, part) in chunk.by_line_end() {
            if let Some(line_end) = line_end {
                hider.add_word(comment::line_end_word(line_end), part.first_line());
            }
            let mut pass = Pass { hider: &mut hider, chunk: &part, done: 0 };
            reader.read(&part, &mut pass, &mut warnings)?;
            pass.hide_up_to(part.text.len())?;
        }
        hider.hand_over()?;
        hider.placer.send(outlet)?;
        warnings.take().for_each(&mut *warn);
    }
    let end = Chunk::checked(b"", lines.line());
    reader.finish(&mut Pass { hider: &mut hider, chunk: &end, done: 0 }, &mut warnings)?;
    if lines.lacks_last_line_end() {
        // It stands for hidden text as lines do, and is kept apart like them.
        hider.add_word(NO_LAST_LINE_END, end.first_line() - 1).kind = Kind::Lines;
    }
    hider.close(Kind::Lines);
    hider.writer.release_fences();
    hider.hand_over()?;
    hider.placer.finish()?;
    hider.placer.send(outlet)
}

struct Hider<'a> {
    header: Header,
    speller: Speller,
    /// It has a pin for each record that the placer has not been given.
    writer: MarkdownWriter<'a>,
    placer: Placer<'a>,
    /// The record of what lies below the last line that was shown.
    open: Option<Open>,
    closed: Vec<Record>,
    comment_starts: memmem::Finder<'static>,
}

struct Open {
    record: Record,
    need: Need,
    /// Whether the Markdown has an empty line here, whatever follows.
    is_parted: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Need {
    /// It holds only empty lines of prose, which between two others come back by themselves.
    OnlyBesideOthers,
    Always,
    /// It grew too large to wait, and its comment is being written.
    Started,
}

impl Hider<'_> {
    fn open(&mut self, line: impl FnOnce() -> u64) -> &mut Open {
        self.open.get_or_insert_with(|| {
            self.writer.pin();
            Open {
                record: Record::new(Kind::Words, line()),
                need: Need::OnlyBesideOthers,
                is_parted: false,
            }
        })
    }

    fn needed(&mut self, line: impl FnOnce() -> u64) -> &mut Record {
        let open = self.open(line);
        if open.need == Need::OnlyBesideOthers {
            open.need = Need::Always;
        }
        &mut open.record
    }

    fn add_word(&mut self, word: &str, line: u64) -> &mut Record {
        let record = self.needed(|| line);
        record.text.extend(word.bytes().chain([b'\n']));
        record
    }

    /// Ends the open record. `kind` is what it becomes if it holds lines.
    #[inline]
    fn close(&mut self, kind: Kind) {
        let Some(Open { mut record, need, .. }) = self.open.take() else { return };
        if need == Need::Started {
            return self.placer.continue_comment(&mut record.text);
        }
        if record.kind != Kind::Words {
            record.kind = kind;
        }
        self.closed.push(record);
    }

    /// Ends the open record, since a line is about to be shown.
    #[inline]
    fn close_above_shown(&mut self, kind: Kind) {
        let is_between_prose = self.writer.is_pinned_below_text();
        if self
            .open
            .take_if(|open| open.need == Need::OnlyBesideOthers && is_between_prose)
            .is_some()
        {
            self.writer.unpin();
        }
        self.close(kind);
    }

    /// Adds a record of its own about the line that is shown next.
    fn annotate(&mut self, kind: Kind, word: &str, text: &[u8], line: u64) {
        let mut record = Record::new(kind, line);
        comment::push_quoted(word, text, &mut record.text);
        self.writer.pin();
        self.closed.push(record);
    }

    /// Gives the placer the Markdown and the records that can no longer change.
    fn hand_over(&mut self) -> Result<(), Error> {
        self.writer.flush(&mut Warnings::default())?;
        let pins = self.writer.take_pins(self.closed.len());
        self.placer.add(self.closed.drain(..pins.len()).zip(pins));
        if let Some(Open { record, need: Need::Started, .. }) = &mut self.open {
            self.placer.continue_comment(&mut record.text);
            return Ok(());
        }
        self.placer.advance(self.writer.first_pin())
    }

    /// Starts the open record's comment if it has grown too large, so that memory does not grow.
    #[inline]
    fn mind_size(&mut self) -> Result<(), Error> {
        let is_large =
            |open: &mut Open| open.need != Need::Started && open.record.text.len() > HOLD;
        let Some(mut open) = self.open.take_if(is_large) else { return Ok(()) };
        if !open.is_parted {
            return Err(Fault::NoPlaceForComment.at(open.record.line));
        }
        self.writer.release_fences();
        self.hand_over()?;
        let offset = self.writer.take_pins(1)[0];
        self.placer.start_comment(&mut open.record, offset)?;
        self.open = Some(Open { need: Need::Started, ..open });
        Ok(())
    }
}

/// Takes the pieces of one chunk. What lies between their sources is hidden.
struct Pass<'p, 'a, 'c> {
    hider: &'p mut Hider<'a>,
    chunk: &'c Chunk<'c>,
    /// How much of the chunk is shown or hidden.
    done: usize,
}

impl Writer for Pass<'_, '_, '_> {
    fn write(&mut self, piece: Piece<'_>) -> Result<(), Error> {
        match piece {
            Piece::Prose(lines) => self.prose(lines),
            Piece::Code(lines, _) => self.code(lines),
            Piece::Gap => {
                let (chunk, done) = (self.chunk, self.done);
                self.hider.open(|| chunk.line_of(&chunk.text[done..])).is_parted = true;
                self.hider.writer.write(piece)
            }
            // A record that has begun will hold the end marker, and so belongs below the block.
            Piece::CodeEnd if self.hider.open.is_some() => {
                self.hider.writer.unpin();
                self.hider.writer.write(piece).map(|()| self.hider.writer.pin())
            }
            Piece::CodeEnd | Piece::Landmark(..) => self.hider.writer.write(piece),
        }
    }

    fn flush(&mut self, _: &mut Warnings) -> Result<(), Error> {
        Ok(())
    }
}

impl Pass<'_, '_, '_> {
    #[inline]
    fn hide_up_to(&mut self, end: usize) -> Result<(), Error> {
        let (chunk, lines) = (self.chunk, &self.chunk.text[self.done..end]);
        if lines.is_empty() {
            return Ok(());
        }
        self.done = end;
        let record = self.hider.needed(|| chunk.line_of(lines));
        record.kind = Kind::Lines;
        if chunk.is_utf8() {
            comment::push_lines(chunk.onward(lines), lines.len(), &mut record.text);
        } else {
            scan::lines(lines).for_each(|line| comment::push_line(line, &mut record.text));
        }
        self.hider.mind_size()
    }

    /// Hides what precedes the line that `lines` start in. Returns how far into it they start.
    #[inline]
    fn reach(&mut self, offset: usize) -> Result<usize, Error> {
        let above = &self.chunk.text[self.done..offset];
        let start = above
            .iter()
            .rposition(|&byte| byte == b'\n')
            .map_or(self.done, |at| self.done + at + 1);
        self.hide_up_to(start).map(|()| offset - start)
    }

    fn prose(&mut self, lines: Run<'_>) -> Result<(), Error> {
        let prefix = self.reach(lines.offset_in(self.chunk).unwrap_or(self.done))?;
        let form = if is_blank(&self.chunk.text[self.done..][..prefix]) {
            Form::Block
        } else {
            Form::Line
        };
        let mut rest = lines.text;
        while !rest.is_empty() {
            let plain = if prefix == 0 && self.chunk.text[self.done..].as_ptr() == rest.as_ptr() {
                self.hider.speller.plain_block_lines(rest)
            } else {
                0
            };
            if let Some(plain) = rest.split_off(..plain).filter(|plain| !plain.is_empty()) {
                self.done += plain.len();
                self.hider.close_above_shown(Kind::Lines);
                self.hider.writer.write(Piece::Prose(lines.with_text(plain)))?;
                continue;
            }
            let whole;
            (whole, rest) = rest.split_at(scan::split_line(rest).0.len() + 1);
            let (text, (source, _)) =
                (&whole[..whole.len() - 1], scan::split_line(&self.chunk.text[self.done..]));
            self.done += source.len() + 1;
            if is_blank(text) {
                self.blank_line(lines.with_text(whole), source, prefix, form)?;
                continue;
            }
            self.hider.close_above_shown(Kind::Lines);
            self.follow_indent(source, prefix);
            let speller = &self.hider.speller;
            if !speller.gives(source, prefix, form, text) || speller.is_ambiguous(text) {
                self.hider.annotate(Kind::Spelling, SPELLING, source, self.chunk.line_of(source));
            }
            self.hider.writer.write(Piece::Prose(lines.with_text(whole)))?;
        }
        Ok(())
    }

    /// Blank lines next to a comment mean nothing on the way back, so they are hidden as well.
    fn blank_line(
        &mut self,
        line: Run<'_>,
        source: &[u8],
        prefix: usize,
        form: Form,
    ) -> Result<(), Error> {
        let (hider, chunk) = (&mut *self.hider, self.chunk);
        if line.text != b"\n" || !hider.speller.gives(source, prefix, form, b"") {
            hider.needed(|| chunk.line_of(source));
        }
        let open = hider.open(|| chunk.line_of(source));
        (open.record.kind, open.is_parted) = (Kind::Lines, true);
        comment::push_line(source, &mut open.record.text);
        let piece = match (open.need, hider.header.notation()) {
            (Need::Started, _) => Piece::Gap,
            // There, four blanks are an empty line of code.
            (_, Notation::Indented) => Piece::Prose(line.with_text(b"\n")),
            _ => Piece::Prose(line),
        };
        hider.writer.write(piece)?;
        hider.mind_size()
    }

    fn code(&mut self, lines: Run<'_>) -> Result<(), Error> {
        let Some(offset) = lines.offset_in(self.chunk) else {
            // These are shown in the block, but stand at the top of the source.
            let below_marker = lines.line() + scan::count_newlines(lines.text) as u64;
            self.hide_up_to(self.chunk.offset_of_line(below_marker))?;
            self.hider.close(Kind::LinesAboveCode);
            return self.hider.writer.write(Piece::Code(lines, Role::Program));
        };
        let prefix = self.reach(offset)?;
        let source = &self.chunk.text[self.done..offset + lines.text.len()];
        self.done += source.len();
        self.hider.close(Kind::LinesAboveCode);
        if self.hider.header.margin == Margin::Indented && lines.text == b"\n" && prefix > 0 {
            self.hider.annotate(Kind::Spelling, SPELLING, &source[..prefix], lines.line());
        } else if lines.text != b"\n" {
            self.follow_indent(source, prefix);
        }
        let (mut shown, mut false_comment) = (0, self.next_false_comment(lines.text, 0));
        loop {
            let frail = shown
                + scan::lines_safe_in_comment(&lines.onward()[shown..], lines.text.len() - shown);
            let start = frail.min(false_comment);
            if start > shown {
                self.hider.writer.write(Piece::Code(lines.part(shown..start), Role::Program))?;
            }
            let Some(line) = scan::lines(&lines.text[start..]).next() else { return Ok(()) };
            shown = start + line.len() + 1;
            let (whole, spelling) = (lines.part(start..shown), &source[start..prefix + shown - 1]);
            if start == false_comment {
                self.hider.annotate(Kind::Spelling, SPELLING, spelling, whole.line());
                false_comment = self.next_false_comment(lines.text, shown);
            } else if matches!(line, [.., b' ' | b'\t']) {
                self.hider.annotate(Kind::Blanks, SPELLING, spelling, whole.line());
            }
            self.hider.writer.write(Piece::Code(whole, Role::Program))?;
        }
    }

    /// Where the next line of fenced code starts that is like one of our comments, or else the
    /// code's length. Unless its spelling is given, the way back concludes that the fence is open.
    #[inline]
    fn next_false_comment(&self, code: &[u8], mut from: usize) -> usize {
        while self.hider.header.code_blocks == CodeBlocks::Fenced
            && let Some(at) = self.hider.comment_starts.find(&code[from..])
        {
            let start = scan::line_start(code, from + at);
            let (line, _) = scan::split_line(&code[start..]);
            if is_like_comment(line) {
                return start;
            }
            from = start + line.len() + 1;
        }
        code.len()
    }

    #[inline]
    fn follow_indent(&mut self, source: &[u8], prefix: usize) {
        if self.hider.header.margin == Margin::Flush {
            return;
        }
        let indent =
            &source[..source[..prefix].iter().take_while(|byte| b" \t".contains(byte)).count()];
        if indent != self.hider.speller.indent {
            self.hider.annotate(Kind::Words, INDENT, indent, self.chunk.line_of(source));
            indent.clone_into(&mut self.hider.speller.indent);
        }
    }
}
