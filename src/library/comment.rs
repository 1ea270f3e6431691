//! A comment as Markdown for a page: its names are links, and none of its links is dead.

use super::anchors;
use super::mdx;
use super::pages::Pages;
use crate::doc::{Printer, is_dotted_name};
use crate::document::links::Reference;
use crate::document::url;
use crate::input::whole::into_utf8;
use crate::piece::Notes;
use crate::resolve::{EntryId, FileId, Naming, Text, references};

/// Gives the URL for a link from a comment of this file to another file, if there is to be one.
pub(crate) type FollowLink<'a> = &'a mut dyn FnMut(FileId, Reference, &str) -> Option<String>;

pub(super) struct Printed {
    pub markdown: String,
    pub notes: Notes,
}

/// Its highest heading is just below `level`.
pub(super) fn print(text: Text<'_>, level: u8) -> Printed {
    let mut printer = Printer::default();
    printer.print(&text.doc(), level);
    Printed { notes: printer.take_notes(), markdown: into_utf8(printer.markdown) }
}

pub(super) struct Linker<'a, 'r> {
    pub pages: &'a Pages<'a, 'r>,
    pub page: usize,
    pub follow: FollowLink<'a>,
}

impl<'r> Linker<'_, 'r> {
    /// `text` is a comment of `entry`.
    pub fn markdown(&mut self, entry: EntryId, text: Text<'r>, level: u8) -> String {
        let Printed { markdown, notes } = print(text, level);
        if !mdx::may_change(&markdown) {
            return markdown;
        }
        mdx::rewritten(&markdown, &mut CommentLinks { linker: self, entry, text, notes })
    }
}

struct CommentLinks<'l, 'a, 'r> {
    linker: &'l mut Linker<'a, 'r>,
    entry: EntryId,
    text: Text<'r>,
    notes: Notes,
}

impl mdx::Links for CommentLinks<'_, '_, '_> {
    fn for_code(&mut self, index: usize, code: &str) -> Option<String> {
        let Linker { pages, page, .. } = *self.linker;
        let references = &self.notes.references;
        let reference = references
            .binary_search_by_key(&index, |own| own.span)
            .ok()
            .map(|at| &references[at].target);
        let target = match reference {
            Some(own) => {
                references::find(pages.api, self.entry, self.text, &own.path, Naming::Reference)
            }
            None => {
                references::find(pages.api, self.entry, self.text, &plain_name(code)?, Naming::Code)
            }
        }?;
        let parameters = reference.and_then(|own| own.parameters.as_deref());
        // A mere mention of what is being read needs no link.
        (target != self.entry || reference.is_some())
            .then(|| anchors::url_of_overload(pages, page, target, parameters))
    }

    fn follow(&mut self, kind: Reference, url: &str) -> Option<String> {
        let Linker { pages, page, .. } = *self.linker;
        let Some((path, suffix)) = url::split_local(url) else { return Some(url.to_owned()) };
        if path.is_empty() && pages.has_anchor(page, suffix.trim_start_matches('#')) {
            return Some(url.to_owned());
        }
        let item = item_in_url(path, suffix).and_then(|name| {
            references::find(pages.api, self.entry, self.text, &name, Naming::Reference)
        });
        match item {
            Some(target) => Some(pages.url(page, target)),
            None if path.is_empty() => None,
            None => (self.linker.follow)(self.text.file, kind, url),
        }
    }
}

/// `Queue.put` for a code span that is just `Queue::put` or `Queue.put()`.
fn plain_name(code: &str) -> Option<String> {
    let name = code
        .strip_suffix("()")
        .or(code.strip_suffix('!'))
        .unwrap_or(code)
        .replace("::", ".")
        .replace(['#', '\\'], ".");
    is_dotted_name(&name).then_some(name)
}

/// The item in a link to a page of rustdoc's, such as `struct.Queue.html#method.put`.
fn item_in_url(path: &str, suffix: &str) -> Option<String> {
    let page = path
        .rsplit('/')
        .next()?
        .strip_suffix(".html")
        .and_then(|page| Some(page.split_once('.')?.1));
    let member = suffix.split_once('.').map(|(_, name)| name);
    let name = page.into_iter().chain(member).collect::<Vec<_>>().join(".");
    if name.is_empty() || (page.is_none() && !path.is_empty()) { None } else { Some(name) }
}
