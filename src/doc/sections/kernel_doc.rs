//! Linux's kernel-doc: `name() - summary`, `@argument:` and sections such as `Return:`.

use super::unread::{Sections, UnreadBlock, UnreadEntry};
use crate::doc::context::{CommentKind, Context, Purpose, Subject, Topic};
use crate::doc::line::{self, Line, hanging, split_while};
use crate::doc::tree::Section;
use crate::scan::is_word_byte;

/// The first line of a comment.
pub(crate) struct Head<'a> {
    /// Such as `struct`, or empty.
    keyword: &'a str,
    name: &'a str,
    /// The keyword, the name and any parentheses.
    typed: &'a str,
    summary: &'a str,
}

pub(crate) fn head(text: &str) -> Option<Head<'_>> {
    let keywords = ["struct", "union", "enum", "typedef", "define"];
    let (keyword, rest) = Some(line::first_word(text))
        .filter(|(word, _)| keywords.contains(word))
        .unwrap_or(("", text));
    let (name, rest) = split_while(rest, is_word_byte);
    let after = rest.trim_ascii_start().strip_prefix("()").unwrap_or(rest);
    let is_code = !keyword.is_empty() || after.len() < rest.len() || name.contains('_');
    let summary = match after.trim_ascii_start() {
        "" if is_code => "",
        summary if summary.starts_with(':') && is_code && !summary.starts_with("::") => {
            &summary[1..]
        }
        summary
            if summary.starts_with('-') && (is_code || name.starts_with(char::is_lowercase)) =>
        {
            let words = summary.trim_start_matches('-');
            let is_dash =
                after.starts_with([' ', '\t']) || words.is_empty() || words.starts_with(' ');
            if !is_dash || words.starts_with('>') {
                return None;
            }
            words
        }
        _ => return None,
    };
    let typed = &text[..text.len() - after.len()];
    (!name.is_empty()).then_some(Head { keyword, name, typed, summary })
}

/// The name in `@name: text`, and the text.
fn argument(text: &str) -> Option<(&str, &str)> {
    let (name, rest) =
        split_while(text.strip_prefix('@')?, |byte| is_word_byte(byte) || byte == b'.');
    let rest = rest.trim_ascii_start().strip_prefix(':').filter(|rest| !rest.starts_with(':'))?;
    (!name.is_empty()).then_some((name, rest))
}

/// The label of a section such as `Return: text`, and the text.
fn section(text: &str) -> Option<(&'static str, &str)> {
    #[rustfmt::skip]
    const LABELS: &[(&str, &str)] = &[
        ("return", "Returns"), ("returns", "Returns"), ("return value", "Returns"), ("description", ""),
        ("context", "Context"), ("note", "Note"), ("notes", "Notes"), ("example", "Example"),
        ("examples", "Examples"), ("locking", "Locking"),
    ];
    let text = text.strip_prefix('@').filter(|text| text.starts_with(['r', 'R'])).unwrap_or(text);
    let (name, rest) = split_while(text, |byte| byte.is_ascii_alphabetic() || byte == b' ');
    let rest = rest.strip_prefix(':').filter(|rest| !rest.starts_with(':'))?;
    let (_, label) =
        LABELS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name.trim_end()))?;
    Some((label, rest))
}

pub(crate) fn is_used(lines: &[Line<'_>], kind: CommentKind) -> bool {
    let first = lines.first().map_or("", |line| line.text);
    let is_doxygen = |text: &str| {
        ["@param", "@brief", "\\param", "\\brief"].iter().any(|tag| {
            text.strip_prefix(tag).is_some_and(|rest| rest.starts_with([' ', '\t', '[']))
        })
    };
    let has_head = kind == CommentKind::Doc && (first.starts_with("DOC:") || head(first).is_some());
    (has_head || lines.iter().any(|line| argument(line.text).is_some()))
        && !lines.iter().any(|line| is_doxygen(line.text))
}

/// `lines` start with text.
pub(crate) fn read<'a>(lines: &[Line<'a>], context: Context<'_>) -> Sections<'a> {
    let mut sections = Sections::default();
    if let Some(title) = lines[0].text.strip_prefix("DOC:") {
        sections.subject = Subject::Section;
        sections
            .blocks
            .extend([UnreadBlock::Heading(title.trim()), UnreadBlock::Text(lines[1..].to_vec())]);
        return sections;
    }
    let head = head(lines[0].text);
    let list = match head.as_ref().map(|head| head.keyword) {
        Some("struct" | "union") => Section::Members,
        Some("enum") => Section::Constants,
        // A comment inside a structure describes just the member below it.
        None if argument(lines[0].text).is_some() => Section::OwnMember,
        _ => Section::Parameters,
    };
    let mut rest = lines;
    if let Some(head) = head {
        let count =
            lines[1..].iter().take_while(|line| !line.is_blank() && !starts_block(line)).count();
        let summary = hanging(head.summary, &lines[1..=count]);
        sections.subject = Subject::Named(head.name.to_owned());
        // A heading shows the name already, unless the comment has another.
        let is_other = matches!(context.topic, Topic::Definition(name) if !name.is_empty() && name != head.name);
        let is_shown = context.purpose == Purpose::Narrative || is_other;
        sections.blocks.push(UnreadBlock::Title(if is_shown { head.typed } else { "" }, summary));
        rest = &lines[1 + count..];
    }
    while !rest.is_empty() {
        let (block, length) = block(rest, list);
        sections.blocks.push(block);
        rest = &rest[length..];
    }
    sections
}

fn starts_block(line: &Line<'_>) -> bool {
    argument(line.text).is_some() || section(line.text).is_some()
}

/// The block that starts `lines`, and how many lines it takes.
fn block<'a>(lines: &[Line<'a>], list: Section) -> (UnreadBlock<'a>, usize) {
    if !starts_block(&lines[0]) {
        let length = 1 + lines[1..].iter().take_while(|line| !starts_block(line)).count();
        return (UnreadBlock::Text(lines[..length].to_vec()), length);
    }
    let has_text = !lines[0].text.ends_with(':');
    let is_own = |&(index, pair): &(usize, &[Line<'_>])| {
        let is_new_paragraph = pair[0].is_blank() && !pair[1].is_blank() && (has_text || index > 1);
        let is_indented =
            pair[1].indent > lines[0].indent + 1 || pair[1].text.starts_with(['*', '-']);
        !starts_block(&pair[1]) && (!is_new_paragraph || is_indented)
    };
    let below = &lines[1..=lines.windows(2).enumerate().take_while(is_own).count()];
    let entry =
        |name, text| UnreadEntry { name, lines: hanging(text, below), ..UnreadEntry::default() };
    let block = match (section(lines[0].text), argument(lines[0].text)) {
        (Some(("Returns", text)), _) => UnreadBlock::Entry(Section::Returns, entry("", text)),
        (Some(("", text)), _) => UnreadBlock::Text(hanging(text, below)),
        (Some((label, text)), _) => UnreadBlock::labelled(label, hanging(text, below)),
        (None, argument) => {
            let (name, text) = argument.unwrap_or_default();
            UnreadBlock::Entry(list, entry(name, text))
        }
    };
    (block, 1 + below.len())
}
