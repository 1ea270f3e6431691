//! Cuts masked code at its commas and the like.

/// The trimmed parts of `code` between each `separator` that stands in no brackets. Empty ones are
/// left out.
pub(super) fn split(code: &[u8], separator: u8) -> impl Iterator<Item = &[u8]> {
    split_where(code, true, move |byte| {
        byte == separator || (separator == b' ' && byte.is_ascii_whitespace())
    })
}

/// The same, for several separators.
pub(super) fn split_at_any<'a>(
    code: &'a [u8],
    separators: &[u8],
) -> impl Iterator<Item = &'a [u8]> {
    split_where(code, true, |byte| separators.contains(&byte))
}

/// The same, where `<` and `>` are only operators.
pub(super) fn split_without_angles<'a>(
    code: &'a [u8],
    separators: &[u8],
) -> impl Iterator<Item = &'a [u8]> {
    split_where(code, false, |byte| separators.contains(&byte))
}

fn split_where(
    code: &[u8],
    has_angles: bool,
    is_wanted: impl Fn(u8) -> bool,
) -> impl Iterator<Item = &[u8]> {
    let (mut depth, mut last) = (0_usize, b' ');
    let is_separator = move |&byte: &u8| {
        let before = std::mem::replace(&mut last, byte);
        match (before, byte) {
            (_, b'(' | b'[' | b'{') => depth += 1,
            (_, b'<' | b'>') if !has_angles => {}
            // With a space before it, a `<` compares or shifts. `->` and `=>` are arrows.
            (b' ' | b'<', b'<') | (b'-' | b'=', b'>') => {}
            (_, b'<') => depth += 1,
            (_, b')' | b']' | b'}' | b'>') => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && is_wanted(byte)
    };
    code.split(is_separator).map(<[u8]>::trim_ascii).filter(|part| !part.is_empty())
}

/// `code` without the bracket at either end.
pub(super) fn inside(code: &[u8]) -> &[u8] {
    match code.trim_ascii() {
        [b'(' | b'[' | b'{', inside @ .., b')' | b']' | b'}'] => inside,
        code => code,
    }
}

/// `code` with one space for each run of whitespace, and none at its ends.
pub(super) fn one_line(code: &[u8]) -> String {
    let mut line = String::with_capacity(code.len());
    for word in code.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()) {
        line.extend([if line.is_empty() { "" } else { " " }, &String::from_utf8_lossy(word)]);
    }
    line
}
