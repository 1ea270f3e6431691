//! Which entries have pages of their own, and the address of each entry.

use std::collections::BTreeMap;
use std::path::PathBuf;

use foldhash::{HashMap, HashSet};

use super::words;
use crate::document::url;
use crate::html::{encode_link_target, encode_path};
use crate::model::Kind;
use crate::resolve::{Api, Ecosystem, EntryId, Exposure, Part};

/// Keeps file names within the limits of file systems.
const LONGEST_NAME: usize = 120;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form<'a> {
    /// Pages of the built-in HTML.
    Html,
    /// Pages of Markdown, or of a format that is made from it, with this extension.
    Markdown(&'a str),
    /// One document of Markdown.
    Joined,
    /// One document that becomes an HTML fragment, whose headings need explicit anchors.
    Fragment,
}

impl Form<'_> {
    pub(super) fn is_joined(self) -> bool {
        matches!(self, Self::Joined | Self::Fragment)
    }
}

pub(crate) struct Settings<'a> {
    pub form: Form<'a>,
    /// A URL with `{path}` and `{line}` in it.
    pub source_url: Option<&'a str>,
    /// The Markdown that will stand at the top of the home page, and take its first anchors.
    pub readme: &'a str,
}

impl Settings<'_> {
    /// For where entries are only shown in other documents, and no pages are written.
    pub fn of_excerpts() -> Self {
        Self { form: Form::Html, source_url: None, readme: "" }
    }
}

pub(crate) struct Pages<'a, 'r> {
    pub api: &'a Api<'r>,
    pub(super) form: Form<'a>,
    source_url: Option<&'a str>,
    /// The home page is the first, and has no entry. The others are in reading order.
    pub all: Vec<Page>,
    /// For each entry, the page that shows it.
    page_of: Vec<usize>,
    pub(super) anchors: Anchors,
}

#[derive(Default)]
pub(super) struct Anchors {
    pub of_entries: Vec<String>,
    /// In Markdown, those of the sections by their pages and titles.
    pub of_sections: HashMap<(usize, &'static str), String>,
    /// Those of the headings in comments, each with its page.
    pub of_comments: HashSet<(usize, String)>,
}

pub(crate) struct Page {
    pub entry: Option<EntryId>,
    /// From the top of the site.
    pub output: PathBuf,
}

impl<'a, 'r> Pages<'a, 'r> {
    /// Anchors follow from what the pages show, so `anchors::pages` adds them afterwards.
    pub(super) fn without_anchors(api: &'a Api<'r>, settings: &Settings<'a>) -> Self {
        let Settings { form, source_url, .. } = *settings;
        let (order, mut has_page) = (api.in_order(), vec![false; api.entries.len()]);
        for &entry in order.iter().rev() {
            let calls_for_page = |&child: &EntryId| {
                has_page[child]
                    || api[child].kind.is_callable()
                    || api[child].kind == Kind::Property
            };
            has_page[entry] =
                api[entry].kind == Kind::Module || api[entry].children.iter().any(calls_for_page);
        }
        let (mut entries, mut page_of) = (vec![None], vec![0; api.entries.len()]);
        let mut ahead = in_reading_order(api, &api.top);
        while let Some(entry) = ahead.pop() {
            if has_page[entry] {
                page_of[entry] = entries.len();
                entries.push(Some(entry));
            } else {
                page_of[entry] = api[entry].parent.map_or(0, |own| page_of[own]);
            }
            ahead.extend(in_reading_order(api, &api[entry].children));
        }
        let extension = if let Form::Markdown(extension) = form { extension } else { "html" };
        let outputs = outputs(api, &entries, &page_of);
        let page = |(entry, stem): (_, String)| Page {
            entry,
            output: format!("{stem}.{extension}").into(),
        };
        let all = entries.into_iter().zip(outputs).map(page).collect();
        Self { api, form, source_url, all, page_of, anchors: Anchors::default() }
    }

    pub fn has_page(&self, entry: EntryId) -> bool {
        self.all[self.page_of[entry]].entry == Some(entry)
    }

    pub fn page_of(&self, entry: EntryId) -> &Page {
        &self.all[self.page_of[entry]]
    }

    /// What the navigation calls an entry that has a page.
    pub fn label(&self, entry: EntryId) -> &'a str {
        words::name_in_tree(self.api, entry)
    }

    /// It is empty for an entry that has a page.
    pub(super) fn anchor(&self, entry: EntryId) -> &str {
        &self.anchors.of_entries[entry]
    }

    pub(super) fn anchor_of_section(&self, page: usize, title: &'static str) -> &str {
        self.anchors.of_sections.get(&(page, title)).map_or("", String::as_str)
    }

    /// Whether a heading in one of the page's comments has it.
    pub(super) fn has_anchor(&self, page: usize, anchor: &str) -> bool {
        self.form != Form::Fragment
            && self
                .anchors
                .of_comments
                .contains(&(if self.form.is_joined() { 0 } else { page }, anchor.to_owned()))
    }

    /// The URL of `target` on the page `from`.
    pub fn url(&self, from: usize, target: EntryId) -> String {
        self.url_with(from, target, self.anchor(target))
    }

    pub(super) fn url_with(&self, from: usize, target: EntryId, anchor: &str) -> String {
        let page = self.page_of[target];
        let is_near = self.form.is_joined() || (page == from && !anchor.is_empty());
        let file = if is_near {
            String::new()
        } else {
            url::between(&self.all[from].output, &self.all[page].output)
        };
        if anchor.is_empty() { file } else { format!("{file}#{}", in_url(anchor)) }
    }

    /// The file and the line of `part`, and their URL if the user has said how to make one.
    pub(super) fn source_of(&self, part: Part<'_>) -> (String, Option<String>) {
        let (path, line) = (self.api.file(part.file).shown_path(), part.item.line.to_string());
        let url = |pattern: &str| {
            encode_link_target(
                &pattern.replace("{line}", &line).replace("{path}", &encode_path(path)),
            )
        };
        (format!("{path}:{line}"), self.source_url.map(url))
    }
}

/// Last first, for a stack: a module's types come before its submodules, each in the order of names.
fn in_reading_order(api: &Api<'_>, entries: &[EntryId]) -> Vec<EntryId> {
    let mut entries = entries.to_vec();
    entries.sort_by_cached_key(|&own| {
        (
            api[own].kind == Kind::Module,
            api[own].exposure == Exposure::Mentioned,
            words::name_in_tree(api, own).to_lowercase(),
        )
    });
    entries.reverse();
    entries
}

/// The path of each page, without an extension: `shop/cart/index` for a module, and
/// `shop/cart/Cart` and `shop/cart/Cart.Line` for types.
fn outputs(api: &Api<'_>, entries: &[Option<EntryId>], page_of: &[usize]) -> Vec<String> {
    // A module's stem is its folder, and gets `/index` at the end.
    let mut stems = vec![String::new(); entries.len()];
    let mut by_parent = BTreeMap::<_, Vec<_>>::new();
    for (page, entry) in
        entries.iter().enumerate().filter_map(|(page, &entry)| Some((page, entry?)))
    {
        by_parent
            .entry(api[entry].parent.map_or(0, |parent| page_of[parent]))
            .or_default()
            .push((page, entry));
    }
    let is_module = |page: usize| entries[page].is_none_or(|entry| api[entry].kind == Kind::Module);
    let mut taken = HashSet::from_iter(["codedown-site/".to_owned()]);
    let mut spellings = HashMap::default();
    for (parent, mut children) in by_parent {
        // Of names that differ only in case, the usual spelling keeps the plain address.
        children.sort_by_key(|&(_, entry)| {
            let (own, capitals) =
                (&api[entry], api[entry].name.matches(char::is_uppercase).count());
            (own.exposure != Exposure::Public, own.kind != Kind::Module && capitals == 0, capitals)
        });
        for (page, entry) in children {
            let joint = if parent == 0 {
                ""
            } else if is_module(parent) || is_module(page) {
                "/"
            } else {
                "."
            };
            let wanted = [&stems[parent], joint, &file_name(api, entry)].concat();
            let end = if is_module(page) { "/" } else { "" };
            let is_index = end.is_empty()
                && wanted.rsplit('/').next().is_some_and(|own| own.eq_ignore_ascii_case("index"));
            let mark = twox_hash::XxHash3_64::oneshot(api[entry].path.as_bytes()) as u16;
            let others =
                (mark..=u16::MAX).chain(0..mark).map(|mark| format!("{wanted}~{mark:04x}"));
            let mut choices = (!is_index).then(|| wanted.clone()).into_iter().chain(others);
            let stem =
                choices.find(|stem| taken.insert(stem.to_lowercase() + end)).unwrap_or_default();
            stems[page] = with_known_folders(&stem, &mut spellings);
        }
    }
    let with_index = |(page, stem): (usize, String)| match page {
        0 => "index".to_owned(),
        _ if is_module(page) => stem + "/index",
        _ => stem,
    };
    stems.into_iter().enumerate().map(with_index).collect()
}

/// Where a file system ignores case, `A/x` and `a/y` share a folder, so they must spell it alike.
fn with_known_folders(stem: &str, spellings: &mut HashMap<String, String>) -> String {
    let Some((folder, name)) = stem.rsplit_once('/') else { return stem.to_owned() };
    let folder = match spellings.get(&folder.to_lowercase()) {
        Some(known) => known.clone(),
        None => {
            let spelled = with_known_folders(folder, spellings);
            spellings.insert(folder.to_lowercase(), spelled.clone());
            spelled
        }
    };
    format!("{folder}/{name}")
}

fn file_name(api: &Api<'_>, entry: EntryId) -> String {
    let own = &api[entry];
    let name = words::name_in_tree(api, entry);
    let has_dots = matches!(
        api.definition(entry).ecosystem,
        Ecosystem::C | Ecosystem::Go | Ecosystem::JavaScript
    );
    let is_separator = |sign| {
        own.kind == Kind::Module && (matches!(sign, '/' | ':' | '\\') || (sign == '.' && !has_dots))
    };
    let safe = |name: &str| {
        let mut safe = String::new();
        for (at, sign) in name[..name.floor_char_boundary(LONGEST_NAME)].char_indices() {
            if sign.is_alphanumeric() || "_-@+".contains(sign) || (sign == '.' && at > 0) {
                safe.push(sign);
            } else {
                safe += &format!("-{:x}", u32::from(sign));
            }
        }
        safe
    };
    let names: Vec<_> =
        name.split(is_separator).filter(|name| !name.is_empty()).take(64).map(safe).collect();
    if names.is_empty() { "-".to_owned() } else { names.join("/") }
}

pub(super) fn in_url(anchor: &str) -> String {
    let mut url = String::with_capacity(anchor.len());
    for sign in anchor.chars() {
        if sign.is_ascii_control() || " \"#%<>?`\\|{}".contains(sign) {
            url.push_str(percent_encoding::percent_encode_byte(sign as u8));
        } else {
            url.push(sign);
        }
    }
    url
}
