//! Writes one page of a site.

use std::io::{self, Write};
use std::path::Path;

use bstr::ByteSlice;

use super::anchors::Anchors;
use super::books::Books;
use super::inventory::Inventory;
use super::links::{Found, Links};
use super::map::Map;
use super::navigation::Navigation;
use crate::batch::{Failure, INDEX, Input, Job, Log, Mirror, Subject, Target, Tree, Visible};
use crate::document::links::{Named, ids_in, relinked_html};
use crate::document::page::{Contents, Digest, Page, PageOptions, Surroundings};
use crate::document::{Document, url};

pub(super) const SHARED_STYLESHEET: &str = "codedown.css";

pub(super) struct Site<'a> {
    pub job: &'a Job,
    pub mirror: &'a Mirror,
    pub books: &'a Books,
    pub map: Map<'a>,
    pub navigation: Navigation,
    /// Those of the pages that were read ahead, by their numbers.
    pub anchors: Vec<Option<Anchors>>,
    visible: Visible,
    inventory: &'a Inventory,
    /// The options that all the pages share. Stylesheets are relative to the site's root.
    options: PageOptions,
    /// What `--metadata title` gives. It names the site, not each of its pages.
    pub title: Option<String>,
}

/// A document, and the page that it is the input of.
#[derive(Clone, Copy)]
pub(super) struct Shown<'a> {
    pub document: &'a Document,
    /// `None` for the empty document of a folder without a README.
    pub source: Option<(&'a Input, usize)>,
}

impl<'a> Site<'a> {
    pub fn new(
        tree: &'a Tree<'a>,
        books: &'a Books,
        map: Map<'a>,
        inventory: &'a Inventory,
    ) -> Self {
        let Tree { job, mirror, .. } = tree;
        let mut options = PageOptions { contents: Contents::Listed, ..job.page.clone() };
        // Pandoc could not embed a stylesheet that is written only after the pages.
        if options.stylesheets.is_empty() && !job.pandoc_options.embeds_resources() {
            options.stylesheets.push(SHARED_STYLESHEET.to_owned());
        }
        let title = options.metadata.take("title");
        let navigation = Navigation::new(&map, title.as_deref());
        Self {
            job,
            mirror,
            books,
            map,
            navigation,
            anchors: Vec::new(),
            visible: Visible::by_default(tree.walk),
            inventory,
            options,
            title,
        }
    }

    pub fn write_page(
        &self,
        input: &Input,
        page: usize,
        (document, surroundings): (&Document, Surroundings),
        file: &mut dyn Write,
        log: Log<'_>,
    ) -> Result<(Digest, Found), Failure> {
        let (entry, shown) =
            (&self.map.pages[page], Shown { document, source: Some((input, page)) });
        if !matches!(self.job.target, Target::Pandoc(_)) {
            return self
                .write_built_in(shown, &entry.output, &surroundings, file)
                .map_err(Failure::Output);
        }
        let (mut html, options) = (Vec::new(), self.options_for(&entry.output));
        self.job.render(document, &options, &mut html, log)?;
        let html = html.to_str_lossy();
        // Pandoc's page has the same text as ours would, but anchors and links of its own.
        let (mut digest, _) = self
            .write_built_in(shown, &entry.output, &surroundings, &mut io::sink())
            .map_err(Failure::Output)?;
        (digest.ids, digest.last_line) = (ids_in(&html).into_iter().collect(), 0);
        let mut links = self.links(input, (page, &entry.place), &entry.output);
        let is_stylesheet = |url: &str| options.stylesheets.iter().any(|own| own == url);
        let html = relinked_html(&html, &mut |reference, url| {
            if is_stylesheet(url) { None } else { links.follow(reference, url) }
        });
        file.write_all(self.surrounded(&html, &surroundings).as_bytes())
            .map_err(Failure::Output)?;
        Ok((digest, links.found))
    }

    pub fn write_built_in(
        &self,
        shown: Shown<'_>,
        output: &Path,
        surroundings: &Surroundings,
        file: &mut dyn Write,
    ) -> io::Result<(Digest, Found)> {
        let mut links = shown
            .source
            .map(|(input, page)| self.links(input, (page, &self.map.pages[page].place), output));
        let resolve = |named: Named<'_>| self.url_of(named, shown.source?.1, output);
        let page = Page {
            document: shown.document,
            options: &self.options_for(output),
            languages: &self.job.options.languages,
            surroundings: Some(surroundings),
            resolve: Some(&resolve),
        };
        let mut follow = |reference, url: &str| links.as_mut()?.follow(reference, url);
        let (mut file, mut html) = (self.job.text_writer(file), Vec::new());
        let digest = if self.job.subject == Subject::Library && shown.source.is_some() {
            // A link that leads nowhere was given an empty target, and is left as its text.
            let digest = page.write(&mut follow, &mut html)?;
            file.write_all(&html.replace(" href=\"\"", "")).map(|()| digest)?
        } else {
            page.write(&mut follow, &mut file)?
        };
        Ok((digest, links.map(|links| links.found).unwrap_or_default()))
    }

    pub fn links<'l>(
        &'l self,
        input: &'l Input,
        (page, place): (usize, &'l Path),
        output: &'l Path,
    ) -> Links<'l> {
        Links {
            map: &self.map,
            anchors: &self.anchors,
            mirror: self.mirror,
            books: self.books,
            visible: &self.visible,
            inventory: self.inventory,
            job: self.job,
            input,
            page,
            place,
            output,
            found: Found::default(),
        }
    }

    fn url_of(&self, named: Named<'_>, page: usize, output: &Path) -> Option<String> {
        let definitions = &self.map.definitions;
        let (other, anchor) = match named {
            Named::Definition { target, scope } => definitions.find(target, scope, page)?,
            // A chunk can go on over several pages.
            Named::Chunk(id) => (definitions.first_page_with(id)?, id.to_owned()),
        };
        let file = if other == page {
            String::new()
        } else {
            url::between(output, &self.map.pages[other].output)
        };
        Some(format!("{file}#{}", anchor.replace('%', "%25")))
    }

    /// Puts the site's navigation into a page that Pandoc wrote, as far as its template has room.
    fn surrounded(&self, html: &str, surroundings: &Surroundings) -> String {
        let Surroundings { head, breadcrumbs, sidebar, below, .. } = surroundings;
        let Some((top, body)) = html.split_once("<body>") else {
            return format!("{}\n", html.trim_end());
        };
        let (body, end) = body.split_at(body.rfind("</body>").unwrap_or(body.len()));
        if self.job.pandoc_options.embeds_resources() {
            return format!("{top}<body>{breadcrumbs}{body}{below}{}\n", end.trim_end());
        }
        let (top, head_end) = top.split_at(top.rfind("</head>").unwrap_or(top.len()));
        format!(
            "{top}{head}{head_end}<body>{breadcrumbs}<aside class=\"sidebar\">\n{sidebar}</aside>\n<main>{body}</main>\n{below}{}\n",
            end.trim_end()
        )
    }

    fn options_for(&self, output: &Path) -> PageOptions {
        // What Pandoc embeds, it seeks from the working directory.
        let depth = if self.job.pandoc_options.embeds_resources() && !output.ends_with(INDEX) {
            0
        } else {
            output.iter().count() - 1
        };
        let from_page = |url: &String| {
            if url::local(url).is_some() { "../".repeat(depth) + url } else { url.clone() }
        };
        PageOptions {
            stylesheets: self.options.stylesheets.iter().map(from_page).collect(),
            ..self.options.clone()
        }
    }
}
