//! The markup of notes and tabs. A set of tabs is a group of `<details>`, which needs no script.

use std::ops::Range;

use pulldown_cmark::{Event, Tag, TagEnd};

use crate::document::gathered::Document;
use crate::document::panel::{Fold, Panel, Tone};

pub(super) struct Panels<'a> {
    /// Those that have not started, each with the place of its first line.
    ahead: &'a [(Range<usize>, Panel)],
    /// One for each open quotation. That of a set of tabs has its number.
    open: Vec<Option<(Panel, usize)>>,
    sets: usize,
    title: Title,
}

/// The tags around the title of the innermost panel.
enum Title {
    None,
    Awaited(&'static str, &'static str),
    Open(&'static str),
}

impl<'a> Panels<'a> {
    pub fn new(document: &'a Document) -> Self {
        Self { ahead: &document.panels, open: Vec::new(), sets: 0, title: Title::None }
    }

    /// The markup to write in place of `event`, which starts at `offset`, if it is a part of a panel.
    pub fn markup(&mut self, event: &Event<'_>, offset: usize) -> Option<String> {
        match (event, &self.title) {
            (Event::Start(Tag::BlockQuote(_)), _) => {
                self.ahead =
                    &self.ahead[self.ahead.partition_point(|(line, _)| line.end <= offset)..];
                let panel =
                    self.ahead.first().filter(|(line, _)| line.contains(&offset)).map(|own| own.1);
                self.ahead = &self.ahead[usize::from(panel.is_some())..];
                self.sets += usize::from(panel == Some(Panel::Tabs));
                let markup = panel.map(|panel| self.start(panel));
                self.open.push(panel.map(|panel| (panel, self.sets)));
                markup
            }
            (Event::End(TagEnd::BlockQuote(_)), _) => {
                self.title = Title::None;
                Some(format!("</{}>\n", element(self.open.pop()??.0)))
            }
            (Event::Start(Tag::Paragraph), &Title::Awaited(opener, closer)) => {
                self.title = Title::Open(closer);
                Some(opener.to_owned())
            }
            (Event::End(TagEnd::Paragraph), &Title::Open(closer)) => {
                self.title = Title::None;
                Some(closer.to_owned())
            }
            _ => None,
        }
    }

    fn start(&mut self, panel: Panel) -> String {
        self.title = match panel {
            Panel::Note(_, None) => Title::Awaited("<p class=\"markdown-alert-title\">", "</p>\n"),
            Panel::Note(_, Some(_)) | Panel::Tab(_) => Title::Awaited("<summary>", "</summary>\n"),
            Panel::Untitled(_) | Panel::Tabs => Title::None,
        };
        let attributes = match panel {
            Panel::Note(tone, _) | Panel::Untitled(tone) => {
                format!("class=\"markdown-alert-{}\"", name(tone))
            }
            Panel::Tabs => "class=\"tabs\"".to_owned(),
            Panel::Tab(_) => {
                let set = self.open.last().copied().flatten().map_or(0, |(_, number)| number);
                format!("name=\"tabs-{set}\"")
            }
        };
        let is_open = matches!(panel, Panel::Note(_, Some(Fold::Open)) | Panel::Tab(Fold::Open));
        format!("<{} {attributes}{}>\n", element(panel), if is_open { " open" } else { "" })
    }
}

fn element(panel: Panel) -> &'static str {
    match panel {
        Panel::Note(_, None) | Panel::Untitled(_) => "blockquote",
        Panel::Note(_, Some(_)) | Panel::Tab(_) => "details",
        Panel::Tabs => "div",
    }
}

fn name(tone: Tone) -> &'static str {
    match tone {
        Tone::Note => "note",
        Tone::Tip => "tip",
        Tone::Important => "important",
        Tone::Warning => "warning",
        Tone::Caution => "caution",
    }
}
