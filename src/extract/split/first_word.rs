//! The word after the `#` that starts a line.

use crate::extract::words::Words;

/// Whether `code`, which starts a line with `#`, is for a preprocessor. Swift's `#expect` is not.
pub(super) fn is_directive(code: &[u8], words: &Words) -> bool {
    words.row.is_typed()
        || matches!(
            first_word(&code[1..]),
            b"if"
                | b"ifdef"
                | b"ifndef"
                | b"elif"
                | b"elseif"
                | b"else"
                | b"endif"
                | b"include"
                | b"define"
        )
}

pub(super) fn first_word(directive: &[u8]) -> &[u8] {
    let blanks = directive.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    let rest = &directive[blanks..];
    &rest[..rest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count()]
}
