//! Opens an input and settles its format, by way of Pandoc where that is needed.

use std::fs::File;
use std::io::{self, Read};

use super::failure::{self, Failure, Log};
use super::inputs::{Input, Reading};
use super::job::{Job, Target};
use super::message::Diagnostic;
use super::pipe;
use super::snapshot::ReaderAt;
use crate::convert::{Buffers, Source};
use crate::diagnostic::{Error, Fault};
use crate::document::pandoc::formats::Direction;
use crate::document::pandoc::options::Run;
use crate::document::pandoc::{Flavour, Framing, PandocFormat, ReadOptions};
use crate::input::{LineReader, whole};
use crate::markdown::own_comment;
use crate::options::{CodeBlocks, Fidelity, RawHtml, SourceFormat, Style};

impl Job {
    /// Whether the name or the `#!` line of `input` tells its format. Pandoc is not run.
    pub(super) fn knows_format(&self, input: &Input, buffers: &mut Buffers) -> bool {
        input.reading.is_some()
            || self.read(input, &mut buffers.input, &mut drop, |_| Ok(())).is_ok()
    }

    /// Whether the first lines of `input` hold a letter or a digit.
    pub(crate) fn starts_with_words(&self, input: &Input, buffers: &mut Buffers) -> bool {
        let has_words =
            |source: &mut Source<'_>| Ok(source.lines.peek().iter().any(u8::is_ascii_alphanumeric));
        self.read(input, &mut buffers.input, &mut drop, has_words).unwrap_or(false)
    }

    /// All its text, or `None` if it cannot be read, or not again. Nothing is said of it.
    pub(crate) fn text_of(&self, input: &Input) -> Option<String> {
        let mut buffer = Vec::new();
        let mut read = |source: &mut dyn Read| {
            whole::text(&mut LineReader::new(source, self.options.encoding, &mut buffer), &mut drop)
                .ok()
        };
        match &input.text {
            Some(text) => read(&mut &text[..]),
            None => read(&mut File::open(input.file_path()?).ok()?),
        }
    }

    /// Opens `input` and lends it to `convert` as lines of a native format.
    pub(super) fn read<T>(
        &self,
        input: &Input,
        buffer: &mut Vec<u8>,
        log: Log<'_>,
        convert: impl FnOnce(&mut Source<'_>) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        let (mut file, mut opened, mut stdin, markdown, mut converted, mut made);
        let mut source: &mut dyn Read = match (&input.path, input.opened.get()) {
            _ if let Some(text) = &input.text => {
                made = &text[..];
                &mut made
            }
            (_, Some(file)) => {
                opened = ReaderAt { file, offset: 0 };
                &mut opened
            }
            (Some(path), None) => {
                file = File::open(path).map_err(|error| Failure::cannot_open(&error, path))?;
                &mut file
            }
            (None, None) => {
                stdin = io::stdin().lock();
                pipe::enlarge(&stdin);
                &mut stdin
            }
        };
        let mut encoding = if input.text.is_some() { None } else { self.options.encoding };
        markdown = match &input.reading {
            Some(Reading::Pandoc(format)) => {
                Some(self.read_with_pandoc(input, source, format, buffer, log)?)
            }
            Some(Reading::PlainText) => Some(self.read_as_fence(source, buffer)?),
            _ => None,
        };
        if let Some(markdown) = &markdown {
            converted = &markdown[..];
            (source, encoding) = (&mut converted, None);
        }
        let mut reader = LineReader::new(source, encoding, buffer);
        if self.options.fidelity == Fidelity::Lossless {
            reader.keep_line_ends();
        }
        let format = match &input.reading {
            Some(Reading::Native(format)) => *format,
            Some(Reading::Pandoc(_) | Reading::PlainText) => SourceFormat::Markdown,
            None => match self.options.languages.for_script(reader.peek()) {
                Some(language) => SourceFormat::Source(language),
                None if reader.is_binary() && !input.is_walked() => {
                    return Err(Failure::of(Fault::Binary.into(), input));
                }
                None => return Err(Self::unknown_format(input)),
            },
        };
        if input.is_walked() {
            reader.peek();
            if reader.is_binary() {
                return Err(Failure::Skipped);
            }
        }
        if let (Style::Elephantmark, SourceFormat::Source(language)) = (self.options.style, format)
            && language.syntax.line_comments.is_empty()
        {
            return Err(Failure::unfit(
                input,
                format_args!(
                    "--style=elephantmark needs a line comment, and {} has none",
                    language.title
                ),
            ));
        }
        let mut warn = |warning| log(Diagnostic::of_warning(&warning, input.name()));
        let path = input.path.as_deref();
        let is_headed = self.options.style == Style::Api
            || (self.options.style == Style::Docco && self.joins_inputs);
        let heading = if is_headed { input.shown_path() } else { None };
        convert(&mut Source {
            lines: reader,
            format,
            path,
            heading: heading.as_deref(),
            warn: &mut warn,
        })
        .map_err(|error| Failure::of(error, input))
    }

    fn unknown_format(input: &Input) -> Failure {
        let clue = if input.path.is_some() { "its name or a #! line" } else { "standard input" };
        let message = format_args!(
            "cannot tell the language from {clue}; give --from, as in --from=c (--help=codes \
             lists them)"
        );
        match input.path {
            Some(_) => Failure::unfit(input, message),
            None => Failure::Input(Diagnostic::usage(message)),
        }
    }

    /// Nobody asked for this file, so nothing in it is worth a warning or an error.
    fn read_as_fence(
        &self,
        source: &mut dyn Read,
        buffer: &mut Vec<u8>,
    ) -> Result<Vec<u8>, Failure> {
        let text =
            whole::text(&mut LineReader::new(source, self.options.encoding, buffer), &mut drop);
        let text = text.ok().filter(|text| !text.trim().is_empty()).ok_or(Failure::Skipped)?;
        let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(longest_run.max(2) + 1);
        Ok(format!("{fence}text ignore\n{}\n{fence}\n", text.trim_end()).into_bytes())
    }

    fn read_with_pandoc(
        &self,
        input: &Input,
        source: &mut dyn Read,
        format: &PandocFormat,
        buffer: &mut Vec<u8>,
        log: Log<'_>,
    ) -> Result<Vec<u8>, Failure> {
        if format.is_known(Direction::Write) && !format.is_known(Direction::Read) {
            return Err(Failure::unfit(
                input,
                format_args!(
                    "Pandoc writes {format} but cannot read it; if it is something else, give \
                     --from"
                ),
            ));
        }
        let mut warn = |warning| log(Diagnostic::of_warning(&warning, input.name()));
        let contents = if format.is_binary() {
            whole::bytes(source)
        } else {
            whole::text(&mut LineReader::new(source, self.options.encoding, buffer), &mut warn)
                .map(String::into_bytes)
        };
        let contents = contents.map_err(|error| Failure::of(error, input))?;
        // Pandoc would take the hidden source for text of the document.
        if format.has_fences() && own_comment::starts(contents.trim_ascii_start()) {
            return Ok(contents);
        }
        // A title survives the stop in Markdown only as front matter.
        let (flavour, framing, run) = match self.target {
            Target::Html if self.options.raw_html == Some(RawHtml::Escape) => {
                (Flavour::GitHub, Framing::Standalone, Run::Only)
            }
            Target::Html => (Flavour::GitHubWithHtml, Framing::Standalone, Run::Only),
            Target::Pandoc(_) | Target::Pdf(_) => {
                (Flavour::Pandoc, Framing::Standalone, Run::ReadingBeforeWriting)
            }
            Target::Files => (Flavour::PandocWithFences, self.framing, Run::Only),
            _ if self.options.code_blocks == CodeBlocks::Fenced || self.options.label.is_some() => {
                (Flavour::PandocWithFences, self.framing, Run::Only)
            }
            Target::Markdown | Target::Program(_) | Target::Listing(_) => {
                (Flavour::Pandoc, self.framing, Run::Only)
            }
        };
        let path = input.file_path();
        let options = ReadOptions { flavour, framing, user: &self.pandoc_options, run };
        let product = self.pandoc.read(&contents, path, format, &options);
        failure::from_pandoc(product, Some(input.name()), log)
    }
}
