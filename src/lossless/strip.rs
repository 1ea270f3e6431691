//! Keeps the hidden source out of documents.

use super::comment::OpenComment;
use crate::diagnostic::{Error, Warnings};
use crate::input::Chunk;
use crate::markdown::own_comment::{self, OPENER};
use crate::markdown::{Blocks, is_blank};
use crate::piece::{Ending, Landmark, Piece, Reader, Writer};
use crate::scan;

/// Gives a reader the Markdown without our comments, and without the empty lines that pad them.
pub(crate) struct WithoutHidden<R> {
    reader: R,
    blocks: Blocks,
    comment: Option<OpenComment>,
    is_below_comment: bool,
    is_below_text: bool,
}

impl<R: Reader> WithoutHidden<R> {
    pub fn new(reader: R) -> Self {
        Self {
            reader,
            blocks: Blocks::default(),
            comment: None,
            is_below_comment: false,
            is_below_text: false,
        }
    }

    fn is_hidden(&mut self, line: &[u8], number: u64) -> Result<bool, Error> {
        if let Some(comment) = self.comment {
            self.comment = comment.read(line, number, &mut |_| Ok(()))?;
        } else if own_comment::starts(line) && !self.blocks.is_raw_at_top_level() {
            let read =
                |rest| OpenComment { first_line: number }.read(rest, number, &mut |_| Ok(()));
            self.comment = own_comment::after(OPENER, line).map(read).transpose()?.flatten();
            (self.blocks, self.is_below_comment) = (Blocks::default(), true);
        } else if !(self.is_below_comment && !self.is_below_text && is_blank(line)) {
            self.blocks.read(line);
            (self.is_below_comment, self.is_below_text) = (false, !is_blank(line));
            return Ok(false);
        }
        Ok(true)
    }
}

impl<R: Reader> Reader for WithoutHidden<R> {
    fn read(
        &mut self,
        chunk: &Chunk<'_>,
        writer: &mut dyn Writer,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        let (mut start, mut end) = (0, 0);
        for (line, number) in scan::lines(chunk.text).zip(chunk.first_line()..) {
            let (was_below_comment, next) = (self.is_below_comment, end + line.len() + 1);
            if self.is_hidden(line, number)? {
                if start < end {
                    self.reader.read(&chunk.part(start..end), writer, warnings)?;
                }
                start = next;
            } else if was_below_comment {
                writer.write(Piece::Landmark(&Landmark::Resumption, number))?;
            }
            end = next;
        }
        self.reader.read(&chunk.part(start..end), writer, warnings)
    }

    fn finish(
        &mut self,
        writer: &mut dyn Writer,
        warnings: &mut Warnings,
    ) -> Result<Ending, Error> {
        let ending = self.reader.finish(writer, warnings)?;
        self.comment.map_or(Ok(ending), |comment| Err(comment.unclosed()))
    }
}
