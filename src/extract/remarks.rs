//! Ordinary comments that stand at a definition but do not describe it: dead code, labels and notes.
//!
//! Each rule drops text, so each asks for more than one sign.

use bstr::ByteSlice;

use super::comments::Comment;
use super::draft::{Draft, Id};
use super::words::{Words, is_in_name};
use crate::language::definitions::{Family, Meaning};
use crate::model::{Item, Kind};

const NOTE_MARKS: [&str; 4] = ["TODO", "FIXME", "XXX", "HACK"];

/// A comment that starts so describes one thing.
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
    without_note(text).is_empty()
        || ((is_dead_code(text, draft.words) || is_label() || is_label_below())
            && !mentions(text, &item.name))
}

/// `text` without a note such as `TODO: faster.` at its start. That ends with its sentence.
pub(super) fn without_note(text: &[u8]) -> &[u8] {
    let start = text.trim_ascii_start();
    let is_marked = |mark: &&str| {
        start
            .strip_prefix(mark.as_bytes())
            .is_some_and(|rest| !rest.first().is_some_and(|&next| is_in_name(next)))
    };
    if !NOTE_MARKS.iter().any(is_marked) {
        return text;
    }
    let ends = [&b".\n"[..], b"?\n", b"\n\n"]
        .map(|end| start.find(end).map_or(start.len(), |at| at + end.len()));
    start[ends.into_iter().fold(start.len(), usize::min)..].trim_start_with(|sign| sign == '\n')
}

pub(super) fn mentions(text: &[u8], name: &str) -> bool {
    words(text).any(|word| word == name.as_bytes())
}

fn is_value(item: &Item) -> bool {
    matches!(item.kind, Kind::Macro | Kind::Constant | Kind::Variant) && item.parameters.is_none()
}

fn has_plural(text: &[u8]) -> bool {
    words(text).any(|word| word.ends_with(b"s") && !word.ends_with(b"ss") && word.len() > 3)
}

fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| !is_in_name(byte)).filter(|word| !word.is_empty())
}

/// Whether every line reads as code, and none as a sentence.
fn is_dead_code(text: &[u8], language: &Words) -> bool {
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
    let lower = text.to_ascii_lowercase();
    let mentions = |part: &Vec<u8>| {
        words(&lower)
            .any(|word| word.starts_with(part) || (word.len() >= 3 && part.starts_with(word)))
    };
    let others = parts_of(&second.name);
    if first.kind != second.kind
        || first.name == second.name
        || parts_of(&first.name).iter().any(|part| !others.contains(part) && mentions(part))
    {
        return false;
    }
    // Values that share a prefix are a set, as `O_RDONLY` and `O_WRONLY` are.
    let prefix = |name: &str| {
        name.trim_start_matches('_').split_once('_').map(|(prefix, _)| prefix.to_owned())
    };
    let is_set = is_value(first)
        && prefix(&first.name).is_some()
        && prefix(&first.name) == prefix(&second.name);
    let mut all = words(&lower);
    let is_about_one =
        all.next().is_some_and(|word| OPENINGS.iter().any(|own| own.as_bytes() == word));
    let is_title = all.count() < LONGEST_LABEL && !text.ends_with(b".") && !is_about_one;
    let ends_in_plural = lower.trim_end_with(|sign| !sign.is_alphabetic()).ends_with(b"s");
    (is_set && has_plural(text))
        || (is_title && (ends_in_plural || is_value(first) || text.ends_with(b":")))
}

/// The words in `maxSize` and `MAX_SIZE`, in lower case. Very short ones would be found anywhere.
fn parts_of(name: &str) -> Vec<Vec<u8>> {
    let words = name.as_bytes().split(|byte| !byte.is_ascii_alphanumeric());
    let parts = words
        .flat_map(|word| word.chunk_by(|a, b| !(a.is_ascii_lowercase() && b.is_ascii_uppercase())));
    parts.filter(|part| part.len() >= 3).map(<[u8]>::to_ascii_lowercase).collect()
}
