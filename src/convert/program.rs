//! Inputs as parts of one program.

use std::io::Write;
use std::path::PathBuf;

use super::pairing::{self, Source, Wanted};
use super::round_trip::{self, Top};
use crate::diagnostic::{Error, Fault, Warning, WarningKind};
use crate::language::Language;
use crate::lossless::Product;
use crate::options::{BareTarget, Fidelity, LineDirectives, Options, SourceFormat};
use crate::piece::Ending;
use crate::read::{Fences, Prose};
use crate::write::{CodeWriter, Ends, ProgramWriter, SourceWriter, Spacing, TrailingEmptyLines};

/// One program, made of any number of inputs.
pub(crate) struct Program<'a> {
    options: &'a Options,
    writer: Spacing<'a>,
    fences: Fences,
    prose: Prose,
    product: Product,
    has_other_fences: bool,
    /// Whether an input held a whole source, which may be empty.
    pub is_restored: bool,
    /// The file that it goes to, for line directives.
    pub output: Option<PathBuf>,
}

impl<'a> Program<'a> {
    /// Writes source in `language`, or with none the code alone.
    pub fn new(
        language: Option<&'static Language>,
        options: &'a Options,
        destination: &'a mut dyn Write,
        buffer: &'a mut Vec<u8>,
    ) -> Self {
        let toggle = pairing::toggle(options);
        let (writer, prose): (Box<dyn ProgramWriter>, _) = match language {
            Some(language) => (
                Box::new(SourceWriter::new(language, toggle, options.margin, destination, buffer)),
                Prose::Kept,
            ),
            None if matches!(options.line_directives, LineDirectives::None) => {
                (Box::new(CodeWriter::new(destination, buffer)), Prose::Dropped)
            }
            None => (
                Box::new(CodeWriter::new(destination, buffer).with_directives(&options.languages)),
                Prose::Dropped,
            ),
        };
        let fences = Fences::chosen(options, language);
        let (writer, product) = (
            Spacing::new(writer),
            if language.is_none() && options.bare_target == BareTarget::Code {
                Product::Code
            } else {
                Product::Source(language)
            },
        );
        Self {
            options,
            writer,
            fences,
            prose,
            product,
            has_other_fences: false,
            is_restored: false,
            output: None,
        }
    }

    pub fn add(&mut self, source: &mut Source<'_>) -> Result<Ending, Error> {
        self.writer.start_input(match source.format {
            SourceFormat::Markdown => TrailingEmptyLines::Kept,
            _ => TrailingEmptyLines::Dropped,
        })?;
        if let LineDirectives::Written(of_output) = self.options.line_directives {
            let language =
                self.options.label.as_ref().and_then(|label| label.language).or(of_output);
            let ends = self.ends(source);
            self.writer.writer.start_input(&ends, language.or_else(|| self.language_of(source)));
        }
        if self.options.fidelity == Fidelity::Lossless
            && !matches!(source.format, SourceFormat::Markdown)
        {
            return self.restore(source, None);
        }
        if let Product::Source(None) = self.product {
            return self.restore(source, Some(1));
        }
        let wanted = Wanted::Program(&self.fences, self.prose);
        match pairing::run(source, self.options, wanted, &mut self.writer) {
            Err(error) if matches!(error.fault, Fault::LosslessComment) => {
                self.restore(source, error.line())
            }
            ending => ending.inspect(|ending| self.has_other_fences |= ending.has_other_fences),
        }
    }

    /// Writes the whole source that Markdown holds from `header_line` on, or else that `source` is.
    fn restore(
        &mut self,
        source: &mut Source<'_>,
        header_line: Option<u64>,
    ) -> Result<Ending, Error> {
        self.writer.finish()?;
        let has_output = if let Product::Code = self.product {
            self.writer.has_code
        } else {
            self.writer.has_text
        };
        let top = if has_output && !self.is_restored { Top::Taken } else { Top::Free };
        (self.writer.has_text, self.writer.has_code, self.is_restored) = (true, true, true);
        let ends = self.ends(source);
        let (options, destination) = (self.options, self.writer.writer.destination());
        match header_line {
            Some(line) => {
                round_trip::restore(source, line, options, (self.product, top), &ends, destination)
            }
            None => round_trip::pass_through(source, options, self.product, &ends, destination),
        }
        .map(|()| Ending::default())
    }

    fn ends(&self, source: &Source<'_>) -> Ends {
        let input = source.path.map_or("<stdin>".to_owned(), |path| path.display().to_string());
        Ends { input, output: self.output.clone() }
    }

    /// The language of an input's code, as far as its format or a name like `q.c.md` tells.
    fn language_of(&self, source: &Source<'_>) -> Option<&'static Language> {
        match source.format {
            SourceFormat::Source(language) => Some(language),
            SourceFormat::Markdown => {
                self.options.languages.for_path(&source.path?.with_extension(""))
            }
            SourceFormat::Code => self.options.languages.for_path(source.path?),
        }
    }

    /// For a part of a program whose top is written elsewhere.
    pub fn skip_top(&mut self) {
        self.writer.writer.skip_top();
    }

    /// Whether the rest can be written apart, as after [`Self::skip_top`].
    pub fn is_past_top(&self) -> bool {
        self.writer.writer.is_past_top() && !self.is_restored
    }

    /// Whether the inputs held anything but empty lines.
    pub fn has_text(&self) -> bool {
        self.writer.has_text
    }

    /// Ends the program, and warns if it has no code.
    pub fn finish(mut self) -> Result<Option<Warning>, Error> {
        self.writer.finish()?;
        let kind = if self.has_other_fences {
            self.fences.why_none_was_taken()
        } else {
            WarningKind::NoCode
        };
        Ok((!self.writer.has_code).then(|| kind.into()))
    }
}
