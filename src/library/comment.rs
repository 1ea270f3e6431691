//! A comment as Markdown for a page: its names are links, and none of its links is dead.
//!
//! The result is also valid MDX, in which `{` and `<` start code.

use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Parser, Tag, TagEnd};

use super::pages::Pages;
use crate::doc::Printer;
use crate::document::links::Reference;
use crate::document::url;
use crate::html::encode_link_target;
use crate::input::whole::into_utf8;
use crate::markdown::DIALECT;
use crate::piece::Notes;
use crate::resolve::{EntryId, FileId, Naming, Text};

/// Gives the URL for a link from a comment of this file to another file, if there is to be one.
pub(crate) type FollowLink<'a> = &'a mut dyn FnMut(FileId, Reference, &str) -> Option<String>;

pub(super) struct Printed {
    pub markdown: String,
    pub notes: Notes,
}

/// Its highest heading is just below `level`.
pub(super) fn print(text: Text<'_>, level: u8) -> Printed {
    let mut printer = Printer::default();
    match text.documentation.doc.without_request_to_inherit() {
        Some(rest) => printer.print(&rest, level),
        None => printer.print(&text.documentation.doc, level),
    }
    Printed { notes: printer.take_notes(), markdown: into_utf8(printer.markdown) }
}

pub(super) struct Linker<'a, 'r> {
    pub pages: &'a Pages<'a, 'r>,
    pub page: usize,
    pub follow: FollowLink<'a>,
}

type Edit = (Range<usize>, String);

impl<'r> Linker<'_, 'r> {
    /// `text` is a comment of `entry`.
    pub fn markdown(&mut self, entry: EntryId, text: Text<'r>, level: u8) -> String {
        let Printed { markdown, notes } = print(text, level);
        let may_change =
            markdown.contains(['`', '[', '<', '{', '}']) || markdown.lines().any(starts_script);
        if !may_change {
            return markdown;
        }
        let mut edits = self.edits(entry, text, &markdown, &notes);
        edits.sort_by_key(|(place, _)| (place.start, place.end));
        let (mut out, mut copied) = (String::with_capacity(2 * markdown.len()), 0);
        for (place, new) in edits {
            out.extend([markdown.get(copied..place.start).unwrap_or_default(), &new]);
            copied = copied.max(place.end);
        }
        out + &markdown[copied..]
    }

    fn edits(
        &mut self,
        entry: EntryId,
        text: Text<'r>,
        markdown: &str,
        notes: &Notes,
    ) -> Vec<Edit> {
        let (mut edits, mut spans, mut open_links) = (Vec::new(), 0, 0_usize);
        let mut is_verbatim = false;
        for (event, place) in Parser::new_ext(markdown, DIALECT).into_offset_iter() {
            let typed = &markdown[place.clone()];
            match event {
                Event::Start(Tag::CodeBlock(_)) => is_verbatim = true,
                Event::End(TagEnd::CodeBlock) => is_verbatim = false,
                Event::Start(Tag::Link { link_type, dest_url, .. }) => {
                    open_links += 1;
                    if let LinkType::Autolink | LinkType::Email = link_type {
                        is_verbatim = true;
                        edits.push((place, spelled_out(&dest_url, link_type)));
                    } else {
                        edits.extend(self.relink(
                            entry,
                            text,
                            Reference::Link,
                            &dest_url,
                            (place, typed),
                        ));
                    }
                }
                Event::Start(Tag::Image { dest_url, .. }) => {
                    open_links += 1;
                    edits.extend(self.relink(
                        entry,
                        text,
                        Reference::Image,
                        &dest_url,
                        (place, typed),
                    ));
                }
                Event::Start(Tag::Heading { .. }) => open_links += 1,
                Event::End(TagEnd::Link | TagEnd::Image | TagEnd::Heading(_)) => {
                    (open_links, is_verbatim) = (open_links - 1, false)
                }
                Event::Code(code) => {
                    let reference = notes.references.binary_search_by_key(&spans, |own| own.span);
                    spans += 1;
                    let named = match reference {
                        _ if open_links > 0 => None,
                        Ok(index) => {
                            Some((notes.references[index].target.path.clone(), Naming::Reference))
                        }
                        Err(_) => plain_name(&code).map(|path| (path, Naming::Code)),
                    };
                    let target = named.and_then(|(path, naming)| {
                        self.pages.api.named(entry, text, &path, naming)
                    });
                    let parameters = reference
                        .ok()
                        .and_then(|index| notes.references[index].target.parameters.as_deref());
                    // A link to what is being read would lead nowhere.
                    if let Some(target) =
                        target.filter(|&target| target != entry || parameters.is_some())
                    {
                        let url = self.pages.url_of_overload(self.page, target, parameters);
                        let guard =
                            if markdown[..place.start].ends_with('!') { "&#8203;" } else { "" };
                        edits.push((
                            place,
                            format!("{guard}[{typed}]({})", encode_link_target(&url)),
                        ));
                    }
                }
                Event::Text(_) if !is_verbatim => edits.extend(escapes(markdown, place)),
                _ => {}
            }
        }
        edits
    }

    /// Mends a link to a place nearby, or leaves only its label.
    fn relink(
        &mut self,
        entry: EntryId,
        text: Text<'r>,
        kind: Reference,
        url: &str,
        (place, typed): (Range<usize>, &str),
    ) -> Vec<Edit> {
        let (Some((path, suffix)), Some(label_end)) = (url::split_local(url), typed.rfind("]("))
        else {
            return Vec::new();
        };
        if path.is_empty() && self.pages.has_anchor(self.page, suffix.trim_start_matches('#')) {
            return Vec::new();
        }
        let item = item_in_url(path, suffix)
            .and_then(|name| self.pages.api.named(entry, text, &name, Naming::Reference));
        let new = match item {
            Some(target) => Some(self.pages.url(self.page, target)),
            None if path.is_empty() => None,
            None => (self.follow)(text.file, kind, url),
        };
        let tail = place.start + label_end..place.end;
        match new {
            Some(new) => vec![(tail, format!("]({})", encode_link_target(&new)))],
            None => {
                let opener = if kind == Reference::Image { "![" } else { "[" };
                vec![
                    (place.start..place.start + opener.len(), String::new()),
                    (tail, String::new()),
                ]
            }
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
    let is_name = |part: &str| {
        part.starts_with(|sign: char| sign.is_alphabetic() || sign == '_')
            && part.chars().all(|sign| sign.is_alphanumeric() || sign == '_')
    };
    name.split('.').all(is_name).then_some(name)
}

/// The item in a link to a page of rustdoc's, such as `struct.Queue.html#method.put`.
fn item_in_url(path: &str, suffix: &str) -> Option<String> {
    let page = path
        .rsplit('/')
        .next()?
        .strip_suffix(".html")
        .and_then(|page| Some(page.split_once('.')?.1));
    let member = suffix.split_once('.').map(|(_, name)| name);
    let is_whole = page.is_some() || path.is_empty();
    Some(page.into_iter().chain(member).collect::<Vec<_>>().join("."))
        .filter(|name| is_whole && !name.is_empty())
}

/// MDX has no `<address>`.
fn spelled_out(address: &str, link_type: LinkType) -> String {
    let scheme = if link_type == LinkType::Email { "mailto:" } else { "" };
    format!("[{}]({scheme}{})", escaped(address), encode_link_target(address))
}

/// Text that is to be shown as it is.
pub(super) fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for (at, sign) in text.char_indices() {
        let is_in_word = || {
            text[..at].ends_with(char::is_alphanumeric)
                && text[at + 1..].starts_with(char::is_alphanumeric)
        };
        if "\\`*[]<>{}|~$&".contains(sign) || (sign == '_' && !is_in_word()) {
            out.push('\\');
        }
        out.push(sign);
    }
    out
}

/// MDX takes such a paragraph for JavaScript.
fn starts_script(line: &str) -> bool {
    line.starts_with("import ") || line.starts_with("export ")
}

fn escapes(markdown: &str, place: Range<usize>) -> impl Iterator<Item = Edit> {
    let start = place.start;
    let is_bare = move |at: usize| {
        markdown[..at].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 0
    };
    let signs =
        markdown[place.clone()].match_indices(['{', '}', '<']).map(move |(at, _)| start + at);
    let is_script =
        (start == 0 || markdown[..start].ends_with("\n\n")) && starts_script(&markdown[place]);
    let letter =
        is_script.then(|| (start..start + 1, format!("&#{};", markdown.as_bytes()[start])));
    letter
        .into_iter()
        .chain(signs.filter(move |&at| is_bare(at)).map(|at| (at..at, "\\".to_owned())))
}
