//! The first line of a note or a tab.

use crate::document::{Fold, Panel, Tone};

pub(super) struct Opener {
    pub panel: Panel,
    /// Markdown, which may be empty.
    pub title: String,
    pub body: Body,
    /// Whether it is a tab that joins no tabs above it.
    pub starts_set: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Body {
    /// Its lines are indented by four more columns.
    Indented,
    /// It ends at a line of just so many slashes.
    UntilSlashes(usize),
}

impl Opener {
    /// `text` is a line without the blanks around it.
    pub fn read(text: &str) -> Option<Self> {
        let (mark, rest) = text.split_at_checked(3)?;
        match (mark, rest.strip_prefix('+')) {
            ("!!!", _) => Self::note(rest, None),
            ("???", Some(rest)) => Self::note(rest, Some(Fold::Open)),
            ("???", None) => Self::note(rest, Some(Fold::Closed)),
            ("===", _) => Self::tab(rest),
            ("///", _) => Self::block(text),
            _ => None,
        }
    }

    /// `note "Title"`. The title defaults to the kind. Further words are only classes.
    fn note(rest: &str, fold: Option<Fold>) -> Option<Self> {
        let (kinds, title) = match rest.split_once('"') {
            Some((kinds, title)) => (kinds, Some(title.strip_suffix('"')?)),
            None => (rest, None),
        };
        let kind = kinds.split_whitespace().next().unwrap_or_default();
        let is_valid = kinds.chars().all(|c| c.is_alphanumeric() || " _-".contains(c))
            && (!kind.is_empty() || title.is_some());
        let title = title.map_or_else(|| capitalised(kind), str::to_owned);
        let panel = Panel::Note(tone(kind), fold);
        is_valid.then_some(Self { panel, title, body: Body::Indented, starts_set: false })
    }

    /// `"Title"`, after `+` if it is the one that is shown first, and after `!` if it starts a set.
    fn tab(rest: &str) -> Option<Self> {
        let (signs, title) = rest.split_once(' ')?;
        let title = title.trim_start().strip_prefix('"')?.strip_suffix('"')?.to_owned();
        let panel = Panel::Tab(if signs.contains('+') { Fold::Open } else { Fold::Closed });
        let tab = Self { panel, title, body: Body::Indented, starts_set: signs.contains('!') };
        signs.chars().all(|sign| "+!".contains(sign)).then_some(tab)
    }

    /// The newer spelling of all three: `/// note | Title`.
    fn block(text: &str) -> Option<Self> {
        let rest = text.trim_start_matches('/');
        let (kind, title) = rest.split_once('|').unwrap_or((rest, ""));
        let (kind, title) = (kind.trim(), title.trim());
        let panel = match kind {
            "tab" => Panel::Tab(Fold::Closed),
            "details" => Panel::Note(Tone::Note, Some(Fold::Closed)),
            _ => Panel::Note(tone(kind), None),
        };
        let title = match (kind, title) {
            (_, "") => capitalised(kind),
            _ if kind.contains('-') => format!("{}: {title}", capitalised(kind).replace('-', " ")),
            _ => title.to_owned(),
        };
        let is_kind = kind.starts_with(char::is_alphabetic)
            && kind.chars().all(|c| c.is_alphanumeric() || c == '-')
            && !["html", "define", "caption", "figure-caption", "table-caption"].contains(&kind);
        let body = Body::UntilSlashes(text.len() - rest.len());
        is_kind.then_some(Self { panel, title, body, starts_set: false })
    }
}

fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters.flat_map(char::to_lowercase)).collect()
}

fn tone(kind: &str) -> Tone {
    match &kind.to_ascii_lowercase()[..] {
        "tip" | "hint" | "success" | "check" | "done" | "question" | "help" | "faq" => Tone::Tip,
        "important" | "example" => Tone::Important,
        "warning" | "attention" | "caution" | "deprecated" => Tone::Warning,
        "danger" | "error" | "failure" | "fail" | "missing" | "bug" => Tone::Caution,
        _ => Tone::Note,
    }
}
