//! Converts one large file on several cores.
//!
//! The file is cut just after lines that seem to end a literal block, where a converter has no
//! state, and the segments are converted apart. That guess is then checked: a segment counts only
//! if it ends cleanly and has nothing to report. At the first that does not, the ordinary
//! conversion takes over from the start of the file, and what is already written is skipped.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::{ControlFlow, Range};
use std::path::Path;

use memchr::memmem;

use super::inputs::{Input, Origin, Reading};
use super::job::{Job, Target};
use super::ordered::{self, Consumer};
use crate::input::LineReader;
use crate::language::Language;
use crate::markdown::Joiner;
use crate::options::{SourceFormat, Style};
use crate::pipeline::{self, Buffers};
use crate::scan;
use crate::tangle::Tangler;
use crate::weave::{Notation, Weaver, Writer};

const SEGMENT: u64 = 512 * 1024;
/// A smaller file is done before a second thread would pay.
const SMALLEST_FILE: u64 = 8 * SEGMENT;
/// Each thread holds a segment's result, and more would only wait for the output.
const MOST_THREADS: usize = 4;
/// How far a cut is sought, at first and at most.
const SAMPLES: [u64; 3] = [4 * 1024, 32 * 1024, SEGMENT / 2];

/// Where the last segment stops: wherever the file does.
const END: u64 = u64::MAX;

pub(super) enum Progress {
    Complete,
    /// So many bytes of the result are written.
    Partial(usize),
}

#[derive(Clone, Copy)]
enum Conversion {
    Weave(&'static Language),
    Tangle(Option<&'static Language>),
}

/// Converts as much as it can, which is nothing unless the inputs are one large file.
pub(super) fn convert(
    job: &Job,
    inputs: &[Input],
    stream: &mut (dyn Write + Send),
) -> io::Result<Progress> {
    let Some((conversion, path, cuts)) = plan(job, inputs) else { return Ok(Progress::Partial(0)) };
    let stitcher =
        Stitcher { joiner: Joiner::default(), conversion, stream, written: 0, end: None };
    let stitcher =
        ordered::for_each(cuts.len() - 1, job.jobs.min(MOST_THREADS), stitcher, |turn, buffers| {
            conversion.segment(job, path, cuts[turn.index]..cuts[turn.index + 1], buffers)
        });
    match stitcher.end {
        None if stitcher.written > 0 => Ok(Progress::Complete),
        end => end.unwrap_or(Ok(())).map(|()| Progress::Partial(stitcher.written)),
    }
}

/// The offsets at which segments start and end.
fn plan<'a>(job: &Job, inputs: &'a [Input]) -> Option<(Conversion, &'a Path, Vec<u64>)> {
    let [Input { path: Some(path), origin: Origin::Named, reading }] = inputs else { return None };
    let Some(Reading::Native(format)) = reading else { return None };
    let conversion = match (*format, &job.target) {
        _ if job.jobs == 1 || job.options.encoding.is_some() => return None,
        (SourceFormat::Source(language), Target::Markdown)
            if job.options.style == Style::Codedown =>
        {
            Conversion::Weave(language)
        }
        // Where the top of the file is special, the writer has state that outlives a block.
        (SourceFormat::Markdown, &Target::Program(language))
            if language.is_none_or(|language| language.first_lines.is_empty()) =>
        {
            Conversion::Tangle(language)
        }
        _ => return None,
    };
    let length = Some(path.metadata().ok()?.len()).filter(|&length| length >= SMALLEST_FILE)?;
    let mut file = File::open(path).ok()?;
    let mut sample = |start, length| {
        let mut bytes = Vec::with_capacity(length as usize);
        file.seek(SeekFrom::Start(start))
            .and_then(|_| Read::by_ref(&mut file).take(length).read_to_end(&mut bytes))
            .ok()
            .map(|_| bytes)
    };
    // Bytes say nothing of lines in UTF-16, whose marks start with 0xFE or 0xFF.
    sample(0, 1)?.first().filter(|&&first| first < 0xfe)?;
    let cut_after = |start| {
        SAMPLES
            .iter()
            .find_map(|&length| conversion.cut(&sample(start, length)?))
            .map(|cut| start + cut as u64)
    };
    let cuts = (1..length / SEGMENT).map(|index| index * SEGMENT).map(cut_after);
    Some((
        conversion,
        path,
        [Some(0)].into_iter().chain(cuts).chain([Some(END)]).collect::<Option<_>>()?,
    ))
}

impl Conversion {
    /// The offset just past the first line of `sample` that seems to end a literal block.
    fn cut(self, sample: &[u8]) -> Option<usize> {
        match self {
            Self::Weave(language) => {
                let marker = memmem::find(
                    sample,
                    format!("\n{}", language.markers.literals[0].close).as_bytes(),
                )?;
                memchr::memchr(b'\n', &sample[marker + 1..]).map(|end| marker + end + 2)
            }
            Self::Tangle(_) => {
                let ends_literal = |&end: &usize| {
                    sample[scan::line_start(sample, end)..].starts_with(scan::QUOTE_PREFIX)
                };
                memmem::find_iter(sample, "\n\n").find(ends_literal).map(|end| end + 1)
            }
        }
    }

    /// The segment's result, if it is clean.
    fn segment(
        self,
        job: &Job,
        path: &Path,
        range: Range<u64>,
        buffers: &mut Buffers,
    ) -> Option<Vec<u8>> {
        let mut file = File::open(path).ok()?;
        file.seek(SeekFrom::Start(range.start)).ok()?;
        // An unmarked line in front keeps the segment's start from passing for the file's.
        let lead: &[u8] =
            if range.start > 0 && matches!(self, Self::Weave(_)) { b"\x01\n" } else { b"" };
        let mut reader = LineReader::new(
            lead.chain(file.take(range.end - range.start)),
            None,
            &mut buffers.input,
        );
        let (mut result, mut is_clean) = (Vec::with_capacity(3 * SEGMENT as usize / 2), true);
        let warn = &mut |_| is_clean = false;
        match self {
            Self::Weave(language) => {
                let format = SourceFormat::Source(language);
                let writer =
                    Writer::new(&mut buffers.markdown, Notation::chosen(format, &job.options));
                let outlet = &mut |lines: &[u8]| {
                    result.extend_from_slice(lines);
                    Ok(())
                };
                pipeline::weave(
                    &mut reader,
                    &mut Weaver::new(format, &job.options, writer),
                    outlet,
                    warn,
                )
                .ok()?;
            }
            Self::Tangle(language) => {
                let mut tangler =
                    Tangler::new(language, &job.options, &mut result, &mut buffers.source);
                pipeline::tangle(
                    &mut reader,
                    SourceFormat::Markdown,
                    &job.options,
                    &mut buffers.markdown,
                    &mut tangler,
                    warn,
                )
                .ok()?;
                is_clean &= range.end == END || tangler.has_ended_in_literal();
                tangler.finish().ok()?;
            }
        }
        is_clean.then_some(result)
    }
}

/// Writes the segments' results until one is missing.
struct Stitcher<'a> {
    joiner: Joiner,
    conversion: Conversion,
    stream: &'a mut (dyn Write + Send),
    written: usize,
    /// Set once a segment was not clean, or the output failed.
    end: Option<io::Result<()>>,
}

impl Consumer for Stitcher<'_> {
    type Parcel = Option<Vec<u8>>;

    fn size(result: &Self::Parcel) -> usize {
        result.as_ref().map_or(0, Vec::capacity)
    }

    fn accept(&mut self, result: Self::Parcel) -> ControlFlow<()> {
        let mut write =
            |bytes: &[u8]| self.stream.write_all(bytes).map(|()| self.written += bytes.len());
        self.joiner.start_input();
        self.end = self.end.take().or_else(|| match (result, self.conversion) {
            (Some(lines), Conversion::Weave(_)) => self.joiner.pass(&lines, write).err().map(Err),
            (Some(lines), Conversion::Tangle(_)) => write(&lines).err().map(Err),
            (None, _) => Some(Ok(())),
        });
        if self.end.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

/// Drops the first bytes that are written to it.
pub(super) struct Skipping<W> {
    pub skipped: usize,
    pub stream: W,
}

impl<W: Write> Write for Skipping<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let dropped = self.skipped.min(bytes.len());
        self.skipped -= dropped;
        self.stream.write_all(&bytes[dropped..]).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
