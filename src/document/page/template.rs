//! The markup around a page's content.

use super::options::{Contents, Layout, PageOptions};
use super::outline::Outline;
use crate::document::front_matter::Metadata;
use crate::document::html::escape;

pub(crate) const STYLESHEET: &str = include_str!("style.css");

/// Near the top of every page, and so a way to know one.
pub(crate) const GENERATOR: &str = "<meta name=\"generator\" content=\"codedown\">";

/// What a site puts around one of its pages.
#[derive(Debug, Default)]
pub(crate) struct Surroundings {
    /// A title that outranks the document's own.
    pub title: Option<String>,
    /// For a folder's page: its title, unless the document has one that names it as a whole.
    pub name: Option<String>,
    /// Markup for the head, the top of the body and of the sidebar, and around the content.
    pub head: String,
    pub breadcrumbs: String,
    pub sidebar: String,
    pub above: String,
    pub below: String,
    /// For a page of a library: markup in place of the title, after the document's content, and
    /// further items for the outline.
    pub heading: Option<String>,
    pub content: String,
    pub outline: String,
}

pub(super) struct Title {
    pub text: String,
    origin: Origin,
}

enum Origin {
    Metadata,
    Heading,
    Name,
}

impl Title {
    pub fn choose(
        metadata: &Metadata,
        outline: &Outline,
        file_name: String,
        site: Option<&Surroundings>,
    ) -> Self {
        let folder = site.and_then(|site| site.name.clone());
        let takes_heading = outline.is_title_leading() || folder.is_none();
        match (metadata.get("title"), outline.title.clone()) {
            (Some(title), _) => Self { text: title.to_owned(), origin: Origin::Metadata },
            (None, Some(text)) if takes_heading => Self { text, origin: Origin::Heading },
            (None, _) => Self { text: folder.unwrap_or(file_name), origin: Origin::Name },
        }
    }
}

/// All that stands above the content.
pub(super) struct Top<'a> {
    pub title: &'a Title,
    pub metadata: &'a Metadata,
    pub options: &'a PageOptions,
    pub layout: Layout,
    pub surroundings: Option<&'a Surroundings>,
}

impl Top<'_> {
    pub fn markup(&self, outline: &Outline) -> String {
        let language = escape(self.metadata.get("lang").unwrap_or("en"));
        let (head, heading) =
            (self.head(), self.surroundings.and_then(|site| site.heading.clone()));
        let header = heading.unwrap_or_else(|| header(self.title, self.metadata));
        let layout = match self.layout {
            Layout::Linear => "linear",
            Layout::SideBySide => "side-by-side",
        };
        let depth = self.options.contents_depth;
        let list = (self.options.contents == Contents::Listed).then(|| outline.contents(depth));
        let more = self.surroundings.filter(|site| !site.outline.is_empty());
        let list = list.map(|list| {
            list + &more.map(|site| format!("\n<ul>\n{}</ul>\n", site.outline)).unwrap_or_default()
        });
        let contents = list
            .filter(|list| !list.is_empty())
            .map(|list| format!("<nav class=\"toc\" aria-label=\"Contents\">{list}</nav>\n"));
        let body = match self.surroundings {
            None => format!("{header}{}<main>\n", contents.unwrap_or_default()),
            Some(Surroundings { breadcrumbs, sidebar, above, .. }) => {
                let outline = contents.map(|nav| format!("<details class=\"outline\" open><summary>On this page</summary>\n{nav}</details>\n"));
                let outline = outline.unwrap_or_default();
                format!(
                    "{breadcrumbs}<aside class=\"sidebar\">\n{sidebar}{outline}</aside>\n{header}{above}<main>\n"
                )
            }
        };
        format!(
            "<!DOCTYPE html>\n<html lang=\"{language}\">\n<head>\n{head}</head>\n<body class=\"{layout}\">\n{body}"
        )
    }

    fn head(&self) -> String {
        let Self { metadata, options, .. } = self;
        let mut head = format!(
            "<meta charset=\"utf-8\">\n{GENERATOR}\n<meta name=\"viewport\" \
             content=\"width=device-width, initial-scale=1\">\n<title>{}</title>\n",
            escape(metadata.get("pagetitle").unwrap_or(&self.title.text))
        );
        for key in ["author", "description", "keywords"] {
            head.extend(
                metadata
                    .all(key)
                    .map(|value| format!("<meta name=\"{key}\" content=\"{}\">\n", escape(value))),
            );
        }
        head.extend(self.surroundings.map(|site| &site.head[..]));
        head.extend(
            options
                .stylesheets
                .iter()
                .map(|url| format!("<link rel=\"stylesheet\" href=\"{}\">\n", escape(url))),
        );
        if options.stylesheets.is_empty() {
            head.extend(["<style>\n", STYLESHEET, "</style>\n"]);
        }
        head
    }
}

/// All that stands below the content.
pub(super) fn bottom(surroundings: Option<&Surroundings>) -> String {
    let (content, below) = surroundings.map_or(("", ""), |site| (&site.content, &site.below));
    format!("{content}</main>\n{below}</body>\n</html>\n")
}

fn header(title: &Title, metadata: &Metadata) -> String {
    let mut header = match title.origin {
        Origin::Metadata => format!("<h1 class=\"title\">{}</h1>\n", escape(&title.text)),
        Origin::Name => format!("<p class=\"title name\">{}</p>\n", escape(&title.text)),
        Origin::Heading => String::new(),
    };
    for key in ["subtitle", "author", "date", "abstract"] {
        header.extend(
            metadata.all(key).map(|value| format!("<p class=\"{key}\">{}</p>\n", escape(value))),
        );
    }
    if header.is_empty() { header } else { format!("<header>\n{header}</header>\n") }
}
