//! The macros, labels and `typedef struct {...} name;` of C, C++ and Objective-C.

use bstr::ByteSlice;

use crate::extract::comments::Hiding;
use crate::extract::header::name_of;
use crate::extract::parts::Parts;
use crate::extract::statement::Statement;
use crate::extract::words::{Words, is_in_capitals, is_in_name};
use crate::extract::{declaration, lists};
use crate::language::definitions::{Family, Meaning};
use crate::model::{Item, Kind, Parameter};

/// A longer statement that ends in a colon is no label.
const LONGEST_LABEL: usize = 24;

/// A line of the preprocessor.
pub(in crate::extract) enum Directive<'a> {
    Define(&'a [u8]),
    /// With the file, in its quotes or brackets.
    Include(&'a [u8]),
    /// `#ifndef NAME`, which the definition of that name may follow.
    IfUndefined,
    /// `#if`, `#else`, `#endif` and the like.
    Condition,
    Other,
}

pub(in crate::extract) fn directive(directive: &Statement) -> Directive<'_> {
    let mut words =
        directive.masked.split(|&byte| !is_in_name(byte)).filter(|word| !word.is_empty());
    match (words.next().unwrap_or_default(), words.next()) {
        (b"define", Some(name)) => Directive::Define(name),
        (b"include" | b"import", _) => {
            let start = directive.text.find_byteset("\"<").unwrap_or(0);
            let length = directive.text[start + 1..].find_byteset("\">").map_or(0, |end| end + 2);
            Directive::Include(&directive.text[start..start + length])
        }
        (b"ifndef", _) => Directive::IfUndefined,
        (b"if" | b"ifdef" | b"elif" | b"else" | b"endif", _) => Directive::Condition,
        _ => Directive::Other,
    }
}

/// `name` is a slice of the directive's masked text.
pub(in crate::extract) fn macro_item(directive: &Statement, name: &[u8]) -> Item {
    let name_end = name.as_ptr().addr() - directive.masked.as_ptr().addr() + name.len();
    let list =
        directive.masked[name_end..].strip_prefix(b"(").and_then(|rest| rest.split_once_str(")"));
    let parameter = |name| Parameter { name: lists::one_line(name), type_name: String::new() };
    Item {
        name: name_of(name),
        kind: Kind::Macro,
        line: directive.line_at(name_end),
        declaration: declaration::of_macro(directive, name_end),
        parameters: list.map(|(list, _)| lists::split(list, b',').map(parameter).collect()),
        ..Item::default()
    }
}

/// Whether a macro that follows its own `#ifndef` only guards its file, and gives no default value.
pub(in crate::extract) fn is_guard(directive: &Statement, name: &[u8]) -> bool {
    let name = name.trim_end_with(|sign| sign == '_');
    directive.code().trim_end_with(|sign| sign == '_').ends_with(name)
        || ["_H", "_HPP", "_TCC", "_INCLUDED"].iter().any(|end| name.ends_with_str(end))
        || (name.starts_with(b"_") && directive.code().ends_with(b"1"))
}

/// Whether a doc comment starts (`\cond`) or ends (`\endcond`) a stretch that Doxygen leaves out.
pub(in crate::extract) fn hides(comment: &[u8]) -> Option<Hiding> {
    let command = |at: usize| match comment[..at] {
        _ if comment.get(at + 4).is_some_and(|&next| is_in_name(next)) => None,
        [.., b'@' | b'\\'] => Some(Hiding::On),
        [.., b'@' | b'\\', b'e', b'n', b'd'] => Some(Hiding::Off),
        _ => None,
    };
    comment.rfind_iter("cond").find_map(command)
}

/// A comment may open with the prototype of a function that is really defined further down, as a
/// macro or under a condition. Gives its name, the prototype and the text below that.
pub(in crate::extract) fn described_prototype(text: &[u8]) -> Option<(String, &[u8], &[u8])> {
    let (prototype, rest) = text.split_at(text.find_byte(b';')? + 1);
    let head = prototype[..prototype.find_byte(b'(')?].trim_ascii();
    let is_prototype =
        prototype.ends_with(b");") && !head.contains(&b'\n') && rest.starts_with(b"\n\n");
    let words: Vec<_> = head.split(|byte| b" *".contains(byte)).collect();
    if !is_prototype
        || words.len() < 2
        || !words.iter().copied().flatten().all(|&byte| is_in_name(byte))
    {
        return None;
    }
    Some((name_of(words.iter().rfind(|word| !is_in_capitals(word))?), prototype.trim_ascii(), rest))
}

/// Whether `statement`, which ends in a colon, is a label such as `public:`.
pub(in crate::extract) fn is_label(statement: &Statement, words: &Words) -> bool {
    let code = &statement.masked;
    words.row.is(Family::C)
        && code.len() < LONGEST_LABEL
        && (words.starts(Meaning::Public, code) || words.starts(Meaning::Private, code))
}

/// Tells that the brace after `statement` starts a function's body, without reading the header. An
/// attribute may also end the header of a type, with `))`, or that of a namespace.
pub(in crate::extract) fn is_surely_function(statement: &Statement, words: &Words) -> bool {
    let code = statement.code();
    // A header is too short to pay for setting up a search.
    let has =
        |word: &[u8]| memchr::memchr_iter(word[0], code).any(|at| code[at..].starts_with(word));
    code.ends_with(b")") && !code.ends_with(b"))") && !words.with(Meaning::Namespace).any(has)
}

/// Whether `statement`, which follows a type's closing brace, is the rest of its definition.
pub(in crate::extract) fn is_tail(statement: &Statement) -> bool {
    statement.last_byte() == Some(b';') && statement.newlines_above <= 1
}

/// Completes a type with what follows its closing brace, which may hold its name.
pub(in crate::extract) fn add_tail(item: &mut Item, parts: &Parts<'_>) {
    let tail = parts.statement;
    if let Some(name) = name_in_tail(parts)
        && (item.name.is_empty() || parts.words.starts(Meaning::Alias, &item.declaration))
    {
        (item.name, item.owner) = (name_of(parts.text(name)), Vec::new());
    }
    if let Some(body) = &mut item.body {
        let space: &[u8] = if parts.count() > 1 { b" " } else { b"" };
        body.tail = [space, tail.text_before(tail.text.len())].concat();
    }
}

/// The index of the first name that the tail declares. Macros such as `FAR` or `__packed` may stand
/// on either side of it.
pub(in crate::extract) fn name_in_tail(parts: &Parts<'_>) -> Option<usize> {
    const DECORATIONS: [&str; 5] = ["FAR", "PACK", "ATTR", "ALIGN", "DEPRECATED"];
    let end = (0..parts.count()).find(|&at| parts.is_sign(at, b",=")).unwrap_or(parts.count());
    let is_name = |&at: &usize| {
        parts.is_word(at) && !parts.is_group(at + 1, b"(") && parts.meaning(at).is_none()
    };
    let likelihood = |&at: &usize| {
        let word = parts.text(at);
        (
            !word.starts_with(b"__"),
            !is_in_capitals(word),
            !DECORATIONS.iter().any(|own| word.contains_str(own)),
        )
    };
    (0..end).filter(is_name).max_by_key(likelihood)
}
