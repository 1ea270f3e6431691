//! The three ways in which docstrings list their parameters: Sphinx's fields, Google's `Args:` and
//! NumPy's underlined sections.

use super::unread::{Sections, UnreadBlock, UnreadEntry, without_dash};
use super::wrapped::{Typed, wrapped};
use crate::doc::layout::ruler;
use crate::doc::line::{self, Line, bracketed, hanging};
use crate::doc::links;
use crate::doc::tree::Section;

/// What stands below a title.
#[derive(Clone, Copy)]
enum Content {
    Entries(Section),
    /// Paragraphs, with this label.
    Text(&'static str),
}

/// Whether a lone word at the start of an entry is a type, and not a name.
fn lists_types(section: Section) -> bool {
    use Section::{Raises, Receives, Returns, Warns, Yields};
    matches!(section, Returns | Yields | Receives | Raises | Warns)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Manner {
    Google,
    NumPy,
}

#[rustfmt::skip]
fn content(title: &str) -> Option<Content> {
    use Content::{Entries, Text};
    if title.len() >= 20 {
        return None;
    }
    Some(match &title.to_ascii_lowercase()[..] {
        "args" | "arguments" | "parameters" | "params" => Entries(Section::Parameters),
        "keyword args" | "keyword arguments" | "kwargs" => Entries(Section::KeywordParameters),
        "other parameters" => Entries(Section::OtherParameters),
        "attributes" => Entries(Section::Attributes),
        "methods" => Entries(Section::Methods),
        "returns" | "return" => Entries(Section::Returns),
        "yields" | "yield" => Entries(Section::Yields),
        "receives" | "receive" => Entries(Section::Receives),
        "raises" | "raise" => Entries(Section::Raises),
        "warns" | "warn" => Entries(Section::Warns),
        "see also" => Entries(Section::SeeAlso),
        "example" => Text("Example"), "examples" => Text("Examples"),
        "note" => Text("Note"), "notes" => Text("Notes"), "todo" => Text("To do"),
        "warning" => Text("Warning"), "warnings" => Text("Warnings"),
        "references" => Text("References"), "attention" => Text("Attention"),
        "caution" => Text("Caution"), "danger" => Text("Danger"), "error" => Text("Error"),
        "hint" => Text("Hint"), "important" => Text("Important"), "tip" => Text("Tip"),
        _ => return None,
    })
}

pub(crate) fn read<'a>(lines: &[Line<'a>]) -> Sections<'a> {
    let (mut sections, mut copied, mut at) = (Sections::default(), 0, 0);
    // Only the first line can be less indented than the text, since it follows the quotes.
    let margin = line::margin(lines.get(1..).unwrap_or_default()).max(line::margin(lines));
    let mut is_in_fence = false;
    while let Some(line) = lines.get(at) {
        is_in_fence ^= line.text.starts_with("```");
        let mut blocks = Vec::new();
        let rest = &lines[at..];
        let length = (line.indent <= margin && !is_in_fence)
            .then(|| titled(rest, &mut blocks).or_else(|| field(rest, &mut blocks)));
        let Some(length) = length.flatten() else {
            at += 1;
            continue;
        };
        sections.push_text(&lines[copied..at]);
        sections.is_private |= line.text.starts_with(":meta private:");
        blocks.into_iter().for_each(|block| push(block, &mut sections.blocks));
        (copied, at) = (at + length, at + length);
    }
    sections.push_text(&lines[copied..]);
    sections
}

/// `:type x:` and `:param x:` are one entry, whichever comes first.
fn push<'a>(block: UnreadBlock<'a>, blocks: &mut Vec<UnreadBlock<'a>>) {
    let UnreadBlock::Entry(section, entry) = block else { return blocks.push(block) };
    let is_type = |entry: &UnreadEntry<'_>| entry.lines.is_empty() && !entry.type_name.is_empty();
    let other = blocks.iter_mut().rev().take(64).find_map(|block| match block {
        UnreadBlock::Entry(other_section, other)
            if *other_section == section && other.name == entry.name =>
        {
            Some(other)
        }
        _ => None,
    });
    match other {
        Some(other) if is_type(&entry) && other.type_name.is_empty() => {
            other.type_name = entry.type_name
        }
        Some(other) if is_type(other) && entry.type_name.is_empty() => other.lines = entry.lines,
        _ => blocks.push(UnreadBlock::Entry(section, entry)),
    }
}

/// Reads `:name argument: text`, and returns how many lines it takes.
fn field<'a>(lines: &[Line<'a>], blocks: &mut Vec<UnreadBlock<'a>>) -> Option<usize> {
    let inside = lines[0].text.strip_prefix(':')?;
    let is_end = |&at: &usize| inside[at + 1..].bytes().next().is_none_or(|byte| byte == b' ');
    let end = inside.match_indices(':').map(|(at, _)| at).find(is_end)?;
    let ((name, argument), text) = (line::first_word(&inside[..end]), &inside[end + 1..]);
    if !name.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'-') {
        return None;
    }
    let goes_on = |line: &&Line<'_>| {
        line.text.starts_with(char::is_lowercase) && line.indent == lines[0].indent
    };
    let count = line::indented_count(&lines[1..], lines[0].indent + 1);
    let below = &lines[1..=count.max(lines[1..].iter().take_while(goes_on).count())];
    let (type_name, last_word) = argument.rsplit_once(' ').unwrap_or(("", argument));
    let described = |name, type_name: &str| UnreadEntry {
        name,
        type_name: plain_type(type_name),
        lines: hanging(text, below),
        ..UnreadEntry::default()
    };
    let typed = |name| {
        let words: Vec<_> = hanging(text, below).iter().map(|line| line.text).collect();
        UnreadEntry { name, type_name: plain_type(&words.join(" ")), ..UnreadEntry::default() }
    };
    blocks.push(match name {
        "" => return None,
        // These only steer Sphinx.
        "meta" if ["public", "hide-value"].contains(&argument) => {
            UnreadBlock::Text(hanging(text, below))
        }
        "param" | "parameter" | "arg" | "argument" | "key" | "keyword" | "kwarg" => {
            UnreadBlock::Entry(Section::Parameters, described(last_word, type_name))
        }
        "type" if !argument.is_empty() => UnreadBlock::Entry(Section::Parameters, typed(argument)),
        "var" | "ivar" | "cvar" => {
            UnreadBlock::Entry(Section::Attributes, described(last_word, type_name))
        }
        "vartype" => UnreadBlock::Entry(Section::Attributes, typed(argument)),
        "return" | "returns" => UnreadBlock::Entry(Section::Returns, described("", argument)),
        "rtype" => UnreadBlock::Entry(Section::Returns, typed(argument)),
        "yield" | "yields" => UnreadBlock::Entry(Section::Yields, described("", argument)),
        "raise" | "raises" | "except" | "exception" => {
            UnreadBlock::Entry(Section::Raises, described("", argument))
        }
        _ => UnreadBlock::labelled(
            &(name[..1].to_ascii_uppercase() + &inside[1..end]),
            hanging(text, below),
        ),
    });
    Some(1 + below.len())
}

/// Removes roles and backticks from a type, since it is shown as code anyway.
fn plain_type(typed: &str) -> String {
    let parts = typed.split('`').map(|part| match part.strip_suffix(':') {
        Some(head) => head.trim_end_matches(|c: char| c.is_ascii_lowercase() || c == ':'),
        None => part.trim_start_matches('~'),
    });
    line::one_line(&if typed.contains('`') { parts.collect() } else { typed.to_owned() })
}

/// Reads a section with a title, and returns how many lines it takes.
fn titled<'a>(lines: &[Line<'a>], blocks: &mut Vec<UnreadBlock<'a>>) -> Option<usize> {
    let is_underlined = |lines: &[Line<'_>]| matches!(lines, [title, below, ..] if !title.is_blank() && matches!(ruler(below.text), Some(b'-' | b'=')));
    let title = lines[0];
    let (manner, start, content) = match title.text.strip_suffix(':') {
        _ if is_underlined(lines) => (Manner::NumPy, 2, content(title.text.trim_end_matches(':'))?),
        Some(name) => (Manner::Google, 1, content(name)?),
        None => return None,
    };
    let count = match manner {
        Manner::Google => {
            Some(line::indented_count(&lines[1..], title.indent + 1)).filter(|&count| count > 0)?
        }
        Manner::NumPy if matches!(content, Content::Text(_)) => 0,
        Manner::NumPy => (start..lines.len())
            .take_while(|&at| {
                !is_underlined(&lines[at..]) && !is_afterword(&lines[at - 1..], title.indent)
            })
            .count(),
    };
    let mut body = line::trimmed(&lines[start..start + count]);
    let is_list =
        body.first().is_some_and(|line| line.text.starts_with("- ") || line.text.starts_with("* "));
    let section = match content {
        Content::Entries(section) if !is_list && !body.is_empty() => section,
        Content::Entries(section) => {
            blocks.extend(labelled(section.title()?, body));
            return Some(start + count);
        }
        Content::Text(label) => {
            blocks.extend(labelled(label, body));
            return Some(start + count);
        }
    };
    let is_one = manner == Manner::Google
        && matches!(section, Section::Returns | Section::Yields)
        && !lists_results(body);
    while let [first, rest @ ..] = body {
        let (below, others) = rest.split_at(if is_one {
            rest.len()
        } else {
            line::indented_count(rest, first.indent + 1)
        });
        let entry = match manner {
            Manner::Google => google_entry(first.text, below, section),
            Manner::NumPy => numpy_entry(first.text, below, section),
        };
        blocks.push(UnreadBlock::Entry(section, entry));
        body = line::trimmed(others);
    }
    Some(start + count)
}

/// Google's style has one result, unless each line at the margin names or types one.
fn lists_results(body: &[Line<'_>]) -> bool {
    let mut heads = body.iter().filter(|line| !line.is_blank() && line.indent <= body[0].indent);
    heads.all(|line| !google_entry(line.text, &[], Section::Returns).type_name.is_empty())
}

fn labelled<'a>(label: &str, body: &[Line<'a>]) -> Vec<UnreadBlock<'a>> {
    let with_text = |lines| UnreadBlock::labelled(label, lines);
    match label.starts_with("Example") && body.first().is_some_and(is_call) {
        true => vec![with_text(Vec::new()), UnreadBlock::Example(body.to_vec())],
        false => vec![with_text(body.to_vec())],
    }
}

/// Whether the second of `lines` starts a paragraph of prose after the entries of a section.
fn is_afterword(lines: &[Line<'_>], margin: usize) -> bool {
    let is_prose = lines[1].text.starts_with(".. ")
        || (lines[1].text.matches(' ').count() > 4 && !lines[1].text.contains(':'));
    lines[0].is_blank() && lines[1].indent <= margin && is_prose
}

fn is_call(line: &Line<'_>) -> bool {
    let (word, rest) = line::first_word(line.text);
    word.contains('(')
        || rest.starts_with("= ")
        || ["import", "from", "with", "def", "#"].contains(&word)
}

/// `name (type): text`, or `type: text`.
fn google_entry<'a>(text: &'a str, below: &[Line<'a>], section: Section) -> UnreadEntry<'a> {
    let untitled = || UnreadEntry { lines: hanging(text, below), ..UnreadEntry::default() };
    if let Some(at) = text.find('(')
        && is_code(&text[..at])
        && let Some(Typed { type_name, rest, below }) = wrapped(&text[at..], below)
        && let (Some(type_name), Some(rest)) =
            (type_name[1..].strip_suffix(')'), rest.strip_prefix(':'))
    {
        let (name, type_name) = (text[..at].trim(), plain_type(type_name));
        return UnreadEntry {
            name,
            type_name,
            lines: hanging(rest, below),
            ..UnreadEntry::default()
        };
    }
    let mut depth = 0;
    let colon = text.bytes().enumerate().position(|(at, byte)| {
        depth += i32::from(b"([".contains(&byte)) - i32::from(b")]".contains(&byte));
        depth == 0 && byte == b':' && text[at + 1..].bytes().next().is_none_or(|next| next == b' ')
    });
    let is_lone_name =
        !lists_types(section) && !text.contains(' ') && links::dotted(text).is_some();
    let parted = colon.map(|at| (text[..at].trim(), &text[at + 1..]));
    let Some((head, rest)) = parted.or(is_lone_name.then_some((text, ""))) else {
        return untitled();
    };
    let (name, typed) = head.split_at(head.find('(').unwrap_or(head.len()));

    let (name, type_name) = match (lists_types(section), bracketed(typed, b'(', b')')) {
        (_, Some((type_name, ""))) if is_code(name) => (name.trim(), type_name),
        (false, _) if is_code(head) => (head, ""),
        (true, _) if is_code(head) && head.matches(' ').count() < 5 => ("", head),
        _ => return untitled(),
    };
    UnreadEntry {
        name,
        type_name: plain_type(type_name),
        lines: hanging(rest, below),
        ..UnreadEntry::default()
    }
}

fn is_code(text: &str) -> bool {
    !text.trim().contains(' ') || text.contains(['[', '|', ',']) || text.contains(" or ")
}

/// `name : type`, with the text on the lines below.
fn numpy_entry<'a>(head: &'a str, below: &[Line<'a>], section: Section) -> UnreadEntry<'a> {
    let named = head
        .split_once(" : ")
        .or_else(|| head.split_once(": "))
        .or_else(|| Some((head.strip_suffix(':')?, "")));
    let is_sentence = |text: &str| {
        text.split(' ').filter(|word| !word.ends_with(',')).count() > 3 || text.contains('`')
    };
    let (name, type_name, text) = match named.filter(|(name, _)| !is_sentence(name)) {
        Some((name, text))
            if section == Section::SeeAlso || (below.is_empty() && text.ends_with('.')) =>
        {
            (name, "", text)
        }
        Some((name, type_name)) => (name, type_name, ""),
        None if is_sentence(head) && (below.is_empty() || !lists_types(section)) => ("", "", head),
        None if lists_types(section) => ("", head, ""),
        None => (head, "", ""),
    };
    let lines = hanging(without_dash(text), below);
    UnreadEntry {
        name: name.trim(),
        type_name: plain_type(type_name),
        lines,
        ..UnreadEntry::default()
    }
}
