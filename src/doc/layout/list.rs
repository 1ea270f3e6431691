//! Finds the items of a list, with looser rules of indentation than Markdown's.

use super::heading;
use crate::doc::dialect::Dialect;
use crate::doc::line::{Line, split_while};
use crate::doc::tree::Marker;
use crate::language::CommentMarkup::Doxygen;

/// The marker that the line starts with, and the rest of the line.
pub(super) fn item<'a>(line: &Line<'a>, dialect: &Dialect) -> Option<(Marker, Line<'a>)> {
    let (marker, length) = match line.text.as_bytes() {
        // Doxygen's own markers.
        [b'@' | b'\\', b'l', b'i', b' ', ..] => (Marker::Bullet('-'), 3),
        [b'@' | b'\\', b'a', b'r', b'g', b' ', ..] if dialect.has(Doxygen) => {
            (Marker::Bullet('-'), 4)
        }
        // Doxygen and reStructuredText number these items automatically.
        [b'-', b'#', b' ', ..] | [b'#', b'.', b' ', ..] => (Marker::Number(1, '.'), 2),
        [sign @ (b'-' | b'*' | b'+'), ..] => (Marker::Bullet(char::from(*sign)), 1),
        [b'0'..=b'9', ..] => {
            let (digits, rest) = split_while(line.text, |byte| byte.is_ascii_digit());
            let sign = rest.chars().next().filter(|sign| matches!(sign, '.' | ')'))?;
            if digits.len() > 3 || (digits.len() > 1 && digits.starts_with('0')) {
                return None;
            }
            (Marker::Number(digits.parse().ok()?, sign), digits.len() + 1)
        }
        _ if line.text.starts_with('•') => (Marker::Bullet('-'), '•'.len_utf8()),
        _ => return None,
    };
    let is_item =
        line.text[length..].starts_with([' ', '\t']) && heading::ruler(line.text).is_none();
    let rest = is_item.then(|| line.tail(length))?;
    // An item of nothing but a ruler would be empty.
    heading::ruler(rest.text).is_none().then_some((marker, rest))
}

/// Whether a list starts right below a line of a paragraph. The sign may instead go on with a sum
/// or a sentence, and the number may end one.
pub(super) fn interrupts(above: &Line<'_>, lines: &[Line<'_>], dialect: &Dialect) -> bool {
    let Some((marker, _)) = item(&lines[0], dialect) else { return false };
    let mut below = lines[1..].iter().take(12).filter(|line| line.indent == lines[0].indent);
    above.text.ends_with([':', '.'])
        || lines[0].text.starts_with(['@', '\\'])
        || below.any(|line| item(line, dialect).is_some_and(|(next, _)| follows(marker, 1, next)))
}

/// Whether `next` marks the item that comes `count` items after the one marked `first`.
pub(super) fn follows(first: Marker, count: usize, next: Marker) -> bool {
    match (first, next) {
        (Marker::Number(first, sign), Marker::Number(next, next_sign)) => {
            sign == next_sign
                && (next as usize == first as usize + count || (first, next) == (1, 1))
        }
        _ => first == next,
    }
}

/// The lines of each item of the list that starts `lines`, and how many lines it takes.
pub(super) fn items<'a>(
    lines: &[Line<'a>],
    first: Marker,
    dialect: &Dialect,
) -> (Vec<Vec<Line<'a>>>, usize) {
    let (mut items, mut end) = (Vec::new(), 0);
    loop {
        let start = end + lines[end..].iter().take_while(|line| line.is_blank()).count();
        let next = lines
            .get(start)
            .filter(|line| line.indent + 2 > lines[0].indent)
            .and_then(|line| item(line, dialect));
        let Some((_, text)) = next.filter(|&(marker, _)| follows(first, items.len(), marker))
        else {
            return (items, end);
        };
        let body = body(&lines[start..], text, dialect);
        end = start + body.len();
        items.push(body);
    }
}

fn body<'a>(lines: &[Line<'a>], text: Line<'a>, dialect: &Dialect) -> Vec<Line<'a>> {
    let (marker_indent, mut body) = (lines[0].indent, vec![text]);
    for (above, line) in lines.iter().zip(&lines[1..]) {
        let least =
            marker_indent + if above.is_blank() || item(line, dialect).is_some() { 2 } else { 1 };
        if line.is_blank() || line.indent >= least {
            body.push(*line);
        } else if !above.is_blank()
            && line.indent == marker_indent
            && item(line, dialect).is_none()
            && goes_on(above, line)
        {
            body.push(Line::at(text.indent, line.text));
        } else {
            break;
        }
    }
    while body.pop_if(|line| line.is_blank()).is_some() {}
    body
}

/// Whether a line that is not indented still goes on with the item's sentence.
fn goes_on(above: &Line<'_>, line: &Line<'_>) -> bool {
    let starts_sentence = line.text.starts_with(char::is_uppercase)
        && (above.text.ends_with(['.', '!', '?']) || above.text.len() < 50);
    let is_text = heading::ruler(line.text).is_none()
        && !["#", "```", "~~~", ">"].iter().any(|start| line.text.starts_with(start));
    is_text && !starts_sentence && !above.text.starts_with("```")
}

/// Takes the `[x]` or `[ ]` of a task off the first line of an item.
pub(super) fn take_checkbox<'a>(item: &mut [Line<'a>]) -> Option<&'a str> {
    let first = item.first_mut()?;
    let (checkbox, text) = first.text.split_at_checked(4)?;
    if !["[x] ", "[X] ", "[ ] "].contains(&checkbox) {
        return None;
    }
    *first = first.with_text(text.trim_ascii_start());
    Some(checkbox.trim_end())
}
