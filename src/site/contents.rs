//! The navigation of a library's site, which shows guides and modules and no folders.

use std::path::Path;

use super::earlier::Node;
use super::guides::Guide;
use super::navigation::frame;
use super::pages::Site;
use super::shelves::Shelves;
use crate::batch::{INDEX, SITE_FOLDER};
use crate::document::html::escape;
use crate::document::page::Surroundings;
use crate::document::url;
use crate::library::{Markup, Pages};
use crate::model::Kind;
use crate::resolve::{EntryId, Exposure};

pub(super) struct Contents<'a> {
    pub name: String,
    /// What `--metadata title` gives. It outranks the title of the README.
    title: Option<String>,
    pages: &'a Pages<'a, 'a>,
    shelves: Shelves<'a>,
}

impl<'a> Contents<'a> {
    /// `last_resort` is the name for a site of several libraries.
    pub fn new(
        site: &Site<'_>,
        pages: &'a Pages<'a, 'a>,
        guides: &'a [Guide<'a>],
        last_resort: String,
    ) -> Self {
        let api = pages.api;
        let shortest = api.top.iter().map(|&own| pages.label(own)).min_by_key(|label| label.len());
        let is_stem = |stem: &&str| {
            api.top
                .iter()
                .all(|&own| api[own].kind == Kind::Module && pages.label(own).starts_with(stem))
        };
        let is_header = |stem: &&str| stem.ends_with(".h") || stem.ends_with(".hpp");
        let library = shortest.filter(is_stem).filter(|stem| !is_header(stem)).map(str::to_owned);
        let book = site.books.all.first().and_then(|book| book.title.clone());
        Self {
            name: site.title.clone().or(library).or(book).unwrap_or(last_resort),
            title: site.title.clone(),
            pages,
            shelves: Shelves::of(site, guides),
        }
    }

    pub fn tree(&self) -> Vec<Node> {
        let reference = ("Reference".to_owned(), self.nodes(&self.pages.api.top));
        let groups = [reference].into_iter().chain(self.shelves.groups());
        let groups = groups.filter(|(_, nodes)| !nodes.is_empty());
        groups.map(|(title, nodes)| Node(title, String::new(), nodes)).collect()
    }

    /// Modules come first, and then the types that have pages.
    fn nodes(&self, entries: &[EntryId]) -> Vec<Node> {
        let (pages, api) = (self.pages, self.pages.api);
        let mut listed: Vec<_> = entries
            .iter()
            .copied()
            .filter(|&own| pages.has_page(own) && api[own].exposure != Exposure::Mentioned)
            .collect();
        listed.sort_by_cached_key(|&own| {
            (api[own].kind != Kind::Module, pages.label(own).to_lowercase())
        });
        let node = |own: EntryId| {
            Node(
                pages.label(own).to_owned(),
                url::of_path(&pages.page_of(own).output),
                self.nodes(&api[own].children),
            )
        };
        listed.into_iter().map(node).collect()
    }

    fn around(&self, output: &Path, crumbs: Option<String>) -> Surroundings {
        let (mut around, home) =
            (frame(output, &self.name), url::between(output, Path::new(INDEX)));
        let stylesheet = url::between(output, &Path::new(SITE_FOLDER).join("library.css"));
        around.head += &format!("<link rel=\"stylesheet\" href=\"{stylesheet}\">\n");
        around.breadcrumbs.extend(crumbs.map(|crumbs| {
            format!("<nav class=\"breadcrumbs\" aria-label=\"Breadcrumbs\"><a href=\"{home}\">Home</a> / {crumbs}</nav>\n")
        }));
        around
    }

    pub fn around_guide(&self, guide: &Guide<'_>) -> Surroundings {
        let (output, title) = (&guide.task.output, self.shelves.title_of(guide));
        Surroundings {
            // A page without a heading gets the title that its book has for it.
            title: (!guide.is_titled && title != guide.title).then(|| title.to_owned()),
            below: self.shelves.steps_around(output),
            ..self.around(output, Some(escape(title)))
        }
    }

    pub fn around_entry(&self, page: usize, entry: EntryId, markup: Markup) -> Surroundings {
        let (pages, api) = (self.pages, self.pages.api);
        let link = |own: EntryId| {
            format!(
                "<a href=\"{}\">{}</a> / ",
                escape(&pages.url(page, own)),
                escape(pages.label(own))
            )
        };
        let mut crumbs: Vec<_> = api.chain(entry).skip(1).map(link).collect();
        crumbs.reverse();
        let mut around = self
            .around(&pages.all[page].output, Some(crumbs.concat() + &escape(pages.label(entry))));
        if !markup.summary.is_empty() {
            around.head +=
                &format!("<meta name=\"description\" content=\"{}\">\n", escape(&markup.summary));
        }
        let Markup { heading, content, outline, .. } = markup;
        Surroundings { title: Some(api[entry].path.clone()), heading, content, outline, ..around }
    }

    /// The lists of modules and guides follow the README, which may be long, so links lead down to them.
    pub fn around_home(&self, markup: &Markup) -> Surroundings {
        const MOST_SHORTCUTS: usize = 6;
        let (pages, mut around) = (self.pages, self.around(Path::new(INDEX), None));
        (around.content, around.outline) = (markup.content.clone(), markup.outline.clone());
        let link =
            |url: &str, label: &str| format!("<a href=\"{}\">{}</a>\n", escape(url), escape(label));
        let mut shortcuts: String = match pages.api.top.len() {
            ..=MOST_SHORTCUTS => pages
                .api
                .top
                .iter()
                .map(|&own| link(&pages.url(0, own), pages.label(own)))
                .collect(),
            _ => link("#:reference", "Reference"),
        };
        if !self.shelves.is_empty() {
            shortcuts += &link("#:guides", "Guides");
            around.outline += "<li><a href=\"#:guides\">Guides</a></li>\n";
            around.content += "<h2 id=\":guides\">Guides</h2>\n";
            around.content += &self.shelves.lists();
        }
        around.above =
            format!("<nav class=\"shortcuts\" aria-label=\"On this site\">\n{shortcuts}</nav>\n");
        Surroundings { name: Some(self.name.clone()), title: self.title.clone(), ..around }
    }
}
