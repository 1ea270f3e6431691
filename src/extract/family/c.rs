//! The macros, labels and `typedef struct {...} name;` of C, C++ and Objective-C.

use crate::extract::declaration;
use crate::extract::header::name_of;
use crate::extract::parts::Parts;
use crate::extract::statement::Statement;
use crate::extract::words::{Words, is_in_name};
use crate::language::definitions::{Family, Meaning};
use crate::model::{Item, Kind};

/// A longer statement that ends in a colon is no label.
const LONGEST_LABEL: usize = 24;

/// A line of the preprocessor.
pub(in crate::extract) enum Directive {
    Define(Box<Item>),
    Include,
    /// `#if`, `#else`, `#endif` and the like.
    Condition,
    Other,
}

pub(in crate::extract) fn directive(directive: &Statement) -> Directive {
    let mut words =
        directive.masked.split(|&byte| !is_in_name(byte)).filter(|word| !word.is_empty());
    match (words.next().unwrap_or_default(), words.next()) {
        (b"define", Some(name)) => {
            let name_end = name.as_ptr().addr() - directive.masked.as_ptr().addr() + name.len();
            Directive::Define(Box::new(Item {
                name: name_of(name),
                kind: Kind::Macro,
                line: directive.line_at(name_end),
                declaration: declaration::of_macro(directive, name_end),
                ..Item::default()
            }))
        }
        (b"include", _) => Directive::Include,
        (b"if" | b"ifdef" | b"ifndef" | b"elif" | b"else" | b"endif", _) => Directive::Condition,
        _ => Directive::Other,
    }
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
pub(in crate::extract) fn add_tail(item: &mut Item, tail: &Statement, words: &Words) {
    let parts = Parts::of(tail, words);
    if let Some(name) = name_in_tail(&parts)
        && (item.name.is_empty() || words.starts(Meaning::Alias, &item.declaration))
    {
        (item.name, item.owner) = (name_of(name), Vec::new());
    }
    if let Some(body) = &mut item.body {
        let space: &[u8] = if parts.count() > 1 { b" " } else { b"" };
        body.tail = [space, tail.text_before(tail.text.len())].concat();
    }
}

/// The first name that is no decoration such as `__packed`, or else the last.
fn name_in_tail<'a>(parts: &Parts<'a>) -> Option<&'a [u8]> {
    let end = parts.find_assignment(0).unwrap_or(parts.count());
    let is_name = |&at: &usize| parts.is_word(at) && !parts.is_group(at + 1, b"(");
    let mut names = (0..end).filter(is_name).map(|at| parts.text(at));
    names.clone().find(|name| !name.starts_with(b"__")).or(names.next_back())
}
