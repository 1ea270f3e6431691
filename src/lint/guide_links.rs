//! Finds the links in guides that lead nowhere, whether on a forge or in a site.

use std::io;
use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};

use super::other_tools::{contributors, is_for_other_tool};
use crate::batch::{
    Diagnostic, Failure, Input, Job, Reading, Reporter, has_extension, ordered, shown,
};
use crate::convert::Buffers;
use crate::document::links::Reference;
use crate::document::page::{Page, PageOptions, Surroundings};
use crate::document::{Document, url};
use crate::guide::other_spellings;
use crate::library::Pages;
use crate::paths::normalized;
use crate::site::chapters::{self, Expanded};
use crate::site::{Anchors, Books, Items, LinkLines, is_ignored};

struct Guide {
    links: Vec<(Reference, String)>,
    anchors: Option<Anchors>,
    said: Vec<Diagnostic>,
}

/// `pages` is called only if a guide shows items of the API, which have anchors.
pub(super) fn check<'a>(
    job: &Job,
    inputs: &[Input],
    books: &Books,
    pages: impl FnOnce() -> Pages<'a, 'a>,
    reporter: &Reporter<'_>,
) -> Vec<Diagnostic> {
    let inputs: Vec<_> = inputs.iter().filter(|input| input.is_markdown()).collect();
    let Some(expanded) = chapters::expand(inputs.iter().copied(), books, job, reporter) else {
        return Vec::new();
    };
    let pages = expanded.iter().flatten().any(|own| own.shows_items()).then(pages);
    let items = pages.as_ref().map(Items::of);
    let all: Vec<_> = inputs.iter().copied().zip(expanded.iter().map(Option::as_deref)).collect();
    let guides = ordered::map(&all, job.jobs, |&(input, expanded), buffers| {
        read(job, input, expanded, items.as_ref(), buffers)
    });
    let paths = inputs.iter().map(|input| books.path_of(input.name()));
    let checker = Checker {
        books,
        anchors: paths
            .zip(&guides)
            .filter_map(|(path, own)| Some((path, own.anchors.as_ref()?)))
            .collect(),
    };
    let mut findings = Vec::new();
    // The links of a file that a book includes are written for the page that shows it.
    let included: HashSet<_> = expanded.iter().flatten().flat_map(|own| &own.included).collect();
    for (&(input, expanded), guide) in all.iter().zip(&guides) {
        let page = books.path_of(input.name());
        if included.contains(&page) {
            continue;
        }
        let dead = |(reference, url): &'_ (Reference, String)| {
            let what = if *reference == Reference::Image { "image" } else { "link to" };
            let reason = checker.why_dead(input, &page, url)?;
            Some((
                url.clone(),
                Diagnostic::warning(format_args!("the {what} {} is dead: {reason}", shown(url))),
            ))
        };
        let mut dead: Vec<_> = guide.links.iter().filter_map(dead).collect();
        if !dead.is_empty() {
            let text = job.text_of(input).unwrap_or_default();
            let top = books.reach_of(input).map(|own| books.path_of(&own.tree)).unwrap_or_default();
            // Whatever the tool, a link to another page's file needs that file.
            if books.holding(&page).is_none() && is_for_other_tool(&page, &text, &top) {
                dead.retain(|(url, _)| names_missing_page(&page, url));
            }
            let (included, table) =
                (expanded.map_or(&[][..], |own| &own.included), contributors(&text));
            let placed = LinkLines::placed(job, input, included, dead).into_iter();
            findings
                .extend(placed.filter(|own| !own.line.is_some_and(|line| table.contains(&line))));
        }
        findings.extend(guide.said.iter().filter(|own| own.is_error()).cloned());
    }
    findings
}

fn read(
    job: &Job,
    input: &Input,
    expanded: Option<&Expanded<'_>>,
    items: Option<&Items<'_>>,
    buffers: &mut Buffers,
) -> Guide {
    let (mut links, mut said) = (Vec::new(), Vec::new());
    let log = &mut |diagnostic| said.push(diagnostic);
    let document = chapters::document(input, expanded, job, (items, None), buffers, log);
    let document = document.unwrap_or_else(|failure| {
        if let Failure::Input(error) = failure {
            said.push(error);
        }
        Document::default()
    });
    let page = Page {
        document: &document,
        options: &PageOptions::default(),
        languages: &job.options.languages,
        surroundings: Some(&Surroundings::default()),
        resolve: None,
    };
    let mut note = |reference, url: &str| {
        links.push((reference, url.to_owned()));
        None
    };
    let digest = document.has_text().then(|| page.write(&mut note, &mut io::sink()).ok()).flatten();
    Guide { anchors: digest.map(|digest| Anchors::of(&digest, input)), links, said }
}

struct Checker<'a> {
    books: &'a Books,
    anchors: HashMap<PathBuf, &'a Anchors>,
}

impl Checker<'_> {
    fn why_dead(&self, input: &Input, page: &Path, typed: &str) -> Option<&'static str> {
        // A template fills these in.
        let (path, suffix) = url::split_local(typed)
            .filter(|_| !typed.contains(['{', '$']) && !typed.contains("%7B"))?;
        let (path, book) = (url::to_path(path), self.books.holding(page));
        let target = if path.as_os_str().is_empty() {
            page.to_owned()
        } else {
            let spellings = [path.clone()].into_iter().chain(other_spellings(book, page, &path));
            let found: Vec<_> = spellings
                .flat_map(|own| places(page, &own))
                .filter(|own| Path::new(".").join(own).exists())
                .collect();
            match found.iter().find(|own| own.is_file()).or(found.first()) {
                // Whatever tool takes `a.html` for `a.md` may give it other anchors too.
                Some(found) if book.is_none() && found.extension() != path.extension() => {
                    return None;
                }
                Some(found) => found.clone(),
                None if self.may_exist(input, page, &path) => return None,
                None => return Some("that does not exist"),
            }
        };
        let (query, anchor) = suffix.split_once('#')?;
        let is_open = query.contains("plain=1") || self.books.may_add_anchors(&target);
        let anchors = self.anchors.get(&target).filter(|_| !is_open)?;
        (!anchors.has(&url::to_path(anchor).to_string_lossy()))
            .then_some("the page has no such anchor")
    }

    /// Whether a link to a missing file may be right all the same.
    fn may_exist(&self, input: &Input, page: &Path, path: &Path) -> bool {
        let target =
            std::path::absolute(page.with_file_name("").join(path)).map(|own| normalized(&own));
        let reach = self.books.reach_of(input);
        // Above the tree lie a forge's pages, or other sites. A path from the root may be a route of a site.
        let is_elsewhere =
            target.as_ref().ok().zip(reach).is_none_or(|(own, reach)| reach.lack(own).is_some());
        let book = self.books.holding(page);
        // Outside a book, some tool may well generate a web page.
        let is_generated = book.is_none() && has_extension(path, &["html", "htm"]);
        input.file_path().is_none()
            || is_generated
            || self.books.may_be_made(book, page, path)
            || if path.has_root() {
                !Reading::is_markdown_name(path)
            } else {
                is_elsewhere || target.is_ok_and(|own| is_ignored(&own))
            }
    }
}

/// Some tools resolve links from the guides' root, and a partial's from the page that includes it.
fn names_missing_page(page: &Path, url: &str) -> bool {
    let is_partial = page.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"_"));
    url::local(url).is_some_and(|(path, _)| {
        let is_found = page.ancestors().skip(1).any(|folder| folder.join(&path).exists());
        Reading::is_markdown_name(&path) && !is_found && !is_partial
    })
}

/// Where `path` may lead. An absolute one is tried from each folder above the page.
fn places(page: &Path, path: &Path) -> Vec<PathBuf> {
    match path.strip_prefix("/") {
        Ok(rest) => page.ancestors().skip(1).map(|folder| normalized(&folder.join(rest))).collect(),
        Err(_) => vec![normalized(&page.with_file_name("").join(path))],
    }
}
