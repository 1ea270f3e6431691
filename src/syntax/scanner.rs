//! The loop that follows strings and comments through a file.

use bstr::ByteSlice;

use super::cursor::Cursor;
use super::finder::StartFinder;
use super::frame::{Change, Frame, Start};
use super::nearby::{is_blank, line_length, run, whole_line_length};
use super::opening::{self, Opening};
use super::span::{Place, Span, SpanKind};
use super::tables::Tables;
use super::{comments, markup, strings};
use crate::language::{Embedded, Hole, HoleEnd, Host, Language, Markup, Ownership};

/// Deeper nesting and further here-documents are not followed, which bounds the memory.
const MOST_FRAMES: usize = 256;
const MOST_HERE_DOCUMENTS: usize = 64;

/// Cuts one file into spans, a few lines at a time.
pub(crate) struct Scanner {
    language: &'static Language,
    starts: &'static StartFinder,
    /// The place of the file as a whole.
    place: Place,
    /// What is open, innermost last, each with the place of what lies inside it.
    frames: Vec<(Frame, Place)>,
    /// Here-documents whose text starts on the next line.
    announced: Vec<Frame>,
    /// Scans the other language inside or around this one.
    guest: Option<Box<Scanner>>,
    /// The token that the file has chosen to end its statements, if any.
    separator: Vec<u8>,
    has_started: bool,
    /// Whether a tag in what seemed to be the program shows that it is the page around it.
    trusts_tags: bool,
}

impl Scanner {
    pub fn new(language: &'static Language) -> Self {
        Self {
            language,
            starts: &Tables::of(language).starts,
            place: Place::Program,
            frames: Vec::new(),
            announced: Vec::new(),
            guest: None,
            separator: Vec::new(),
            has_started: false,
            trusts_tags: false,
        }
    }

    /// A scanner for text that may start anywhere. Where a program sits inside a page, a file that
    /// starts with plain words is taken for program, and this one changes its mind at a tag.
    pub fn for_any_start(language: &'static Language) -> Self {
        Self { trusts_tags: language.syntax.host.is_some(), ..Self::new(language) }
    }

    /// Says that the first line is text around the program, whatever it looks like.
    pub fn start_outside(&mut self) {
        self.has_started = true;
        self.frames.extend(self.language.syntax.host.map(|host| (Frame::Host(host), self.place)));
    }

    /// Whether the last line ended in the text around the program.
    pub fn is_outside_program(&self) -> bool {
        matches!(self.frames.last(), Some((Frame::Host(_), _)))
    }

    /// Whether the last line left nothing open.
    pub fn is_in_plain_code(&self) -> bool {
        self.frames.is_empty()
    }

    /// Replaces `spans` with spans that cover `text`, which is the file's next whole lines.
    ///
    /// What each byte is does not depend on how the lines are grouped into calls.
    pub fn scan(&mut self, text: &[u8], spans: &mut Vec<Span>) {
        spans.clear();
        spans.reserve(text.len().min(1 << 17) / 128);
        self.scan_from(text, 0, spans);
    }

    fn scan_from(&mut self, text: &[u8], at: usize, spans: &mut Vec<Span>) {
        let mut cursor = Cursor { text, at, language: self.language, place: self.place, spans };
        while !self.has_started && cursor.at < text.len() {
            self.take_line_above_program(&mut cursor);
        }
        while cursor.at < text.len() {
            if self.announced.is_empty() {
                self.step(&mut cursor);
            } else {
                self.finish_announcing_line(&mut cursor);
            }
        }
    }

    fn take_line_above_program(&mut self, cursor: &mut Cursor<'_>) {
        let line = &cursor.rest()[..line_length(cursor.rest())];
        let is_attribute = line.starts_with(b"#![") && self.language.syntax.host.is_none();
        match line.get(run(line, is_blank)) {
            None => {}
            _ if line.starts_with(b"#!") && !is_attribute => {
                cursor.take(SpanKind::Ignored, line.len())
            }
            Some(b'<') => return self.start_outside(),
            Some(_) => return self.has_started = true,
        }
        cursor.take(self.plain_kind(), whole_line_length(cursor.rest()));
    }

    fn finish_announcing_line(&mut self, cursor: &mut Cursor<'_>) {
        let text = cursor.text;
        cursor.text = &text[..cursor.at + whole_line_length(cursor.rest())];
        while !cursor.rest().is_empty() {
            self.step(cursor);
        }
        cursor.text = text;
        let place = self.current_place();
        self.frames.extend(self.announced.drain(..).rev().map(|frame| (frame, place)));
    }

    #[inline]
    fn current_place(&self) -> Place {
        self.frames.last().map_or(self.place, |&(_, place)| place)
    }

    /// The kind of the text between comments and strings.
    #[inline]
    fn plain_kind(&self) -> SpanKind {
        match self.language.syntax.markup {
            Some(Markup::Document { .. }) => SpanKind::Text,
            _ => SpanKind::Code,
        }
    }

    /// Takes the next stretch of text, or opens or closes a frame.
    #[inline]
    fn step(&mut self, cursor: &mut Cursor<'_>) {
        cursor.place = self.current_place();
        let change = match self.frames.last_mut().map(|(frame, _)| frame) {
            None => self.take_code(cursor),
            Some(&mut Frame::Hole { hole, depth, around }) => {
                self.take_hole(hole, depth, around, cursor)
            }
            Some(Frame::Comment(comment)) => comment.resume(cursor),
            Some(Frame::String(string)) => string.resume(cursor),
            Some(Frame::Delimited(delimited)) => delimited.resume(cursor),
            Some(Frame::HereDocument { word, terminator, margin }) => {
                strings::resume_here_document(word, *terminator, *margin, cursor)
            }
            Some(&mut Frame::Indented(outer)) => strings::resume_indented(outer, cursor),
            Some(&mut Frame::Section(end, kind)) => strings::resume_section(end, kind, cursor),
            Some(Frame::Tag(content)) => markup::resume_tag(content, cursor),
            Some(Frame::Children) => markup::resume_children(cursor),
            Some(&mut Frame::Host(host)) => self.take_host(host, cursor),
            Some(&mut Frame::Embedded(embedded, language)) => {
                self.take_embedded(embedded, language, cursor)
            }
        };
        self.apply(change);
    }

    #[inline]
    fn apply(&mut self, change: Change) {
        if matches!(change, Change::Pop | Change::Replace(_)) {
            self.frames.pop();
        }
        match change {
            Change::Push(frame) | Change::Replace(frame) if self.frames.len() < MOST_FRAMES => {
                let place = self.current_place().max(frame.place());
                self.frames.push((frame, place));
            }
            Change::Announce(frame) if self.announced.len() < MOST_HERE_DOCUMENTS => {
                self.announced.push(frame)
            }
            Change::Separator(token) => self.separator = token,
            _ => {}
        }
    }

    /// Takes plain code, across any number of lines, and the start of whatever follows it.
    #[inline]
    fn take_code(&self, cursor: &mut Cursor<'_>) -> Change {
        let (text, mut at) = (cursor.text, cursor.at);
        loop {
            at = self.starts.find(text, at);
            if at == text.len() {
                cursor.take_rest(self.plain_kind());
                return Change::None;
            }
            match self.opening_at(text, at) {
                None => at += 1,
                Some(Opening::Decoy(length)) => at = text.len().min(at + length),
                Some(opening) => return self.take_opening(opening, at, cursor),
            }
        }
    }

    /// Like `take_code`, but every byte counts, since the hole's brackets must balance.
    fn take_hole(
        &mut self,
        hole: Hole,
        mut depth: usize,
        around: SpanKind,
        cursor: &mut Cursor<'_>,
    ) -> Change {
        let (text, mut at) = (cursor.text, cursor.at);
        let change = loop {
            let Some(&byte) = text.get(at) else {
                cursor.take_rest(SpanKind::Code);
                break Change::None;
            };
            if depth == 0 && (byte == hole.close || (byte == b':' && hole.end == HoleEnd::Format)) {
                cursor.take(SpanKind::Code, at - cursor.at);
                cursor.place =
                    self.frames.iter().rev().nth(1).map_or(self.place, |&(_, place)| place);
                cursor.take(around, 1);
                return Change::Pop;
            }
            match self.starts.is_candidate(text, at).then(|| self.opening_at(text, at)).flatten() {
                None => {
                    (depth, at) = (depth.saturating_add_signed(hole.depth_change(byte)), at + 1)
                }
                Some(Opening::Decoy(length)) => at = text.len().min(at + length),
                Some(opening) => break self.take_opening(opening, at, cursor),
            }
        };
        if let Some((Frame::Hole { depth: kept, .. }, _)) = self.frames.last_mut() {
            *kept = depth;
        }
        change
    }

    #[inline]
    fn opening_at(&self, text: &[u8], at: usize) -> Option<Opening> {
        let (before, rest) = text.split_at(at);
        if !self.separator.is_empty() && rest.starts_with(&self.separator) {
            return Some(Opening::Decoy(self.separator.len()));
        }
        if self.trusts_tags && markup::is_surely_tag(before, rest) {
            let change = Change::Push(Frame::Host(self.language.syntax.host?));
            return Some(Opening::Other(Start { kind: SpanKind::Text, length: 0, change }));
        }
        opening::at(self.language, before, rest)
    }

    /// Takes the code up to `at`, and then what opens there.
    #[inline]
    fn take_opening(&self, opening: Opening, at: usize, cursor: &mut Cursor<'_>) -> Change {
        cursor.take(self.plain_kind(), at - cursor.at);
        match opening {
            Opening::LineComment(token) => comments::take_line(token, cursor),
            Opening::Decoy(length) => {
                cursor.take(self.plain_kind(), length.min(cursor.rest().len()))
            }
            Opening::BlockComment(comment) => return comments::take_block(comment, cursor),
            Opening::Tag => return Change::Push(markup::take_tag_name(cursor)),
            Opening::Other(start) => {
                cursor.take(start.kind, start.length);
                return start.change;
            }
        }
        Change::None
    }

    /// The page around a program goes on where it left off, so its scanner is kept.
    fn take_host(&mut self, host: Host, cursor: &mut Cursor<'_>) -> Change {
        let length = cursor.rest().find(host.enter_prefix);
        self.take_guest(Language::named(host.language), Place::Guest, length, cursor);
        if length.is_none() {
            return Change::None;
        }
        let token =
            if cursor.rest().starts_with_str(host.enter) { host.enter } else { host.enter_prefix };
        cursor.take(SpanKind::Tag, token.len());
        Change::Pop
    }

    fn take_embedded(
        &mut self,
        embedded: Embedded,
        language: Option<&'static Language>,
        cursor: &mut Cursor<'_>,
    ) -> Change {
        let length = markup::find_closing_tag(embedded.element, cursor.rest());
        let place = if embedded.comments == Ownership::File { cursor.place } else { Place::Guest };
        self.take_guest(language, place, length, cursor);
        if length.is_none() {
            return Change::None;
        }
        self.guest = None;
        Change::Pop
    }

    /// Has another language's scanner take `length` bytes, or all that is left.
    fn take_guest(
        &mut self,
        language: Option<&'static Language>,
        place: Place,
        length: Option<usize>,
        cursor: &mut Cursor<'_>,
    ) {
        let length = length.unwrap_or(cursor.rest().len());
        let Some(language) = language else { return cursor.take(SpanKind::Text, length) };
        let guest = self.guest.get_or_insert_with(|| {
            Box::new(Self { place, has_started: true, ..Self::new(language) })
        });
        guest.scan_from(&cursor.text[..cursor.at + length], cursor.at, cursor.spans);
        cursor.at += length;
    }
}
