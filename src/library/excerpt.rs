//! One entry with its members, as Markdown that stands inside another document.

use super::comment::Linker;
use super::mdx;
use super::pages::Pages;
use crate::document::links::Reference;
use crate::document::url;
use crate::markdown::{code_span, fence_marks};
use crate::model::{Access, Kind};
use crate::resolve::{EntryId, Exposure, Part, Text, parts, shown_declaration, texts};

pub(crate) struct Excerpt<'a> {
    /// What the document calls the entry.
    pub name: &'a str,
    /// The level of its heading.
    pub level: u8,
    /// The members to show, in this order. `None` stands for all that are public.
    pub members: Option<&'a [String]>,
    pub headings: Headings,
    /// The relative URL from the document to the root of the site that has the pages. Without one,
    /// names are not linked.
    pub way_to_top: Option<&'a str>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Headings {
    Plain,
    /// Each has the path of its entry as its id, which is how links in MkDocs reach it.
    WithIds,
}

impl<'a> Excerpt<'a> {
    pub fn plain(name: &'a str, level: u8) -> Self {
        Self { name, level, members: None, headings: Headings::Plain, way_to_top: None }
    }
}

/// It names no lines of the source, so it stays the same when code moves.
pub(crate) fn excerpt<'a>(
    pages: &'a Pages<'a, 'a>,
    entry: EntryId,
    wanted: &Excerpt<'_>,
) -> String {
    let mut writer = Writer { pages, wanted, out: String::new() };
    writer.entry(entry, wanted.name, wanted.name, wanted.level, wanted.members);
    writer.out
}

struct Writer<'a, 'w> {
    pages: &'a Pages<'a, 'a>,
    wanted: &'w Excerpt<'w>,
    out: String,
}

impl<'a> Writer<'a, '_> {
    fn entry(&mut self, entry: EntryId, name: &str, id: &str, level: u8, only: Option<&[String]>) {
        let (api, level) = (self.pages.api, level.min(6));
        let has_id = self.wanted.headings == Headings::WithIds
            && id.chars().all(|sign| sign.is_alphanumeric() || "-_:.".contains(sign));
        let typed_id = if has_id { format!(" {{#{}}}", id.replace('_', "\\_")) } else { "".into() };
        self.out += &format!("{} {}{typed_id}\n\n", "#".repeat(level.into()), code_span(name));
        if api[entry].kind.is_callable() {
            for part in parts::distinct(api, entry) {
                self.declarations(&[part]);
                self.texts(entry, texts::of_part(api, entry, part), level);
            }
        } else {
            if api[entry].kind != Kind::Module {
                self.declarations(&parts::distinct(api, entry));
            }
            self.texts(entry, texts::of_entry(api, entry), level);
        }
        let is_bare_field = |&(_, own): &(&str, EntryId)| {
            matches!(api[own].kind, Kind::Field | Kind::Variant)
                && texts::of_entry(api, own).is_empty()
        };
        let (fields, others): (Vec<_>, Vec<_>) =
            self.members(entry, only).into_iter().partition(is_bare_field);
        self.declarations(&Vec::from_iter(fields.iter().filter_map(|own| api.parts(own.1).next())));
        for (name, member) in others {
            self.entry(member, name, &format!("{id}.{name}"), level + 1, None);
        }
    }

    /// Submodules are shown only if they are named.
    fn members(&self, entry: EntryId, only: Option<&[String]>) -> Vec<(&'a str, EntryId)> {
        let api = self.pages.api;
        let children = api[entry].children.iter().map(|&own| (&api[own].name[..], own));
        let others = api[entry].reexports.iter().map(|(name, own)| (&name[..], *own));
        if let Some(names) = only {
            let all: Vec<_> = children.chain(others).collect();
            return names
                .iter()
                .filter_map(|name| all.iter().find(|own| own.0 == name))
                .copied()
                .collect();
        }
        let is_shown = |&(_, own): &(&str, EntryId)| match api[own].exposure {
            _ if api[own].kind == Kind::Module => false,
            Exposure::Public => true,
            _ => {
                api[entry].exposure != Exposure::Public
                    && api.parts(own).any(|part| part.item.access != Access::Private)
            }
        };
        // A module also shows its re-exports, though they are listed under shorter paths.
        if api[entry].kind == Kind::Module {
            children.chain(others).filter(is_shown).collect()
        } else {
            children.filter(is_shown).collect()
        }
    }

    fn declarations(&mut self, parts: &[Part<'a>]) {
        let Some(first) = parts.first() else { return };
        let code: String = parts.iter().map(|part| shown_declaration(part.item) + "\n").collect();
        let (marks, label) = (fence_marks(&code), self.pages.api.language_of(first.file).label());
        self.out += &format!("{marks}{label}\n{code}{marks}\n\n");
    }

    fn texts(&mut self, entry: EntryId, texts: impl IntoIterator<Item = Text<'a>>, level: u8) {
        for text in texts {
            let mut linker = Linker { pages: self.pages, page: 0, follow: &mut |_, _, _| None };
            let at_home = linker.markdown(entry, text, level);
            let moved = mdx::rewritten(&at_home, &mut FromTop(self.wanted.way_to_top));
            self.out.extend([moved.trim_end(), "\n\n"]);
        }
    }
}

/// Moves links that were made for the home page.
struct FromTop<'a>(Option<&'a str>);

impl mdx::Links for FromTop<'_> {
    fn follow(&mut self, _: Reference, url: &str) -> Option<String> {
        match url::split_local(url) {
            None => Some(url.to_owned()),
            Some(("", _)) => None,
            Some(_) => Some([self.0?, url].concat()),
        }
    }
}
