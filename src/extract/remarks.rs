//! Ordinary comments that stand at a definition but do not describe it: dead code, labels and notes.
//!
//! Each rule drops text, so each needs more than one piece of evidence.

use bstr::ByteSlice;
use memchr::memmem;

use super::comment::Comment;
use super::draft::{Draft, Id};
use super::words::{Words, is_in_name, names_in};
use crate::language::definitions::{Family, Meaning};
use crate::model::{Item, Kind};
use crate::scan;

const NOTE_MARKS: [&str; 4] = ["TODO", "FIXME", "XXX", "HACK"];

/// A comment that starts with one of these describes a single definition.
const OPENINGS: [&str; 12] = [
    "a", "an", "the", "this", "if", "whether", "true", "number", "size", "length", "pointer",
    "returns",
];

/// The most words of a label that is no sentence.
const LONGEST_LABEL: usize = 4;

pub(super) fn is_no_documentation(comment: &Comment, owner: Id, draft: &Draft) -> bool {
    let (text, item) = (comment.text.trim_ascii(), &draft[owner].item);
    // In Go, the tools give a comment to the first of several definitions, and authors know that.
    let is_over_several = comment.next == Some(owner) && !draft.words.row.is(Family::Go);
    let is_label = || {
        is_over_several
            && comment.second.is_some_and(|second| is_label(text, item, &draft[second].item))
    };
    let is_label_below = || {
        comment.previous == Some(owner) && comment.ends_run && is_value(item) && has_plural(text)
    };
    let is_closing = || {
        comment.previous == Some(owner)
            && text.get(..4).is_some_and(|start| start.eq_ignore_ascii_case(b"end "))
    };
    without_note(text, &item.name).is_empty()
        || is_closing()
        || ((is_dead_code(text, draft.words) || is_label() || is_label_below())
            && !mentions(text, &item.name))
}

/// `text` without a note such as `TODO: faster.` at its start. That ends with its sentence. `name`
/// is that of the definition, which may be spelled like a mark.
pub(super) fn without_note<'a>(text: &'a [u8], name: &str) -> &'a [u8] {
    let start = text.trim_ascii_start();
    // Xcode lists such a line as a label.
    if start.starts_with(b"MARK:") {
        return scan::split_line(start).1;
    }
    let is_marked = |mark: &&str| {
        start.strip_prefix(mark.as_bytes()).is_some_and(|rest| {
            *mark != name && !rest.first().is_some_and(|&next| is_in_name(next) || next == b'-')
        })
    };
    if !NOTE_MARKS.iter().any(is_marked) {
        return text;
    }
    let ends = [&b".\n"[..], b"?\n", b"\n\n"]
        .map(|end| start.find(end).map_or(start.len(), |at| at + end.len()));
    start[ends.into_iter().fold(start.len(), usize::min)..].trim_start_with(|sign| sign == '\n')
}

pub(super) fn mentions(text: &[u8], name: &str) -> bool {
    names_in(text).any(|word| word == name.as_bytes())
}

fn is_value(item: &Item) -> bool {
    matches!(item.kind, Kind::Macro | Kind::Constant | Kind::Variant) && item.parameters.is_none()
}

fn has_plural(text: &[u8]) -> bool {
    names_in(text).any(|word| {
        word.ends_with(b"s") && !matches!(word, [.., b's' | b'u' | b'i', b's']) && word.len() > 3
    })
}

/// Whether every line reads as code, and none as a sentence.
fn is_dead_code(text: &[u8], language: &Words) -> bool {
    if !matches!(text, [.., b';' | b'{' | b'}'] | [b'#', ..] | [.., b'e', b'n', b'd']) {
        return false;
    }
    let is_directive = |line: &[u8]| {
        ["#define ", "#include ", "#if", "#endif", "#undef "]
            .iter()
            .any(|start| line.starts_with_str(start))
    };
    let ends_statement =
        |line: &[u8]| matches!(line, [.., b';' | b'{' | b'}']) || is_directive(line);
    let last = text.lines().next_back().unwrap_or_default().trim_ascii();
    if last == b"end" {
        return language.starts(Meaning::Function, text) || text.starts_with(b"local function");
    }
    let has_sentence = |line: &[u8]| {
        let is_word = |word: &&[u8]| word.iter().all(u8::is_ascii_alphabetic);
        line.split(u8::is_ascii_whitespace)
            .collect::<Vec<_>>()
            .split(|word| !is_word(word))
            .any(|run| run.len() > 4)
    };
    let is_code = |line: &[u8]| {
        (ends_statement(line) || matches!(line, [] | [.., b',' | b'(' | b')' | b'\\']))
            && !has_sentence(line)
    };
    // `{@link a}` and `Returns it;` end as code does, but have no call, value or type.
    let has_substance = text.find_byteset("(=*#").is_some() || text[0].is_ascii_lowercase();
    ends_statement(last)
        && has_substance
        && !text.contains_str("{@")
        && text.lines().map(<[u8]>::trim_ascii).all(is_code)
}

/// Whether `text` is about both `first` and `second`, which follows it with no comment of its own.
fn is_label(text: &[u8], first: &Item, second: &Item) -> bool {
    if first.kind != second.kind || first.name == second.name {
        return false;
    }
    // Values that share a prefix are a set, as `O_RDONLY` and `O_WRONLY` are.
    let [own, other] = [first, second]
        .map(|item| item.name.trim_start_matches('_').split_once('_').map(|(prefix, _)| prefix));
    let is_set = is_value(first) && own.is_some() && own == other;
    let is_about_one = names_in(text)
        .next()
        .is_some_and(|word| OPENINGS.iter().any(|own| own.as_bytes().eq_ignore_ascii_case(word)));
    let is_title =
        !text.ends_with(b".") && !is_about_one && names_in(text).nth(LONGEST_LABEL).is_none();
    let names_several =
        || is_value(first) || text.ends_with(b":") || names_in(text).last().is_some_and(has_plural);
    let is_about_several = (is_title && names_several()) || (is_set && has_plural(text));
    if !is_about_several {
        return false;
    }
    // A word that only the first has in its name shows that the comment is about that one.
    let starts = |long: &[u8], short: &[u8]| {
        short.len() >= 3
            && long.get(..short.len()).is_some_and(|start| start.eq_ignore_ascii_case(short))
    };
    // Generated headers have long names that differ only at their ends, and the rest needs no search.
    let shared = first.name.bytes().zip(second.name.bytes()).take_while(|(a, b)| a == b).count();
    let start = first.name.as_bytes()[..shared].rfind_byte(b'_').unwrap_or(0);
    let mut own_parts = parts_of(&first.name[start..])
        .filter(|part| memmem::find(second.name.as_bytes(), part).is_none());
    !own_parts.any(|part| names_in(text).any(|word| starts(word, part) || starts(part, word)))
}

/// The words in `maxSize` and `MAX_SIZE`.
fn parts_of(name: &str) -> impl Iterator<Item = &[u8]> {
    let words = name.as_bytes().split(|byte| !byte.is_ascii_alphanumeric());
    words.flat_map(|word| word.chunk_by(|a, b| !(a.is_ascii_lowercase() && b.is_ascii_uppercase())))
}
