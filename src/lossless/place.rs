//! Puts the records into the Markdown, as comments that do not change how it is rendered.
//!
//! A comment would end a paragraph or a list, and would show inside a fence. So it stands only
//! between blocks at the top level, at a *site*. A record from anywhere else goes into the comment
//! of the last site above it, behind an anchor. The Markdown below a site waits for that.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::Write;

use super::HOLD;
use super::anchor::{self, Anchor};
use super::comment;
use super::context::{Context, Last};
use super::header::Header;
use super::record::{Kind, Record};
use crate::diagnostic::{Error, Fault};
use crate::markdown::own_comment::{self, OPENER};
use crate::markdown::{Blocks, is_blank};
use crate::scan;
use crate::write::{Notation, Outlet};

/// Offsets count the bytes of the Markdown without comments.
pub(super) struct Placer<'a> {
    /// That Markdown, from `base` on.
    plain: &'a RefCell<Vec<u8>>,
    base: usize,
    notation: Notation<'static>,
    sent: usize,
    scanned: usize,
    records: VecDeque<(Record, usize)>,
    site: Option<Site>,
    context: Context,
    /// What the last record with lines was. No comment stands inside a literal block.
    last_kind: Kind,
    out: Vec<u8>,
}

#[derive(Default)]
struct Site {
    offset: usize,
    own: Vec<u8>,
    anchored: Vec<(Record, usize)>,
    anchored_size: usize,
    padding: Padding,
}

/// The empty line that keeps a comment apart from the text, on the side that has none yet.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Padding {
    #[default]
    None,
    Above,
    Below,
    /// The start of the comment has been written already.
    Written,
}

impl<'a> Placer<'a> {
    pub fn new(header: Header, plain: &'a RefCell<Vec<u8>>) -> Self {
        let mut out = Vec::new();
        header.write(&mut out);
        let (records, context, notation) = (VecDeque::new(), Context::default(), header.notation());
        Self {
            plain,
            base: 0,
            notation,
            sent: 0,
            scanned: 0,
            records,
            site: None,
            context,
            last_kind: Kind::Lines,
            out,
        }
    }

    /// Whether the last thing placed is a literal block that started at a site. Nothing above such
    /// a block affects what follows it.
    pub fn is_in_code(&self) -> bool {
        self.context.last == Last::Code
    }

    /// Takes records with their offsets, in order.
    pub fn add(&mut self, records: impl Iterator<Item = (Record, usize)>) {
        self.records.extend(records);
    }

    /// Goes through the Markdown, but not past `limit`, where a record is still to come.
    pub fn advance(&mut self, limit: Option<usize>) -> Result<(), Error> {
        let plain = self.plain.borrow();
        let limit = limit.unwrap_or(usize::MAX).min(self.base + plain.len());
        loop {
            if self.context.last == Last::Code {
                self.scanned =
                    self.records.front().map_or(limit, |&(_, offset)| offset).max(self.scanned);
                self.leave_distant_site(&plain)?;
                match self.records.pop_front_if(|(record, _)| !record.has_lines()) {
                    Some(record) => self.anchor(record)?,
                    None if self.records.is_empty() => return Ok(()),
                    None => self.context.leave_code(),
                }
                continue;
            }
            let Some(line) =
                scan::lines(&plain[self.scanned - self.base..limit.max(self.scanned) - self.base])
                    .next()
            else {
                return Ok(());
            };
            if is_blank(line) {
                self.context.read_blank();
            } else if self.place_above(line, &plain)? == Some(Kind::LinesAboveCode)
                && !matches!(self.notation, Notation::Indented)
            {
                self.context.last = Last::Code;
                continue;
            } else {
                self.context.read(line);
            }
            self.scanned += line.len() + 1;
            // More lines of the same paragraph change nothing.
            if self.context.last == Last::Ordinary
                && self.context.blocks.is_in_top_level_paragraph()
            {
                let next = self.records.front().map_or(limit, |&(_, offset)| offset.min(limit));
                self.scanned += scan::lettered_run(
                    &plain[self.scanned - self.base..next.max(self.scanned) - self.base],
                );
            }
            self.leave_distant_site(&plain)?;
        }
    }

    /// Places the records that are due above `line`. Returns the kind of one that got a site.
    fn place_above(&mut self, line: &[u8], plain: &[u8]) -> Result<Option<Kind>, Error> {
        let (here, mut own) = (self.scanned, None);
        let first = self.records.front().filter(|&&(_, offset)| offset <= here);
        // Past the limits, a list or a block of indented code is cut in two rather than refused.
        let must_split_block = first.is_some_and(|(record, _)| {
            record.has_lines()
                && self.context.has_blank
                && self.context.can_hide_comment()
                && self
                    .site
                    .as_ref()
                    .is_none_or(|site| site.anchored_size + record.text.len() > HOLD)
        });
        let is_in_code = self.last_kind == Kind::LinesAboveCode
            && !first.is_some_and(|(record, _)| record.has_lines());
        let due = self.records.iter().take_while(|&&(_, offset)| offset <= here);
        self.last_kind = due
            .filter(|(record, _)| record.has_lines())
            .last()
            .map_or(self.last_kind, |(record, _)| record.kind);
        if must_split_block || (!is_in_code && self.context.allows_comment(line)) {
            let offset = first.map_or(here, |&(_, offset)| offset);
            own = self
                .records
                .pop_front_if(|(record, own)| {
                    *own == offset && !matches!(record.kind, Kind::Spelling | Kind::Blanks)
                })
                .map(|(record, _)| record);
            self.leave_site(offset, plain);
            let has_lines = own.as_ref().is_some_and(Record::has_lines);
            let padding = match self.context.last {
                Last::None if offset == here && !line.is_empty() => Padding::Below,
                Last::None => Padding::None,
                _ if has_lines && self.context.has_blank => Padding::Above,
                _ if self.context.has_blank && offset == here && !line.is_empty() => Padding::Below,
                _ => Padding::None,
            };
            let text = own.as_mut().map(|record| std::mem::take(&mut record.text));
            if text.is_some() {
                self.context.blocks = Blocks::default();
            }
            self.site =
                Some(Site { offset, own: text.unwrap_or_default(), padding, ..Site::default() });
        }
        while let Some(record) = self.records.pop_front_if(|(_, offset)| *offset <= here) {
            if own_comment::starts(line) && !self.context.blocks.is_raw_at_top_level() {
                return Err(Fault::LikeOurComment.at(record.0.line));
            }
            // A block with no code in it is over already.
            if record.0.has_lines() {
                own = None;
            }
            self.anchor(record)?;
        }
        Ok(own.map(|record| record.kind))
    }

    fn anchor(&mut self, (record, offset): (Record, usize)) -> Result<(), Error> {
        let room = if record.kind == Kind::Blanks { HOLD / 2 } else { 2 * HOLD };
        let Some(site) =
            self.site.as_mut().filter(|site| site.anchored_size + record.text.len() <= room)
        else {
            return if record.kind == Kind::Blanks {
                Ok(())
            } else {
                Err(Fault::NoPlaceForComment.at(record.line))
            };
        };
        site.anchored_size += record.size();
        site.anchored.push((record, offset));
        Ok(())
    }

    /// How far the Markdown has been gone through with no record left waiting.
    fn settled(&self) -> usize {
        self.records.front().map_or(self.scanned, |&(_, offset)| offset.min(self.scanned))
    }

    /// Gives up a site that lies too far above.
    #[inline]
    fn leave_distant_site(&mut self, plain: &[u8]) -> Result<(), Error> {
        let settled = self.settled();
        let Some(site) = self.site.as_mut().filter(|site| self.scanned - site.offset > HOLD) else {
            return Ok(());
        };
        let end = settled.min(self.base + scan::line_start(plain, site.offset + HOLD - self.base));
        // Restoring looks further ahead, so the line below an anchor must lie before `end`.
        let is_blind = |(_, offset): &&(Record, usize)| {
            *offset >= end || plain[offset - self.base..end - self.base].trim_ascii().is_empty()
        };
        while site
            .anchored
            .pop_if(|last| last.0.kind == Kind::Blanks && is_blind(&&*last))
            .is_some()
        {}
        match site.anchored.last().filter(is_blind) {
            Some((record, _)) => Err(Fault::NoPlaceForComment.at(record.line)),
            None => {
                self.leave_site(end, plain);
                Ok(())
            }
        }
    }

    /// Writes the site's comment, and the Markdown up to `end`.
    #[inline]
    fn leave_site(&mut self, end: usize, plain: &[u8]) {
        if let Some(mut site) = self.site.take() {
            site.add_anchors(&plain[site.offset - self.base..end - self.base]);
            if site.padding == Padding::Written {
                self.out.extend(site.own.iter().chain(comment::CLOSER.as_bytes()).chain(b"\n"));
            } else if !site.own.is_empty() {
                self.out.extend((site.padding == Padding::Above).then_some(b'\n'));
                comment::write(&site.own, &mut self.out);
                self.out.extend((site.padding == Padding::Below).then_some(b'\n'));
            } else if site.offset == 0 && site.padding == Padding::Below {
                self.out.push(b'\n');
            }
        }
        self.out.extend_from_slice(&plain[self.sent - self.base..end - self.base]);
        self.sent = end;
    }

    /// Writes the start of the comment for `record`, which is not complete yet.
    pub fn start_comment(&mut self, record: &mut Record, offset: usize) -> Result<(), Error> {
        self.context.leave_code();
        self.context.read_blank();
        if !self.context.can_hide_comment() || !self.records.is_empty() {
            return Err(Fault::NoPlaceForComment.at(record.line));
        }
        self.leave_site(offset, &self.plain.borrow());
        self.last_kind = Kind::Lines;
        self.out
            .extend((offset > 0).then_some(b'\n').into_iter().chain(OPENER.bytes()).chain([b'\n']));
        self.context.blocks = Blocks::default();
        self.site = Some(Site { offset, padding: Padding::Written, ..Site::default() });
        self.continue_comment(&mut record.text);
        Ok(())
    }

    pub fn continue_comment(&mut self, text: &mut Vec<u8>) {
        self.out.append(text);
    }

    pub fn finish(&mut self) -> Result<(), Error> {
        let plain = self.plain.borrow();
        self.context.leave_code();
        self.context.read_blank();
        self.place_above(b"", &plain)?;
        self.leave_site(self.scanned, &plain);
        Ok(())
    }

    /// Passes on all that can no longer change.
    pub fn send(&mut self, outlet: Outlet<'_>) -> Result<(), Error> {
        if self.site.is_none() {
            self.leave_site(self.settled(), &self.plain.borrow());
        }
        self.plain.borrow_mut().drain(..self.sent - self.base);
        self.base = self.sent;
        outlet(&self.out)?;
        self.out.clear();
        Ok(())
    }
}

impl Site {
    /// Adds the records from further down to its own. `below` is the Markdown up to the next site.
    #[inline]
    fn add_anchors(&mut self, below: &[u8]) {
        if self.anchored.is_empty() {
            return;
        }
        let places = anchor::neighbours(&scan::lines(below).collect::<Vec<_>>());
        let (mut lines, mut counted) = (0, 0);
        for (record, offset) in self.anchored.drain(..) {
            lines += scan::count_newlines(&below[counted..offset - self.offset]);
            counted = offset - self.offset;
            let padded = lines + usize::from(self.padding == Padding::Below);
            let _ = writeln!(self.own, "{}", Anchor { lines: padded, neighbours: places[lines] });
            self.own.extend(record.text);
        }
    }
}
