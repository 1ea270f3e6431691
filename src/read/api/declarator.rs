//! Reads a header that starts with a type, as in `static int *name(void)`.

use bstr::ByteSlice;

use super::header::{Header, Kind, Setting, name_of};
use super::parts::{Parts, Shape};
use super::words::{is_in_capitals, is_in_name};
use crate::language::definitions::{Headers, Holder, Meaning};

/// `start` is the first part after the attributes, and `keyword` the last one before any sign.
pub(super) fn read(
    parts: &Parts<'_>,
    start: usize,
    keyword: Option<(Meaning, usize)>,
    setting: Setting<'_>,
) -> Header {
    let value = parts.find_assignment(start);
    let is_lone_colon = |&at: &usize| {
        matches!(parts.rest(at), [b':', next @ ..] if !next.starts_with(b":"))
            && parts.text(at.wrapping_sub(1)) != b":"
    };
    let colon = (start..parts.all.len()).find(is_lone_colon);
    let body = parts.find(Meaning::BodyStart, start);
    let end = [value, colon, body].into_iter().flatten().min().unwrap_or(parts.all.len());
    let is_alias = (start..end).any(|at| parts.meaning(at) == Some(Meaning::Alias));
    if let Some((Meaning::Holder(holder), index)) = keyword
        && value.is_none()
        && let Some(header) = type_header(parts, holder, index + 1..end, setting)
    {
        return header;
    }
    let kind = if is_alias { Kind::Alias } else { Kind::Function };
    if let Some(mut header) = callable(parts, start..end, kind, setting) {
        let cut = body.or(colon.filter(|_| setting.has_brace));
        header.end = cut.map(|at| parts.all[at].start);
        return header;
    }
    let Some(name) = variable_name(parts, start..end) else {
        return Header::of_kind(Kind::Nothing);
    };
    let is_constant = (start..end).any(|at| parts.meaning(at) == Some(Meaning::Constant))
        || (setting.holder.is_some() && is_in_capitals(parts.text(name)));
    let kind = match setting.holder {
        _ if is_alias && parts.text(start) == b"using" && value.is_none() => Kind::Nothing,
        _ if is_alias => Kind::Alias,
        // A property, which has a block or an expression in place of parameters.
        _ if value.is_none()
            && (setting.has_brace || body.is_some())
            && parts.words.row.headers == Headers::Typed =>
        {
            Kind::Function
        }
        Some(_) if is_constant && value.is_some() => Kind::Constant,
        Some(_) => Kind::Variable,
        None if is_constant => Kind::Constant,
        None => Kind::Assignment,
    };
    let end = body.filter(|_| kind == Kind::Function).map(|at| parts.all[at].start);
    Header { has_value: value.is_some(), end, ..Header::named(kind, parts, name) }
}

/// `None` where the keyword only starts the type of something else: `struct node *first(void)`.
fn type_header(
    parts: &Parts<'_>,
    holder: Holder,
    range: std::ops::Range<usize>,
    setting: Setting<'_>,
) -> Option<Header> {
    let kind = Kind::Holder(holder);
    if parts.words.row.headers == Headers::Typed || parts.text(range.start - 1).starts_with(b"@") {
        return parts.is_word(range.start).then(|| Header::named(kind, parts, range.start));
    }
    let mut name = None;
    for at in range {
        match parts.shape(at)? {
            Shape::Word if parts.shape(at + 1) == Some(Shape::Group(b'(')) => {
                is_macro(parts, at).then_some(())?
            }
            Shape::Word
                if parts.text(at) == b"final"
                    || (name.is_some() && parts.text(at).starts_with(b"__")) => {}
            Shape::Word => name = Some(at),
            Shape::Sign(b':') | Shape::Group(_) => {}
            _ => return None,
        }
    }
    // `struct result CALL(int x) {` is a function after all.
    let ends_in_call = parts.all.last().is_some_and(|last| last.shape == Shape::Group(b'('))
        && parts.meaning(parts.all.len().saturating_sub(2)) != Some(Meaning::NotCalled);
    let header = name.map_or(Header::of_kind(kind), |name| Header::named(kind, parts, name));
    (setting.has_brace && !(ends_in_call && name.is_some_and(|name| name + 3 == parts.all.len())))
        .then_some(header)
}

/// Whether the word at `index` looks like a macro that only decorates a declaration.
fn is_macro(parts: &Parts<'_>, index: usize) -> bool {
    parts.words.row.headers == Headers::TypedWithMacros
        && (is_in_capitals(parts.text(index)) || parts.text(index).starts_with(b"__"))
        || parts.meaning(index) == Some(Meaning::NotCalled)
}

/// A function, or a pointer to one. Of several names with brackets, the one that is no macro counts.
fn callable(
    parts: &Parts<'_>,
    range: std::ops::Range<usize>,
    kind: Kind,
    setting: Setting<'_>,
) -> Option<Header> {
    if let Some(word) = range.clone().find(|&at| parts.text(at) == b"operator") {
        let parameters =
            (word + 2..parts.all.len()).find(|&at| parts.shape(at) == Some(Shape::Group(b'(')))?;
        let mut header = qualified_back(parts, word, kind);
        *header.path.last_mut()? =
            name_of(&parts.statement.text[parts.all[word].start..parts.all[parameters].start]);
        return Some(header);
    }
    let groups = range.clone().filter(|&at| parts.shape(at) == Some(Shape::Group(b'(')));
    let is_pointer = |&at: &usize| {
        matches!(parts.shape(at + 1), Some(Shape::Group(b'(' | b'[')))
            && parts.words.row.headers == Headers::TypedWithMacros
            && (at == range.start
                || !parts.is_word(at - 1)
                || !parts.is_attached(at)
                || parts.text(at).contains(&b'*'))
    };
    let name_of_group = |at: usize| {
        let name = at.checked_sub(
            1 + usize::from(parts.shape(at.wrapping_sub(1)) == Some(Shape::Group(b'<'))),
        )?;
        (name >= range.start
            && parts.is_word(name)
            && parts.meaning(name).is_none_or(|meaning| matches!(meaning, Meaning::Holder(_)))
            && !parts.text(name).starts_with(b"@"))
        .then_some((name, at))
    };
    if let Some(group) = groups.clone().find(is_pointer) {
        let is_variable = kind == Kind::Function
            && !parts.text(group)[1..].contains(&b'(')
            && parts.text(group).find_byteset("*^&").is_some();
        let kind = if !is_variable {
            kind
        } else if setting.holder.is_some() {
            Kind::Variable
        } else {
            Kind::Assignment
        };
        return Some(Header {
            path: vec![name_of(parts.last_name_inside(group)?)],
            ..Header::named(kind, parts, group)
        });
    }
    let calls = groups.filter_map(name_of_group);
    let has_parameters = |&(name, group): &(usize, usize)| {
        let inside = parts.text(group);
        let has_typed_name = inside.windows(3).any(|w| {
            is_in_name(w[0])
                && w[1].is_ascii_whitespace()
                && (is_in_name(w[2]) || b"*&".contains(&w[2]))
        });
        name > range.start
            && (has_typed_name || inside.contains(&b'*') || matches!(inside, b"()" | b"(void)"))
    };
    let is_constructor = |&(name, _): &(usize, usize)| {
        let own = parts.text(name);
        setting
            .holder
            .is_some_and(|holder| holder.as_bytes() == own.strip_prefix(b"~").unwrap_or(own))
    };
    // With no type before it, a call is the use of a macro, unless a body follows.
    let is_declared = |&(name, _): &(usize, usize)| {
        !is_macro(parts, name)
            && (name > range.start
                || setting.has_brace
                || (setting.holder.is_some() && parts.words.row.headers == Headers::Typed))
    };
    let found = calls
        .clone()
        .find(|call| is_constructor(call) || is_declared(call))
        .or_else(|| calls.clone().find(has_parameters));
    match found {
        Some((name, _)) => Some(qualified_back(parts, name, kind)),
        // `SYSCALL_DEFINE1(...) {` defines a function whose name only its comment can tell.
        None => calls
            .clone()
            .next_back()
            .filter(|&(name, _)| {
                setting.has_brace || variable_name(parts, range.start..name).is_none()
            })
            .map(|_| {
                Header::of_kind(if setting.holder.is_some() && !setting.has_brace {
                    Kind::Variable
                } else {
                    Kind::Function
                })
            }),
    }
}

/// The name that ends with the part at `last`, with the types before it: `Outer::Inner::name`.
fn qualified_back(parts: &Parts<'_>, last: usize, kind: Kind) -> Header {
    let (mut header, mut at) = (Header::named(kind, parts, last), last);
    loop {
        let separator = match parts.statement.masked[..parts.all[at].start] {
            [.., b':', b':'] => 2,
            [.., b'.'] => 1,
            _ => return header,
        };
        let generics =
            usize::from(parts.shape(at.wrapping_sub(separator + 1)) == Some(Shape::Group(b'<')));
        match at
            .checked_sub(separator + generics + 1)
            .filter(|&owner| parts.is_word(owner) && parts.is_attached(owner + 1))
        {
            Some(owner) => at = owner,
            None => return header,
        }
        header.path.insert(0, name_of(parts.text(at)));
    }
}

/// The last word that is a name and has a type before it. A comma ends the first variable.
fn variable_name(parts: &Parts<'_>, range: std::ops::Range<usize>) -> Option<usize> {
    let end =
        range.clone().find(|&at| parts.shape(at) == Some(Shape::Sign(b','))).unwrap_or(range.end);
    let words = (range.start + 1..end).filter(|&at| {
        parts.is_word(at)
            && parts.shape(at + 1) != Some(Shape::Group(b'('))
            && !matches!(parts.meaning(at.wrapping_sub(1)), Some(Meaning::Holder(_)))
    });
    // `int count __read_mostly` ends in a decoration.
    let last = words.clone().next_back()?;
    let is_decoration =
        parts.text(last).starts_with(b"__") && parts.words.row.headers == Headers::TypedWithMacros;
    Some(
        words
            .clone()
            .rfind(|&at| is_decoration && !parts.text(at).starts_with(b"__"))
            .unwrap_or(last),
    )
}
