//! Swift's callouts: the items of a list that start with `Parameter x:`, `Returns:` or `Note:`.

use super::part::{Entry, PARAMETERS, Part, RETURNS, SEE_ALSO, Sections};
use crate::doc::dialect::Dialect;
use crate::doc::layout::Fences;
use crate::doc::line::{self, Line, hanging};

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
        let found = item(rest).filter(|_| rest[0].indent < margin + 2);
        match found.and_then(|item| Some((callout(&item)?, 1 + item.below.len()))) {
            Some((parts, length)) => {
                sections.push_text(&lines[copied..at]);
                sections.parts.extend(parts);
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
    fn entry(&self, label: &'static str, name: &'a str) -> Part<'a> {
        Part::Entry(
            label,
            Entry { name, lines: hanging(self.text, self.below), ..Entry::default() },
        )
    }
}

fn callout<'a>(item: &Item<'_, 'a>) -> Option<Vec<Part<'a>>> {
    let (word, name) = line::first_word(item.key);
    let part = match (&word.to_ascii_lowercase()[..], name) {
        ("parameters", "") if item.text.is_empty() => return parameters(item.below),
        ("parameter", name) if !name.is_empty() => item.entry(PARAMETERS, name),
        ("returns", "") => item.entry(RETURNS, ""),
        ("throws", "") => item.entry("Throws", ""),
        ("seealso", "") => item.entry(SEE_ALSO, ""),
        _ => {
            let label = LABELS.iter().find(|label| label.eq_ignore_ascii_case(item.key))?;
            Part::Labelled((*label).to_owned(), "", hanging(item.text, item.below))
        }
    };
    Some(vec![part])
}

/// `None` unless all of `lines` are items.
fn parameters<'a>(lines: &[Line<'a>]) -> Option<Vec<Part<'a>>> {
    let (mut rest, mut parts) = (line::trimmed(lines), Vec::new());
    while !rest.is_empty() {
        let item = item(rest)?;
        parts.push(item.entry(PARAMETERS, item.key));
        rest = line::trimmed(&rest[1 + item.below.len()..]);
    }
    Some(parts)
}
