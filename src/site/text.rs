//! A page's sections, packed into one string, since a large site holds those of all its pages.

use crate::document::items::Item;
use crate::document::page::{Section, SectionKind};

/// ASCII's separators of records and of their fields.
const RECORD: char = '\x1e';
const FIELD: char = '\x1f';

/// The first section stands for the page itself, with its title and its summary.
#[derive(Clone, Default, PartialEq)]
pub(super) struct PageText(String);

#[derive(Clone, Copy)]
pub(super) struct SectionText<'a> {
    pub kind: SectionKind,
    pub anchor: &'a str,
    pub name: &'a str,
    pub text: &'a str,
}

impl PageText {
    pub fn new(title: &str, summary: &str, sections: &[Section]) -> Self {
        let mut packed = Self::default();
        packed.push(SectionText {
            kind: SectionKind::Page,
            anchor: "",
            name: title,
            text: summary,
        });
        packed.extend(sections);
        packed
    }

    pub fn with_capacity(size: usize) -> Self {
        Self(String::with_capacity(size))
    }

    pub fn append(&mut self, later: Self) {
        if self.0.is_empty() { *self = later } else { self.0.push_str(&later.0) }
    }

    pub fn extend(&mut self, sections: &[Section]) {
        for Section { kind, anchor, name, text } in sections {
            if *kind != SectionKind::Text || !text.trim().is_empty() {
                self.push(SectionText { kind: *kind, anchor, name, text: text.trim() });
            }
        }
        self.0.shrink_to_fit();
    }

    pub fn push(&mut self, section: SectionText<'_>) {
        self.0.push(char::from(b'0' + section.kind as u8));
        for (field, end) in [(section.anchor, FIELD), (section.name, FIELD), (section.text, RECORD)]
        {
            match memchr::memchr2(RECORD as u8, FIELD as u8, field.as_bytes()) {
                Some(_) => self.0.push_str(&field.replace([RECORD, FIELD], " ")),
                None => self.0.push_str(field),
            }
            self.0.push(end);
        }
    }

    pub fn sections(&self) -> impl Iterator<Item = SectionText<'_>> {
        let (mut ends, mut start) =
            (memchr::memchr2_iter(RECORD as u8, FIELD as u8, self.0.as_bytes()), 0);
        let mut field =
            move || ends.next().map(|end| &self.0[std::mem::replace(&mut start, end + 1)..end]);
        std::iter::from_fn(move || {
            let (kind, anchor) = field()?.split_at(1);
            Some(SectionText {
                kind: kind_numbered(kind.as_bytes()[0] - b'0'),
                anchor,
                name: field()?,
                text: field()?,
            })
        })
    }

    /// Definitions in the code of a docco page are left out, since only their lines have anchors.
    pub fn items(&self) -> impl Iterator<Item = Item> {
        let is_line =
            |anchor: &str| anchor.strip_prefix('L').is_some_and(|n| n.parse::<u64>().is_ok());
        self.sections()
            .filter(move |own| own.kind == SectionKind::Definition && !is_line(own.anchor))
            .map(|own| Item::stored(own.name, own.anchor))
    }

    pub fn as_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    pub fn title_and_summary(&self) -> (&str, &str) {
        self.sections().next().map_or(("", ""), |page| (page.name, page.text))
    }
}

pub(super) fn kind_numbered(number: u8) -> SectionKind {
    let kinds = [
        SectionKind::Page,
        SectionKind::Heading,
        SectionKind::Definition,
        SectionKind::Entry,
        SectionKind::Member,
    ];
    kinds.into_iter().find(|&kind| kind as u8 == number).unwrap_or(SectionKind::Text)
}
