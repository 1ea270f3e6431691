//! What `mkdocs.yml` says.

use std::path::{Path, PathBuf};

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use super::yaml::{Node, Value};
use crate::document::url;
use crate::guide::chapter::{Chapter, DEEPEST, Mistake, Target};
use crate::html::decoded_with_controls;
use crate::include::Files;
use crate::paths::normalized;

/// Plugins that add pages of their own, and those that rewrite the text of pages.
const MAKING_PAGES: &str =
    "gen-files api-autonav mkdocs-autoapi mkapi monorepo multirepo coverage blog";
const CHANGING_PAGES: &str =
    "macros include-markdown markdown-exec mkdocs-simple-hooks mkdocs-jupyter";

pub(in crate::guide) struct Settings {
    pub title: Option<String>,
    pub folder: PathBuf,
    /// The file that has `nav`.
    pub list: PathBuf,
    pub makes_pages: bool,
    pub changes_pages: bool,
    /// The folders in which snippets are sought, in order.
    pub(super) bases: Vec<Base>,
    /// Whether a part of a file loses its common indentation.
    pub(super) dedents: bool,
    excluded: Gitignore,
    redirected: Vec<PathBuf>,
}

pub(super) enum Base {
    Folder(PathBuf),
    /// That of the page.
    Page,
}

impl Settings {
    pub fn read(
        file: &Path,
        text: &str,
        files: &dyn Files,
    ) -> Result<(Self, Vec<Chapter>), Mistake> {
        let parse = |file: &Path, text: &str| {
            Node::parse(text).map_err(|(line, message)| Mistake {
                file: file.into(),
                line,
                message,
            })
        };
        let (own, top) = (parse(file, text)?, file.with_file_name(""));
        let parent_file =
            own.get("INHERIT").and_then(Node::text).map(|name| normalized(&top.join(name)));
        let parent = match &parent_file {
            Some(file) => parse(file, &files.text(file).unwrap_or_default())?,
            None => Node::default(),
        };
        let get = |key| own.get(key).or_else(|| parent.get(key));
        let folder = normalized(&top.join(get("docs_dir").and_then(Node::text).unwrap_or("docs")));
        let snippets = |key| get("markdown_extensions")?.get("pymdownx.snippets")?.get(key);
        let has_plugin = |names: &str| {
            let mut plugins = get("plugins").into_iter().flat_map(Node::names);
            plugins.any(|own| names.split(' ').any(|name| name == own))
        };
        let redirects = get("plugins").and_then(|own| own.get("redirects")?.get("redirect_maps"));
        let mut excluded = GitignoreBuilder::new("");
        let patterns =
            ["exclude_docs", "draft_docs"].into_iter().filter_map(|key| get(key)?.text());
        for pattern in patterns.flat_map(str::lines) {
            // MkDocs is the one to complain of a bad pattern.
            let _ = excluded.add_line(None, pattern.split(" #").next().unwrap_or(pattern).trim());
        }
        let chapters = get("nav").map(|nav| chapters(nav, &folder, 0)).unwrap_or_default();
        let settings = Self {
            title: get("site_name").and_then(Node::text).map(str::to_owned),
            list: parent_file.filter(|_| own.get("nav").is_none()).unwrap_or(file.to_owned()),
            makes_pages: has_plugin(MAKING_PAGES),
            changes_pages: has_plugin(CHANGING_PAGES) || get("hooks").is_some(),
            bases: match snippets("base_path") {
                Some(list) => list.items().iter().map(|own| base(own, &top, &folder)).collect(),
                None => vec![Base::Folder(top)],
            },
            dedents: snippets("dedent_subsections")
                .and_then(Node::text)
                .is_some_and(|own| own.eq_ignore_ascii_case("true")),
            excluded: excluded.build().unwrap_or_else(|_| Gitignore::empty()),
            redirected: redirects
                .into_iter()
                .flat_map(Node::names)
                .map(|own| folder.join(own))
                .collect(),
            folder,
        };
        Ok((settings, chapters))
    }

    pub fn excludes(&self, page: &Path) -> bool {
        page.strip_prefix(&self.folder)
            .is_ok_and(|inner| self.excluded.matched_path_or_any_parents(inner, false).is_ignore())
    }

    pub fn redirects(&self, page: &Path) -> bool {
        self.redirected.iter().any(|own| own.with_extension("") == page.with_extension(""))
    }
}

fn base(node: &Node, top: &Path, docs: &Path) -> Base {
    let typed = node.text().unwrap_or_default();
    let below = |folder: &Path, rest: &str| Base::Folder(folder.join(rest.trim_start_matches('/')));
    match (&node.tag[..], typed.strip_prefix("$config_dir"), typed.strip_prefix("$docs_dir")) {
        ("relative", Some(rest), _) => below(top, rest),
        ("relative", _, Some(rest)) => below(docs, rest),
        ("relative", ..) => Base::Page,
        _ => Base::Folder(top.join(typed)),
    }
}

/// Each item of `nav` is a path, or a title with a path or with a list of more items.
fn chapters(nav: &Node, folder: &Path, depth: usize) -> Vec<Chapter> {
    let chapter = |title: Option<&Node>, value: &Node| {
        let target = match (&value.value, value.text().and_then(url::split_local)) {
            (Value::Text(text), _) if text.is_empty() || text.contains('*') => Target::None,
            (_, Some((path, _))) if !path.starts_with('/') => {
                Target::Local(normalized(&folder.join(path)))
            }
            (Value::Text(address), _) if address.starts_with("http") => {
                Target::Url(address.clone())
            }
            _ => Target::None,
        };
        let has_inner = value.text().is_none() && depth < DEEPEST;
        Chapter {
            title: title.and_then(Node::text).map(decoded_with_controls),
            target,
            line: title.unwrap_or(value).line,
            inner: if has_inner { chapters(value, folder, depth + 1) } else { Vec::new() },
        }
    };
    let mut all = Vec::new();
    for item in nav.items() {
        all.extend(item.text().map(|_| chapter(None, item)));
        all.extend(item.pairs().map(|(title, value)| chapter(Some(title), value)));
    }
    all
}
