//! Reads a definition that is one form, as in `(defun name (parameters) "Docstring." body)`.

use std::ops::Range;

use bstr::ByteSlice;

use super::{Header, Role, Stated, name_of};
use crate::extract::statement::{STRING, Statement};
use crate::extract::words::Words;
use crate::language::definitions::Meaning;

/// A definition's header is within so many elements of its form.
const MOST_ELEMENTS: usize = 8;

pub(in crate::extract) struct Form {
    pub header: Header,
    /// The form without its docstring and its body.
    pub declaration: Vec<u8>,
    pub docstring: Option<Range<usize>>,
}

pub(in crate::extract) fn read(statement: &Statement, words: &Words) -> Option<Form> {
    let mut elements = elements(statement);
    let text = |range: &Range<usize>| &statement.text[range.clone()];
    let keyword = text(elements.first()?);
    let role = match words.meaning(keyword)? {
        Meaning::Function => Role::Function,
        Meaning::Alias => Role::Alias,
        Meaning::Constant => Role::Constant,
        Meaning::Package => Role::Package,
        _ => return None,
    };
    // Metadata such as `^:private` stands before the name.
    let name = (1..elements.len()).find(|&at| !text(&elements[at]).starts_with(b"^"))?;
    let docstring = find_docstring(statement, &elements, name, role).map(|at| elements.remove(at));
    let name_start = elements[name].start;
    let bare_name = text(&elements[name]).trim_start_with(|sign| sign == '(');
    let lead = &statement.text[..name_start];
    let is_private = words.with(Meaning::PrivateAttribute).any(|mark| lead.contains_str(mark));
    let header = Header {
        path: vec![name_of(bare_name.split(|byte| b" \t\n)".contains(byte)).next()?)],
        access: if is_private { Stated::Private } else { Stated::Nothing },
        kind: words.kind(keyword),
        name_start,
        ..Header::of_role(role)
    };
    let elements: Vec<_> = elements.iter().map(text).collect();
    Some(Form { header, declaration: declaration(&elements, name, role), docstring })
}

/// A string that comes last is the value, unless a value precedes it.
fn find_docstring(
    statement: &Statement,
    elements: &[Range<usize>],
    name: usize,
    role: Role,
) -> Option<usize> {
    let is_value = |at: usize| match role {
        Role::Package => false,
        Role::Constant => at + 1 == elements.len() && at == name + 1,
        _ => at + 1 == elements.len(),
    };
    (name + 1..elements.len().min(name + 3))
        .find(|&at| statement.masked[elements[at].start] == STRING && !is_value(at))
}

/// Up to the name, and then the parameters or a short value.
fn declaration(elements: &[&[u8]], name: usize, role: Role) -> Vec<u8> {
    // In `(define (name parameters) ...)` the name brings its parameters.
    let is_complete = elements[name].starts_with(b"(");
    let is_shown = |next: &[u8]| match role {
        Role::Constant => !next.contains(&b'\n'),
        Role::Function => !next.contains(&b'\n') || !next[1..].starts_with(b"["),
        _ => true,
    };
    let has_more = !is_complete && elements.get(name + 1).is_some_and(|next| is_shown(next));
    [b"(", &elements[..=name + usize::from(has_more)].join(&b' ')[..], b")"].concat()
}

/// Where the first few elements of the form lie.
fn elements(statement: &Statement) -> Vec<Range<usize>> {
    let (code, mut elements) = (&statement.masked, Vec::<Range<usize>>::new());
    let (mut depth, mut is_in_element) = (0_usize, false);
    if !code.starts_with(b"(") {
        return elements;
    }
    for (at, &byte) in code.iter().enumerate().skip(1) {
        let closes = matches!(byte, b')' | b']' | b'}');
        if depth == 0 && (byte.is_ascii_whitespace() || closes) {
            is_in_element = false;
            if closes || elements.len() == MOST_ELEMENTS {
                break;
            }
            continue;
        }
        depth = depth + usize::from(matches!(byte, b'(' | b'[' | b'{')) - usize::from(closes);
        let end = statement.string_at(at).map_or(at + 1, |string| string.end);
        match elements.last_mut() {
            Some(element) if is_in_element => element.end = end,
            _ => elements.push(at..end),
        }
        is_in_element = true;
    }
    elements
}
