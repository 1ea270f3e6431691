//! Reads a header from its keyword on, as in `fn name` or `class Name`.

use super::header::{Access, Header, Kind, Setting, name_of};
use super::named::with_value;
use super::parts::{Parts, Shape};
use super::words::is_in_name;
use crate::language::definitions::{Bodies, Ends, Meaning};

/// `index` is that of the part after the keyword.
pub(super) fn after_keyword(
    parts: &Parts<'_>,
    meaning: Meaning,
    mut index: usize,
    setting: Setting<'_>,
) -> Header {
    let kind = match meaning {
        Meaning::Function => return function(parts, index),
        Meaning::Extension => return extension(parts, index),
        // `class << self` only says whose methods follow.
        Meaning::Holder(_) if parts.rest(index).starts_with(b"<<") => {
            return Header::of_kind(Kind::Transparent);
        }
        Meaning::Holder(holder) => Kind::Holder(holder),
        Meaning::Namespace => Kind::Namespace,
        Meaning::Alias => Kind::Alias,
        Meaning::Constant => Kind::Constant,
        _ => Kind::Variable,
    };
    if let Some(Shape::Sign(b',' | b':')) = parts.shape(index) {
        index = (index..parts.all.len())
            .rfind(|&colon| parts.shape(colon) == Some(Shape::Sign(b':')))
            .map_or(index, |colon| colon + 1);
    }
    index += usize::from(
        parts.text(index) == b"mut"
            || (parts.rest(index).starts_with(b"'") && parts.is_word(index + 1)),
    );
    let (mut header, next) = match parts.shape(index) {
        Some(Shape::Word | Shape::String) if parts.meaning(index) != Some(Meaning::Continues) => {
            Header::qualified(kind, parts, index)
        }
        Some(Shape::Group(b'(')) if parts.is_attached(index) => {
            (first_inside(kind, parts, index), index + 1)
        }
        _ => (Header::of_kind(kind), index),
    };
    if matches!(kind, Kind::Holder(_) | Kind::Namespace) {
        header.end = parts.find(Meaning::BodyStart, next).map(|body| parts.all[body].start);
        return header;
    }
    // `type Name struct {` and `const Name = struct {` name the type first.
    let holder = (next..parts.all.len()).find_map(|later| match parts.meaning(later) {
        Some(Meaning::Holder(holder)) if setting.has_brace => Some((later, holder)),
        _ => None,
    });
    let is_type = |&(later, _): &(usize, _)| {
        kind == Kind::Alias
            || parts
                .find_assignment(next)
                .is_some_and(|sign| sign < later && parts.words.row.ends != Ends::Line)
    };
    match holder.filter(is_type) {
        Some((_, holder)) => Header { kind: Kind::Holder(holder), ..header },
        None => with_value(header, parts, parts.find_assignment(next)),
    }
}

fn function(parts: &Parts<'_>, mut index: usize) -> Header {
    let keyword = index - 1;
    let is_receiver = parts.shape(index) == Some(Shape::Group(b'('))
        && !parts.is_attached(index)
        && parts.is_word(index + 1);
    let receiver = parts.last_name_inside(index).filter(|_| is_receiver && parts.is_word(keyword));
    let is_decoration =
        matches!(parts.shape(index), Some(Shape::Sign(b'*' | b'!') | Shape::Group(b'<')))
            && matches!(parts.shape(index + 1), Some(Shape::Word | Shape::Group(b'{')));
    index += usize::from(
        is_receiver
            || is_decoration
            || parts.shape(index) == Some(Shape::Sign(b'&')) && parts.is_word(index + 1),
    );
    let (mut header, mut next) = match parts.shape(index) {
        Some(Shape::Word | Shape::String) => Header::qualified(Kind::Function, parts, index),
        // `init(...)` is its own name, but in `function(name ...)` the name comes first inside.
        Some(Shape::Group(b'(')) if parts.words.row.bodies == Bodies::Braces => {
            (Header::named(Kind::Function, parts, keyword), index)
        }
        Some(Shape::Group(b'(' | b'{')) => (first_inside(Kind::Function, parts, index), index + 1),
        _ => (Header::of_kind(Kind::Function), index),
    };
    // An operator, or a name that ends in a sign such as `size=`.
    let is_in_operator = |at: &usize| {
        matches!(
            parts.shape(*at),
            Some(Shape::Sign(
                b'=' | b'<'
                    | b'>'
                    | b'+'
                    | b'-'
                    | b'*'
                    | b'/'
                    | b'%'
                    | b'!'
                    | b'?'
                    | b'&'
                    | b'|'
                    | b'^'
                    | b'~'
            ))
        ) && (*at == index || parts.is_attached(*at))
            || (*at == index && parts.text(*at) == b"[]")
    };
    let signs = (next..parts.all.len()).take_while(is_in_operator).count();
    if signs > 0 {
        let name = header.path.pop().unwrap_or_default();
        header.path.push(
            name + &name_of(
                &parts.statement.text[parts.all[next].start..parts.all[next + signs - 1].end],
            ),
        );
        next += signs;
    }
    while parts.shape(next) == Some(Shape::String) && parts.shape(index) == Some(Shape::String) {
        header.path = vec![format!("{}.{}", header.path.join("."), name_of(parts.text(next)))];
        next += 1;
    }
    header.path.splice(..0, receiver.map(name_of));
    header.end = parts.find(Meaning::BodyStart, next).map(|body| parts.all[body].start);
    header
}

/// A definition that is named by the first word in the group at `index`.
fn first_inside(kind: Kind, parts: &Parts<'_>, index: usize) -> Header {
    let inside = parts.text(index)[1..].trim_ascii_start();
    let name =
        inside.split(|byte| b" \t\n,)}".contains(byte)).next().filter(|name| !name.is_empty());
    Header { path: name.map(name_of).into_iter().collect(), ..Header::named(kind, parts, index) }
}

fn extension(parts: &Parts<'_>, index: usize) -> Header {
    let target = parts.find(Meaning::ExtensionTarget, index);
    let kind = Kind::Extension(if target.is_some() { Access::Public } else { Access::Unstated });
    let is_name = |&at: &usize| {
        parts.is_word(at)
            && is_in_name(parts.text(at)[0])
            && !matches!(parts.text(at), b"mut" | b"dyn")
    };
    let Some(name) = (target.map_or(index, |word| word + 1)..parts.all.len()).find(is_name) else {
        return Header::of_kind(Kind::Nothing);
    };
    let (mut header, _) = Header::qualified(kind, parts, name);
    header.path.drain(..header.path.len().saturating_sub(1));
    header
}
