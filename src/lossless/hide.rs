//! The way out: writes the usual Markdown, and makes a record of all that it leaves out.

use std::cell::RefCell;
use std::io::Read;

use super::comment::{self, NO_LAST_LINE_END};
use super::header::Header;
use super::hider::Hider;
use super::place::Placer;
use super::record::Kind;
use super::sort::Pass;
use crate::diagnostic::{Error, Warning, Warnings};
use crate::input::{Chunk, LineReader};
use crate::language::{FirstLines, Language, Rank};
use crate::marker::{Lexer, Toggle, Token};
use crate::options::Options;
use crate::piece::{Ending, Reader};
use crate::read::MarkedReader;
use crate::scan;
use crate::write::{MarkdownWriter, Outlet};

/// Converts all of `lines`, which must keep their form. `buffer` is for the writer to work in.
pub(crate) fn hide(
    lines: &mut LineReader<'_, impl Read>,
    language: &'static Language,
    toggle: Toggle,
    options: &Options,
    buffer: &mut Vec<u8>,
    outlet: Outlet<'_>,
    warn: &mut dyn FnMut(Warning),
) -> Result<Ending, Error> {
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
    let mut hider = Hider::new(header, writer, Placer::new(header, &plain));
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
        // It counts as hidden lines, and so gets the same padding.
        hider.add_word(NO_LAST_LINE_END, end.first_line() - 1).kind = Kind::Lines;
    }
    let ending = Ending { is_after_literal: hider.placer.is_in_code(), ..Ending::default() };
    hider.close(Kind::Lines);
    hider.writer.release_fences();
    hider.hand_over()?;
    hider.placer.finish()?;
    hider.placer.send(outlet).map(|()| ending)
}
