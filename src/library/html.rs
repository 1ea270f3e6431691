//! Writes a page's blocks as HTML, and gathers its outline and what the search needs of it.

use super::anchors;
use super::comment::{FollowLink, Linker};
use super::html_parts::{badge, breakable, code, sentence};
use super::layout::{self, Block};
use super::pages::{Pages, in_url};
use super::summary::summary;
use super::words;
use crate::document::html::escape;
use crate::document::page::{Ids, Section, SectionKind, prose_as_html};
use crate::language::Languages;
use crate::model::Kind;
use crate::resolve::{EntryId, Exposure, Implementation, Mention, Part, Text, deprecation, parts};

#[derive(Default)]
pub(crate) struct Markup {
    /// `None` on the home page.
    pub heading: Option<String>,
    pub content: String,
    /// The items of a list.
    pub outline: String,
    pub summary: String,
    pub sections: Vec<Section>,
}

pub(crate) fn html<'a>(
    pages: &'a Pages<'a, 'a>,
    page: usize,
    languages: &'a Languages,
    follow: FollowLink<'a>,
) -> Markup {
    let blocks = layout::blocks(pages, page);
    let anchor = |block: &Block<'_>| match *block {
        Block::Heading { entry } | Block::Line { entry, .. } => {
            Some(pages.anchor(entry).to_owned())
        }
        _ => None,
    };
    let ids = Ids::reserving(&blocks.iter().filter_map(anchor).collect::<Vec<_>>());
    let linker = Linker { pages, page, follow };
    let mut writer = Writer {
        pages,
        page,
        languages,
        linker,
        ids,
        markup: Markup::default(),
        outline: Vec::new(),
    };
    blocks.iter().for_each(|block| writer.block(block));
    let item = |(section, mut items): (String, Vec<String>)| {
        items.sort_by_cached_key(|item| item.to_lowercase());
        let list = if items.is_empty() {
            String::new()
        } else {
            format!("\n<ul>\n{}</ul>\n", items.concat())
        };
        format!("<li>{section}{list}</li>\n")
    };
    Markup { outline: writer.outline.into_iter().map(item).collect(), ..writer.markup }
}

struct Writer<'a> {
    pages: &'a Pages<'a, 'a>,
    page: usize,
    languages: &'a Languages,
    linker: Linker<'a, 'a>,
    ids: Ids,
    markup: Markup,
    /// The link to each section, with the items below it.
    outline: Vec<(String, Vec<String>)>,
}

impl<'a> Writer<'a> {
    fn block(&mut self, block: &Block<'a>) {
        let api = self.pages.api;
        let html = match *block {
            Block::Title(entry) => return self.title(entry),
            Block::Section(title) => {
                // No entry's anchor starts with a colon.
                let id = self.ids.unique(&format!(":{}", title.to_lowercase().replace(' ', "-")));
                self.outline.push((format!("<a href=\"#{id}\">{title}</a>"), Vec::new()));
                format!("<h2 id=\"{id}\">{title}</h2>\n")
            }
            Block::Heading { entry } => self.heading(entry),
            Block::Import(entry, ref line) => format!(
                "<pre class=\"import\"><code>{}</code></pre>\n",
                code(line, api.language(entry), &[])
            ),
            Block::Declaration { entry, part, is_overload } => {
                let id = if is_overload
                    && let Some(id) = anchors::of_overload(self.pages, entry, part)
                {
                    format!(" id=\"{}\"", escape(&self.ids.unique(&id)))
                } else {
                    String::new()
                };
                let is_only_deprecated = deprecation::is_part_deprecated(api, part)
                    && !deprecation::is_deprecated(api, entry);
                let warning = if is_only_deprecated { badge("deprecated") } else { String::new() };
                let code = self.declaration(entry, part);
                format!(
                    "<div class=\"declaration\"{id}><p class=\"source\">{warning}{} {}</p><pre><code>{code}</code></pre></div>\n",
                    protection(part),
                    self.source(part)
                )
            }
            Block::Text { entry, text, level: 1 } => self.text(entry, text, 1),
            Block::Text { entry, text, level } => {
                format!("<div class=\"text\">\n{}</div>\n", self.text(entry, text, level))
            }
            Block::Line { entry, ref texts, depth } => self.line(entry, texts, depth),
            Block::Table(title, ref rows) => self.table(title, rows),
            Block::Related(label, ref related) => {
                let links: Vec<_> =
                    related.iter().map(|&own| self.link(&api[own].name, own)).collect();
                format!("<p class=\"related\">{label} {}</p>\n", links.join(", "))
            }
            Block::Inherited(base, ref members) => {
                let names = self.names(members.iter().map(|&own| (&api[own].name[..], own)));
                format!(
                    "<p class=\"kind\">Inherited from {}</p>\n{names}",
                    self.link(&api[base].name, base)
                )
            }
            Block::Condition(part, ref header) => format!(
                "<p class=\"condition\">In <code>{}</code></p>\n",
                self.code(part, header, &[])
            ),
            Block::OtherPaths(entry) => {
                let paths: Vec<_> = api[entry]
                    .also
                    .iter()
                    .map(|path| format!("<code>{}</code>", escape(path)))
                    .collect();
                format!("<p class=\"related\">Also available as {}</p>\n", paths.join(", "))
            }
            Block::Implementations(label, ref parts) => {
                let item = |own: &Implementation<'a>| {
                    format!(
                        "<li><code>{}</code></li>\n",
                        self.code(own.part, &own.header, &own.mentions)
                    )
                };
                format!(
                    "<p class=\"related\">{label}</p>\n<ul class=\"implementations\">\n{}</ul>\n",
                    parts.iter().map(item).collect::<String>()
                )
            }
            Block::Example(entry, example) => {
                let title = if example.title.is_empty() {
                    String::new()
                } else {
                    format!(" ({})", escape(&example.title))
                };
                let code = code(example.code.trim_end(), api.language(entry), &[]);
                format!(
                    "<details class=\"example\"><summary>Example{title}</summary><pre><code>{code}</code></pre></details>\n"
                )
            }
        };
        self.markup.content.push_str(&html);
    }

    fn title(&mut self, entry: EntryId) {
        let api = self.pages.api;
        let name =
            if api[entry].kind == Kind::Module { &api[entry].path } else { &api[entry].name };
        self.markup.heading = Some(format!(
            "<h1 class=\"entry{}\"><small>{}</small> <code>{}</code>{}</h1>\n",
            self.class(entry),
            words::label(api, entry),
            breakable(name),
            self.badges(entry)
        ));
        self.markup.summary = summary(api, entry).iter().map(|run| run.text()).collect();
        self.start_section(entry);
    }

    fn heading(&mut self, entry: EntryId) -> String {
        let (anchor, name) = (self.pages.anchor(entry), escape(&self.pages.api[entry].name));
        let (id, url) = (escape(anchor), escape(&in_url(anchor)));
        if let Some((_, items)) = self.outline.last_mut() {
            items.push(format!("<li><a href=\"#{url}\"><code>{name}</code></a></li>\n"));
        }
        self.start_section(entry);
        format!(
            "<h3 id=\"{id}\" class=\"item{}\"><a href=\"#{url}\"><code>{name}</code></a>{}</h3>\n",
            self.class(entry),
            self.badges(entry)
        )
    }

    fn line(&mut self, entry: EntryId, texts: &[Text<'a>], depth: usize) -> String {
        let api = self.pages.api;
        self.start_section(entry);
        let parts = parts::distinct(api, entry).into_iter();
        let declaration = |part| {
            format!(
                "<div><code>{}</code>{}{} <span class=\"source\">{}</span></div>",
                self.declaration(entry, part),
                self.badges(entry),
                protection(part),
                self.source(part)
            )
        };
        let declarations: String = parts.map(declaration).collect();
        let texts: String = texts.iter().map(|&text| self.text(entry, text, 3)).collect();
        let (id, nesting) =
            (escape(self.pages.anchor(entry)), if depth > 0 { " inner" } else { "" });
        format!(
            "<div class=\"member{nesting}{}\" id=\"{id}\">{declarations}\n{texts}</div>\n",
            self.class(entry)
        )
    }

    fn table(&self, title: &str, rows: &[(&str, EntryId)]) -> String {
        let sentences: Vec<_> =
            rows.iter().map(|&(_, entry)| sentence(&summary(self.pages.api, entry))).collect();
        if sentences.iter().all(String::is_empty) {
            return format!("<p class=\"kind\">{title}</p>\n{}", self.names(rows.iter().copied()));
        }
        let row = |(&(name, entry), sentence): (&(&str, EntryId), &String)| {
            format!("<tr><td>{}</td><td>{sentence}</td></tr>\n", self.link(name, entry))
        };
        format!(
            "<p class=\"kind\">{title}</p>\n<table class=\"names\">\n{}</table>\n",
            rows.iter().zip(&sentences).map(row).collect::<String>()
        )
    }

    fn names<'n>(&self, rows: impl Iterator<Item = (&'n str, EntryId)>) -> String {
        let items: String =
            rows.map(|(name, entry)| format!("<li>{}</li>\n", self.link(name, entry))).collect();
        format!("<ul class=\"names\">\n{items}</ul>\n")
    }

    fn text(&mut self, entry: EntryId, text: Text<'a>, level: u8) -> String {
        let markdown = self.linker.markdown(entry, text, level);
        let prose = prose_as_html(&markdown, self.languages, &mut self.ids);
        if level == 1 {
            let link = |(id, text): &(String, String)| {
                (format!("<a href=\"#{id}\">{}</a>", escape(text)), Vec::new())
            };
            self.outline.extend(prose.top_headings.iter().map(link));
        }
        if let Some(section) = self.markup.sections.last_mut() {
            section.text.push_str(&prose.words);
        }
        prose.html
    }

    fn start_section(&mut self, entry: EntryId) {
        let own = &self.pages.api[entry];
        let is_member =
            own.parent.is_some_and(|parent| self.pages.api[parent].kind != Kind::Module)
                && !own.kind.is_type();
        let is_lesser = is_member || own.exposure != Exposure::Public;
        let paths: Vec<_> = [&own.path].into_iter().chain(&own.also).map(String::as_str).collect();
        self.markup.sections.push(Section {
            kind: if is_lesser { SectionKind::Member } else { SectionKind::Entry },
            anchor: in_url(self.pages.anchor(entry)),
            name: paths.join("\t"),
            text: String::new(),
        });
    }

    fn declaration(&self, entry: EntryId, part: Part<'a>) -> String {
        let (text, mentions) = parts::declaration(self.pages.api, entry, part);
        self.code(part, &text, &mentions)
    }

    fn code(&self, part: Part<'_>, text: &str, mentions: &[Mention<EntryId>]) -> String {
        let link =
            |own: &Mention<EntryId>| (own.place.clone(), self.pages.url(self.page, own.target));
        code(
            text,
            Some(self.pages.api.language_of(part.file)),
            &mentions.iter().map(link).collect::<Vec<_>>(),
        )
    }

    fn link(&self, name: &str, target: EntryId) -> String {
        let class = if deprecation::is_deprecated(self.pages.api, target) {
            " class=\"deprecated\""
        } else {
            ""
        };
        format!(
            "<a href=\"{}\"{class}><code>{}</code></a>",
            escape(&self.pages.url(self.page, target)),
            breakable(name)
        )
    }

    fn source(&self, part: Part<'_>) -> String {
        match self.pages.source_of(part) {
            (place, Some(url)) => format!("<a href=\"{}\">{}</a>", escape(&url), escape(&place)),
            (place, None) => escape(&place),
        }
    }

    fn class(&self, entry: EntryId) -> &'static str {
        if deprecation::is_deprecated(self.pages.api, entry) { " deprecated" } else { "" }
    }

    fn badges(&self, entry: EntryId) -> String {
        let api = self.pages.api;
        let exposure = match api[entry].exposure {
            _ if api.is_unexported_type(entry) => Some("not exported"),
            Exposure::Private => Some("private"),
            _ => None,
        };
        exposure
            .into_iter()
            .chain(deprecation::is_deprecated(api, entry).then_some("deprecated"))
            .map(badge)
            .collect()
    }
}

fn protection(part: Part<'_>) -> String {
    if parts::is_protected_by_label(part) { badge("protected") } else { String::new() }
}
