//! What can stop a conversion, and the words for it.

use std::{fmt, io};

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
    Undecodable {
        encoding: &'static str,
    },
    LineTooLong,
    DocumentTooLarge,
    UnclosedDocBlock {
        closer: &'static str,
    },
    UnclosedLiteral {
        closer: String,
    },
    UnsafeProse {
        part: String,
        language: &'static str,
    },
    EndMarkerInCode {
        marker: &'static str,
    },
    FirstLineTooLate,
    /// The Markdown has a comment of `--lossless`, so a different reader must take over from there.
    LosslessComment,
    /// Such a comment stands in a `{=html}` fence.
    WrappedComment,
    /// Such a comment is damaged in this way.
    Damaged(String),
    UnknownSourceLanguage {
        name: String,
    },
    OtherSourceLanguage {
        name: &'static str,
    },
    TextAboveHeader,
    NoPlaceForComment,
    LikeOurComment,
    CodeWithoutPrefix,
    HoldsNoSource,
    LosslessWithoutMarkers,
}

impl Fault {
    pub fn at(self, line: u64) -> Error {
        Error { line: Some(line), fault: self }
    }

    /// Like `at`, but a failure to write gets no line.
    pub fn at_input_line(self, line: u64) -> Error {
        Error { line: (!matches!(self, Self::Write(_))).then_some(line), fault: self }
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

    /// For a step that can fail only because its output does.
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
            Fault::LineTooLong
            | Fault::DocumentTooLarge
            | Fault::FirstLineTooLate
            | Fault::NoPlaceForComment => ErrorKind::Limit,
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
            Fault::LosslessComment => f.write_str("a comment of --lossless is not allowed here"),
            Fault::WrappedComment => f.write_str(
                "a comment of --lossless is inside a `{=html}` fence; remove those fences, or have \
                 Pandoc write `-t gfm`",
            ),
            Fault::Damaged(how) => write!(
                f,
                "a comment of --lossless is damaged: {how}; repair it, or convert the source again"
            ),
            Fault::UnknownSourceLanguage { name } => write!(
                f,
                "this Markdown holds source in the unknown language `{name}`; give --languages \
                 with the file that defines it"
            ),
            Fault::OtherSourceLanguage { name } => write!(
                f,
                "--lossless made this Markdown from source in another language; give --to={name}, \
                 or --to=source"
            ),
            Fault::TextAboveHeader => f.write_str(
                "the source must start with its original first line; move the new text below the \
                 comment that holds that line",
            ),
            Fault::NoPlaceForComment => f.write_str(
                "--lossless cannot insert its comment near this line, since a paragraph, a fence or \
                 a literal block is longer than the limit of 1 MiB; split it",
            ),
            Fault::LosslessWithoutMarkers => f.write_str("--lossless needs the source's language, and a style with markers"),
            Fault::CodeWithoutPrefix => f.write_str(
"this line of a literal block would become prose; start it with `>` and five spaces",
),
            Fault::HoldsNoSource => f.write_str("--to=source needs Markdown that --lossless wrote; for other Markdown, name the \
                 language, as in --to=c"),
            Fault::LikeOurComment => f.write_str(
                "this line would be taken for a comment of --lossless; indent it, or put it in \
                 a fence",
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
