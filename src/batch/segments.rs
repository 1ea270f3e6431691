//! Converts one large file on several cores.
//!
//! The file is cut just after lines that seem to end a literal block, where a converter has no
//! state, and the segments are converted apart. That guess is then checked: a segment counts only
//! if it ends cleanly and has nothing to report. At the first that does not, the ordinary
//! conversion takes over from the start of the file, and what is already written is skipped.
//!
//! With `--lossless`, the end marker shares a comment with what follows it, so the cut lies just
//! before that marker. See [`Seam`].

use std::fs::File;
use std::io::{self, Read, Write};
use std::ops::{ControlFlow, Range};

use memchr::memmem;

use super::inputs::{Input, Origin, Reading};
use super::job::{Job, Target};
use super::ordered::{self, Consumer};
use super::seam::{Filler, Seam};
use super::snapshot::ReaderAt;
use crate::convert::{self, Buffers, Program, Source};
use crate::input::LineReader;
use crate::language::Language;
use crate::markdown::Joiner;
use crate::options::{
    BareTarget, CodeBlocks, Fidelity, LineDirectives, Margin, Options, SourceFormat, Style,
};
use crate::scan;

const SEGMENT: u64 = 512 * 1024;
/// A smaller file is done before a second thread would pay.
const SMALLEST_FILE: u64 = 8 * SEGMENT;
/// Each thread holds a segment's result, and more would only wait for the output.
const MOST_THREADS: usize = 4;
/// A cut is sought in the first 128th of a segment, and at most in its first half.
const SAMPLE_FRACTIONS: [u64; 3] = [128, 16, 2];

/// Where the last segment stops: wherever the file does.
const END: u64 = u64::MAX;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Progress {
    Complete,
    /// So many bytes of the result are written.
    Partial(usize),
}

/// Named after its target.
#[derive(Clone, Copy)]
enum Conversion {
    Markdown(&'static Language),
    Lossless(&'static Language),
    Program(Option<&'static Language>),
}

/// Converts as much as it can, which is nothing unless the inputs are one large file.
pub(super) fn convert(
    job: &Job,
    inputs: &[Input],
    stream: &mut (dyn Write + Send),
) -> io::Result<Progress> {
    let Some((conversion, file)) = plan(job, inputs) else { return Ok(Progress::Partial(0)) };
    Segments { conversion, file, options: &job.options, size: SEGMENT }.convert(job.jobs, stream)
}

fn plan<'a>(job: &Job, inputs: &'a [Input]) -> Option<(Conversion, &'a File)> {
    let [input @ Input { path: Some(path), origin: Origin::Named, .. }] = inputs else {
        return None;
    };
    let Some(Reading::Native(format)) = &input.reading else { return None };
    let conversion = match (*format, &job.target) {
        _ if job.jobs == 1 || job.options.encoding.is_some() || job.options.heading_shift != 0 => {
            return None;
        }
        (SourceFormat::Source(language), Target::Markdown)
            if job.options.style == Style::Codedown && job.options.fidelity == Fidelity::Marked =>
        {
            Conversion::Markdown(language)
        }
        (SourceFormat::Source(language), Target::Markdown)
            if (job.options.style, job.options.code_blocks, job.options.margin)
                == (Style::Codedown, CodeBlocks::Quoted, Margin::Flush) =>
        {
            Conversion::Lossless(language)
        }
        // Where code can leave the program, the writer has state that outlives a block.
        (SourceFormat::Markdown, &Target::Program(language))
            if job.options.bare_target == BareTarget::Code
                && language.is_none_or(|language| language.syntax.host.is_none())
                && matches!(job.options.line_directives, LineDirectives::None) =>
        {
            Conversion::Program(language)
        }
        _ => return None,
    };
    if path.metadata().ok()?.len() < SMALLEST_FILE {
        return None;
    }
    let file = File::open(path).ok()?;
    Some((conversion, input.opened.get_or_init(|| file)))
}

/// One file, and how it is cut.
struct Segments<'a> {
    conversion: Conversion,
    file: &'a File,
    options: &'a Options,
    /// About how many bytes a segment has.
    size: u64,
}

impl Segments<'_> {
    fn convert(&self, jobs: usize, stream: &mut (dyn Write + Send)) -> io::Result<Progress> {
        let Some(cuts) = self.cuts() else { return Ok(Progress::Partial(0)) };
        let conversion = self.conversion;
        let seam = match conversion {
            Conversion::Markdown(_) => Some(Seam::after_literal()),
            Conversion::Lossless(language) => Seam::in_literal(language),
            Conversion::Program(_) => Some(Seam::default()),
        };
        let Some(seam) = seam else { return Ok(Progress::Partial(0)) };
        let stitcher =
            Stitcher { joiner: Joiner::default(), conversion, stream, written: 0, end: None };
        let stitcher =
            ordered::for_each(cuts.len() - 1, jobs.min(MOST_THREADS), stitcher, |turn, buffers| {
                let range = cuts[turn.index]..cuts[turn.index + 1];
                conversion.segment(self.options, &seam, self.file, range, buffers)
            });
        match stitcher.end {
            None if stitcher.written > 0 => Ok(Progress::Complete),
            end => end.unwrap_or(Ok(())).map(|()| Progress::Partial(stitcher.written)),
        }
    }

    /// The offsets at which segments start and end.
    fn cuts(&self) -> Option<Vec<u64>> {
        let sample = |offset, length| {
            let mut bytes = Vec::with_capacity(length as usize);
            ReaderAt { file: self.file, offset }.take(length).read_to_end(&mut bytes).ok()?;
            Some(bytes)
        };
        // Bytes say nothing of lines in UTF-16, whose marks start with 0xFE or 0xFF.
        if *sample(0, 1)?.first()? >= 0xfe {
            return None;
        }
        let cut_after = |start| {
            let mut lengths = SAMPLE_FRACTIONS.iter().map(|fraction| self.size / fraction);
            let cut = lengths.find_map(|length| self.conversion.cut(&sample(start, length)?))?;
            Some(start + cut as u64)
        };
        let count = self.file.metadata().ok()?.len() / self.size;
        let cuts = (1..count).map(|index| cut_after(index * self.size));
        [Some(0)].into_iter().chain(cuts).chain([Some(END)]).collect()
    }
}

impl Conversion {
    /// The first offset in `sample` at which a literal block seems to end.
    fn cut(self, sample: &[u8]) -> Option<usize> {
        let end_marker = |language: &Language| {
            let start = format!("\n{}", language.markers.literals[0].close);
            memmem::find(sample, start.as_bytes()).map(|newline| newline + 1)
        };
        match self {
            Self::Markdown(language) => {
                let start = end_marker(language)?;
                memchr::memchr(b'\n', &sample[start..]).map(|end| start + end + 1)
            }
            Self::Lossless(language) => end_marker(language),
            Self::Program(_) => {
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
        options: &Options,
        seam: &Seam,
        file: &File,
        range: Range<u64>,
        buffers: &mut Buffers,
    ) -> Option<Vec<u8>> {
        let file = ReaderAt { file, offset: range.start };
        let none = &Filler::default();
        let above = if range.start > 0 { &seam.above } else { none };
        let below = if range.end < END { &seam.below } else { none };
        let bytes: &mut dyn Read = &mut above
            .source
            .as_bytes()
            .chain(file.take(range.end - range.start))
            .chain(below.source.as_bytes());
        let (mut result, mut has_warned) = (Vec::with_capacity(3 * SEGMENT as usize / 2), false);
        let source = &mut Source {
            lines: LineReader::new(bytes, None, &mut buffers.input),
            format: match self {
                Self::Markdown(language) | Self::Lossless(language) => {
                    SourceFormat::Source(language)
                }
                Self::Program(_) => SourceFormat::Markdown,
            },
            path: None,
            heading: None,
            warn: &mut |_| has_warned = true,
        };
        if let Self::Lossless(_) = self {
            source.lines.keep_line_ends();
        }
        let ending = match self {
            Self::Markdown(_) | Self::Lossless(_) => {
                convert::to_markdown(source, options, &mut buffers.output, &mut |lines| {
                    result.extend_from_slice(lines);
                    Ok(())
                })
            }
            Self::Program(language) => {
                let mut program = Program::new(language, options, &mut result, &mut buffers.output);
                if range.start > 0 {
                    program.skip_top();
                }
                let ending = program.add(source).ok()?;
                if !program.is_past_top() {
                    return None;
                }
                program.finish().map(|_| ending)
            }
        };
        // What looked like the end of a literal block may have been prose, or have closed a doc block.
        let is_cut_right = ending.ok()?.is_after_literal || range.end == END;
        let length = result.strip_prefix(&*above.result)?.strip_suffix(&*below.result)?.len();
        result.drain(..above.result.len());
        result.truncate(length);
        (is_cut_right && !has_warned).then_some(result)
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
        // A lossless segment brings its own empty line.
        if let Conversion::Markdown(_) = self.conversion {
            self.joiner.start_input();
        }
        self.end = self.end.take().or_else(|| match (result, self.conversion) {
            (Some(lines), Conversion::Program(_)) => write(&lines).err().map(Err),
            (Some(lines), _) => self.joiner.pass(&lines, write).err().map(Err),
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Converter, TargetFormat};

    /// What segments of 256 bytes make of `text`, after checking it against one pass.
    fn in_segments(conversion: Conversion, code_blocks: CodeBlocks, text: &str) -> Progress {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(text.as_bytes()).unwrap();
        let fidelity = match conversion {
            Conversion::Lossless(_) => Fidelity::Lossless,
            _ => Fidelity::Marked,
        };
        let (options, mut written) =
            (Options { code_blocks, fidelity, ..Options::default() }, Vec::new());
        let segments = Segments { conversion, file: &file, options: &options, size: 256 };
        let progress = segments.convert(1, &mut written).unwrap();

        let converter = match conversion {
            Conversion::Markdown(from) | Conversion::Lossless(from) => {
                Converter::new(SourceFormat::Source(from), TargetFormat::Markdown)
            }
            Conversion::Program(to) => Converter::new(
                SourceFormat::Markdown,
                to.map_or(TargetFormat::Code, TargetFormat::Source),
            ),
        };
        let mut whole = Vec::new();
        let _ = converter
            .code_blocks(code_blocks)
            .fidelity(fidelity)
            .convert(text.as_bytes(), &mut whole);
        assert!(whole.starts_with(&written), "{text:?}");
        assert!(progress != Progress::Complete || whole == written, "{text:?}");
        progress
    }

    fn named(name: &str) -> &'static Language {
        Language::named(name).unwrap()
    }

    #[test]
    fn ordinary_source_is_converted_in_segments_alone() {
        let text =
            "/***\nProse.\n***/\nint hidden;\n///BEGIN///\nint shown;\n///END///\n".repeat(50);
        assert_eq!(
            in_segments(Conversion::Markdown(named("c")), CodeBlocks::Quoted, &text),
            Progress::Complete
        );
    }

    #[test]
    fn ordinary_markdown_is_converted_in_segments_alone() {
        let text = "Prose.\n\n>     int shown;\n\n".repeat(100);
        let conversion = Conversion::Program(Some(named("c")));
        assert_eq!(in_segments(conversion, CodeBlocks::Quoted, &text), Progress::Complete);
    }

    #[test]
    fn only_the_first_segment_has_a_top() {
        let text = "Of coding: some prose.\n\n>     #!/bin/sh\n>     x\n\n".repeat(100);
        let conversion = Conversion::Program(Some(named("python")));
        assert_eq!(in_segments(conversion, CodeBlocks::Quoted, &text), Progress::Complete);
    }

    #[test]
    fn segments_stop_at_a_cut_that_was_guessed_wrong() {
        let text = "///BEGIN///\nx\n///END///\n".repeat(50)
            + "/***\n"
            + &"///END///\n".repeat(99)
            + "***/\n";
        let progress = in_segments(Conversion::Markdown(named("c")), CodeBlocks::Quoted, &text);
        assert!(matches!(progress, Progress::Partial(1..)), "{progress:?}");
    }

    #[test]
    fn lossless_segments_of_random_source_give_the_bytes_of_one_pass() {
        let pieces = [
            "///BEGIN///\nx \n\n///END/// note\n",
            "///BEGIN///\n///END///\n",
            "///BEGIN///\nx\r\n///END///\r\n",
            "/***\n///END///\n***/\n",
            "/***\n```\n\n***/\n",
            "// // <div>\n",
            "// // - item\n",
            "// //     indented\n",
            "// // text  \n",
            "// //\n",
            "x --> y\n",
            "x\r",
            "///BEGIN///\nx\n///END///\r\n",
            "\n",
        ];
        let (mut rng, mut complete) = (fastrand::Rng::with_seed(2), 0);
        for _ in 0..1500 {
            let some = [(); 3].map(|()| pieces[rng.usize(..pieces.len())]);
            let piece = |_| *some.get(rng.usize(..6)).unwrap_or(&"///BEGIN///\nx\n///END///\n");
            let text: String = (0..50).map(piece).collect();
            let (start, end) = (["", "\u{feff}"][rng.usize(..2)], ["", "x"][rng.usize(..2)]);
            let text = [start, &text, end].concat();
            let progress = in_segments(Conversion::Lossless(named("c")), CodeBlocks::Quoted, &text);
            complete += usize::from(progress == Progress::Complete);
        }
        assert!(complete > 500, "{complete}");
    }

    #[test]
    fn segments_of_random_text_give_the_bytes_of_one_pass() {
        let source = [
            "/***BEGIN***/\nx\n/***END***/\n",
            "/***BEGIN***/\n/***END***/\n",
            "/***\none\n/***END***/\n",
            "/***\ntwo\n***/\n",
            "/***\n\n***/\n",
            "x\n",
            "/***\n1.  Step\n\n***/\n",
            "/***\n    More\n***/\n",
        ];
        let markdown = [
            ">     x\n\n",
            ">     x\n",
            "\n",
            "text\n",
            "- item\n",
            "```css\nx\n```\n",
            ">\n",
            "> quote\n",
            "<!--\n\n-->\n",
            "*/\n",
        ];
        let mut rng = fastrand::Rng::with_seed(1);
        let mut complete = 0;
        for round in 0..600 {
            let (conversion, pieces) = match round % 3 {
                0 => (Conversion::Markdown(named("css")), &source[..]),
                1 => (Conversion::Program(Some(named("css"))), &markdown[..]),
                _ => (Conversion::Program(None), &markdown[..]),
            };
            let piece = |_| pieces[if rng.u8(..3) == 0 { 0 } else { rng.usize(..pieces.len()) }];
            let text: String = (0..120).map(piece).collect();
            let code_blocks = [CodeBlocks::Quoted, CodeBlocks::Fenced][round % 2];
            complete +=
                usize::from(in_segments(conversion, code_blocks, &text) == Progress::Complete);
        }
        assert!(complete > 50, "{complete}");
    }
}
