//! Drives one input from its reader through the lexers, writing what is ready after each read.

use std::io::{self, Read, Write};

use crate::diagnostic::{Error, Fault, Warning, Warnings};
use crate::input::{Chunk, LineReader};
use crate::markdown::Joiner;
use crate::options::{LineEnding, Options, SourceFormat};
use crate::tangle::Tangler;
use crate::weave::{Notation, Weaver, Writer};

/// The buffers of one conversion. A worker keeps them from one input to the next.
#[derive(Debug, Default)]
pub(crate) struct Buffers {
    pub input: Vec<u8>,
    pub markdown: Vec<u8>,
    pub source: Vec<u8>,
}

/// Receives whole lines of Markdown, not yet joined to those of other inputs.
pub(crate) type Outlet<'a> = &'a mut dyn FnMut(&[u8]) -> Result<(), Fault>;

/// Converts to Markdown. What precedes an error is still passed on.
pub(crate) fn weave(
    reader: &mut LineReader<'_, impl Read>,
    weaver: &mut Weaver<'_>,
    outlet: Outlet<'_>,
    warn: &mut dyn FnMut(Warning),
) -> Result<(), Error> {
    let mut warnings = Warnings::default();
    let reading = loop {
        match reader.next_chunk() {
            Ok(Some(chunk)) => weaver.feed(&chunk, &mut warnings),
            end => break end.map(drop),
        }
        warnings.take().for_each(&mut *warn);
        weaver.writer.drain(&mut *outlet)?;
    };
    let finishing = weaver.finish();
    weaver.writer.drain(&mut *outlet)?;
    reading.and(finishing)
}

/// Adds one input to a program. What precedes an error is still written.
pub(crate) fn tangle(
    reader: &mut LineReader<'_, impl Read>,
    format: SourceFormat,
    options: &Options,
    markdown: &mut Vec<u8>,
    tangler: &mut Tangler<'_>,
    warn: &mut dyn FnMut(Warning),
) -> Result<(), Error> {
    // Quoted code is the program for any target, whatever notation the style would show.
    let mut relay = (!matches!(format, SourceFormat::Markdown)).then(|| Relay {
        weaver: Weaver::new(format, options, Writer::new(markdown, Notation::Quoted)),
        joiner: Joiner::default(),
        line: 1,
    });
    let mut warnings = Warnings::default();
    let mut read_all = || {
        while let Some(chunk) = reader.next_chunk()? {
            let feeding = match &mut relay {
                Some(relay) => chunk
                    .single_lines()
                    .try_for_each(|line| relay.feed(&line, tangler, &mut warnings)),
                None => tangler.feed(&chunk, &mut warnings),
            };
            warnings.take().for_each(&mut *warn);
            feeding?;
            tangler.flush()?;
        }
        relay.as_mut().map_or(Ok(()), |relay| {
            relay.weaver.finish().and(relay.pass_on(tangler, &mut warnings))
        })
    };
    let reading = read_all();
    let mut at_end = Warnings::default();
    // After an error, a fence is open only because the rest was not read.
    let ending = tangler.end_input(if reading.is_ok() { &mut warnings } else { &mut at_end });
    warnings.take().for_each(warn);
    reading.and(ending)
}

/// Hands a weaver's Markdown to a tangler line by line, so that errors name the source's line.
struct Relay<'a> {
    weaver: Weaver<'a>,
    joiner: Joiner,
    line: u64,
}

impl Relay<'_> {
    fn feed(
        &mut self,
        line: &Chunk<'_>,
        tangler: &mut Tangler<'_>,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        self.line = line.first_line();
        self.weaver.feed(line, warnings);
        self.pass_on(tangler, warnings)
    }

    fn pass_on(&mut self, tangler: &mut Tangler<'_>, warnings: &mut Warnings) -> Result<(), Error> {
        let feed = |lines: &[u8]| tangler.feed(&Chunk::derived(lines, self.line), warnings);
        self.weaver.writer.drain(|lines| self.joiner.pass(lines, feed))
    }
}

/// Writes text with the chosen line ends, and flushes it so that a pipe stays live.
pub(crate) struct TextWriter<W> {
    destination: W,
    line_ending: LineEnding,
    converted: Vec<u8>,
}

impl<W: Write> TextWriter<W> {
    pub fn new(destination: W, line_ending: LineEnding) -> Self {
        Self { destination, line_ending, converted: Vec::new() }
    }
}

impl<W: Write> Write for TextWriter<W> {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        if self.line_ending == LineEnding::Crlf {
            bstr::ByteSlice::replace_into(text, "\n", "\r\n", &mut self.converted);
            self.destination.write_all(&self.converted)?;
            self.converted.clear();
        } else {
            self.destination.write_all(text)?;
        }
        self.destination.flush().map(|()| text.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.destination.flush()
    }
}
