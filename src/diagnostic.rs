//! What can go wrong in a conversion, and the words for it.

use std::{fmt, io};

use crate::input::Chunk;

/// Why a conversion stopped. Its `Display` gives the cause and the remedy, without the line.
#[derive(Debug)]
pub struct Error {
    line: Option<u64>,
    pub(crate) fault: Fault,
}

/// The broad class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The reader failed.
    Read,
    /// The writer failed.
    Write,
    /// The input cannot be converted as it is.
    Input,
    /// The input is past one of the stated limits.
    Limit,
}

#[derive(Debug)]
pub(crate) enum Fault {
    Read(io::Error),
    Write(io::Error),
    Binary,
    Undecodable { encoding: &'static str },
    LineTooLong,
    DocumentTooLarge,
    UnclosedDocBlock { closer: &'static str },
    UnclosedLiteral { closer: String },
    UnsafeProse { part: String, language: &'static str },
    EndMarkerInCode { marker: &'static str },
    FirstLineTooLate,
}

impl Fault {
    pub fn at(self, line: u64) -> Error {
        Error { line: Some(line), fault: self }
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self { line: None, fault }
    }
}

impl Error {
    /// The line of the input that is at fault, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// For a step that only writes.
    pub(crate) fn into_io(self) -> io::Error {
        match self.fault {
            Fault::Write(error) => error,
            _ => io::Error::other(self),
        }
    }

    /// The broad class of the error.
    pub fn kind(&self) -> ErrorKind {
        match self.fault {
            Fault::Read(_) => ErrorKind::Read,
            Fault::Write(_) => ErrorKind::Write,
            Fault::LineTooLong | Fault::DocumentTooLarge | Fault::FirstLineTooLate => {
                ErrorKind::Limit
            }
            _ => ErrorKind::Input,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.fault {
            Fault::Read(error) => write!(f, "cannot read: {}", describe(error)),
            Fault::Write(error) => write!(f, "cannot write: {}", describe(error)),
            Fault::Binary => f.write_str(
                "found a NUL byte, so this is binary, or UTF-16 without a byte-order mark; for \
                 UTF-16 give --encoding=utf-16le or --encoding=utf-16be",
            ),
            Fault::Undecodable { encoding } => {
                write!(
                    f,
                    "this line is not valid {encoding}; name the file's encoding with --encoding"
                )
            }
            Fault::LineTooLong => f.write_str("this line is longer than the limit of 64 MiB"),
            Fault::DocumentTooLarge => f.write_str(
                "the document is larger than the limit of 256 MiB; convert it in parts, or to \
                 Markdown, which has no limit",
            ),
            Fault::UnclosedDocBlock { closer } => {
                write!(f, "this doc block is never closed; end it with a line `{closer}`")
            }
            Fault::UnclosedLiteral { closer } => {
                write!(f, "this literal block is never closed; end it with a line `{closer}`")
            }
            Fault::UnsafeProse { part, language } => {
                write!(f, "no {language} comment can safely hold this line, because of ")?;
                match part.chars().next().filter(|c| !c.is_ascii_graphic()).map(u32::from) {
                    Some(code) => write!(
                        f,
                        "the character U+{code:04X}; remove it, or write it as &#x{code:X};"
                    ),
                    None => write!(f, "`{part}`; reword the line"),
                }
            }
            Fault::EndMarkerInCode { marker } => write!(
                f,
                "this code starts with the end marker `{marker}`, which would cut its block \
                 short; change the line, or use --to=code"
            ),
            Fault::FirstLineTooLate => f.write_str(
                "this line must come first in the program, but more than the limit of 1 MiB of \
                 prose precedes it; move its block up",
            ),
        }
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match &self.fault {
            Fault::Read(error) | Fault::Write(error) => Some(error),
            _ => None,
        }
    }
}

/// The system's words for an error, without its number.
pub(crate) fn describe(error: &io::Error) -> String {
    let mut text = error.to_string();
    text.truncate(text.find(" (os error").unwrap_or(text.len()));
    text
}

/// Something suspect that did not stop the conversion. Its `Display` omits the line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    line: Option<u64>,
    doubt: Doubt,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Doubt {
    StrayEnd,
    NestedBegin,
    NoBreakSpace,
    IndentedMarker,
    UnclosedProgramFence,
    UnclosedProseFence,
    DataSection { token: &'static str },
    NotUtf8,
    TooMany,
    NoCode,
    OnlyFences,
    OnlyOtherFences { wanted: String },
}

impl From<Doubt> for Warning {
    fn from(doubt: Doubt) -> Self {
        Self { line: None, doubt }
    }
}

impl Warning {
    /// The line of the input that is suspect, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.line
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.doubt {
            Doubt::StrayEnd => f.write_str(
                "this end marker closes no literal block; remove it, or add its begin marker",
            ),
            Doubt::NestedBegin => f.write_str(
                "this begin marker is inside a literal block, and is kept as code; is an end \
                 marker missing above?",
            ),
            Doubt::NoBreakSpace => f.write_str(
                "this marker has a no-break space (U+00A0), so the line is dropped as code; type \
                 a plain space",
            ),
            Doubt::IndentedMarker => f.write_str(
                "this marker and the next are indented, perhaps by a formatter, and are kept as \
                 code; give --indented to read them",
            ),
            Doubt::UnclosedProgramFence => f.write_str(
                "this fence lacks its closing line, so the text below it becomes code; close it",
            ),
            Doubt::UnclosedProseFence => f.write_str(
                "this fence is never closed, so the literal blocks below it stay prose; close it",
            ),
            Doubt::DataSection { token } => write!(
                f,
                "the markers and the prose below `{token}` become part of the program's data; if \
                 it reads that data, use --to=code"
            ),
            Doubt::NotUtf8 => f.write_str(
                "this text is not UTF-8; name its encoding with --encoding, for example \
                 --encoding=windows-1252",
            ),
            Doubt::TooMany => {
                f.write_str("further warnings about this file's markers are not shown")
            }
            Doubt::NoCode => f.write_str(
                "no code found; the program is the lines that start with `>` and five spaces",
            ),
            Doubt::OnlyFences => f.write_str(
                "no code found, but there are fences; give --fenced to take them as code",
            ),
            Doubt::OnlyOtherFences { wanted } => write!(
                f,
                "no code found; --fenced and --lang take only fences {wanted}, and no fence \
                 marked `ignore`"
            ),
        }
    }
}

/// The warnings of one input. They are capped, so that memory does not grow with the input.
#[derive(Debug, Default)]
pub(crate) struct Warnings {
    pending: Vec<Warning>,
    about_markers: usize,
    has_told_of_encoding: bool,
}

impl Warnings {
    const MOST: usize = 100;

    pub fn about_marker(&mut self, doubt: Doubt, line: u64) {
        self.about_markers += 1;
        if self.about_markers <= Self::MOST + 1 {
            let doubt = if self.about_markers > Self::MOST { Doubt::TooMany } else { doubt };
            self.pending.push(Warning { line: Some(line), doubt });
        }
    }

    /// Warns, once for the input, if `text` is not UTF-8. It is a part of `chunk`.
    #[inline]
    pub fn check_encoding(&mut self, chunk: &Chunk<'_>, text: &[u8]) {
        if !chunk.is_utf8() && !self.has_told_of_encoding {
            self.look_for_bad_encoding(chunk, text);
        }
    }

    #[cold]
    fn look_for_bad_encoding(&mut self, chunk: &Chunk<'_>, text: &[u8]) {
        if let Err(error) = std::str::from_utf8(text) {
            self.has_told_of_encoding = true;
            let line = Some(chunk.line_of(&text[error.valid_up_to()..]));
            self.pending.push(Warning { line, doubt: Doubt::NotUtf8 });
        }
    }

    /// The warnings since the last call, by line, however the lines were grouped into runs.
    pub fn take(&mut self) -> impl Iterator<Item = Warning> + '_ {
        self.pending.sort_by_key(|warning| warning.line);
        self.pending.drain(..)
    }
}
