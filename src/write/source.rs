//! Writes prose into comments, and code between the literal markers.

use std::io::Write;

use bstr::ByteSlice;

use super::code::ProgramWriter;
use super::program_start::{ProgramStart, Side};
use crate::comment::{Depth, Packer};
use crate::diagnostic::{Error, Fault, WarningKind, Warnings};
use crate::language::{Form, Language, Quote, Rank};
use crate::marker::Toggle;
use crate::options::Margin;
use crate::piece::{Piece, Run, Writer};
use crate::scan::{self, MarkerFinder};
use crate::syntax::{Scanner, Span};

/// How much prose is held back in case the first line of code has to go above it.
const HOLD: usize = 1 << 20;

pub(crate) struct SourceWriter<'a> {
    language: &'static Language,
    packer: Packer,
    margin: Margin,
    end_markers: MarkerFinder,
    /// The line that opens and closes a literal block, in place of the language's pair.
    toggle: Option<String>,
    destination: &'a mut dyn Write,
    out: &'a mut Vec<u8>,
    /// Present until the first ordinary line of code.
    start: Option<ProgramStart>,
    /// Whether lines can still be put above `out`.
    is_holding: bool,
    /// Present where code can leave the program, and a marker would then be printed.
    scanner: Option<Scanner>,
    spans: Vec<Span>,
    warnings: Warnings,
    open: Open,
    /// Empty lines that get a comment only if text follows them.
    empty_lines: u64,
    ends_in_empty_line: bool,
    depth: Depth,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Open {
    Nothing,
    Prose(Form),
    /// Between the language's pair of markers.
    Literal,
    /// Between two toggles.
    Toggled,
}

impl<'a> SourceWriter<'a> {
    pub fn new(
        language: &'static Language,
        toggle: Toggle,
        margin: Margin,
        destination: &'a mut dyn Write,
        out: &'a mut Vec<u8>,
    ) -> Self {
        out.clear();
        let has_first_lines = !language.first_lines.is_empty();
        Self {
            language,
            packer: Packer::new(language),
            margin,
            toggle: toggle.marker_in(language),
            end_markers: MarkerFinder::new(language.markers.literals.iter().map(|pair| pair.close)),
            destination,
            out,
            start: has_first_lines.then(|| ProgramStart::new(language)),
            is_holding: has_first_lines,
            scanner: language.syntax.host.map(|_| Scanner::new(language)),
            spans: Vec::new(),
            warnings: Warnings::default(),
            open: Open::Nothing,
            empty_lines: 0,
            ends_in_empty_line: false,
            depth: Depth::default(),
        }
    }

    fn line(&mut self, parts: &[&[u8]]) {
        parts.iter().for_each(|part| self.out.extend_from_slice(part));
        self.out.push(b'\n');
    }

    fn close(&mut self) {
        if self.open == Open::Toggled {
            return self.write_toggle(Open::Nothing);
        }
        let markers = &self.language.markers;
        let marker =
            match (std::mem::replace(&mut self.open, Open::Nothing), self.language.syntax.host) {
                (Open::Nothing | Open::Prose(Form::Line) | Open::Toggled, _) => return,
                (Open::Prose(Form::Block), _) => markers.blocks[0].close,
                (Open::Literal, Some(host)) if self.side() == Side::Outside => host.end_marker,
                (Open::Literal, _) => markers.literals[0].close,
            };
        self.line(&[marker.as_bytes()]);
    }

    fn write_toggle(&mut self, open: Open) {
        self.out.extend(self.toggle.iter().flat_map(|toggle| toggle.bytes().chain([b'\n'])));
        self.open = open;
    }

    /// Whether `line` would be read as the toggle.
    fn is_toggle(&self, line: &[u8]) -> bool {
        self.toggle.as_ref().is_some_and(|toggle| line.trim_ascii() == toggle.as_bytes())
    }

    fn side(&self) -> Side {
        if self.scanner.as_ref().is_some_and(Scanner::is_outside_program) {
            Side::Outside
        } else {
            Side::Program
        }
    }

    fn open_prose(&mut self, form: Form) -> Result<(), Fault> {
        if self.open == Open::Prose(form) {
            return Ok(());
        }
        self.close();
        self.open = Open::Prose(form);
        if form == Form::Block {
            self.line(&[self.language.markers.blocks[0].open.as_bytes()]);
        }
        for _ in 0..std::mem::take(&mut self.empty_lines) {
            self.prose_line(form, b"");
            if self.out.len() > HOLD {
                self.send()?;
            }
        }
        Ok(())
    }

    fn prose_line(&mut self, form: Form, text: &[u8]) {
        match self.language.markers.line_for(form) {
            Some(marker) if text.is_empty() => self.line(&[marker.as_bytes()]),
            // A second space keeps `# # #` from being the toggle, and means the same in Markdown.
            Some(marker)
                if self.toggle.is_some()
                    && self.is_toggle(&[marker.as_bytes(), b" ", text].concat()) =>
            {
                self.line(&[marker.as_bytes(), b"  ", text])
            }
            Some(marker) => self.line(&[marker.as_bytes(), b" ", text]),
            None => self.line(&[text]),
        }
        self.ends_in_empty_line = text.is_empty();
        self.deepen(text.len() + 1, 1);
    }

    fn doc_lines(&mut self, prose: &[u8]) {
        let (Some(marker), None) = (self.language.markers.line, &self.toggle) else {
            return scan::lines(prose).for_each(|line| self.prose_line(Form::Line, line));
        };
        let mut count = 0;
        for line in scan::whole_lines(prose) {
            // A byte at a time is faster than a call, for the three or four that a marker has.
            marker.bytes().for_each(|byte| self.out.push(byte));
            self.out.extend((line.len() > 1).then_some(b' '));
            self.out.extend_from_slice(line);
            count += 1;
        }
        self.deepen(prose.len(), count);
    }

    /// Past the top of the file the count of lines no longer matters, so runs need not be counted.
    fn deepen(&mut self, bytes: usize, lines: usize) {
        self.depth.bytes = self.depth.bytes.saturating_add(bytes);
        self.depth.lines = self.depth.lines.saturating_add(lines);
    }

    /// Writes the leading lines of `prose`, at least one, and returns their length.
    fn some_prose(&mut self, prose: &[u8]) -> Result<usize, Fault> {
        if prose[0] == b'\n' {
            match self.open {
                Open::Prose(form) => self.prose_line(form, b""),
                _ => self.empty_lines += 1,
            }
            return Ok(1);
        }
        let harmless = &prose[..self.packer.harmless_run(prose)];
        if harmless.is_empty() {
            let (line, _) = scan::split_line(prose);
            let (form, text) =
                self.packer.pack(line, self.depth).map_err(|part| Fault::UnsafeProse {
                    part: part.to_str_lossy().into_owned(),
                    language: self.language.title,
                })?;
            self.open_prose(form)?;
            self.prose_line(form, &text);
            return Ok(line.len() + 1);
        }
        let form = self.language.markers.prose;
        self.open_prose(form)?;
        if form == Form::Block {
            self.out.extend_from_slice(harmless);
            self.ends_in_empty_line = harmless.ends_with(b"\n\n");
            self.deepen(harmless.len(), 0);
        } else {
            self.doc_lines(harmless);
        }
        Ok(harmless.len())
    }

    /// Puts `lines` above all that was held back, and stops holding.
    fn release(&mut self, lines: &[u8], entry: Option<&str>) {
        if std::mem::take(&mut self.is_holding) {
            let entry = entry.iter().flat_map(|entry| entry.bytes().chain([b'\n']));
            self.out.splice(..0, lines.iter().copied().chain(entry).collect::<Vec<_>>());
        }
    }

    fn release_if_full(&mut self) {
        if self.depth.bytes > HOLD {
            self.release(b"", self.language.syntax.host.map(|host| host.enter));
        }
    }

    /// Opens the first literal block, now that it is known which of its lines move.
    fn open_first_literal(&mut self, start: &ProgramStart) {
        let (moved, staying) = start.split();
        let starts_outside = start.first_side() == Side::Outside;
        if starts_outside && let Some(scanner) = &mut self.scanner {
            scanner.start_outside();
        }
        self.track(moved);
        let has_entered = starts_outside && self.side() == Side::Program;
        let host = if has_entered { None } else { self.language.syntax.host };
        self.release(moved, host.map(|host| host.enter));
        self.open_literal(scan::count_newlines(moved));
        self.write_code(staying);
    }

    /// Writes code into the open literal block.
    fn write_code(&mut self, code: &[u8]) {
        if self.open != Open::Toggled {
            self.track(code);
            return self.out.extend_from_slice(code);
        }
        for line in scan::lines(code) {
            let leaves_program =
                self.language.syntax.host.is_some_and(|host| line.contains_str(host.leave));
            if self.open == Open::Toggled && (self.is_toggle(line) || leaves_program) {
                self.open_with_pair(0);
            }
            self.line(&[line]);
            self.track(&[line, b"\n"].concat());
        }
    }

    /// The toggle stands alone on its line, so a block that needs more gets the pair.
    fn open_literal(&mut self, moved_lines: usize) {
        self.empty_lines = 0;
        self.deepen(0, 2);
        if self.toggle.is_none() || moved_lines > 0 || self.side() == Side::Outside {
            return self.open_with_pair(moved_lines);
        }
        self.close();
        self.write_toggle(Open::Toggled);
    }

    fn open_with_pair(&mut self, moved_lines: usize) {
        self.close();
        self.open = Open::Literal;
        self.out.extend_from_slice(self.language.markers.literals[0].open.as_bytes());
        if moved_lines > 0 {
            self.out
                .extend(b" ".iter().chain(self.language.moved_lines_note(moved_lines).as_bytes()));
        }
        if let Some(host) = self.language.syntax.host
            && self.side() == Side::Outside
        {
            self.out.extend(b" ".iter().chain(host.leave.as_bytes()));
        }
        self.out.push(b'\n');
    }

    fn track(&mut self, code: &[u8]) {
        if let Some(scanner) = &mut self.scanner {
            scanner.scan(code, &mut self.spans);
        }
    }

    /// The offset of the first line of `code` that would end its block, and the marker there.
    fn find_end_marker(&self, code: &[u8]) -> Option<(usize, &'static str)> {
        let mut rest = code;
        loop {
            if self.margin == Margin::Flush {
                rest = &rest[self.end_markers.find(rest)..];
            }
            if rest.is_empty() {
                return None;
            }
            let (line, after) = scan::split_line(rest);
            let start =
                if self.margin == Margin::Indented { line.trim_ascii_start() } else { line };
            if let Some(pair) =
                self.language.markers.literals.iter().find(|pair| start.starts_with_str(pair.close))
            {
                return Some((code.len() - rest.len(), pair.close));
            }
            rest = after;
        }
    }

    /// Writes code that has no end marker in it.
    fn safe_code(&mut self, code: Run<'_>) -> Result<(), Error> {
        let mut rest = code.text;
        while !rest.is_empty()
            && let Some(mut start) = self.start.take()
        {
            self.release_if_full();
            let (line, after) = scan::split_line(rest);
            if start.add(line) == Rank::Required && !self.is_holding {
                return Err(Fault::FirstLineTooLate.at(code.line_at(code.text.len() - rest.len())));
            }
            if start.is_complete() {
                self.open_first_literal(&start);
            } else {
                self.start = Some(start);
            }
            rest = after;
        }
        if !rest.is_empty() {
            if !matches!(self.open, Open::Literal | Open::Toggled) {
                self.open_literal(0);
            }
            self.write_code(rest);
        }
        Ok(())
    }

    /// Warns of each line that makes the rest of the file the program's data.
    fn look_for_data_sections(&mut self, code: Run<'_>) {
        for quote in self.language.syntax.quotes {
            let Quote::Section(token, None) = *quote else { continue };
            for (_, index) in
                scan::lines(code.text).zip(0..).filter(|(line, _)| *line == token.as_bytes())
            {
                self.warnings.about_marker(WarningKind::DataSection { token }, code.line() + index);
            }
        }
    }

    fn prose(&mut self, prose: Run<'_>) -> Result<(), Error> {
        let mut at = 0;
        while at < prose.text.len() {
            at += self
                .some_prose(&prose.text[at..])
                .map_err(|fault| fault.at_input_line(prose.line_at(at)))?;
        }
        Ok(())
    }

    fn code(&mut self, code: Run<'_>) -> Result<(), Error> {
        let found = self.find_end_marker(code.text);
        let safe = code.with_text(&code.text[..found.map_or(code.text.len(), |(at, _)| at)]);
        self.look_for_data_sections(safe);
        self.safe_code(safe)?;
        found.map_or(Ok(()), |(at, marker)| {
            Err(Fault::EndMarkerInCode { marker }.at(code.line_at(at)))
        })
    }

    fn end_code(&mut self) {
        if let Some(start) = self.start.take_if(|start| !start.is_empty()) {
            self.open_first_literal(&start);
        }
        if matches!(self.open, Open::Literal | Open::Toggled) {
            self.close();
        }
    }

    /// Writes out what can no longer change.
    fn send(&mut self) -> Result<(), Fault> {
        self.release_if_full();
        if !self.is_holding {
            self.destination.write_all(self.out).map_err(Fault::Write)?;
            self.out.clear();
        }
        Ok(())
    }
}

impl Writer for SourceWriter<'_> {
    fn write(&mut self, piece: Piece<'_>) -> Result<(), Error> {
        match piece {
            Piece::Prose(lines) => return self.prose(lines),
            Piece::Code(lines, _) => return self.code(lines),
            Piece::CodeEnd => self.end_code(),
            Piece::Gap | Piece::Landmark(..) => {}
        }
        Ok(())
    }

    fn flush(&mut self, warnings: &mut Warnings) -> Result<(), Error> {
        warnings.adopt(&mut self.warnings);
        Ok(self.send()?)
    }
}

impl ProgramWriter for SourceWriter<'_> {
    fn is_past_top(&self) -> bool {
        self.start.is_none() && !self.is_holding && self.packer.is_past_reach(self.depth)
    }

    fn skip_top(&mut self) {
        (self.start, self.is_holding) = (None, false);
        self.deepen(usize::MAX, usize::MAX);
    }

    fn destination(&mut self) -> &mut dyn Write {
        self.destination
    }

    fn finish(&mut self) -> Result<(), Error> {
        if self.open == Open::Prose(Form::Block) && !self.ends_in_empty_line {
            self.out.push(b'\n');
        }
        self.close();
        let entry = if self.out.is_empty() { None } else { self.language.syntax.host };
        self.release(b"", entry.map(|host| host.enter));
        Ok(self.send()?)
    }
}
