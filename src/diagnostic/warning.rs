//! What can be suspect in an input without stopping its conversion, and the words for it.

use std::fmt;

/// Something suspect that did not stop the conversion. Its `Display` omits the line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    line: Option<u64>,
    kind: WarningKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum WarningKind {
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
    DirectivesNeedLanguage,
    OnlyOtherFences { wanted: String },
}

impl From<WarningKind> for Warning {
    fn from(kind: WarningKind) -> Self {
        Self { line: None, kind }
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
        match &self.kind {
            WarningKind::StrayEnd => f.write_str(
                "this end marker closes no literal block; remove it, or add its begin marker",
            ),
            WarningKind::NestedBegin => f.write_str(
                "this begin marker is inside a literal block, and is kept as code; is an end \
                 marker missing above?",
            ),
            WarningKind::NoBreakSpace => f.write_str(
                "this marker has a no-break space (U+00A0), so the line is dropped as code; type \
                 a plain space",
            ),
            WarningKind::IndentedMarker => f.write_str(
                "this marker and the next are indented, perhaps by a formatter, and are kept as \
                 code; give --indented to read them",
            ),
            WarningKind::UnclosedProgramFence => f.write_str(
                "this fence lacks its closing line, so the text below it becomes code; close it",
            ),
            WarningKind::UnclosedProseFence => f.write_str(
                "this fence is never closed, so the literal blocks below it stay prose; close it",
            ),
            WarningKind::DataSection { token } => write!(
                f,
                "the markers and the prose below `{token}` become part of the program's data; if \
                 it reads that data, use --to=code"
            ),
            WarningKind::NotUtf8 => f.write_str(
                "this text is not UTF-8; name its encoding with --encoding, for example \
                 --encoding=windows-1252",
            ),
            WarningKind::TooMany => {
                f.write_str("further warnings about this file's markers are not shown")
            }
            WarningKind::NoCode => {
                f.write_str("no code found; start each line of code with `>` and five spaces")
            }
            WarningKind::DirectivesNeedLanguage => f.write_str(
                "--line-directives has no effect, since the language of the code is unknown; give \
                 --lang",
            ),
            WarningKind::OnlyFences => f.write_str(
                "no code found, but there are fences; give --fenced to take them as code",
            ),
            WarningKind::OnlyOtherFences { wanted } => write!(
                f,
                "no code found; --fenced and --lang take only fences {wanted}, and skip those \
                 marked `ignore`"
            ),
        }
    }
}

/// The warnings of one input. They are capped, so that memory does not grow with the input.
#[derive(Debug, Default)]
pub(crate) struct Warnings {
    /// Each with the line by which it is sorted.
    pending: Vec<(u64, Warning)>,
    about_markers: usize,
    has_told_of_encoding: bool,
}

impl Warnings {
    const MOST: usize = 100;

    pub fn about_marker(&mut self, kind: WarningKind, line: u64) {
        self.about_markers += 1;
        if self.about_markers <= Self::MOST + 1 {
            let kind = if self.about_markers > Self::MOST { WarningKind::TooMany } else { kind };
            // An unclosed fence is found late, when warnings about later lines may have been printed.
            let is_late =
                matches!(kind, WarningKind::UnclosedProgramFence | WarningKind::UnclosedProseFence);
            let place = if is_late {
                self.pending.iter().map(|&(place, _)| place).fold(line, u64::max)
            } else {
                line
            };
            self.pending.push((place, Warning { line: Some(line), kind }));
        }
    }

    /// Whether a warning about the encoding is still due. An input gets only one.
    pub fn may_tell_of_encoding(&self) -> bool {
        !self.has_told_of_encoding
    }

    pub fn about_encoding(&mut self, line: u64) {
        self.has_told_of_encoding = true;
        self.pending.push((line, Warning { line: Some(line), kind: WarningKind::NotUtf8 }));
    }

    /// Moves the pending warnings of `other` here.
    pub fn adopt(&mut self, other: &mut Self) {
        self.pending.append(&mut other.pending);
    }

    /// The warnings since the last call, by line, however the lines were grouped into runs.
    pub fn take(&mut self) -> impl Iterator<Item = Warning> + '_ {
        self.pending.sort_by_key(|&(place, _)| place);
        self.pending.drain(..).map(|(_, warning)| warning)
    }
}
