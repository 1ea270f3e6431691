//! The macros, labels and `typedef struct {...} name;` of C, C++ and Objective-C.

use bstr::ByteSlice;

use crate::extract::detail::Detail;
use crate::extract::draft::{Definition, Draft, Id};
use crate::extract::findings::Findings;
use crate::extract::header::{Ending, Header, name_of, signature};
use crate::extract::parts::Parts;
use crate::extract::record::Read;
use crate::extract::scopes::Scopes;
use crate::extract::statement::Statement;
use crate::extract::words::{Words, is_in_capitals, is_in_name, names_in};
use crate::extract::{declaration, lists};
use crate::language::definitions::{Family, Meaning, Members};
use crate::model::{Access, Item, Kind, Parameter};

/// A longer statement that ends in a colon is not a label.
const LONGEST_LABEL: usize = 24;

/// A line of the preprocessor.
pub(in crate::extract) enum Directive<'a> {
    Define(&'a [u8]),
    /// With the file, in its quotes or brackets.
    Include(&'a [u8]),
    /// `#ifndef NAME`, which the definition of that name may follow.
    IfUndefined(&'a [u8]),
    /// `#if`, `#else`, `#endif` and the like.
    Condition,
    Other,
}

pub(in crate::extract) fn directive(directive: &Statement) -> Directive<'_> {
    let mut words = names_in(&directive.masked);
    match (words.next().unwrap_or_default(), words.next()) {
        (b"define", Some(name)) => Directive::Define(name),
        (b"include" | b"import", _) => {
            let start = directive.text.find_byteset("\"<").unwrap_or(0);
            let length = directive.text[start + 1..].find_byteset("\">").map_or(0, |end| end + 2);
            Directive::Include(&directive.text[start..start + length])
        }
        (b"ifndef", Some(name)) => Directive::IfUndefined(name),
        (b"if", Some(b"defined"))
            if let (Some(name), None) = (words.next(), words.next())
                && directive.masked.contains(&b'!') =>
        {
            Directive::IfUndefined(name)
        }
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
    (directive.code().trim_end_with(|sign| sign == '_').ends_with(name)
        && !directive.text.contains(&b'"')
        && !directive.text.contains(&b'\''))
        || ["_H", "_HPP", "_TCC", "_INCLUDED"].iter().any(|end| name.ends_with_str(end))
        || (name.starts_with(b"_") && directive.code().ends_with(b"1"))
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

/// Whether a brace after `statement` holds the value of a member, as in `Point() : x{0}`.
pub(in crate::extract) fn is_in_initializer(statement: &Statement, header: &Header) -> bool {
    let has_initializers = header.end.is_some_and(|end| statement.masked.get(end) == Some(&b':'));
    has_initializers && ends_in_name(statement)
}

/// The name may have template arguments.
pub(in crate::extract) fn ends_in_name(statement: &Statement) -> bool {
    statement.last_byte().is_some_and(|last| is_in_name(last) || last == b'>')
}

/// A friend is not a member. One with a body belongs to the namespace, whatever label it stands under,
/// and any other is declared there too.
pub(in crate::extract) fn move_friend(read: &Read<'_>, id: Id, draft: &mut Draft) {
    let name = read.parts.index_at(read.header.name_start);
    if !(0..name).any(|at| read.parts.text(at) == b"friend") {
        return;
    }
    let has_body = read.ending == Ending::Brace || read.parts.find_assignment(name).is_some();
    if !has_body {
        draft.left_out.insert(id);
    }
    let mut holders = std::iter::successors(draft[id].parent, |&id| draft[id].parent);
    let namespace = holders.find(|&id| draft[id].item.kind == Kind::Module);
    (draft[id].parent, draft[id].item.access) = (namespace, Access::Public);
}

/// Whether `statement`, which follows a type's closing brace, is the rest of its definition.
pub(in crate::extract) fn is_tail(statement: &Statement) -> bool {
    statement.last_byte() == Some(b';') && statement.newlines_above <= 1
}

/// Completes the type `id` with what follows its closing brace: its name, or those of variables.
pub(in crate::extract) fn add_tail(id: Id, parts: &Parts<'_>, findings: &mut Findings) {
    let (tail, Findings { scopes, comments, draft, .. }) = (parts.statement, findings);
    let Definition { item, parent, .. } = &mut draft[id];
    comments.previous = Some(id);
    if let Some(body) = &mut item.body {
        let space: &[u8] = if parts.count() > 1 { b" " } else { b"" };
        let text = tail.text_before(tail.text.len());
        body.tail = [space, text.strip_suffix(b"=").unwrap_or(text).trim_ascii_end()].concat();
    }
    let Some(first) = name_in_tail(parts) else { return };
    let (name, is_typedef) =
        (name_of(parts.text(first)), parts.words.starts(Meaning::Alias, &item.declaration));
    let kind = if scopes.holder().is_some() { Kind::Field } else { Kind::Variable };
    if is_typedef || (item.name.is_empty() && item.kind != Kind::Enum) {
        (item.name, item.owner) = (name, Vec::new());
        item.kind = if is_typedef { item.kind } else { kind };
        if is_typedef && draft.detail == Detail::Everything {
            add_further_typedefs(id, parts, draft);
        }
    } else {
        let (parent, access, line) = (*parent, item.access, tail.line_at(parts.offset(first)));
        if item.name.is_empty() {
            item.name.clone_from(&name);
        }
        let declaration = [&item.declaration[..], b" ", tail.text_before(tail.text.len())].concat();
        let item = Item { name, kind, access, line, declaration, ..Item::default() };
        draft.add(Definition::of_item(item, parent));
    }
}

/// The `Pointer` of `typedef struct {...} Name, *Pointer;`, where `first` is `Name`.
fn add_further_typedefs(first: Id, parts: &Parts<'_>, draft: &mut Draft) {
    const MOST_NAMES: usize = 16;
    for declarator in lists::split_at_any(parts.statement.code(), b",;").skip(1).take(MOST_NAMES) {
        let Definition { item, parent, .. } = &draft[first];
        let item = Item {
            name: name_of(&declarator[signature::name_after_type(declarator)]),
            kind: Kind::Type,
            access: item.access,
            line: parts.statement.line,
            declaration: [&item.declaration, " { … } ".as_bytes(), declarator, b";"].concat(),
            ..Item::default()
        };
        draft.add(Definition::of_item(item, *parent));
    }
}

/// Tells the commonest member of a struct or an enumeration without reading its header.
pub(in crate::extract) fn is_plain_field(
    statement: &Statement,
    scopes: &Scopes,
    draft: &Draft,
) -> bool {
    let Some(open) = scopes.holder() else { return false };
    match open.holder.members {
        _ if matches!(statement.code(), b";" | b",") => false,
        // An enumeration without a name goes by its first member.
        Members::CommaNames => {
            !draft[open.id].item.name.is_empty() || draft.definitions.len() > open.id + 1
        }
        Members::Fields => {
            statement.last_byte() == Some(b';')
                && memchr::memchr3(b'(', b'=', b'{', &statement.masked).is_none()
                && !matches!(statement.first_word(), b"typedef" | b"using" | b"friend")
        }
        _ => false,
    }
}

/// The index of the first name that the tail declares. Macros such as `FAR` or `__packed` may stand
/// on either side of it.
fn name_in_tail(parts: &Parts<'_>) -> Option<usize> {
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
