//! The ways in which prose can break out of a comment, as the language table names them.

use bstr::ByteSlice;

use super::escape::{After, Escape, Reach};

/// Something that one form of comment cannot hold as it is.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Hazard {
    /// The line must go into the other form, or be refused.
    Unfit(Trap),
    /// The line can stay, escaped.
    Escaped(Escape),
}

/// A test on one line of prose.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Trap {
    Text(&'static str),
    Start(&'static str),
    /// This text at the end, blanks aside.
    End(&'static str),
    /// `@word`, which documentation comments act on.
    Tag,
    /// A line that the C preprocessor would act on, such as `#if x` or `# 12 "file"`.
    Directive,
    /// Any character from the one to the other.
    Characters(char, char),
    /// ASCII control characters other than the tab.
    Controls,
    /// The characters that reorder text on screen.
    BidiControls,
}

pub const DOC_TAG: Hazard = Hazard::Unfit(Trap::Tag);
pub const DIRECTIVE: Hazard = Hazard::Unfit(Trap::Directive);
pub const CONTROLS: Hazard = Hazard::Unfit(Trap::Controls);
pub const BIDI_CONTROLS: Hazard = Hazard::Unfit(Trap::BidiControls);
pub const TAB: Hazard = characters('\t', '\t');
pub const NEXT_LINE: Hazard = characters('\u{85}', '\u{85}');
pub const HIGH_CONTROLS: Hazard = characters('\u{80}', '\u{9f}');
pub const LINE_SEPARATORS: Hazard = characters('\u{2028}', '\u{2029}');
pub const BYTE_ORDER_MARK: Hazard = characters('\u{feff}', '\u{feff}');
pub const NON_CHARACTERS: Hazard = characters('\u{fffe}', '\u{ffff}');

pub const SPLICE: Hazard = Hazard::Escaped(Escape::Splice);
pub const UNICODE_ESCAPE: Hazard = Hazard::Escaped(Escape::Unicode);
pub const QUOTES: Hazard = Hazard::Escaped(Escape::Quotes);
pub const QUOTED_STRING: Hazard = gap("{", After::StringTag, Reach::Anywhere);
pub const CODING_IN_TWO_LINES: Hazard = gap("coding", After::Assignment, Reach::Lines(2));
pub const CODING_NEAR_TOP: Hazard = gap("coding", After::Assignment, Reach::Bytes(512));

pub const fn at_start(text: &'static str) -> Hazard {
    Hazard::Unfit(Trap::Start(text))
}

pub const fn at_end(text: &'static str) -> Hazard {
    Hazard::Unfit(Trap::End(text))
}

/// A backslash goes between the two halves of a token.
pub const fn split(before: &'static str, after: &'static str) -> Hazard {
    gap(before, After::Text(after), Reach::Anywhere)
}

const fn gap(before: &'static str, after: After, reach: Reach) -> Hazard {
    Hazard::Escaped(Escape::Gap { before, after, reach })
}

const fn characters(first: char, last: char) -> Hazard {
    Hazard::Unfit(Trap::Characters(first, last))
}

impl Hazard {
    /// Calls `add` with bytes of which every line that has this hazard holds at least one.
    pub(super) fn telltales(self, mut add: impl FnMut(u8)) {
        let first_byte = |c: char| c.encode_utf8(&mut [0; 4]).as_bytes()[0];
        match self {
            Self::Escaped(escape) => escape.telltales(add),
            Self::Unfit(Trap::Text(text) | Trap::Start(text) | Trap::End(text)) => {
                add(rarest_byte(text))
            }
            Self::Unfit(Trap::Tag) => add(b'@'),
            Self::Unfit(Trap::Directive) => add(b'#'),
            Self::Unfit(Trap::Characters(first, last)) => {
                (first_byte(first)..=first_byte(last)).for_each(add)
            }
            Self::Unfit(Trap::Controls) => {
                (0..=0x7f).filter(|&byte| is_control(byte)).for_each(add)
            }
            Self::Unfit(Trap::BidiControls) => add(first_byte('\u{202a}')),
        }
    }
}

/// The byte of `token` that Markdown is least likely to hold.
pub(super) fn rarest_byte(token: &str) -> u8 {
    token.bytes().rfind(|byte| !b"*-()?".contains(byte)).or(token.bytes().next()).unwrap_or(b'\n')
}

impl Trap {
    /// The part of `line` that springs the trap.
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

fn is_control(byte: u8) -> bool {
    byte.is_ascii_control() && !matches!(byte, b'\t' | b'\n')
}

fn is_directive(line: &[u8]) -> bool {
    const NAMES: &str = "if ifdef ifndef elif else endif define undef include include_next import \
                         error warning line pragma ident assert unassert";
    let Some(rest) = line.strip_prefix(b"#").map(<[u8]>::trim_ascii_start) else { return false };
    let word = &rest
        [..rest.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count()];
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
