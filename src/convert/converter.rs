//! The library's main entry: one reader to one writer.

use std::io::{Read, Write};

use super::pairing::Source;
use super::program::Program;
use super::targets::{Buffers, add_to_document, to_markdown};
use crate::diagnostic::{Error, Fault, Warning};
use crate::document::Document;
use crate::document::html::{self, Numbering};
use crate::input::LineReader;
use crate::language::Language;
use crate::markdown::Joiner;
use crate::options::{
    CodeBlocks, Docstrings, Fidelity, Label, LineEnding, Margin, Options, RawHtml, SourceFormat,
    Style, TargetFormat, Visibility,
};
use crate::write::TextWriter;

/// A conversion from one format to another. It can be used for any number of inputs.
///
/// ```
/// use codedown::{CodeBlocks, Converter, Language, SourceFormat, TargetFormat};
///
/// let python = Language::named("python").unwrap();
/// let converter = Converter::new(SourceFormat::Markdown, TargetFormat::Source(python))
///     .code_blocks(CodeBlocks::Fenced);
///
/// let mut source = Vec::new();
/// converter.convert("Greet.\n~~~py\nprint('hi')\n~~~\n".as_bytes(), &mut source)?;
/// assert_eq!(source, b"# # Greet.\n###BEGIN###\nprint('hi')\n###END###\n");
/// # Ok::<(), codedown::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Converter {
    from: SourceFormat,
    to: TargetFormat,
    options: Options,
    name: Option<String>,
}

/// What a successful conversion has to say.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// In the order of the input.
    pub warnings: Vec<Warning>,
}

impl Converter {
    /// A conversion with the command's defaults.
    pub fn new(from: SourceFormat, to: TargetFormat) -> Self {
        Self { from, to, options: Options::default(), name: None }
    }

    /// Sets how prose is told from code in source, as `--style` does.
    pub fn style(mut self, style: Style) -> Self {
        self.options.style = style;
        self
    }

    /// Sets where markers count, as `--indented` does.
    pub fn margin(mut self, margin: Margin) -> Self {
        self.options.margin = margin;
        self
    }

    /// Sets how code stands in Markdown, as `--fenced` does.
    pub fn code_blocks(mut self, code_blocks: CodeBlocks) -> Self {
        self.options.code_blocks = code_blocks;
        self
    }

    /// Takes only this language's fences as code, and labels plain code with it, as `--lang` does.
    pub fn fence_language(mut self, language: &'static Language) -> Self {
        self.options.label = Some(Label::of(language));
        self
    }

    /// Sets the line ends that are written, as `--eol` does.
    pub fn line_ending(mut self, line_ending: LineEnding) -> Self {
        self.options.line_ending = Some(line_ending);
        self
    }

    /// Sets what HTML inside prose does, as `--raw-html` does.
    pub fn raw_html(mut self, raw_html: RawHtml) -> Self {
        self.options.raw_html = Some(raw_html);
        self
    }

    /// Sets whether the docco style takes docstrings as prose, as `--docstrings` does.
    pub fn docstrings(mut self, docstrings: Docstrings) -> Self {
        self.options.docstrings = docstrings;
        self
    }

    /// Sets which definitions the api style shows, as `--private` does.
    pub fn visibility(mut self, visibility: Visibility) -> Self {
        self.options.visibility = visibility;
        self
    }

    /// Sets whether Markdown carries all of its source, as `--lossless` does. The way back needs no
    /// setting. Only the styles with markers can be lossless.
    pub fn fidelity(mut self, fidelity: Fidelity) -> Self {
        self.options.fidelity = fidelity;
        self
    }

    /// Names the input in the api style, where its path heads the reference.
    pub fn path(mut self, path: impl Into<String>) -> Self {
        self.name = Some(path.into());
        self
    }

    /// Links each item of the api style to its source, as `--source-url` does.
    ///
    /// In `url`, `{path}` stands for what [`Converter::path`] was given, and `{line}` for the line.
    pub fn source_url(mut self, url: impl Into<String>) -> Self {
        self.options.source_url = Some(url.into());
        self
    }

    /// Converts all of `input`, which is UTF-8, or UTF-16 with a byte-order mark.
    ///
    /// Except for HTML, what is ready is written and flushed before the next read. Neither side
    /// needs a buffer of its own.
    ///
    /// # Errors
    ///
    /// Fails if reading or writing does, or if the input cannot be converted. `output` may then
    /// hold the conversion of what precedes the fault.
    pub fn convert(&self, input: impl Read, output: impl Write) -> Result<Report, Error> {
        let mut report = Report::default();
        let destination = &mut TextWriter::new(output, self.options.line_ending);
        let last =
            self.run(&mut { input }, destination, &mut |warning| report.warnings.push(warning))?;
        report.warnings.extend(last);
        Ok(report)
    }

    /// Returns the warning that concerns the input as a whole, if there is one.
    fn run(
        &self,
        input: &mut dyn Read,
        destination: &mut dyn Write,
        warn: &mut dyn FnMut(Warning),
    ) -> Result<Option<Warning>, Error> {
        let (options, Buffers { input: lines, output: buffer }) =
            (&self.options, &mut Buffers::default());
        let mut lines = LineReader::new(input as &mut dyn Read, options.encoding, lines);
        if options.fidelity == Fidelity::Lossless {
            lines.keep_line_ends();
        }
        let source = &mut Source {
            lines,
            format: self.from,
            path: None,
            heading: self.name.as_deref(),
            warn,
        };
        let language = match self.to {
            TargetFormat::Source(language) => Some(language),
            TargetFormat::Code => None,
            TargetFormat::Markdown => {
                let mut joiner = Joiner::default();
                let mut write = |lines: &[u8]| destination.write_all(lines).map_err(Fault::Write);
                to_markdown(source, options, buffer, &mut |lines| joiner.pass(lines, &mut write))?;
                return Ok(None);
            }
            TargetFormat::Html => {
                let mut document = Document::default();
                add_to_document(source, options, buffer, &mut document)?;
                html::fragment(&document, Numbering::None, destination).map_err(Fault::Write)?;
                return Ok(None);
            }
        };
        let mut program = Program::new(language, options, destination, buffer);
        let adding = program.add(source);
        adding.and(program.finish())
    }
}
