//! One run's settings, and the conversion of inputs under them.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Write};

use super::inputs::{Input, Reading};
use super::report::{Diagnostic, Outcome, Reporter};
use crate::diagnostic::{Error, Fault, Warning, describe};
use crate::document::page::{self, PageOptions, Surroundings};
use crate::document::pandoc::formats::Direction;
use crate::document::pandoc::{Flavour, Framing, Pandoc, PandocFormat, Product, WriteOptions};
use crate::document::{self, Document, html};
use crate::input::LineReader;
use crate::language::{Language, Languages};
use crate::options::{Options, SourceFormat, Style};
use crate::pipeline::{self, Buffers, Outlet, TextWriter};
use crate::tangle::Tangler;
use crate::weave::{Notation, Weaver, Writer};

#[derive(Clone, Debug)]
pub(crate) enum Target {
    Markdown,
    /// Source in this language, or with none the code alone.
    Program(Option<&'static Language>),
    /// The built-in HTML.
    Html,
    Pandoc(PandocFormat),
    /// A PDF by way of this format, which may be `pdf` itself.
    Pdf(PandocFormat),
}

impl Target {
    pub fn is_web_page(&self) -> bool {
        matches!(self, Self::Html) || matches!(self, Self::Pandoc(format) if format.is_web_page())
    }

    pub fn is_binary(&self) -> bool {
        matches!(self, Self::Pdf(_)) || matches!(self, Self::Pandoc(format) if format.is_binary())
    }
}

pub(crate) struct Job {
    pub from: Option<Reading>,
    pub target: Target,
    pub options: Options,
    pub languages: Languages,
    pub framing: Framing,
    pub page: PageOptions,
    pub pandoc: Pandoc,
    /// The user's options for a Pandoc that reads, and for one that writes.
    pub reading_arguments: Vec<OsString>,
    pub writing_arguments: Vec<OsString>,
    pub jobs: usize,
}

/// Receives what is said about an input.
pub(super) type Log<'a> = &'a mut dyn FnMut(Diagnostic);

/// Why an input gave no result.
pub(super) enum Failure {
    /// A walk passes over such a file in silence.
    Skipped,
    /// A walked file turned out to be binary, after some of it may have been converted.
    TurnedBinary(Diagnostic),
    Input(Diagnostic),
    /// The output failed, which ends the run or the file.
    Output(io::Error),
}

impl Reporter {
    /// Records how an input fared and reports its failure. One of the output is passed on.
    pub(super) fn settle(&self, result: Result<Outcome, Failure>) -> io::Result<()> {
        let (outcome, diagnostic) = match result {
            Ok(outcome) => (outcome, None),
            Err(Failure::Skipped) => (Outcome::Skipped, None),
            Err(Failure::TurnedBinary(warning)) => (Outcome::Skipped, Some(warning)),
            Err(Failure::Input(error)) => (Outcome::Failed, Some(error)),
            Err(Failure::Output(error)) => return Err(error),
        };
        diagnostic.into_iter().for_each(|diagnostic| self.say(diagnostic));
        self.record(outcome);
        Ok(())
    }
}

impl Failure {
    fn of(error: Error, input: &Input) -> Self {
        match error.fault {
            Fault::Write(error) => Self::Output(error),
            Fault::Binary if input.is_walked() => {
                let warning = Diagnostic::warning(
                    "found a NUL byte; the rest of this binary file is skipped",
                );
                Self::TurnedBinary(warning.about(input.name()).at(error.line()))
            }
            _ => Self::Input(Diagnostic::error(&error).about(input.name()).at(error.line())),
        }
    }

    /// A walk skips what a named file is refused for.
    fn unfit(input: &Input, cause: impl std::fmt::Display) -> Self {
        if input.is_walked() {
            Self::Skipped
        } else {
            Self::Input(Diagnostic::error(cause).about(input.name()))
        }
    }
}

type Lines<'a> = LineReader<'a, &'a mut dyn Read>;

impl Job {
    /// Converts one input to Markdown.
    pub(super) fn weave(
        &self,
        input: &Input,
        buffers: &mut Buffers,
        outlet: Outlet<'_>,
        log: Log<'_>,
    ) -> Result<(), Failure> {
        self.read(input, &mut buffers.input, log, |reader, format, warn| {
            let writer =
                Writer::new(&mut buffers.markdown, Notation::chosen(format, &self.options));
            pipeline::weave(reader, &mut Weaver::new(format, &self.options, writer), outlet, warn)
        })
    }

    /// Adds one input to a program.
    pub(super) fn tangle(
        &self,
        input: &Input,
        buffers: [&mut Vec<u8>; 2],
        tangler: &mut Tangler<'_>,
        log: Log<'_>,
    ) -> Result<(), Failure> {
        let [lines, markdown] = buffers;
        self.read(input, lines, log, |reader, format, warn| {
            pipeline::tangle(reader, format, &self.options, markdown, tangler, warn)
        })
    }

    /// Adds one input to a document.
    pub(super) fn gather(
        &self,
        input: &Input,
        buffers: &mut Buffers,
        document: &mut Document<'_>,
        log: Log<'_>,
    ) -> Result<(), Failure> {
        let path = input.path.as_deref();
        self.read(input, &mut buffers.input, log, |reader, format, warn| {
            document.append(reader, format, path, &mut buffers.markdown, warn)
        })
    }

    /// Writes a whole document in the target format, as a single page or file.
    pub(super) fn render(
        &self,
        document: &Document<'_>,
        page: &PageOptions,
        destination: &mut dyn Write,
        log: Log<'_>,
    ) -> Result<(), Failure> {
        let options =
            WriteOptions { framing: self.framing, page, arguments: &self.writing_arguments };
        let product = match &self.target {
            Target::Pandoc(format) => self.pandoc.write(document, format, &options),
            Target::Pdf(format) => self.pandoc.write_pdf(document, format, &options),
            _ => {
                let html = match self.framing {
                    Framing::Fragment => html::fragment(document, page.numbering),
                    Framing::Standalone => {
                        page::render(
                            document,
                            page,
                            &self.languages,
                            &Surroundings::default(),
                            &mut |_, _| None,
                        )
                        .html
                    }
                };
                return self
                    .text_writer(destination)
                    .write_all(html.as_bytes())
                    .map_err(Failure::Output);
            }
        };
        let about = |diagnostic: Diagnostic| match document.only_path() {
            Some(path) => diagnostic.about(path),
            None => diagnostic,
        };
        let Product { bytes, warnings } =
            product.map_err(|error| Failure::Input(about(Diagnostic::error(error))))?;
        warnings
            .into_iter()
            .for_each(|warning| log(about(Diagnostic::warning(format_args!("Pandoc: {warning}")))));
        destination.write_all(&bytes).map_err(Failure::Output)
    }

    pub(super) fn text_writer<W: Write>(&self, destination: W) -> TextWriter<W> {
        TextWriter::new(destination, self.options.line_ending)
    }

    /// The format that `input` is read in, unless a walk would skip it. Pandoc is not run.
    pub(super) fn probe(&self, input: &Input, buffers: &mut Buffers) -> Option<Reading> {
        input.reading.clone().or_else(|| {
            self.read(input, &mut buffers.input, &mut drop, |_, format, _| {
                Ok(Reading::Native(format))
            })
            .ok()
        })
    }

    /// Opens `input` and lends it to `convert` as lines of a native format.
    fn read<T>(
        &self,
        input: &Input,
        buffer: &mut Vec<u8>,
        log: Log<'_>,
        convert: impl FnOnce(&mut Lines<'_>, SourceFormat, &mut dyn FnMut(Warning)) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        let (mut file, mut stdin, markdown, mut from_pandoc);
        let mut source: &mut dyn Read = match &input.path {
            Some(path) => {
                let cannot_open = |error| {
                    Failure::Input(
                        Diagnostic::error(format_args!("cannot open: {}", describe(&error)))
                            .about(path),
                    )
                };
                file = File::open(path).map_err(cannot_open)?;
                &mut file
            }
            None => {
                stdin = io::stdin().lock();
                &mut stdin
            }
        };
        let mut encoding = self.options.encoding;
        if let Some(Reading::Pandoc(format)) = &input.reading {
            markdown = self.read_with_pandoc(input, source, format, buffer, log)?;
            from_pandoc = &markdown[..];
            (source, encoding) = (&mut from_pandoc, None);
        }
        let mut reader = LineReader::new(source, encoding, buffer);
        let format = match &input.reading {
            Some(Reading::Native(format)) => *format,
            Some(Reading::Pandoc(_)) => SourceFormat::Markdown,
            None => match self.languages.for_script(reader.peek()) {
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
        convert(&mut reader, format, &mut warn).map_err(|error| Failure::of(error, input))
    }

    fn unknown_format(input: &Input) -> Failure {
        let clue = if input.path.is_some() { "its name or a #! line" } else { "standard input" };
        let message = format_args!(
            "cannot tell the language from {clue}; give --from, as in --from=c (--help=codes lists them)"
        );
        match input.path {
            Some(_) => Failure::unfit(input, message),
            None => Failure::Input(Diagnostic::usage(message)),
        }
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
                    "Pandoc writes {format} but cannot read it; if it is something else, give --from"
                ),
            ));
        }
        let mut warn = |warning| log(Diagnostic::of_warning(&warning, input.name()));
        let contents = if format.is_binary() {
            document::read_bytes(source)
        } else {
            document::read_text(
                &mut LineReader::new(source, self.options.encoding, buffer),
                &mut warn,
            )
            .map(String::into_bytes)
        };
        let contents = contents.map_err(|error| Failure::of(error, input))?;
        // A title survives the stop in Markdown only as front matter.
        let (flavour, framing) = match self.target {
            Target::Html => (Flavour::GitHub, Framing::Standalone),
            Target::Pandoc(_) | Target::Pdf(_) => (Flavour::Pandoc, Framing::Standalone),
            Target::Markdown | Target::Program(_) => (Flavour::Pandoc, self.framing),
        };
        let product =
            self.pandoc.read(&contents, format, flavour, framing, &self.reading_arguments);
        let Product { bytes, warnings } = product
            .map_err(|error| Failure::Input(Diagnostic::error(error).about(input.name())))?;
        warnings.into_iter().for_each(|warning| {
            log(Diagnostic::warning(format_args!("Pandoc: {warning}")).about(input.name()))
        });
        Ok(bytes)
    }

    /// The warning for a run that found nothing to convert.
    pub(super) fn no_documentation(&self, inputs: &[Input]) -> Diagnostic {
        let language = inputs.iter().find_map(|input| input.reading.as_ref()?.language());
        let is_all_prose = inputs.iter().all(|input| {
            input.reading.as_ref().is_some_and(|reading| reading.language().is_none())
        });
        let topic = language.map_or("LANG", Language::name);
        Diagnostic::warning(match self.options.style {
            _ if inputs.is_empty() => "found no file to convert; --help=codes lists the languages, and --hidden and --no-ignore widen the walk".to_owned(),
            Style::Codedown | Style::Elephantmark if !is_all_prose => format!(
                "found no documentation; --help={topic} shows the markers, and --style=docco documents source that has none"
            ),
            _ => "found no documentation: the input is empty".to_owned(),
        })
    }
}
