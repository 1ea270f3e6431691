//! Writes prose into comments, and code between the literal markers.

use std::io::Write;

use bstr::ByteSlice;

use super::top::{Side, Top};
use super::{Refusal, Sink};
use crate::comment::{Depth, Packer};
use crate::context::Tracker;
use crate::diagnostic::Fault;
use crate::language::{Form, Language, Quote, Rank};
use crate::options::{Margin, Options, Style};
use crate::scan::{self, MarkerFinder};

/// How much prose is held back in case the first line of code has to go above it.
const HOLD: usize = 1 << 20;

pub(super) struct SourceWriter<'a> {
    language: &'static Language,
    packer: Packer,
    margin: Margin,
    end_markers: MarkerFinder,
    /// The line that opens and closes a literal block in the elephantmark style.
    toggle: Option<String>,
    destination: &'a mut dyn Write,
    out: &'a mut Vec<u8>,
    /// Present until the first ordinary line of code.
    top: Option<Top>,
    /// Whether lines can still be put above `out`.
    is_holding: bool,
    /// Present where code can leave the program, and a marker would then be printed.
    tracker: Option<Tracker>,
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
        options: &Options,
        destination: &'a mut dyn Write,
        out: &'a mut Vec<u8>,
    ) -> Self {
        out.clear();
        let has_top = !language.first_lines.is_empty();
        Self {
            language,
            packer: Packer::new(language),
            margin: options.margin,
            toggle: language.toggle().filter(|_| options.style == Style::Elephantmark),
            end_markers: MarkerFinder::new(language.markers.literals.iter().map(|pair| pair.close)),
            destination,
            out,
            top: has_top.then(|| Top::new(language)),
            is_holding: has_top,
            tracker: language.syntax.host.map(|_| Tracker::new(&language.syntax)),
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
        if self.tracker.as_ref().is_some_and(Tracker::is_outside_program) {
            Side::Outside
        } else {
            Side::Program
        }
    }

    fn open_prose(&mut self, form: Form) -> Result<(), Refusal> {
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
                self.flush()?;
            }
        }
        Ok(())
    }

    fn prose_line(&mut self, form: Form, text: &[u8]) {
        match self.language.markers.line.filter(|_| form == Form::Line) {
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

    /// Past the top of the file the count of lines no longer matters, so runs need not be counted.
    fn deepen(&mut self, bytes: usize, lines: usize) {
        self.depth.bytes = self.depth.bytes.saturating_add(bytes);
        self.depth.lines = self.depth.lines.saturating_add(lines);
    }

    /// Writes the leading lines of `prose`, at least one, and returns their length.
    fn some_prose(&mut self, prose: &[u8]) -> Result<usize, Refusal> {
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
            scan::lines(harmless).for_each(|line| self.prose_line(form, line));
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
    fn open_first_literal(&mut self, top: &Top) {
        let (moved, staying) = top.split();
        let starts_outside = top.first_side() == Side::Outside;
        if let Some(tracker) = self.tracker.as_mut().filter(|_| starts_outside) {
            tracker.start_outside();
        }
        self.track(moved);
        let has_entered = starts_outside && self.side() == Side::Program;
        self.release(
            moved,
            self.language.syntax.host.filter(|_| !has_entered).map(|host| host.enter),
        );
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
            self.tracker.iter_mut().for_each(|tracker| _ = tracker.read(line));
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
        if let Some(host) = self.language.syntax.host.filter(|_| self.side() == Side::Outside) {
            self.out.extend(b" ".iter().chain(host.leave.as_bytes()));
        }
        self.out.push(b'\n');
    }

    fn track(&mut self, code: &[u8]) {
        if let Some(tracker) = &mut self.tracker {
            scan::lines(code).for_each(|line| _ = tracker.read(line));
        }
    }

    /// The offset of the first line of `code` that would end its block, and the marker there.
    fn find_end_marker(&self, code: &[u8]) -> Option<(usize, &'static str)> {
        let mut rest = code;
        loop {
            if self.margin == Margin::Flush {
                rest = &rest[self.end_markers.find(rest)..];
            }
            let (line, after) = (!rest.is_empty()).then(|| scan::split_line(rest))?;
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

    fn safe_code(&mut self, code: &[u8]) -> Result<(), Refusal> {
        let mut rest = code;
        while !rest.is_empty()
            && let Some(mut top) = self.top.take()
        {
            self.release_if_full();
            let (line, after) = scan::split_line(rest);
            if top.add(line) == Rank::Required && !self.is_holding {
                let lines_above = &code[..code.len() - rest.len()];
                return Err(Refusal::from(Fault::FirstLineTooLate).below(lines_above));
            }
            if top.is_complete() {
                self.open_first_literal(&top);
            } else {
                self.top = Some(top);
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
}

impl Sink for SourceWriter<'_> {
    fn keeps_prose(&self) -> bool {
        true
    }

    fn data_sections(&self, code: &[u8]) -> Vec<(usize, &'static str)> {
        let tokens = self.language.syntax.quotes.iter().filter_map(|quote| match *quote {
            Quote::Section(token, None) => Some(token),
            _ => None,
        });
        if tokens.clone().next().is_none() {
            return Vec::new();
        }
        let token_in = |line: &[u8]| tokens.clone().find(|token| line == token.as_bytes());
        scan::lines(code)
            .enumerate()
            .filter_map(|(index, line)| Some((index, token_in(line)?)))
            .collect()
    }

    fn prose(&mut self, prose: &[u8]) -> Result<(), Refusal> {
        let mut at = 0;
        while at < prose.len() {
            at += self.some_prose(&prose[at..]).map_err(|refusal| refusal.below(&prose[..at]))?;
        }
        Ok(())
    }

    fn code(&mut self, code: &[u8]) -> Result<(), Refusal> {
        let Some((at, marker)) = self.find_end_marker(code) else { return self.safe_code(code) };
        self.safe_code(&code[..at])?;
        Err(Refusal::from(Fault::EndMarkerInCode { marker }).below(&code[..at]))
    }

    fn end_code(&mut self) -> Result<(), Refusal> {
        if let Some(top) = self.top.take_if(|top| !top.is_empty()) {
            self.open_first_literal(&top);
        }
        if matches!(self.open, Open::Literal | Open::Toggled) {
            self.close();
        }
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Refusal> {
        self.release_if_full();
        if !self.is_holding {
            self.destination.write_all(self.out).map_err(Fault::Write)?;
            self.out.clear();
        }
        Ok(())
    }

    fn finish(&mut self) -> Result<(), Refusal> {
        if self.open == Open::Prose(Form::Block) && !self.ends_in_empty_line {
            self.out.push(b'\n');
        }
        self.close();
        let entry = self.language.syntax.host.filter(|_| !self.out.is_empty());
        self.release(b"", entry.map(|host| host.enter));
        self.flush()
    }
}
