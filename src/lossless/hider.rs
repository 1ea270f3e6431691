//! Makes records, each pinned to its place in the Markdown, and hands them to the placer.

use memchr::memmem;

use super::HOLD;
use super::comment;
use super::header::Header;
use super::place::Placer;
use super::record::{Kind, Record};
use super::spelling::Speller;
use crate::diagnostic::{Error, Fault, Warnings};
use crate::piece::Writer;
use crate::write::MarkdownWriter;

pub(super) struct Hider<'a> {
    pub header: Header,
    pub speller: Speller,
    /// It has a pin for each record that the placer has not been given.
    pub writer: MarkdownWriter<'a>,
    pub placer: Placer<'a>,
    /// The record of what lies below the last line that was shown.
    pub open: Option<Open>,
    closed: Vec<Record>,
    pub comment_starts: memmem::Finder<'static>,
}

pub(super) struct Open {
    pub record: Record,
    pub need: Need,
    /// Whether the Markdown has an empty line here, whatever follows.
    pub is_parted: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Need {
    /// It holds only empty lines of prose, which between two others come back by themselves.
    OnlyBesideOthers,
    Always,
    /// It grew too large to wait, and its comment is being written.
    Started,
}

impl<'a> Hider<'a> {
    pub fn new(header: Header, writer: MarkdownWriter<'a>, placer: Placer<'a>) -> Self {
        let (speller, comment_starts) =
            (Speller::new(header), memmem::Finder::new("<!-- codedown:"));
        Self { header, speller, writer, placer, open: None, closed: Vec::new(), comment_starts }
    }

    pub fn open(&mut self, line: impl FnOnce() -> u64) -> &mut Open {
        self.open.get_or_insert_with(|| {
            self.writer.pin();
            Open {
                record: Record::new(Kind::Words, line()),
                need: Need::OnlyBesideOthers,
                is_parted: false,
            }
        })
    }

    pub fn needed(&mut self, line: impl FnOnce() -> u64) -> &mut Record {
        let open = self.open(line);
        if open.need == Need::OnlyBesideOthers {
            open.need = Need::Always;
        }
        &mut open.record
    }

    pub fn add_word(&mut self, word: &str, line: u64) -> &mut Record {
        let record = self.needed(|| line);
        record.text.extend(word.bytes().chain([b'\n']));
        record
    }

    /// Ends the open record. `kind` is what it becomes if it holds lines.
    #[inline]
    pub fn close(&mut self, kind: Kind) {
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
    pub fn close_above_shown(&mut self) {
        let is_between_prose = self.writer.is_pinned_below_text();
        if self
            .open
            .take_if(|open| open.need == Need::OnlyBesideOthers && is_between_prose)
            .is_some()
        {
            self.writer.unpin();
        }
        self.close(Kind::Lines);
    }

    /// Adds a record of its own about the line that is shown next.
    pub fn annotate(&mut self, kind: Kind, word: &str, text: &[u8], line: u64) {
        let mut record = Record::new(kind, line);
        comment::push_quoted(word, text, &mut record.text);
        self.writer.pin();
        self.closed.push(record);
    }

    /// Gives the placer the Markdown and the records that can no longer change.
    pub fn hand_over(&mut self) -> Result<(), Error> {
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
    pub fn mind_size(&mut self) -> Result<(), Error> {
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
