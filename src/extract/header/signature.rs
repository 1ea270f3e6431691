//! Reads what follows a definition's name: its parameters, its bases, and any further names.

use std::ops::Range;

use bstr::ByteSlice;

use super::{Header, Role, name_of};
use crate::extract::lists::{self, one_line};
use crate::extract::parts::{Parts, Shape};
use crate::extract::words::{is_in_capitals, is_in_name, leading_name};
use crate::language::TokenKind;
use crate::language::definitions::{Definitions, Family, Meaning};
use crate::model::{Kind, Parameter};

/// The index of the first part past the declaration.
fn end(parts: &Parts<'_>, header: &Header) -> usize {
    header.end.map_or(parts.count(), |end| parts.index_at(end))
}

/// A function's parameters. Only those in brackets are recognised.
pub(in crate::extract) fn parameters(parts: &Parts<'_>, header: &Header) -> Vec<Parameter> {
    let name = parts.index_at(header.name_start);
    // The brackets of `operator()` are its name.
    let first =
        name + 1 + usize::from(header.name().is_some_and(|name| name.ends_with("operator()")));
    let first = if header.name() == Some("()") { name } else { first };
    let Some(group) = (first..end(parts, header)).find(|&at| parts.is_group(at, b"(")) else {
        return Vec::new();
    };
    let (masked, part) = (&parts.statement.masked, parts.all[group]);
    let brackets =
        if parts.words.row.is(Family::C) && parts.rest(group).starts_with(b"((") { 2 } else { 1 };
    let inside =
        masked.get(part.start + brackets..part.end.saturating_sub(brackets)).unwrap_or_default();
    parameters_in(inside, parts.words.row)
}

/// The parameters in `list`, which is masked and has no brackets around it.
pub(in crate::extract) fn parameters_in(list: &[u8], row: &Definitions) -> Vec<Parameter> {
    let family = row.family;
    let read = |text| match family {
        Family::Go => go_parameter(text),
        _ if row.is_typed() || family == Family::Php => parameter_after_type(text),
        _ => parameter_before_type(text),
    };
    let is_mark = |text: &&[u8]| matches!(*text, b"void" | b"*" | b"/");
    let mut parameters: Vec<_> =
        lists::split(list, b',').filter(|text| !is_mark(text)).map(read).collect();
    if family == Family::Go {
        share_go_types(&mut parameters);
    }
    parameters
}

fn without_default(text: &[u8]) -> &[u8] {
    lists::split(text, b'=').next().unwrap_or_default()
}

/// `text` without the annotations and modifiers that it starts with, such as `@Named("a")` and `[In]`.
fn without_annotations(mut text: &[u8]) -> &[u8] {
    while let Some(word) = lists::split(text, b' ').next()
        && matches!(
            word,
            [b'@' | b'[', ..]
                | [b'#', b'[', ..]
                | b"final"
                | b"public"
                | b"protected"
                | b"private"
                | b"readonly"
        )
        && word.len() < text.len()
    {
        text = text[word.len()..].trim_ascii_start();
    }
    text
}

/// Where the last word of `text` lies, with any `$` before it.
fn last_word(text: &[u8]) -> Range<usize> {
    let end = text.iter().rposition(|&byte| is_in_name(byte)).map_or(0, |last| last + 1);
    end - text[..end].iter().rev().take_while(|&&byte| is_in_name(byte) || byte == b'$').count()
        ..end
}

/// Where the name lies in `const char *name`, `int name[2]` or `void (*name)(int)`.
pub(in crate::extract) fn name_after_type(text: &[u8]) -> Range<usize> {
    last_word(match memchr::memmem::find(text, b"(*") {
        Some(start) => &text[..start + text[start..].find_byte(b')').unwrap_or(0)],
        None if text.ends_with(b"]") => &text[..text.find_byte(b'[').unwrap_or(0)],
        None => text,
    })
}

/// A type may also stand alone.
fn parameter_after_type(text: &[u8]) -> Parameter {
    let text = without_default(without_annotations(text));
    let name = name_after_type(text);
    let before = text[..name.start].trim_ascii_end();
    let is_type =
        matches!(before, b"const" | b"struct" | b"enum" | b"union" | b"unsigned" | [.., b':'] | [])
            || matches!(
                &text[name.clone()],
                b"int" | b"char" | b"long" | b"short" | b"double" | b"const"
            );
    let is_last = matches!(text[name.end..], [] | [b'[' | b')', ..]);
    if !is_last || (is_type && !text[name.start..].starts_with(b"$")) {
        return Parameter { name: String::new(), type_name: one_line(text) };
    }
    Parameter {
        name: one_line(&text[name.clone()]),
        type_name: one_line(&[before, &text[name.end..]].concat()),
    }
}

/// `name`, `*names` or `label name: Type = default`.
fn parameter_before_type(text: &[u8]) -> Parameter {
    let text = without_default(without_annotations(text));
    let pattern = lists::split(text, b':').next().unwrap_or_default();
    let type_name = one_line(text[pattern.len()..].trim_start_with(|sign| " \n:".contains(sign)));
    // `{a, b}` and `(a, b)` take a value apart, and have no name.
    let is_pattern = matches!(pattern, [.., b'}' | b')' | b']']);
    Parameter {
        name: one_line(if is_pattern { b"" } else { &pattern[last_word(pattern)] }),
        type_name,
    }
}

/// `name Type`. A word alone is taken for a type, until [`share_go_types`] knows better.
fn go_parameter(text: &[u8]) -> Parameter {
    let (word, rest) = text.split_at(leading_name(text).len());
    if rest.starts_with(b" ") && word != b"chan" {
        return Parameter { name: one_line(word), type_name: one_line(rest) };
    }
    Parameter { name: String::new(), type_name: one_line(text) }
}

/// In `a, b int` the first word is a name, and has the type of the second.
fn share_go_types(parameters: &mut [Parameter]) {
    for index in (1..parameters.len()).rev() {
        if let [own, next, ..] = &mut parameters[index - 1..]
            && own.name.is_empty()
            && !next.name.is_empty()
        {
            own.name = std::mem::replace(&mut own.type_name, next.type_name.clone());
        }
    }
}

/// The types that a type extends or implements. For Rust's `impl`, that is its trait.
pub(in crate::extract) fn bases(parts: &Parts<'_>, header: &Header) -> Vec<String> {
    let (name, end) = (parts.index_at(header.name_start), end(parts, header));
    if parts.words.row.is(Family::Rust)
        && let Role::Extension(_) = header.role
    {
        let keyword = (0..name).find(|&at| parts.means(at, Meaning::Extension)).unwrap_or(name);
        let first = keyword + 1 + usize::from(parts.is_group(keyword + 1, b"<"));
        let target = (first + 1..name).rfind(|&at| parts.text(at) == b"for");
        return target
            .map(|target| one_line(parts.text_of(first, target - 1)))
            .into_iter()
            .collect();
    }
    if parts.words.row.is(Family::Rust) && parts.text(name.wrapping_sub(1)) != b"trait" {
        return Vec::new();
    }
    if parts.words.row.is(Family::Python) {
        let list = (name..end)
            .find(|&at| parts.is_group(at, b"("))
            .map(|at| lists::inside(parts.text(at)));
        return lists::split(list.unwrap_or_default(), b',')
            .filter(|base| !base.contains(&b'='))
            .map(one_line)
            .collect();
    }
    let starts_list = |at: usize| match parts.rest(at) {
        [b':', next, ..] => *next != b':' && !parts.is_sign(at - 1, b":"),
        [b'<', b' ' | b':', ..] => true,
        _ => matches!(parts.text(at), b"extends" | b"implements" | b"with"),
    };
    let ends_list = |at: usize| {
        parts.is_sign(at, b"=;")
            || matches!(parts.text(at), b"where" | b"permits" | b"derives" | b"by")
    };
    let end = (name + 1..end).find(|&at| ends_list(at)).unwrap_or(end);
    let indexes: Vec<_> = (name + 1..end).skip_while(|&at| !starts_list(at)).collect();
    let base = |run: &[usize]| {
        // The words of C++'s `public virtual Base`, and the arguments of Kotlin's `Base(1)`.
        let first = run.iter().find(|&&at| {
            !matches!(parts.text(at), b"public" | b"protected" | b"private" | b"virtual")
        })?;
        let last =
            run.iter().rfind(|&&at| !parts.is_group(at, b"(")).filter(|&last| last >= first)?;
        Some(one_line(parts.text_of(*first, *last)))
    };
    indexes.split(|&at| starts_list(at) || parts.is_sign(at, b",+")).filter_map(base).collect()
}

/// The names after the first that a statement such as `int a, b;` defines, each with its offset.
pub(in crate::extract) fn further_names(
    parts: &Parts<'_>,
    header: &Header,
) -> Vec<(String, usize)> {
    let (row, first) = (parts.words.row, parts.index_at(header.name_start));
    if row.is(Family::JavaScript) && header.path.is_empty() && header.role != Role::Alias {
        return names_in_pattern(parts);
    }
    let is_value = |at: usize| parts.is_sign(at, b"=") && parts.find_assignment(at) == Some(at);
    let is_cases = header.kind == Some(Kind::Variant);
    // Where each name has its own value, the list goes on past the first.
    let end = match row.family {
        _ if row.is_typed() => parts.count(),
        Family::Swift if is_cases => parts.count(),
        Family::Scala if is_cases => parts.find(Meaning::Continues, first).unwrap_or(parts.count()),
        Family::JavaScript | Family::Php if header.role != Role::Assignment => parts.count(),
        Family::Go | Family::Ruby | Family::Swift => {
            (first..parts.count()).find(|&at| is_value(at)).unwrap_or(parts.count())
        }
        // `a = b = 0` and `a, b = 0, 1`.
        Family::Python => (first..parts.count()).rfind(|&at| is_value(at)).unwrap_or(first),
        _ => first,
    };
    let is_separator =
        |&at: &usize| parts.is_sign(at, b",") || (row.is(Family::Python) && is_value(at));
    let name_after = |comma: usize| {
        let is_noise = |at: usize| {
            parts.is_sign(at, b"*&:")
                || (row.is_typed()
                    && parts.is_word(at + 1)
                    && (parts.all[at].kind != TokenKind::Name || is_in_capitals(parts.text(at))))
        };
        let name = (comma + 1..end).find(|&at| !is_noise(at))?;
        let is_whole = !parts.is_sign(name + 1, b".")
            && (row.is_typed() || is_cases || !parts.is_group(name + 1, b"(<"));
        (parts.shape(name) == Some(Shape::Word) && is_whole)
            .then(|| (name_of(parts.text(name)), parts.offset(name)))
    };
    (first..end).filter(is_separator).filter_map(name_after).collect()
}

/// The names in JavaScript's `const {a, b: c = 0} = value`, or in such square brackets.
fn names_in_pattern(parts: &Parts<'_>) -> Vec<(String, usize)> {
    let Some(pattern) =
        (0..parts.find_assignment(0).unwrap_or(0)).find(|&at| parts.is_group(at, b"{["))
    else {
        return Vec::new();
    };
    let name = |entry| {
        let binding = without_default(entry);
        let name = &binding[last_word(binding)];
        (!name.is_empty())
            .then(|| (name_of(name), name.as_ptr().addr() - parts.statement.masked.as_ptr().addr()))
    };
    lists::split(lists::inside(parts.masked(pattern)), b',').filter_map(name).collect()
}
