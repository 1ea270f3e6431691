//! Writes a page's blocks as Markdown that GitHub shows and MDX compiles.

use super::comment::{FollowLink, Linker};
use super::layout::{self, Block};
use super::mdx::escaped;
use super::pages::{Form, Pages};
use super::summary::{Run, summary};
use super::words;
use crate::html::encode_link_target;
use crate::markdown::{code_span, fence_marks};
use crate::resolve::{
    EntryId, Exposure, Implementation, Part, Text, deprecation, one_line, parts, shown_declaration,
    texts,
};

/// Each block ends in an empty line.
pub(crate) fn markdown<'a>(
    pages: &'a Pages<'a, 'a>,
    page: usize,
    follow: FollowLink<'a>,
) -> String {
    let mut writer =
        Writer { pages, page, linker: Linker { pages, page, follow }, out: String::new() };
    layout::blocks(pages, page).iter().for_each(|block| writer.block(block));
    writer.out
}

struct Writer<'a> {
    pages: &'a Pages<'a, 'a>,
    page: usize,
    linker: Linker<'a, 'a>,
    out: String,
}

impl<'a> Writer<'a> {
    fn block(&mut self, block: &Block<'a>) {
        let (pages, api) = (self.pages, self.pages.api);
        match *block {
            Block::Title(entry) => {
                let name = code_span(layout::name_in_heading(pages, entry));
                self.push(&format!(
                    "# {}{} {name}",
                    self.spelled_anchor(pages.anchor(entry)),
                    words::label(api, entry)
                ));
                if !pages.form.is_joined()
                    && let Some(parent) = api[entry].parent
                {
                    self.push(&format!("In {}.", self.link(&api[parent].path, parent)));
                }
                self.warn(entry);
            }
            Block::Section(title) => self.push(&format!(
                "## {}{title}",
                self.spelled_anchor(pages.anchor_of_section(self.page, title))
            )),
            Block::Heading { entry } => {
                let (anchor, name) = (
                    self.spelled_anchor(pages.anchor(entry)),
                    layout::name_in_heading(pages, entry),
                );
                self.push(&format!(
                    "### {anchor}{}{}",
                    layout::label_of_signs(pages, entry),
                    code_span(name)
                ));
                self.warn(entry);
            }
            Block::Import(entry, ref line) => {
                self.fence(api.language(entry).map_or("", |own| own.label()), line)
            }
            Block::Declaration { entry, part, is_overload } => {
                self.declaration(entry, part, is_overload)
            }
            Block::Text { entry, text, level } => {
                let markdown = self.linker.markdown(entry, text, level);
                self.push(markdown.trim_end());
            }
            Block::Line { entry, ref texts, depth } => self.line(entry, texts, depth),
            Block::Table(title, ref rows) => self.table(title, rows),
            Block::Related(label, ref related) => {
                let links: Vec<_> =
                    related.iter().map(|&own| self.link(&api[own].name, own)).collect();
                self.push(&format!("{label} {}.", links.join(", ")));
            }
            Block::Inherited(base, ref members) => {
                let links: Vec<_> =
                    members.iter().map(|&own| self.link(&api[own].name, own)).collect();
                self.push(&format!(
                    "**From {}:** {}",
                    self.link(&api[base].name, base),
                    links.join(", ")
                ));
            }
            Block::Condition(_, ref header) => self.push(&format!("In {}.", code_span(header))),
            Block::OtherPaths(entry) => {
                let paths: Vec<_> = api[entry].also.iter().map(|path| code_span(path)).collect();
                self.push(&format!("Also available as {}.", paths.join(", ")));
            }
            Block::Implementations(label, ref parts) => {
                let line = |own: &Implementation<'a>| format!("- {}\n", code_span(&own.header));
                self.push(&format!(
                    "**{label}**\n\n{}",
                    parts.iter().map(line).collect::<String>().trim_end()
                ));
            }
            Block::Example(entry, example) => {
                let title = if example.title.is_empty() {
                    String::new()
                } else {
                    format!(" ({})", escaped(&example.title))
                };
                self.push(&format!("**Example{title}**"));
                self.fence(
                    api.language(entry).map_or("", |own| own.label()),
                    example.code.trim_end(),
                );
            }
        }
    }

    fn push(&mut self, block: &str) {
        if !block.is_empty() {
            self.out.extend([block, "\n\n"]);
        }
    }

    fn spelled_anchor(&self, anchor: &str) -> String {
        if self.pages.form == Form::Fragment {
            format!("<a id=\"{anchor}\"></a>")
        } else {
            String::new()
        }
    }

    fn fence(&mut self, label: &str, code: &str) {
        let ticks = fence_marks(code);
        self.push(&format!("{ticks}{label}\n{code}\n{ticks}"));
    }

    fn link(&self, name: &str, target: EntryId) -> String {
        format!("[{}]({})", code_span(name), encode_link_target(&self.pages.url(self.page, target)))
    }

    fn warn(&mut self, entry: EntryId) {
        let api = self.pages.api;
        self.push(match api[entry].exposure {
            _ if api.is_unexported_type(entry) => "*Not exported.*",
            Exposure::Private => "*Private.*",
            _ => "",
        });
        if deprecation::is_deprecated(api, entry)
            && !texts::of_entry(api, entry).iter().any(|text| text.doc().says_deprecated())
        {
            self.push("**Deprecated.**");
        }
    }

    /// A fence can hold no links, so they follow it.
    fn uses_and_source(&self, entry: EntryId, part: Part<'a>) -> String {
        let ((text, mentions), mut targets) =
            (parts::declaration(self.pages.api, entry, part), vec![entry]);
        let mut links = Vec::new();
        for mention in mentions {
            if !targets.contains(&mention.target) {
                targets.push(mention.target);
                links.push(self.link(&text[mention.place], mention.target));
            }
        }
        let source = match self.pages.source_of(part) {
            (place, Some(url)) => format!("[{}]({url})", code_span(&place)),
            (place, None) => code_span(&place),
        };
        let uses =
            if links.is_empty() { String::new() } else { format!("Uses {}. ", links.join(", ")) };
        let protection = if parts::is_protected_by_label(part) { "*Protected.* " } else { "" };
        format!("{protection}{uses}Source: {source}")
    }

    fn declaration(&mut self, entry: EntryId, part: Part<'a>, is_overload: bool) {
        let api = self.pages.api;
        self.fence(api.language_of(part.file).label(), &shown_declaration(part.item));
        let is_only_deprecated = is_overload
            && deprecation::is_part_deprecated(api, part)
            && !deprecation::is_deprecated(api, entry);
        let warning = if is_only_deprecated { "**Deprecated.** " } else { "" };
        self.push(&format!("{warning}{}", self.uses_and_source(entry, part)));
    }

    fn line(&mut self, entry: EntryId, texts: &[Text<'a>], depth: usize) {
        let api = self.pages.api;
        let Some(part) = api.parts(entry).next() else { return };
        let (indent, code) = (
            "  ".repeat(depth),
            code_span(&one_line(&shown_declaration(part.item), api.language_of(part.file))),
        );
        let code =
            if deprecation::is_deprecated(api, entry) { format!("~~{code}~~") } else { code };
        let mut item = format!("{indent}- {code} ({})", self.uses_and_source(entry, part));
        for &text in texts {
            item.push('\n');
            for line in self.linker.markdown(entry, text, 3).lines() {
                item.extend(if line.is_empty() {
                    ["\n", "", "", ""]
                } else {
                    ["\n", &indent, "  ", line]
                });
            }
        }
        self.push(item.trim_end());
    }

    fn table(&mut self, title: &str, rows: &[(&str, EntryId)]) {
        let api = self.pages.api;
        let name = |&(name, entry): &(&str, EntryId)| {
            let link = self.link(name, entry);
            if deprecation::is_deprecated(api, entry) { format!("~~{link}~~") } else { link }
        };
        let sentence = |&(_, entry): &(&str, EntryId)| -> String {
            let run = |run: Run| match run {
                Run::Text(text) => escaped(&text),
                Run::Code(code) => code_span(&code).replace('|', "\\|"),
            };
            summary(api, entry).into_iter().map(run).collect()
        };
        let (names, sentences): (Vec<_>, Vec<_>) =
            rows.iter().map(|row| (name(row), sentence(row))).unzip();
        if sentences.iter().all(String::is_empty) {
            return self.push(&format!("**{title}:** {}", names.join(", ")));
        }
        let row = |(name, sentence): (&String, &String)| {
            format!("\n| {} | {sentence} |", name.replace('|', "\\|"))
        };
        self.push(&format!(
            "| {title} | Description |\n|---|---|{}",
            names.iter().zip(&sentences).map(row).collect::<String>()
        ));
    }
}
