//! Reads the type, the name and the text of a tag such as `@param`.

use super::names::Lead;
use crate::doc::dialect::Dialect;
use crate::doc::line::{Line, bracketed, first_word, hanging};
use crate::doc::links;
use crate::doc::sections::unread::{UnreadEntry, without_dash};
use crate::doc::sections::wrapped::{Typed, wrapped};
use crate::doc::tree::Section;
use crate::language::CommentMarkup::{Doxygen, JsDoc, Odoc, PhpDoc, Yard};

/// `@template K, V` and `@sa get(), put()` are an entry for each name.
pub(super) fn listed<'a>(section: Section, text: &'a str) -> Option<Vec<UnreadEntry<'a>>> {
    if !matches!(section, Section::SeeAlso | Section::TypeParameters) || !text.contains(',') {
        return None;
    }
    let (mut entries, mut rest) = (Vec::new(), text.trim().trim_end_matches(['.', ',']));
    while !rest.is_empty() {
        let (word, after) = name(rest);
        let name = word.trim_end_matches(',');
        let after = if name.len() < word.len() || after.is_empty() {
            after
        } else {
            after.strip_prefix(',')?
        };
        if !is_code(name, "") {
            return None;
        }
        entries.push(UnreadEntry { name, ..UnreadEntry::default() });
        rest = after.trim_ascii_start();
    }
    Some(entries)
}

pub(super) fn entry<'a>(
    lead: Lead,
    mut text: &'a str,
    mut below: &[Line<'a>],
    dialect: &Dialect,
) -> UnreadEntry<'a> {
    let mut entry = UnreadEntry::default();
    if let Some((direction, rest)) = direction(text, dialect) {
        (entry.direction, text) = (direction, rest);
    }
    if lead != Lead::Nothing
        && let ("", [next, rest @ ..]) = (text.trim(), below)
    {
        (text, below) = (next.text, rest);
    }
    let Typed { type_name, rest: mut text, below } =
        leading_type(lead, text.trim_start(), below, dialect);
    entry.type_name = type_name;
    let (word, rest) = match lead {
        Lead::Name if text.starts_with('-') => option(text),
        Lead::Name if text.starts_with(|c: char| c.is_ascii_uppercase()) => type_parameters(text),
        _ => name(text.trim_start()),
    };
    let is_named = match lead {
        Lead::Name | Lead::TypeAndName | Lead::Key => true,
        Lead::Reference => entry.type_name.is_empty() && is_code(word, rest),
        Lead::Nothing | Lead::Type | Lead::Error => false,
    };
    if is_named {
        (entry.name, text) = (word.strip_suffix(':').unwrap_or(word), rest.trim_start());
        if entry.type_name.is_empty()
            && let Some((type_name, rest)) = type_after(entry.name, text, dialect)
        {
            (entry.type_name, text) = (type_name.to_owned(), rest);
        }
    }
    if lead == Lead::Key
        && let (key, rest) = first_word(text)
        && !key.is_empty()
    {
        (entry.direction, entry.name, text) = (entry.name, key, rest);
    }
    entry.lines = hanging(without_dash(text), below);
    entry
}

/// What stands in the brackets that touch a tag. Doxygen's `[in]` may also stand apart.
fn direction<'a>(text: &'a str, dialect: &Dialect) -> Option<(&'a str, &'a str)> {
    let (inside, rest) = bracketed(text.trim_ascii_start(), b'[', b']')?;
    let is_direction = |word: &str| {
        ["in", "out", "inout", ""].iter().any(|known| word.eq_ignore_ascii_case(known))
    };
    let is_meant = text.starts_with('[')
        || (dialect.has(Doxygen) && inside.split([',', ' ', '/']).all(is_direction));
    (is_meant && !dialect.has(Yard)).then_some((inside, rest))
}

/// A type in braces, which may go on over the lines below.
pub(super) fn braced_type<'l, 'a>(text: &'a str, below: &'l [Line<'a>]) -> Option<Typed<'l, 'a>> {
    if !text.starts_with('{') || text.starts_with("{@") {
        return None;
    }
    if let Some((type_name, rest)) = bracketed(text, b'{', b'}') {
        return Some(Typed { type_name: type_name.to_owned(), rest, below });
    }
    let typed = wrapped(text, below)?;
    Some(Typed { type_name: typed.type_name[1..].strip_suffix('}')?.trim().to_owned(), ..typed })
}

/// A type with nothing around it, which may go on over the lines below.
pub(super) fn unbraced_type<'l, 'a>(text: &'a str, below: &'l [Line<'a>]) -> Typed<'l, 'a> {
    let (word, rest) = bare_type(text);
    // LDoc's way to refer to the type.
    let type_name = word.strip_prefix("@{").and_then(|name| name.strip_suffix('}')).unwrap_or(word);
    wrapped(text, below).unwrap_or_else(|| Typed { type_name: type_name.to_owned(), rest, below })
}

/// The type that a tag's text starts with, which may be empty.
fn leading_type<'l, 'a>(
    lead: Lead,
    text: &'a str,
    below: &'l [Line<'a>],
    dialect: &Dialect,
) -> Typed<'l, 'a> {
    if dialect.has(Yard)
        && let Some((type_name, rest)) = bracketed(text, b'[', b']')
    {
        return Typed { type_name: type_name.to_owned(), rest, below };
    }
    // YARD's `@see {Name}` is a reference, and odoc's braces are markup.
    let has_other_braces = dialect.has(Odoc) || (lead == Lead::Reference && dialect.has(Yard));
    if !has_other_braces && let Some(typed) = braced_type(text, below) {
        return typed;
    }
    let is_variable =
        text.trim_start_matches(['&', '.']).starts_with('$') && !text.starts_with("$this");
    let is_bare = match lead {
        Lead::Reference | Lead::Key => false,
        _ if text.starts_with(['{', '`', '[']) => false,
        Lead::Type | Lead::TypeAndName => true,
        Lead::Error => starts_with_error(text, dialect),
        Lead::Name => {
            dialect.has(PhpDoc) && !is_variable && unbraced_type(text, below).rest.contains('$')
        }
        Lead::Nothing => dialect.has(PhpDoc),
    };
    if is_bare {
        unbraced_type(text, below)
    } else {
        Typed { type_name: String::new(), rest: text, below }
    }
}

/// JSDoc puts types in braces, so there a bare word is a type only if it looks like code.
fn starts_with_error(text: &str, dialect: &Dialect) -> bool {
    let (word, rest) = first_word(text);
    if dialect.has(JsDoc) {
        let word = word.trim_end_matches(':');
        return ["Error", "Exception"].contains(&word) || (word.len() > 1 && is_code(word, rest));
    }
    !word.chars().all(char::is_lowercase) && word != "If"
}

/// YARD may put the type after the name, and shdoc does.
fn type_after<'a>(name: &str, text: &'a str, dialect: &Dialect) -> Option<(&'a str, &'a str)> {
    const SHELL_TYPES: &[&str] = &[
        "string", "int", "integer", "number", "float", "bool", "boolean", "array", "mixed", "any",
    ];
    match bracketed(text, b'[', b']') {
        Some(typed) if dialect.has(Yard) => Some(typed),
        _ => Some(first_word(text))
            .filter(|(word, _)| name.starts_with('$') && SHELL_TYPES.contains(word)),
    }
}

/// An option of a command, with its other forms and its argument: `-o <file> | --out <file>`.
fn option(text: &str) -> (&str, &str) {
    let mut rest = first_word(text).1;
    while let (word, after) = first_word(rest)
        && (word == "|"
            || word.starts_with('<')
            || (word.starts_with('-') && word.contains(char::is_alphanumeric)))
    {
        rest = after;
    }
    (text[..text.len() - rest.len()].trim_end(), rest)
}

/// Names with a capital that share a description, as in `K, V the key and the value`.
fn type_parameters(text: &str) -> (&str, &str) {
    let (mut word, mut rest) = name(text);
    while word.ends_with(',')
        && let (next, after) = first_word(rest)
        && is_initial(next)
    {
        (word, rest) = (next, after);
    }
    (text[..text.len() - rest.len()].trim_end(), rest)
}

fn is_initial(word: &str) -> bool {
    matches!(word.as_bytes(), [b'A'..=b'Z'] | [b'A'..=b'Z', b',' | b'0'..=b'9' | b'A'..=b'Z', ..])
}

/// A type on one line. It has blanks only inside brackets, or after the colon of a result.
fn bare_type(text: &str) -> (&str, &str) {
    let (mut depth, mut last) = (0, ' ');
    let end = text.find(|c: char| {
        depth += i32::from("<({[".contains(c)) - i32::from(">)}]".contains(c));
        let is_end = depth <= 0 && c.is_whitespace() && !(last == ':' && text.contains("):"));
        last = c;
        is_end
    });
    let (type_name, rest) = text.split_at(end.unwrap_or(text.len()));
    (type_name.trim_end_matches(':'), rest)
}

/// A name, which may be in brackets with a default, or have a list of parameters.
fn name(text: &str) -> (&str, &str) {
    let (word, rest) = first_word(text);
    let open = word.find(['[', '(']).filter(|&at| at == 0 || word[at..].starts_with('('));
    let closed = open
        .and_then(|at| bracketed(&text[at..], b'[', b']').or(bracketed(&text[at..], b'(', b')')));
    match closed {
        Some((_, after)) if after.len() < text.len() - word.len() => {
            text.split_at(text.len() - after.len())
        }
        _ => (word, rest),
    }
}

/// Whether the first word of `@see` names a definition, and does not start a sentence or a URL.
fn is_code(word: &str, rest: &str) -> bool {
    let has_signs = word.contains(['#', '_', '(', '\\']) || word.contains("::");
    !word.starts_with(['{', '<', '['])
        && !word.contains('/')
        && links::dotted(word).is_some()
        && (has_signs || rest.is_empty() || word.chars().skip(1).any(char::is_uppercase))
}
