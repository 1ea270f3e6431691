//! Swift's callouts: the items of a list that start with `Parameter x:`, `Returns:` or `Note:`.

use super::unread::{Sections, UnreadBlock, UnreadEntry};
use crate::doc::dialect::Dialect;
use crate::doc::layout::Fences;
use crate::doc::line::{self, Line, hanging};
use crate::doc::tree::Section;

#[rustfmt::skip]
const LABELS: &[&str] = &[
    "Attention", "Author", "Authors", "Bug", "Complexity", "Copyright", "Date", "Experiment",
    "Important", "Invariant", "Note", "Postcondition", "Precondition", "Remark", "Remarks",
    "Requires", "Since", "Tip", "ToDo", "Version", "Warning",
];

pub(crate) fn read<'a>(lines: &[Line<'a>], dialect: &Dialect) -> Sections<'a> {
    let (mut sections, mut fences, mut copied, mut at) =
        (Sections::default(), Fences::default(), 0, 0);
    let margin = line::margin(lines);
    while at < lines.len() {
        let rest = &lines[at..];
        let found = if rest[0].indent < margin + 2 { item(rest) } else { None };
        match found.and_then(|item| Some((callout(&item)?, 1 + item.below.len()))) {
            Some((blocks, length)) => {
                sections.push_text(&lines[copied..at]);
                sections.blocks.extend(blocks);
                (copied, at) = (at + length, at + length);
            }
            None => at += fences.length(rest, dialect).unwrap_or(1),
        }
    }
    sections.push_text(&lines[copied..]);
    sections
}

/// `- key: text`, with the lines that are indented below it.
struct Item<'l, 'a> {
    key: &'a str,
    text: &'a str,
    below: &'l [Line<'a>],
}

fn item<'l, 'a>(lines: &'l [Line<'a>]) -> Option<Item<'l, 'a>> {
    let (first, rest) = lines.split_first()?;
    let (key, text) =
        first.text.strip_prefix(['-', '*', '+'])?.strip_prefix(' ')?.split_once(':')?;
    Some(Item {
        key: key.trim(),
        text,
        below: &rest[..line::indented_count(rest, first.indent + 1)],
    })
}

impl<'a> Item<'_, 'a> {
    fn entry(&self, section: Section, name: &'a str) -> UnreadBlock<'a> {
        UnreadBlock::Entry(
            section,
            UnreadEntry { name, lines: hanging(self.text, self.below), ..UnreadEntry::default() },
        )
    }
}

fn callout<'a>(item: &Item<'_, 'a>) -> Option<Vec<UnreadBlock<'a>>> {
    let (word, name) = line::first_word(item.key);
    let block = match (&word.to_ascii_lowercase()[..], name) {
        ("parameters", "") if item.text.is_empty() => return parameters(item.below),
        ("parameter", name) if !name.is_empty() => item.entry(Section::Parameters, name),
        ("returns", "") => item.entry(Section::Returns, ""),
        ("throws", "") => item.entry(Section::Throws, ""),
        ("seealso", "") => item.entry(Section::SeeAlso, ""),
        _ => {
            let label = LABELS.iter().find(|label| label.eq_ignore_ascii_case(item.key))?;
            UnreadBlock::labelled(label, hanging(item.text, item.below))
        }
    };
    Some(vec![block])
}

/// `None` unless all of `lines` are items.
fn parameters<'a>(lines: &[Line<'a>]) -> Option<Vec<UnreadBlock<'a>>> {
    let (mut rest, mut blocks) = (line::trimmed(lines), Vec::new());
    while !rest.is_empty() {
        let item = item(rest)?;
        blocks.push(item.entry(Section::Parameters, item.key));
        rest = line::trimmed(&rest[1 + item.below.len()..]);
    }
    Some(blocks)
}
