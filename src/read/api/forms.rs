//! Reads a definition that is one form, as in `(defun name (parameters) "Docstring." body)`.

use std::ops::Range;

use bstr::ByteSlice;

use super::header::{Access, Header, Kind, name_of};
use super::statement::{STRING, Statement};
use super::words::Words;
use crate::language::definitions::Meaning;

/// The header, the declaration without its docstring and body, and where the docstring lies.
pub(super) fn read(
    statement: &Statement,
    words: &Words,
) -> Option<(Header, Vec<u8>, Option<Range<usize>>)> {
    let mut elements = elements(statement);
    let text = |range: &Range<usize>| &statement.text[range.clone()];
    let is_string = |range: &Range<usize>| statement.masked[range.start] == STRING;
    let kind = match words.meaning(text(elements.first()?))? {
        Meaning::Function => Kind::Function,
        Meaning::Alias => Kind::Alias,
        Meaning::Constant => Kind::Constant,
        Meaning::Package => Kind::Package,
        _ => return None,
    };
    let name = elements.iter().skip(1).position(|element| !text(element).starts_with(b"^"))? + 1;
    // A string that comes last is the value, unless a value precedes it.
    let is_docstring = |&at: &usize| {
        is_string(&elements[at])
            && (at + 1 < elements.len()
                || kind == Kind::Package
                || (kind == Kind::Constant && at > name + 1))
    };
    let docstring =
        (name + 1..elements.len().min(name + 3)).find(is_docstring).map(|at| elements.remove(at));
    let own_name = text(&elements[name])
        .trim_start_with(|c| c == '(')
        .split(|byte| b" \t\n)".contains(byte))
        .next()?;
    let lead = &statement.text[..elements[name].start];
    let is_private = words.with(Meaning::PrivateAttribute).any(|mark| lead.contains_str(mark));
    let header = Header {
        path: vec![name_of(own_name)],
        access: if is_private { Access::Private } else { Access::Unstated },
        name_start: elements[name].start,
        ..Header::of_kind(kind)
    };
    // In `(define (name parameters) ...)` the name brings its parameters.
    let shown = name + 1 + usize::from(!text(&elements[name]).starts_with(b"("));
    let is_short = |range: &&Range<usize>| {
        range.start <= elements[name].start || !text(range).contains(&b'\n') || kind == Kind::Alias
    };
    let kept: Vec<_> = elements.iter().take(shown).filter(is_short).map(text).collect();
    Some((header, [b"(", &kept.join(&b' ')[..], b")"].concat(), docstring))
}

/// Where the first few elements of the form lie.
fn elements(statement: &Statement) -> Vec<Range<usize>> {
    let (code, mut elements) = (&statement.masked, Vec::<Range<usize>>::new());
    let (mut depth, mut is_in_element) = (0_usize, false);
    for (at, &byte) in code.iter().enumerate().skip(1).filter(|_| code.starts_with(b"(")) {
        let closes = matches!(byte, b')' | b']' | b'}');
        if depth == 0 && (byte.is_ascii_whitespace() || closes) {
            is_in_element = false;
            if closes || elements.len() == 8 {
                break;
            }
            continue;
        }
        depth = depth + usize::from(matches!(byte, b'(' | b'[' | b'{')) - usize::from(closes);
        let end = statement
            .strings
            .iter()
            .find(|string| string.start == at)
            .map_or(at + 1, |string| string.end);
        match elements.last_mut().filter(|_| is_in_element) {
            Some(element) => element.end = end,
            None => elements.push(at..end),
        }
        is_in_element = true;
    }
    elements
}
