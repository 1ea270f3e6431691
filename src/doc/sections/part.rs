//! The parts that a comment is cut into. Their text is still to be read.

use crate::doc::context::{Subject, Topic};
use crate::doc::line::{self, Line};

pub(super) const PARAMETERS: &str = "Parameters";
pub(crate) const RETURNS: &str = "Returns";
pub(super) const SEE_ALSO: &str = "See also";

#[derive(Default)]
pub(crate) struct Sections<'a> {
    pub parts: Vec<Part<'a>>,
    pub subject: Subject,
    pub is_private: bool,
}

pub(crate) enum Part<'a> {
    Text(Vec<Line<'a>>),
    Heading(&'a str),
    /// The name that a comment starts with, and its summary.
    Title(&'a str, Vec<Line<'a>>),
    /// An item of the list with this label, which all the entries of a comment share.
    Entry(&'static str, Entry<'a>),
    /// A label, something to show as code after it, and text.
    Labelled(String, &'a str, Vec<Line<'a>>),
    /// Code in the comment's own language.
    Example(Vec<Line<'a>>),
}

/// A parameter, a result, an error or the like. Any of its fields may be empty.
#[derive(Default)]
pub(crate) struct Entry<'a> {
    pub name: &'a str,
    /// As it was typed.
    pub type_name: String,
    /// Such as `in` or `out`.
    pub direction: &'a str,
    pub lines: Vec<Line<'a>>,
}

impl Part<'_> {
    /// Whether a reference shows as much by listing the item, or by the heading of its file.
    pub fn goes_without_saying(&self, topic: Topic<'_>) -> bool {
        let Part::Labelled(label, code, lines) = self else { return false };
        match (&label[..], line::trimmed(lines)) {
            ("Public" | "Exported", []) => true,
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
        Self { parts: vec![Part::Text(lines.to_vec())], ..Self::default() }
    }

    pub fn push_text(&mut self, lines: &[Line<'a>]) {
        if !lines.iter().all(Line::is_blank) {
            self.parts.push(Part::Text(lines.to_vec()));
        }
    }
}

/// The description of an entry, without the dash or colon that some put before it.
pub(super) fn without_dash(text: &str) -> &str {
    let text = text.trim_ascii_start();
    let dashes = ["- ", "-- ", ": ", "– ", "— "];
    dashes.iter().find_map(|dash| text.strip_prefix(dash)).unwrap_or(text)
}
