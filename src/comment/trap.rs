//! Finds what a comment cannot hold in a line of prose.

use bstr::ByteSlice;

use crate::language::hazard::Trap;
use crate::scan::is_word_byte;

impl Trap {
    /// The part of `line` that matches.
    pub(super) fn find(self, line: &[u8]) -> Option<&[u8]> {
        match self {
            Self::Text(text) => line.find(text).map(|at| &line[at..at + text.len()]),
            Self::Start(text) => line.starts_with_str(text).then(|| &line[..text.len()]),
            Self::End(text) => {
                let line = trim_blanks_end(line);
                line.ends_with_str(text).then(|| &line[line.len() - text.len()..])
            }
            Self::Tag => line.find_iter("@").find(|&at| is_tag(line, at)).map(|at| &line[at..=at]),
            Self::Directive => is_directive(line).then(|| &line[..1]),
            Self::Characters(first, last) => find_character(line, |c| (first..=last).contains(&c)),
            Self::Controls => {
                line.iter().position(|&byte| is_control(byte)).map(|at| &line[at..=at])
            }
            Self::BidiControls => find_character(
                line,
                |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'),
            ),
        }
    }
}

/// Compilers that splice lines look past the vertical tab too.
pub(super) fn trim_blanks_end(line: &[u8]) -> &[u8] {
    let blanks =
        line.iter().rev().take_while(|byte| matches!(byte, b' ' | b'\t' | 0x0b | 0x0c)).count();
    &line[..line.len() - blanks]
}

pub(super) fn is_control(byte: u8) -> bool {
    byte.is_ascii_control() && !matches!(byte, b'\t' | b'\n')
}

fn is_directive(line: &[u8]) -> bool {
    const NAMES: &str = "if ifdef ifndef elif else endif define undef include include_next import \
                         error warning line pragma ident assert unassert";
    let Some(rest) = line.strip_prefix(b"#").map(<[u8]>::trim_ascii_start) else { return false };
    let word = &rest[..rest.iter().take_while(|&&byte| is_word_byte(byte)).count()];
    let is_line_number = word.first().is_some_and(u8::is_ascii_digit);
    is_line_number || NAMES.split(' ').any(|name| name.as_bytes() == word)
}

/// An address such as `a@b.org` is no tag.
fn is_tag(line: &[u8], at: usize) -> bool {
    let follows_word = at > 0 && line[at - 1].is_ascii_alphanumeric();
    !follows_word && line.get(at + 1).is_some_and(u8::is_ascii_alphabetic)
}

fn find_character(line: &[u8], is_wanted: impl Fn(char) -> bool) -> Option<&[u8]> {
    line.char_indices().find(|&(_, _, c)| is_wanted(c)).map(|(start, end, _)| &line[start..end])
}
