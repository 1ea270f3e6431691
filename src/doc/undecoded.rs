//! Carries text that is not UTF-8 through the readers, which work on strings.
//!
//! Each byte past ASCII becomes a private character, and the same byte again when it is printed.

const FIRST_PRIVATE: u32 = 0x10_ff00;

pub(super) fn to_text(bytes: &[u8]) -> String {
    let character = |&byte: &u8| match char::from_u32(FIRST_PRIVATE + u32::from(byte)) {
        Some(private) if !byte.is_ascii() => private,
        _ => char::from(byte),
    };
    bytes.iter().map(character).collect()
}

pub(super) fn to_bytes(markdown: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(markdown.len());
    for character in String::from_utf8_lossy(markdown).chars() {
        match u32::from(character).checked_sub(FIRST_PRIVATE + 0x80) {
            Some(offset) => bytes.push(0x80 + offset as u8),
            None => bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    bytes
}
