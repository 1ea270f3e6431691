//! The page of a folder: its README, and what it holds.

use std::io::Write;
use std::path::Path;

use foldhash::HashMap;

use super::chapters;
use super::map::Folder;
use super::navigation::{chain_name, last_name};
use super::pages::{Shown, Site};
use super::text::PageText;
use crate::batch::{Failure, INDEX, Input, Origin, Reading, Reporter, is_plain_readme};
use crate::convert::Buffers;
use crate::document::html::escape;
use crate::document::page::Surroundings;
use crate::document::{Document, url};

/// So many entries are offered above a README, which may be long.
const MOST_SHORTCUTS: usize = 10;

/// The summary of a source file with such a name is also that of its folder.
const PACKAGE_FILES: [&str; 5] = ["package-info", "__init__", "doc", "mod", "lib"];

/// The documents of the READMEs that this run has converted, by their pages.
pub(super) type Readmes = HashMap<usize, Document>;

pub(super) struct Index<'a> {
    pub site: &'a Site<'a>,
    pub texts: &'a [PageText],
    pub readmes: Readmes,
    /// The name of the site, if nothing better is found.
    pub last_resort: &'a str,
}

struct Line<'a> {
    url: String,
    name: String,
    title: &'a str,
    summary: &'a str,
}

impl Index<'_> {
    /// Returns the page's title. A folder that only leads to another shows that one.
    pub fn write(
        &self,
        path: &Path,
        buffers: &mut Buffers,
        file: &mut dyn Write,
    ) -> Result<String, Failure> {
        let Site { job, books, map, navigation, .. } = self.site;
        let (output, end, is_home) =
            (path.join(INDEX), map.end_of_chain(path), path.as_os_str().is_empty());
        let folder = &map.folders[end];
        let kept_readme = folder.readme.and_then(|page| self.input_of_kept(page));
        let source = folder
            .readme
            .and_then(|page| Some((map.pages[page].input.or(kept_readme.as_ref())?, page)));
        let mut converted = Document::default();
        let held = folder.readme.and_then(|page| self.readmes.get(&page));
        if let (None, Some((input, _))) = (held, source) {
            // The README's own page has reported all there is to say of it.
            let page = chapters::expand([input].into_iter(), books, job, &Reporter::silent());
            let page = page.and_then(|mut pages| pages.pop()?);
            converted =
                chapters::document(input, page.as_deref(), job, (None, None), buffers, &mut drop)?;
        }

        let lines = self.lines(folder, &output);
        let around = navigation.surroundings(map, &output, path);
        let surroundings = Surroundings {
            title: if is_home { self.site.title.clone() } else { None },
            name: Some(if is_home { self.last_resort.to_owned() } else { chain_name(map, path) }),
            above: if source.is_some() && lines.len() > 1 {
                shortcuts(&lines)
            } else {
                String::new()
            },
            below: listing(&lines) + &around.below,
            ..around
        };
        let written = self.site.write_built_in(
            Shown { document: held.unwrap_or(&converted), source },
            &output,
            &surroundings,
            file,
        );
        written.map(|(digest, _)| digest.title).map_err(Failure::Output)
    }

    /// The input of a page that an earlier run wrote, if it can be found.
    fn input_of_kept(&self, page: usize) -> Option<Input> {
        let entry = &self.site.map.pages[page];
        if entry.input.is_some() {
            return None;
        }
        let path = self.site.mirror.sources_for(&entry.place).find(|path| path.is_file())?;
        // Plain text has no heading, so it goes by its name. Pandoc's README.rst has a title.
        let has_title = self.texts[page].title_and_summary().0 != last_name(&entry.place);
        let reading = match Reading::of_named(&path, &self.site.job.options.languages) {
            Some(reading) if has_title || !is_plain_readme(&path) => Some(reading),
            _ => Some(Reading::PlainText),
        };
        Some(Input::new(Some(path), Origin::Named, reading))
    }

    fn lines(&self, folder: &Folder, output: &Path) -> Vec<Line<'_>> {
        let map = &self.site.map;
        let subfolders = folder.subfolders.iter().map(|start| {
            let end = map.end_of_chain(start);
            let (title, summary) = self.title_and_summary(&map.folders[end]);
            Line {
                url: url::between(output, &end.join(INDEX)),
                name: chain_name(map, start),
                title,
                summary,
            }
        });
        let pages = folder.pages.iter().map(|&page| {
            let (entry, (title, summary)) =
                (&map.pages[page], self.texts[page].title_and_summary());
            Line {
                url: url::between(output, &entry.output),
                name: last_name(&entry.place),
                title,
                summary,
            }
        });
        subfolders.chain(pages).collect()
    }

    fn title_and_summary(&self, folder: &Folder) -> (&str, &str) {
        let is_package = |page: &&usize| {
            let stem = self.site.map.pages[**page].place.file_stem().unwrap_or_default();
            PACKAGE_FILES.iter().any(|name| stem == *name)
        };
        match (folder.readme, folder.pages.iter().find(is_package)) {
            (Some(readme), _) => self.texts[readme].title_and_summary(),
            (None, Some(&package)) => ("", self.texts[package].title_and_summary().1),
            (None, None) => ("", ""),
        }
    }
}

fn shortcuts(lines: &[Line<'_>]) -> String {
    let links = lines
        .iter()
        .take(MOST_SHORTCUTS)
        .map(|line| format!("<a href=\"{}\">{}</a>\n", line.url, escape(&line.name)));
    let more = (lines.len() > MOST_SHORTCUTS)
        .then(|| format!("<a href=\"#:pages\">all {}</a>\n", lines.len()));
    format!(
        "<nav class=\"shortcuts\" aria-label=\"In this folder\">\n{}</nav>\n",
        links.chain(more).collect::<String>()
    )
}

fn listing(lines: &[Line<'_>]) -> String {
    let item = |line: &Line<'_>| {
        let Line { title, summary, .. } = *line;
        // A page without a title of its own goes by its file's name or path.
        let is_new = !title.is_empty()
            && !title.ends_with(line.name.trim_end_matches('/'))
            && !title.to_lowercase().starts_with("readme.");
        let title = if is_new { format!("<span>{}</span> ", escape(title)) } else { String::new() };
        format!(
            "<li><a href=\"{}\">{}</a> <p>{title}{}</p></li>\n",
            line.url,
            escape(&line.name),
            escape(summary)
        )
    };
    // No heading's id has a colon, so this cannot clash with one.
    format!(
        "<ul class=\"pages\" id=\":pages\">\n{}</ul>\n",
        lines.iter().map(item).collect::<String>()
    )
}
