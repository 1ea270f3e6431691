//! Writes the source from the hidden lines and the lines that are shown.
//!
//! Two lexers follow it. One reads the hidden lines, and says where the next line was meant to
//! stand. The other reads what is written. They diverge only after an edit, such as prose typed into a
//! literal block, and markers are then written to bring them together.

use std::io::Write;

use bstr::ByteSlice;

use super::comment::Item;
use super::header::Header;
use super::output::{Output, Product};
use super::spelling::Speller;
use crate::comment;
use crate::diagnostic::Fault;
use crate::input::LineEnd;
use crate::language::{self, FirstLines, Form, Language, Rank};
use crate::markdown::is_blank;
use crate::marker::{Lexer, Region, Token};
use crate::options::LineEnding;
use crate::write::Directives;

pub(super) struct Rebuilder {
    language: &'static Language,
    product: Product,
    pub speller: Speller,
    meant: Lexer,
    written: Lexer,
    output: Output,
    /// The source's line ends are kept unless the user has chosen some.
    chosen_line_ending: Option<LineEnding>,
    line_end: LineEnd,
    lacks_last_line_end: bool,
    /// A begin marker waits for its code, so that prose typed below it goes above the block.
    opener: Option<(Vec<u8>, LineEnd)>,
    spelling: Option<Vec<u8>>,
    top: Top,
    directives: Option<Directives>,
    /// Whether prose written now would continue the paragraph above.
    pub touches_prose: bool,
}

/// The lines that must open the source, and that its first literal block may show again.
struct Top {
    ranks: Option<FirstLines>,
    lines: Vec<Vec<u8>>,
    /// The indexes of those that the next lines of code are copies of.
    shown: std::ops::Range<usize>,
    /// Whether the next line must be a hidden one, since the source started with `#!` or the like.
    is_awaited: bool,
}

impl Rebuilder {
    pub fn new(
        header: Header,
        product: Product,
        line_ending: Option<LineEnding>,
        directives: Option<Directives>,
    ) -> Self {
        let Header { language, toggle, margin, mark, .. } = header;
        let ranks = Some(FirstLines::new(language.first_lines));
        Self {
            language,
            product,
            speller: Speller::new(header),
            meant: Lexer::new(language, toggle, margin),
            written: Lexer::new(language, toggle, margin),
            output: Output::new(mark),
            chosen_line_ending: line_ending,
            line_end: LineEnd::Lf,
            lacks_last_line_end: false,
            opener: None,
            spelling: None,
            top: Top {
                ranks,
                lines: Vec::new(),
                shown: 0..0,
                is_awaited: header.first_line == Rank::Required,
            },
            directives,
            touches_prose: false,
        }
    }

    /// For output that already has text. Fails if the source must start the file.
    pub fn displace_top(&self) -> Result<(), Fault> {
        if self.top.is_awaited || self.output.has_mark() {
            Err(Fault::TextAboveHeader)
        } else {
            Ok(())
        }
    }

    pub fn expects_code(&self) -> bool {
        matches!(self.meant.region(), Region::Literal)
    }

    pub fn has_spelling(&self) -> bool {
        self.spelling.is_some()
    }

    /// `number` is its line in the Markdown.
    pub fn item(&mut self, item: Item, number: u64) -> Result<(), Fault> {
        match item {
            Item::Line(line) => return self.hidden(&line, number),
            Item::Spelling(line) => {
                self.drop_spelling();
                self.spelling = Some(line);
            }
            Item::Indent(indent) => self.speller.indent = indent,
            Item::LineEnd(end) if self.chosen_line_ending.is_none() => self.line_end = end,
            Item::NoLastLineEnd => self.lacks_last_line_end = true,
            Item::LineEnd(_) | Item::At(_) => {}
        }
        Ok(())
    }

    fn hidden(&mut self, line: &[u8], number: u64) -> Result<(), Fault> {
        self.drop_spelling();
        let region = self.meant.region();
        let token = self.meant.classify(line);
        self.touches_prose &= matches!(token, Token::BlockOpener | Token::BlockCloser(_));
        let is_closed = self.opener.is_none() && !is_same(self.written.region(), region);
        let ranks = self.top.ranks.take();
        self.top.is_awaited = false;
        match token {
            Token::Unmarked | Token::StrayEnd | Token::MistypedDocLine => {
                self.enter(region);
                self.write_code(line, number);
                if token == Token::Unmarked
                    && let Some(ranks) = ranks
                {
                    self.keep_top_line(ranks, line);
                }
            }
            Token::LiteralBegin(note) => {
                self.enter(region);
                self.opener = Some((line.to_vec(), self.line_end));
                self.top.shown = 0..language::moved_lines(note).min(self.top.lines.len());
            }
            Token::LiteralEnd
                if is_closed && line.trim_ascii() == self.meant.literal_closer().as_bytes() => {}
            Token::BlockCloser([]) if is_closed => {}
            Token::Literal(_) | Token::NestedBegin(_) => return Err(missing_comment()),
            Token::BlockText(text) if !is_blank(text) => return Err(missing_comment()),
            _ => {
                self.enter(region);
                self.write_marked(line);
            }
        }
        if matches!(token, Token::LiteralEnd)
            || (matches!(token, Token::LiteralBegin(_)) && self.top.shown.is_empty())
        {
            (self.top.lines, self.top.shown) = (Vec::new(), 0..0);
            self.output.release_top();
        }
        Ok(())
    }

    fn keep_top_line(&mut self, mut ranks: FirstLines, line: &[u8]) {
        if ranks.rank(line) != Rank::Ordinary {
            self.top.ranks = Some(ranks);
            self.top.lines.push(line.to_vec());
            self.output.hold_as_top(line.len());
        }
    }

    /// Notes that a line is shown, below which nothing belongs to the top.
    fn pass_top(&mut self) -> Result<(), Fault> {
        self.top.ranks = None;
        if self.top.is_awaited { Err(Fault::TextAboveHeader) } else { Ok(()) }
    }

    pub fn code(&mut self, code: &[u8], number: u64) -> Result<(), Fault> {
        self.pass_top()?;
        self.touches_prose = false;
        // The copy of an empty line is gone if an editor has stripped an indented block.
        let Top { lines, shown, .. } = &mut self.top;
        if let Some(index) = shown.find(|&index| is_blank(code) || !is_blank(&lines[index])) {
            if self.top.lines[index] != code {
                self.output.replace_top(index, code)?;
            }
            if self.top.shown.is_empty() {
                self.output.release_top();
            }
            return Ok(());
        }
        let spelling = if self.expects_code() { self.spelling.take() } else { None };
        let is_unchanged = |line: &Vec<u8>| {
            line.trim_ascii_end() == self.speller.indented(code.trim_ascii_end())
                && line.len() >= code.len()
        };
        let line = spelling.filter(is_unchanged).unwrap_or_else(|| self.speller.indented(code));
        self.enter(Region::Literal);
        if matches!(self.product, Product::Source(_))
            && self.written.classify(&line) == Token::LiteralEnd
        {
            return Err(Fault::EndMarkerInCode { marker: self.language.markers.literals[0].close });
        }
        self.write_code(&line, number);
        Ok(())
    }

    pub fn prose(&mut self, text: &[u8]) -> Result<(), Fault> {
        self.pass_top()?;
        self.touches_prose = !text.is_empty();
        let region = self.meant.region();
        let spelling =
            if text.is_empty() || self.expects_code() { None } else { self.spelling.take() };
        let Some(line) = spelling else { return self.new_prose(text, region) };
        let meant = self.meant.classify(&line);
        let (form, old) = match meant {
            Token::DocLine(old) => (Form::Line, old),
            Token::BlockText(old) | Token::BlockCloser(old) => (Form::Block, old),
            _ => return Err(missing_comment()),
        };
        let start = old.as_ptr().addr() - line.as_ptr().addr();
        let around = |text: &[u8]| [&line[..start], text, &line[start + old.len()..]].concat();
        let line = if comment::unpack(self.language, form, old).trim_ascii_end()
            == text.trim_ascii_end()
        {
            line.clone()
        } else if let Ok(packed) = self.speller.packed(old, form, text) {
            around(&packed)
        } else {
            return self.new_prose(text, region);
        };
        self.enter(region);
        // The line may have closed an inner comment whose opener an edit has removed.
        let would_close = matches!(self.written.clone().classify(&line), Token::BlockCloser(_));
        if would_close && matches!(meant, Token::BlockText(_)) {
            return self.new_prose(text, region);
        }
        self.write_marked(&line);
        Ok(())
    }

    /// Writes prose in the form of the comment that it is in, or else in one that can hold it.
    fn new_prose(&mut self, text: &[u8], region: Region) -> Result<(), Fault> {
        if let Product::Code = self.product {
            return Ok(());
        }
        let markers = &self.language.markers;
        let is_in_block = matches!(region, Region::Block(_));
        let block = (!markers.blocks.is_empty()).then_some(Form::Block);
        let open_block = if is_in_block { block } else { None };
        let forms = [open_block, markers.line.map(|_| Form::Line), block];
        let mut part = text;
        for form in forms.into_iter().flatten() {
            let mut line = match self.speller.prose(form, text) {
                Ok(line) => line,
                Err(unfit) => {
                    part = unfit;
                    continue;
                }
            };
            match form {
                Form::Block if is_in_block => self.enter(region),
                Form::Block => self.enter_block(markers.blocks[0].open),
                Form::Line => self.enter(Region::Unmarked),
            }
            // A second space keeps `# # #` from being the toggle, and means the same in Markdown.
            if form == Form::Line && self.written.is_toggle(&line) {
                line.insert(line.len() - text.len(), b' ');
            }
            self.write_marked(&line);
            return Ok(());
        }
        Err(Fault::UnsafeProse {
            part: part.to_str_lossy().into_owned(),
            language: self.language.title,
        })
    }

    /// The line that a spelling was for is gone. If it closed a doc block, that is still closed, and
    /// the code that followed on the line stays.
    fn drop_spelling(&mut self) {
        let Some(line) = self.spelling.take() else { return };
        let region = self.meant.region();
        if let (Token::BlockCloser(old), Region::Block(block)) =
            (self.meant.classify(&line), region)
        {
            let rest = line[old.as_ptr().addr() - line.as_ptr().addr() + old.len()..].trim_ascii();
            let closer = self.language.comment_of(block.markers).close;
            if rest.find(closer).is_some_and(|at| at + closer.len() < rest.len()) {
                self.enter(region);
                self.write_marked(rest);
            }
        }
    }

    /// Writes the markers that lead from what is written to `region`.
    fn enter(&mut self, region: Region) {
        if let Region::Block(block) = region {
            return self.enter_block(block.markers.open);
        }
        if is_same(self.written.region(), region) {
            return;
        }
        self.leave();
        if let Region::Literal = region {
            let usual =
                || (self.speller.indented(self.meant.literal_opener().as_bytes()), self.line_end);
            let (line, end) = self.opener.take().unwrap_or_else(usual);
            let later = std::mem::replace(&mut self.line_end, end);
            self.write_marked(&line);
            self.line_end = later;
        }
    }

    fn enter_block(&mut self, opener: &str) {
        if !matches!(self.written.region(), Region::Block(block) if block.markers.open == opener) {
            self.leave();
            self.write_marked(&self.speller.indented(opener.as_bytes()));
        }
    }

    fn leave(&mut self) {
        let closer = match self.written.region() {
            Region::Unmarked => return,
            Region::Block(block) => block.markers.close,
            Region::Literal => self.written.literal_closer(),
        };
        self.write_marked(&self.speller.indented(closer.as_bytes()));
    }

    /// Writes a marker or a line of prose.
    fn write_marked(&mut self, line: &[u8]) {
        self.written.classify(line);
        if let Product::Source(_) = self.product {
            self.output.line(line, self.line_end);
        }
    }

    fn write_code(&mut self, line: &[u8], number: u64) {
        if let Some(directive) =
            self.directives.as_mut().and_then(|directives| directives.above(line, number))
        {
            self.output.line(directive.as_bytes(), self.line_end);
        }
        self.output.line(line, self.line_end);
    }

    pub fn send(&mut self, destination: &mut dyn Write) -> Result<(), Fault> {
        self.output.send(destination)
    }

    pub fn finish(&mut self, destination: &mut dyn Write) -> Result<(), Fault> {
        self.drop_spelling();
        if !matches!(self.meant.region(), Region::Unmarked) {
            return Err(missing_comment());
        }
        self.leave();
        if self.lacks_last_line_end {
            self.output.drop_last_line_end();
        }
        self.output.finish(destination)
    }
}

fn is_same(a: Region, b: Region) -> bool {
    std::mem::discriminant(&a) == std::mem::discriminant(&b)
}

fn missing_comment() -> Fault {
    Fault::Damaged("a comment above this line is missing, or has lost a marker".to_owned())
}
