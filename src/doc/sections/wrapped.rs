//! Types that go on over several lines.

use crate::doc::line::{self, Line};

/// No type is searched for its end over more lines than this.
const MOST_LINES: usize = 64;

/// A type, the rest of its last line, and the lines below that.
pub(super) struct Typed<'l, 'a> {
    pub type_name: String,
    pub rest: &'a str,
    pub below: &'l [Line<'a>],
}

/// The type that starts `first`, if its brackets are closed only on one of the lines `below`.
pub(super) fn wrapped<'l, 'a>(first: &'a str, below: &'l [Line<'a>]) -> Option<Typed<'l, 'a>> {
    let mut depth = 0;
    if end(first, &mut depth).is_some() {
        return None;
    }
    let mut type_name = first.to_owned();
    for (index, line) in below.iter().enumerate().take(MOST_LINES) {
        let end = end(line.text, &mut depth);
        let (own, rest) = line.text.split_at(end.unwrap_or(line.text.len()));
        type_name.extend([" ", own]);
        if end.is_some() {
            return Some(Typed {
                type_name: line::one_line(&type_name),
                rest,
                below: &below[index + 1..],
            });
        }
    }
    None
}

/// Where a type ends in `text`, before which `depth` brackets are open.
fn end(text: &str, depth: &mut i32) -> Option<usize> {
    let mut last = b'\n';
    let found = text.bytes().position(|byte| {
        match (std::mem::replace(&mut last, byte), byte) {
            (b'=' | b'-' | b' ', b'>') | (b' ', b'<') => {}
            (_, b'(' | b'[' | b'{' | b'<') => *depth += 1,
            (_, b')' | b']' | b'}' | b'>') => *depth -= 1,
            (_, b' ' | b':') => return *depth <= 0,
            _ => {}
        }
        false
    });
    found.or((*depth <= 0).then_some(text.len()))
}
