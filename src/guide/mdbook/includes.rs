//! `{{#include file}}` and its kin. They count anywhere in a line, in fences too.

use std::path::Path;

use crate::include::section::Form;
use crate::include::{Cause, Includer, Line, LineRange, Place, Selection, numbered};
use crate::markdown::fence_marks;

pub(in crate::guide) fn with_includes(
    page: &Path,
    text: &str,
    includer: &mut Includer<'_>,
) -> String {
    expanded(page, &numbered(text), includer) + "\n"
}

/// The last line gets no end, since an include may stand inside a line.
fn expanded(file: &Path, lines: &[Line<'_>], includer: &mut Includer<'_>) -> String {
    let mut out = String::new();
    for (index, &(number, line)) in lines.iter().enumerate() {
        out.push_str(if index > 0 { "\n" } else { "" });
        let (place, mut rest) = (Place { file, line: number }, line);
        let margin = &line[..line.len() - line.trim_start_matches([' ', '\t', '>']).len()];
        while let Some((before, after)) = rest.split_once("{{") {
            if after.starts_with('#')
                && let Some(before) = before.strip_suffix('\\')
            {
                out.extend([before, "{{"]);
                rest = after;
                continue;
            }
            out.push_str(before);
            let (inside, tail) = after.split_at(after.find(['{', '}']).unwrap_or(0));
            rest = match tail
                .strip_prefix("}}")
                .and_then(|tail| Some((tail, helper(inside, place, includer)?)))
            {
                Some((tail, text)) => {
                    out += &includer.continued(place, &text, margin);
                    tail
                }
                None => {
                    out.push_str("{{");
                    after
                }
            };
        }
        out.push_str(rest);
    }
    out
}

/// What stands for `{{typed}}`. `None` if that is no helper of mdBook's.
fn helper(typed: &str, place: Place<'_>, includer: &mut Includer<'_>) -> Option<String> {
    let mut words = typed.trim_start().strip_prefix('#')?.split_whitespace();
    let (name, argument) = (words.next()?, words.next()?);
    let form = match name {
        "include" | "playground" | "playpen" => Form::MdBook,
        // mdBook hides the lines outside the part, so they are not taken at all.
        "rustdoc_include" => Form::Rustdoc,
        // It only names the browser's tab.
        "title" => return Some(String::new()),
        _ => return None,
    };
    let (path, part) = argument.split_once(':').unwrap_or((argument, ""));
    let (file, selection) = (place.file.with_file_name("").join(path), selection(part, form));
    let text = includer.include(place, &file, &selection, |includer, file, text| {
        Ok(expanded(file, &selection.of(file, text).map_err(Cause::Missing)?, includer))
    });
    let text = text.unwrap_or_default();
    if name.starts_with("play") {
        let marks = fence_marks(&text);
        return Some(format!("{marks}rust\n{text}\n{marks}"));
    }
    Some(text)
}

/// `2` is one line, `2:10`, `:10` and `2:` are ranges, and a word is a section.
fn selection(part: &str, form: Form) -> Selection {
    let number = |digits: &str| digits.parse::<u32>().ok().map(i64::from);
    let (first, last) = part.split_once(':').unwrap_or((part, part));
    match (number(first), number(last)) {
        (None, _) if !first.is_empty() => Selection::Section(form, first.to_owned()),
        (None, None) => Selection::Whole,
        (first, last) => Selection::Lines(vec![LineRange { first, last }]),
    }
}
