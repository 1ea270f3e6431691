//! Tags and attributes, in documents and inside programs.

use bstr::ByteSlice;

use super::comments;
use super::cursor::Cursor;
use super::frame::{Change, Content, Delimited, Frame};
use super::nearby::{self, ahead, previous_sign, run};
use super::span::SpanKind;
use crate::language::{Casts, Escapes, Hole, Language, Languages, Markup};
use crate::scan::is_word_byte;

fn is_name_byte(byte: u8) -> bool {
    is_word_byte(byte) || !byte.is_ascii() || b"-:.".contains(&byte)
}

fn starts_name(text: &[u8]) -> bool {
    text.first().is_some_and(|&byte| byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii())
}

/// Whether the `<` at the start of `text` opens a tag.
pub(super) fn starts_tag(language: &Language, before: &[u8], text: &[u8]) -> bool {
    match language.syntax.markup {
        None => false,
        Some(Markup::Document { .. }) => {
            starts_name(&text[1..])
                || matches!(text, [_, b'/' | b'?' | b'!', name @ ..] if starts_name(name))
        }
        Some(Markup::Elements(casts)) => {
            (starts_name(&text[1..]) || text.starts_with(b"<>"))
                && nearby::expects_operand(before)
                && !matches!(previous_sign(before), Some(b'+' | b'!'))
                && is_element(casts, ahead(&text[1..]))
        }
    }
}

/// Tells `<p>` from type parameters such as `<T>(x: T)` and from casts such as `<any>x`.
fn is_element(casts: Casts, line: &[u8]) -> bool {
    let (name, after) = line.split_at(run(line, is_name_byte));
    match after.trim_ascii() {
        [] | [b'/', b'>', ..] | [b'{', ..] | [b'>'] => true,
        [b'>', text @ ..] => {
            // Types with lower-case names are words such as `any`, and tags are mostly shorter.
            let is_plain_tag = name.len() < 3 && !name.iter().any(u8::is_ascii_uppercase);
            text.contains_str("</")
                || is_plain_tag
                || matches!(name, b"div" | b"span")
                || (casts == Casts::Absent && !text.starts_with(b"("))
        }
        attribute => {
            starts_name(attribute) && !attribute.starts_with(b"extends") && name != b"const"
        }
    }
}

/// Whether `text` starts with `<p>`, `</p>` or `<p class="`, which no comparison looks like.
pub(super) fn is_surely_tag(before: &[u8], text: &[u8]) -> bool {
    let Some(tag) =
        text.strip_prefix(b"</").or(text.strip_prefix(b"<")).filter(|tag| starts_name(tag))
    else {
        return false;
    };
    let is_attached = before.last().is_some_and(|&byte| is_word_byte(byte) || byte == b'<');
    match &tag[run(tag, is_name_byte)..] {
        [b'>', ..] => !is_attached || text[1] == b'/',
        [b' ', attribute @ ..] => {
            !is_attached && attribute[run(attribute, is_name_byte)..].starts_with(b"=\"")
        }
        _ => false,
    }
}

/// Takes a tag as far as the end of its name.
pub(super) fn take_tag_name(cursor: &mut Cursor<'_>) -> Frame {
    let is_opening = !matches!(cursor.rest(), [_, b'/' | b'?' | b'!', ..]);
    cursor.take(SpanKind::Text, if is_opening { 1 } else { 2 });
    let name = &cursor.rest()[..run(cursor.rest(), is_name_byte)];
    cursor.take(SpanKind::Tag, name.len());
    Frame::Tag(match cursor.language.syntax.markup {
        Some(Markup::Elements(_)) if is_opening => Content::Children,
        Some(Markup::Document { embedded, .. }) if is_opening => embedded
            .iter()
            .find(|known| name.eq_ignore_ascii_case(known.element.as_bytes()))
            .map_or(Content::Same, |&known| {
                Content::Embedded(known, known.language.and_then(guest))
            }),
        _ => Content::Same,
    })
}

/// A guest never has guests of its own, which bounds the depth.
fn guest(label: &str) -> Option<&'static Language> {
    let is_program = |language: &&Language| {
        language.syntax.host.is_none()
            && !matches!(language.syntax.markup, Some(Markup::Document { .. }))
    };
    Languages::default().coloured_as(label).filter(is_program)
}

/// Takes the next part of a tag after its name.
pub(super) fn resume_tag(content: &mut Content, cursor: &mut Cursor<'_>) -> Change {
    let syntax = &cursor.language.syntax;
    let is_in_program = matches!(syntax.markup, Some(Markup::Elements(_)));
    let is_value = || previous_sign(cursor.before()) == Some(b'=');
    let rest = cursor.rest();
    if let Some(&comment) = syntax
        .block_comments
        .iter()
        .find(|comment| is_in_program && rest.starts_with_str(comment.open))
    {
        return comments::take_block(comment, cursor);
    }
    if let Some(token) =
        syntax.line_comments.iter().rfind(|token| is_in_program && rest.starts_with_str(token))
    {
        comments::take_line(token, cursor);
        return Change::None;
    }
    match rest[0] {
        b'>' => return end_tag(*content, cursor),
        b'<' => return Change::Pop,
        b'{' if is_in_program => return enter_expression(cursor),
        // A template's expression may hold a `>`, as in `on:click={() => go()}`.
        b'{' if is_value() => {
            cursor.take(SpanKind::String, 1);
            return Change::Push(Frame::Delimited(Delimited { open: b'{', depth: 0, parts: 1 }));
        }
        b'"' | b'\'' if is_value() => {
            choose_guest(content, cursor);
            cursor.take(SpanKind::String, 1);
            let close: &'static [u8] = if rest[0] == b'"' { b"\"" } else { b"'" };
            return Change::Push(Frame::string(close, Escapes::None));
        }
        byte if byte.is_ascii_whitespace() => {
            cursor.take(SpanKind::Text, run(rest, |byte| byte.is_ascii_whitespace()))
        }
        _ if is_value() && !is_in_program => {
            cursor.take(
                SpanKind::String,
                run(rest, |byte| !byte.is_ascii_whitespace() && !b"<>".contains(&byte)),
            );
        }
        byte if is_name_byte(byte) => cursor.take(SpanKind::Attribute, run(rest, is_name_byte)),
        // This character cannot occur in a tag, so the `<` was something else.
        byte if is_in_program && !b"=/$".contains(&byte) => return Change::Pop,
        _ => cursor.take(SpanKind::Text, 1),
    }
    Change::None
}

fn end_tag(content: Content, cursor: &mut Cursor<'_>) -> Change {
    let is_empty_element = cursor.before().ends_with(b"/");
    cursor.take(SpanKind::Text, 1);
    match content {
        Content::Children if !is_empty_element => Change::Replace(Frame::Children),
        Content::Embedded(embedded, language) if !is_empty_element => {
            Change::Replace(Frame::Embedded(embedded, language))
        }
        _ => Change::Pop,
    }
}

/// Obeys `lang="ts"` or `type="application/json"`, where the cursor is at the opening quote.
fn choose_guest(content: &mut Content, cursor: &Cursor<'_>) {
    let Content::Embedded(_, language @ Some(_)) = content else { return };
    if [" lang=", " type="].iter().any(|name| cursor.before().ends_with_str(name)) {
        let value = ahead(&cursor.rest()[1..]);
        let value = &value[..run(value, |byte| !b"\"'".contains(&byte))];
        let label = nearby::last_run(value, |byte| byte.is_ascii_alphanumeric());
        let is_markup = label.ends_with(b"template") || label.ends_with(b"html");
        *language =
            if is_markup { None } else { label.to_str().ok().and_then(guest).or(*language) };
    }
}

fn enter_expression(cursor: &mut Cursor<'_>) -> Change {
    let hole = Hole::code("{");
    cursor.take(SpanKind::Text, hole.open.len());
    Change::Push(Frame::Hole { hole, depth: 0, around: SpanKind::Text })
}

/// Takes the text of an element inside a program, up to the next tag or expression.
pub(super) fn resume_children(cursor: &mut Cursor<'_>) -> Change {
    cursor.take(
        SpanKind::Text,
        run(cursor.rest(), |byte| !matches!(byte, b'<' | b'>' | b'{' | b'}')),
    );
    match cursor.rest() {
        [] => Change::None,
        [b'<', b'/', ..] => Change::Replace(take_tag_name(cursor)),
        [b'<', ..] => Change::Push(take_tag_name(cursor)),
        [b'{', ..] => enter_expression(cursor),
        // An element's text cannot hold `>` or `}`. This limits the harm of a wrong guess.
        _ => Change::Pop,
    }
}

/// The offset of the closing tag of `element`, in any case.
pub(super) fn find_closing_tag(element: &str, text: &[u8]) -> Option<usize> {
    memchr::memchr_iter(b'<', text).find(|&at| {
        let name = text[at..].strip_prefix(b"</").and_then(|rest| rest.get(..element.len()));
        name.is_some_and(|name| name.eq_ignore_ascii_case(element.as_bytes()))
    })
}
