//! One run's settings, and the conversion of inputs under them.

use std::io::Write;

use super::failure::{self, Failure, Log};
use super::identity::FileId;
use super::inputs::{Input, Reading};
use super::report::Diagnostic;
use crate::document::page::{self, PageOptions, Surroundings};
use crate::document::pandoc::options::{PandocOptions, Run};
use crate::document::pandoc::{Framing, Pandoc, PandocFormat, WriteOptions};
use crate::document::{Document, html};
use crate::language::{Language, Languages};
use crate::options::{Options, Style};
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

    /// PDF engines write the time, and notebooks get random cell ids.
    pub fn is_reproducible(&self) -> bool {
        !matches!(self, Self::Pdf(_))
            && !matches!(self, Self::Pandoc(format) if format.base() == "ipynb")
    }

    pub fn is_binary(&self) -> bool {
        matches!(self, Self::Pdf(_)) || matches!(self, Self::Pandoc(format) if format.is_binary())
    }
}

/// What the inputs of a run held, all told.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Found {
    Text,
    NoDocumentation,
    /// There was prose, but the target is a program.
    NoCode,
}

pub(crate) struct Job {
    pub from: Option<Reading>,
    pub target: Target,
    pub options: Options,
    pub languages: Languages,
    pub framing: Framing,
    pub page: PageOptions,
    pub pandoc: Pandoc,
    pub pandoc_options: PandocOptions,
    /// The place of the run of Pandoc that writes, if there is one.
    pub writing_run: Run,
    /// The files that options name for the run to read, such as a template.
    pub option_files: Vec<FileId>,
    pub jobs: usize,
}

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
        let options = WriteOptions {
            framing: self.framing,
            page,
            user: &self.pandoc_options,
            run: self.writing_run,
        };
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
        let bytes = failure::from_pandoc(product, document.only_path(), log)?;
        destination.write_all(&bytes).map_err(Failure::Output)
    }

    pub(super) fn text_writer<W: Write>(&self, destination: W) -> TextWriter<W> {
        TextWriter::new(destination, self.options.line_ending)
    }

    /// The warning for a run that found nothing to convert.
    pub(super) fn no_documentation(&self, inputs: &[Input]) -> Diagnostic {
        let language = inputs.iter().find_map(|input| input.reading.as_ref()?.language());
        let is_all_prose = inputs.iter().all(|input| {
            input.reading.as_ref().is_some_and(|reading| reading.language().is_none())
        });
        let topic = language.map_or("LANG", Language::name);
        Diagnostic::warning(match self.options.style {
            _ if inputs.is_empty() => "found no file to convert; --help=codes lists the \
                                       languages, and --hidden and --no-ignore widen the walk"
                .to_owned(),
            Style::Codedown | Style::Elephantmark if !is_all_prose => format!(
                "found no documentation; --help={topic} shows the markers, and --style=docco \
                 documents source that has none"
            ),
            _ => "found no documentation: the input is empty".to_owned(),
        })
    }
}
