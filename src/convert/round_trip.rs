//! The two ways of `--lossless`.

use std::io::Write;

use super::pairing::{self, Source, has_unmarked_prose};
use crate::diagnostic::{Error, Fault, Warnings};
use crate::input::Chunk;
use crate::lossless::{self, Product, Restorer};
use crate::markdown::own_comment;
use crate::options::{Options, SourceFormat};
use crate::piece::Ending;
use crate::scan;
use crate::write::{Ends, Outlet};

/// Whether the start of the output is still to be written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Top {
    Free,
    Taken,
}

pub(super) fn hide(
    source: &mut Source<'_>,
    options: &Options,
    buffer: &mut Vec<u8>,
    outlet: Outlet<'_>,
) -> Result<Ending, Error> {
    match source.format {
        SourceFormat::Source(language) if !has_unmarked_prose(source.format, options) => {
            lossless::hide(
                &mut source.lines,
                language,
                pairing::toggle(options),
                options,
                buffer,
                outlet,
                source.warn,
            )
        }
        _ => Err(Fault::LosslessWithoutMarkers.into()),
    }
}

/// Reads `source` on from the line `header_line`, which lies in the chunk that it lent last.
pub(super) fn restore(
    source: &mut Source<'_>,
    header_line: u64,
    options: &Options,
    (product, top): (Product, Top),
    ends: &Ends,
    destination: &mut dyn Write,
) -> Result<(), Error> {
    let (mut restorer, mut warnings) = (None, Warnings::default());
    source.lines.take_back();
    while let Some(mut chunk) = source.lines.next_chunk()? {
        let restorer = match &mut restorer {
            Some(restorer) => restorer,
            None => {
                let (header, rest) =
                    scan::split_line(&chunk.text[chunk.offset_of_line(header_line)..]);
                if !own_comment::starts(header) {
                    return Err(Fault::HoldsNoSource.at(header_line));
                }
                let new = Restorer::new(header, product, options, ends)
                    .map_err(|fault| fault.at(header_line))?;
                if top == Top::Taken {
                    new.displace_top().map_err(|fault| fault.at(header_line))?;
                }
                chunk = chunk.part(chunk.text.len() - rest.len()..chunk.text.len());
                restorer.insert(new)
            }
        };
        chunk.check_encoding(chunk.text, &mut warnings);
        warnings.take().for_each(&mut *source.warn);
        restorer.read(&chunk, destination)?;
    }
    restorer.map_or(Ok(()), |restorer| restorer.finish(destination))
}

/// Source to source gives what the way through Markdown does.
pub(super) fn pass_through(
    source: &mut Source<'_>,
    options: &Options,
    product: Product,
    ends: &Ends,
    destination: &mut dyn Write,
) -> Result<(), Error> {
    let mut restorer = None;
    hide(source, options, &mut Vec::new(), &mut |mut lines| {
        let restorer = match &mut restorer {
            Some(restorer) => restorer,
            None => {
                let header;
                (header, lines) = scan::split_line(lines);
                restorer.insert(Restorer::new(header, product, options, ends)?)
            }
        };
        restorer.read(&Chunk::checked(lines, 1), destination).map_err(|error| error.fault)
    })?;
    restorer.map_or(Ok(()), |restorer| restorer.finish(destination))
}
