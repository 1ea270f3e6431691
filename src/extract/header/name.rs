//! Reads names of several parts, such as `Outer::Inner<T>::name` or `Type.prototype.name`.

use std::ops::Range;

use super::{Header, Role, name_of};
use crate::extract::parts::Parts;
use crate::extract::statement::STRING;
use crate::extract::words::is_in_name;
use crate::language::definitions::{Family, Meaning, Names};

/// A definition whose name starts at `first`, and the index of the part after the name.
pub(super) fn starting_at(role: Role, parts: &Parts<'_>, first: usize) -> (Header, usize) {
    let (mut header, mut last) = (Header::named(role, parts, first), first);
    while let Some(next) = next_word(role, parts, last) {
        header.path.push(name_of(parts.text(next)));
        last = next;
    }
    if parts.words.row.names == Names::Whole && last > first {
        header = header.called(parts.text_of(first, last));
    }
    (header, last + 1)
}

/// The index of the word that a dot or colons join to the one at `word`.
fn next_word(role: Role, parts: &Parts<'_>, word: usize) -> Option<usize> {
    let separator = word + 1 + usize::from(parts.is_group(word + 1, b"<"));
    let gives_type =
        parts.starts(Meaning::Assigns, separator) || parts.starts(Meaning::Declares, separator);
    let length = match parts.rest(separator) {
        // The second colon may be a part of the word, where the language has symbols.
        [b':', b':', ..] if !gives_type => 2 - usize::from(parts.is_word(separator + 1)),
        [b'.', ..] => 1,
        [b'?', b'.', ..] if parts.words.row.is(Family::Kotlin) => 2,
        [b':' | b'-', ..] if parts.words.row.names == Names::Whole => 1,
        // Only a function's name can have a single colon. Elsewhere a type follows.
        [b':', ..] if role == Role::Function && parts.is_group(separator + 2, b"(") => 1,
        _ => return None,
    };
    let next = separator + length;
    (parts.is_attached(separator) && parts.is_attached(next) && parts.is_word(next)).then_some(next)
}

/// A definition whose name ends with the part at `last`.
pub(super) fn ending_at(role: Role, parts: &Parts<'_>, last: usize) -> Header {
    let (mut header, mut first) = (Header::named(role, parts, last), last);
    while let Some(owner) = word_before(parts, first) {
        header.path.insert(0, name_of(parts.text(owner)));
        first = owner;
    }
    header
}

fn word_before(parts: &Parts<'_>, word: usize) -> Option<usize> {
    let before = &parts.statement.masked[..parts.offset(word)];
    let separator = match before {
        // C++ may wrap a long name there.
        _ if parts.words.row.is(Family::C) && before.trim_ascii_end().ends_with(b"::") => 2,
        [.., b':', b':'] => 2,
        [.., b'.'] => 1,
        _ => return None,
    };
    let before = word.checked_sub(separator + 1)?;
    let owner = before.checked_sub(usize::from(parts.is_group(before, b"<")))?;
    (parts.is_word(owner) && parts.is_attached(owner + 1)).then_some(owner)
}

/// A definition that is named by the first word in the group at `index`, as in `macro(name ...)`.
pub(super) fn inside(role: Role, parts: &Parts<'_>, index: usize) -> Header {
    let inside = parts.text(index)[1..].trim_ascii_start();
    match inside.split(|byte| b" \t\n,)}".contains(byte)).next() {
        // Ruby's `attr_reader(*NAMES)`.
        Some([b'*', next, ..]) if is_in_name(*next) => Header::of_role(role),
        Some(name @ [_, ..]) => Header::named(role, parts, index).called(name),
        _ => Header::of_role(role),
    }
}

/// Where the name lies in masked `code` that starts with a field or a parameter. It is the last word
/// before a sign that ends one, attributes aside.
pub(in crate::extract) fn name_of_next_field(code: &[u8]) -> Range<usize> {
    const REACH: usize = 1024;
    let (mut name, mut depth, mut is_in_attribute) = (0..0, 0_usize, false);
    for (at, &byte) in code.iter().enumerate().take(REACH) {
        match byte {
            b'@' => is_in_attribute = true,
            b'(' if is_in_attribute => depth += 1,
            b')' if depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            _ if byte.is_ascii_whitespace() => is_in_attribute = false,
            _ if is_in_attribute => {}
            // The text of a string is masked, and ends where the next sign stands.
            STRING => {
                return at..at
                    + code[at..]
                        .iter()
                        .take(REACH)
                        .take_while(|byte| matches!(**byte, STRING | b' '))
                        .count();
            }
            b'(' | b'<' if name.is_empty() => return at..at,
            b':' | b'?' | b'(' | b'<' | b',' | b'=' | b';' | b')' | b'}' => break,
            _ if is_in_name(byte) || byte == b'$' => {
                name = if name.end == at { name.start..at + 1 } else { at..at + 1 }
            }
            _ => {}
        }
    }
    name
}

/// How many words at the start of `path` only say "this thing", as `module.exports` does.
fn count_self_references(path: &[String], parts: &Parts<'_>) -> usize {
    let last = path.iter().rposition(|name| is_itself(name, parts));
    let is_listed = |name: &String| parts.words.meaning(name.as_bytes()).is_some();
    last.filter(|&last| path[..last].iter().all(is_listed)).map_or(0, |last| last + 1)
}

fn is_itself(name: &str, parts: &Parts<'_>) -> bool {
    parts.words.meaning(name.as_bytes()) == Some(Meaning::Itself)
}

pub(super) fn is_only_self_reference(header: &Header, parts: &Parts<'_>) -> bool {
    !header.path.is_empty() && count_self_references(&header.path, parts) == header.path.len()
}

/// Drops the words that only say "this thing", unless nothing else is there.
pub(super) fn drop_self_references(header: &mut Header, parts: &Parts<'_>) {
    if header.path.len() > 1 && !is_only_self_reference(header, parts) {
        header.path.drain(..count_self_references(&header.path, parts));
        header.path.retain(|name| !is_itself(name, parts));
    }
}
