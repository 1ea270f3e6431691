//! The markup around a page's content.

use super::options::{Contents, Layout, PageOptions};
use super::outline::Outline;
use crate::document::front_matter::Metadata;
use crate::document::html::escape;

pub(crate) const STYLESHEET: &str = include_str!("style.css");

/// Near the top of every page, and so a way to know one.
pub(crate) const GENERATOR: &str = "<meta name=\"generator\" content=\"codedown\">";

/// How many levels of headings a contents list shows, as in Pandoc.
const CONTENTS_DEPTH: u8 = 3;

/// What a site puts around one of its pages.
#[derive(Debug, Default)]
pub(crate) struct Surroundings {
    /// A title that outranks the document's own.
    pub title: Option<String>,
    /// The title of last resort, in place of the file name.
    pub name: Option<String>,
    /// Markup above and below the content.
    pub breadcrumbs: String,
    pub listing: String,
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
    pub fn choose(metadata: &Metadata, outline: &Outline, name: String) -> Self {
        match (metadata.get("title"), &outline.title) {
            (Some(title), _) => Self { text: title.to_owned(), origin: Origin::Metadata },
            (None, Some(heading)) => Self { text: heading.clone(), origin: Origin::Heading },
            (None, None) => Self { text: name, origin: Origin::Name },
        }
    }
}

/// All that stands above the content.
pub(super) fn top(
    title: &Title,
    metadata: &Metadata,
    outline: Outline,
    options: &PageOptions,
    surroundings: &Surroundings,
) -> String {
    let breadcrumbs = &surroundings.breadcrumbs;
    let language = escape(metadata.get("lang").unwrap_or("en"));
    let head = head(title, metadata, &options.stylesheets);
    let header = header(title, metadata);
    let layout = match options.layout {
        Layout::Linear => "linear",
        Layout::SideBySide => "side-by-side",
    };
    let mut contents = if options.contents == Contents::Listed {
        outline.contents(options.contents_depth.unwrap_or(CONTENTS_DEPTH))
    } else {
        String::new()
    };
    if !contents.is_empty() {
        contents = format!("<nav class=\"toc\" aria-label=\"Contents\">{contents}</nav>\n");
    }
    format!(
        "<!DOCTYPE html>\n<html lang=\"{language}\">\n<head>\n{head}</head>\n<body \
         class=\"{layout}\">\n{breadcrumbs}{header}{contents}<main>\n"
    )
}

/// All that stands below the content.
pub(super) fn bottom(surroundings: &Surroundings) -> String {
    format!("{}</main>\n</body>\n</html>\n", surroundings.listing)
}

fn head(title: &Title, metadata: &Metadata, stylesheets: &[String]) -> String {
    let mut head = format!(
        "<meta charset=\"utf-8\">\n{GENERATOR}\n<meta name=\"viewport\" \
         content=\"width=device-width, initial-scale=1\">\n<title>{}</title>\n",
        escape(metadata.get("pagetitle").unwrap_or(&title.text))
    );
    for key in ["author", "description", "keywords"] {
        head.extend(
            metadata
                .all(key)
                .map(|value| format!("<meta name=\"{key}\" content=\"{}\">\n", escape(value))),
        );
    }
    head.extend(
        stylesheets
            .iter()
            .map(|url| format!("<link rel=\"stylesheet\" href=\"{}\">\n", escape(url))),
    );
    if stylesheets.is_empty() {
        head.extend(["<style>\n", STYLESHEET, "</style>\n"]);
    }
    head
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
