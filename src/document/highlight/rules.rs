//! Colours build rules: targets, variables and the functions that are called in `$(...)`.

use bstr::ByteSlice;

use super::canvas::{Canvas, Colour};
use crate::syntax::{self, Span, TokenKind};

pub(super) fn paint(span: &Span, canvas: &mut Canvas<'_>) {
    let (text, mut start) = (canvas.bytes(), span.start);
    for line in text[span.start..span.end].split_inclusive(|&byte| byte == b'\n') {
        let is_whole = start == 0 || text[start - 1] == b'\n';
        let head = if is_whole { head(line) } else { None };
        for (index, token) in syntax::words(line, span.language).enumerate() {
            let is_expanded = matches!(line[..token.start], [.., b'$', b'(' | b'{']);
            let colour = match token.kind {
                TokenKind::Open | TokenKind::Close | TokenKind::Sign => None,
                TokenKind::Builtin if is_expanded => Some(Colour::Function),
                _ if is_expanded => Some(Colour::Constant),
                TokenKind::Keyword if index < 2 && !line.starts_with(b"\t") => {
                    Some(Colour::Keyword)
                }
                _ => head.filter(|&(end, _)| token.end <= end).map(|(_, colour)| colour),
            };
            if let Some(colour) = colour {
                canvas.paint(start + token.start..start + token.end, colour);
            }
        }
        start += line.len();
    }
}

/// The end and the colour of the targets or the variable that a line starts with.
fn head(line: &[u8]) -> Option<(usize, Colour)> {
    if line.starts_with(b"\t") {
        return None;
    }
    let end = line.find_byteset(b":=")?;
    let is_variable = matches!(line[end..], [b'=', ..] | [b':', b'=', ..] | [b':', b':', b'=', ..]);
    Some((end, if is_variable { Colour::Tag } else { Colour::Function }))
}
