//! Writes the program's lines alone.

use std::io::Write;

use super::directives::{Directives, Ends};
use crate::diagnostic::{Error, Fault, WarningKind, Warnings};
use crate::language::{Language, Languages};
use crate::markdown::label;
use crate::piece::{Landmark, Piece, Role, Run, Writer};
use crate::scan;

/// A writer whose output spans inputs, and has an end of its own.
pub(crate) trait ProgramWriter: Writer {
    /// What is written next comes from another input, whose code may be known to be in `language`.
    fn start_input(&mut self, _ends: &Ends, _language: Option<&'static Language>) {}

    /// Whether all that is special about the top of a file lies above.
    fn is_past_top(&self) -> bool {
        true
    }

    /// Starts as if the top of the file had been written already.
    fn skip_top(&mut self) {}

    fn finish(&mut self) -> Result<(), Error>;

    /// For text that needs no writer. Nothing is held back once `finish` has been called.
    fn destination(&mut self) -> &mut dyn Write;
}

pub(crate) struct CodeWriter<'a> {
    destination: &'a mut dyn Write,
    out: &'a mut Vec<u8>,
    directing: Option<Directing<'a>>,
}

/// The state of `--line-directives`.
struct Directing<'a> {
    languages: &'a Languages,
    ends: Ends,
    /// The first that the user, an input's name or a fence's label gives.
    language: Option<&'static Language>,
    directives: Option<Directives>,
    warning: Option<WarningKind>,
    has_code: bool,
}

impl<'a> CodeWriter<'a> {
    pub fn new(destination: &'a mut dyn Write, out: &'a mut Vec<u8>) -> Self {
        out.clear();
        Self { destination, out, directing: None }
    }

    pub fn with_directives(self, languages: &'a Languages) -> Self {
        let directing = Directing {
            languages,
            ends: Ends::default(),
            language: None,
            directives: None,
            warning: None,
            has_code: false,
        };
        Self { directing: Some(directing), ..self }
    }
}

impl Directing<'_> {
    fn write(&mut self, lines: Run<'_>, out: &mut Vec<u8>) {
        if !std::mem::replace(&mut self.has_code, true) {
            self.directives =
                self.language.and_then(|language| Directives::new(language, &self.ends));
            self.warning = self.language.is_none().then_some(WarningKind::DirectivesNeedLanguage);
        }
        for (line, number) in scan::lines(lines.text).zip(lines.line()..) {
            if let Some(directive) =
                self.directives.as_mut().and_then(|own| own.above(line, number))
            {
                out.extend(directive.bytes().chain([b'\n']));
            }
            out.extend(line.iter().chain(b"\n"));
        }
    }
}

impl Writer for CodeWriter<'_> {
    fn write(&mut self, piece: Piece<'_>) -> Result<(), Error> {
        match (piece, &mut self.directing) {
            (Piece::Code(lines, Role::Program), None) => self.out.extend_from_slice(lines.text),
            (Piece::Code(lines, Role::Program), Some(directing)) => {
                directing.write(lines, self.out)
            }
            (
                Piece::Landmark(Landmark::Fence(info), _),
                Some(Directing { language: language @ None, languages, .. }),
            ) => {
                *language = label::languages(info).find_map(|label| languages.labelled(label));
            }
            _ => {}
        }
        Ok(())
    }

    fn flush(&mut self, warnings: &mut Warnings) -> Result<(), Error> {
        if let Some(kind) = self.directing.as_mut().and_then(|directing| directing.warning.take()) {
            warnings.about_marker(kind, 1);
        }
        self.finish()
    }
}

impl ProgramWriter for CodeWriter<'_> {
    fn start_input(&mut self, ends: &Ends, language: Option<&'static Language>) {
        if let Some(directing) = &mut self.directing {
            (directing.ends, directing.language) = (ends.clone(), directing.language.or(language));
            if let Some(directives) = &mut directing.directives {
                directives.come_from(&ends.input);
            }
        }
    }

    fn finish(&mut self) -> Result<(), Error> {
        self.destination.write_all(self.out).map_err(Fault::Write)?;
        self.out.clear();
        Ok(())
    }

    fn destination(&mut self) -> &mut dyn Write {
        self.destination
    }
}
