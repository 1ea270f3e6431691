//! Java's `\u00e9`, which the compiler replaces before anything reads a comment.

use std::borrow::Cow;

/// `text` with the characters that its escapes stand for. Those that cannot be seen stay as typed.
pub(in crate::doc) fn unescaped(mut text: &str) -> Cow<'_, str> {
    if !text.contains("\\u") {
        return text.into();
    }
    let mut out = String::with_capacity(text.len());
    while let Some((before, after)) = text.split_once('\\') {
        out.push_str(before);
        let (shown, rest) = match character(after) {
            Some(character) => (character, &after["u0000".len()..]),
            None if let Some(rest) = after.strip_prefix('\\') => {
                out.push('\\');
                ('\\', rest)
            }
            None => ('\\', after),
        };
        out.push(shown);
        text = rest;
    }
    (out + text).into()
}

fn character(text: &str) -> Option<char> {
    let digits = text.strip_prefix('u')?.get(..4)?;
    let character = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
    (!digits.starts_with('+') && (character.is_ascii_graphic() || character.is_alphanumeric()))
        .then_some(character)
}
