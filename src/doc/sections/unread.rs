//! The blocks that a comment is cut into, while their text is still to be read.

use crate::doc::context::{Subject, Topic};
use crate::doc::line::{self, Line};
use crate::doc::tree::Section;

#[derive(Default)]
pub(crate) struct Sections<'a> {
    pub blocks: Vec<UnreadBlock<'a>>,
    pub subject: Subject,
    pub is_private: bool,
}

pub(crate) enum UnreadBlock<'a> {
    Text(Vec<Line<'a>>),
    Heading(&'a str),
    /// The name that a comment starts with, and its summary.
    Title(&'a str, Vec<Line<'a>>),
    Entry(Section, UnreadEntry<'a>),
    /// A label, something to show as code after it, and text.
    Labelled(String, String, Vec<Line<'a>>),
    /// Text that a reference shows only together with private definitions.
    PrivateRemarks(Vec<Line<'a>>),
    /// The entries below this start lists of their own.
    EndOfLists,
    /// Code in the comment's own language.
    Example(Vec<Line<'a>>),
}

/// Becomes an [`Entry`](crate::doc::tree::Entry).
#[derive(Default)]
pub(crate) struct UnreadEntry<'a> {
    pub name: &'a str,

    pub type_name: String,

    pub direction: &'a str,
    pub lines: Vec<Line<'a>>,
}

impl<'a> UnreadBlock<'a> {
    pub fn labelled(label: &str, lines: Vec<Line<'a>>) -> Self {
        Self::Labelled(label.to_owned(), String::new(), lines)
    }

    /// Whether the block only repeats what a reference shows anyway, as `@public` or `@name` does.
    pub fn goes_without_saying(&self, topic: Topic<'_>) -> bool {
        let UnreadBlock::Labelled(label, code, lines) = self else { return false };
        match (&label[..], line::trimmed(lines)) {
            ("Public" | "Exported" | "Kind", []) => true,
            ("API" | "Access", [line]) => line.text == "public",
            ("File", []) => code.contains('.'),
            ("Name" | "Function" | "Method" | "Class" | "Struct" | "Macro", []) => {
                let own = code.rsplit(['.', ':', '#']).next().unwrap_or(code);
                matches!(topic, Topic::Definition(name) if own.is_empty() || own == name)
            }
            _ => false,
        }
    }
}

impl<'a> Sections<'a> {
    pub fn of_text(lines: &[Line<'a>]) -> Self {
        Self { blocks: vec![UnreadBlock::Text(lines.to_vec())], ..Self::default() }
    }

    pub fn push_text(&mut self, lines: &[Line<'a>]) {
        if !lines.iter().all(Line::is_blank) {
            self.blocks.push(UnreadBlock::Text(lines.to_vec()));
        }
    }
}

/// The description of an entry, without the dash or colon that some put before it.
pub(super) fn without_dash(text: &str) -> &str {
    let text = text.trim_ascii_start();
    let dashes = ["- ", "-- ", ": ", "– ", "— "];
    dashes.iter().find_map(|dash| text.strip_prefix(dash)).unwrap_or(text)
}
