//! Writes the entries of a file's reference as pieces of Markdown.

use super::declaration;
use super::entries::{Entry, Rules, Title};
use crate::diagnostic::Error;
use crate::doc::Printer;
use crate::html;
use crate::language::Language;
use crate::markdown::code_span;
use crate::model::{Kind, Module, Parameter};
use crate::options::Options;
use crate::piece::{Landmark, Piece, Role, Run, Target, Writer};

/// The level of the file's own heading.
const FILE_LEVEL: u8 = 1;

pub(crate) struct Reference {
    /// The file's name, which heads the reference.
    heading: Option<String>,
    /// The URL of the source, with `{line}` still to be filled in.
    url: Option<String>,
    rules: Rules,
    printer: Printer,
    /// Whether the last thing written belongs to a definition.
    is_below_item: bool,
}

impl Reference {
    /// `path` is that of the file, with `/` between its parts.
    pub fn new(language: &'static Language, path: Option<&str>, options: &Options) -> Self {
        Self {
            heading: path.map(str::to_owned),
            url: options.source_url.as_ref().map(|url| url_of(url, path.unwrap_or_default())),
            rules: Rules { family: language.definitions.family, visibility: options.visibility },
            printer: Printer::default(),
            is_below_item: false,
        }
    }

    /// A file with no documentation gives nothing, not even its heading.
    pub fn write(&mut self, module: &Module, writer: &mut dyn Writer) -> Result<(), Error> {
        let entries = self.rules.entries(&module.items, None);
        if let Some(name) = &self.heading
            && !(entries.is_empty() && module.documentation.is_empty())
        {
            writer.write(Piece::Landmark(&Landmark::OpeningComment, 1))?;
            prose(format!("# {}\n", code_span(name)).as_bytes(), 1, writer)?;
        }
        for documentation in &module.documentation {
            self.printer.clear();
            self.printer.print(&documentation.doc, FILE_LEVEL);
            self.send(documentation.line, writer)?;
        }
        entries.iter().try_for_each(|entry| self.entry(entry, "", FILE_LEVEL + 1, writer))
    }

    fn entry(
        &mut self,
        entry: &Entry<'_>,
        holders: &str,
        level: u8,
        writer: &mut dyn Writer,
    ) -> Result<(), Error> {
        let name = [holders, &entry.name].concat();
        match &entry.title {
            Title::Name => self.heading(entry, &name, &name, level, writer)?,
            Title::InstanceMember => {
                let shown = format!("{}#{}", holders.trim_end_matches('.'), entry.name);
                self.heading(entry, &shown, &name, level, writer)?
            }
            Title::Header(header) => self.heading(entry, header, header, level, writer)?,
            Title::None => {}
        }
        if entry.title != Title::None {
            self.declarations(entry, writer)?;
        }
        for documentation in entry
            .items
            .iter()
            .filter_map(|item| item.documentation.as_ref())
            .filter(|own| !own.is_in_declaration)
        {
            self.printer.clear();
            self.printer
                .print(&documentation.doc, (level - u8::from(entry.title == Title::None)).min(6));
            // Text with no heading of its own must not pass for more of the item above.
            if entry.title == Title::None
                && self.is_below_item
                && !self.printer.markdown.starts_with(b"#")
            {
                prose(b"---\n", entry.line, writer)?;
            }
            self.send(documentation.line, writer)?;
        }
        self.is_below_item = entry.title != Title::None;
        self.fields(entry, level, writer)?;
        if entry.members.is_empty() {
            return Ok(());
        }
        let holders = if entry.name.is_empty() { name } else { name + "." };
        entry.members.iter().try_for_each(|member| self.entry(member, &holders, level + 1, writer))
    }

    /// `path` is the name by which references find it.
    fn heading(
        &self,
        entry: &Entry<'_>,
        shown: &str,
        path: &str,
        level: u8,
        writer: &mut dyn Writer,
    ) -> Result<(), Error> {
        let (mut text, mut landmark) = (code_span(shown), Landmark::Comment);
        // References lead to where a type is defined, not to where members are added to it.
        if let Some(item) = entry.items.first() {
            let types = |all: &Vec<Parameter>| {
                all.iter().map(|own| &own.type_name[..]).collect::<Vec<_>>().join(", ")
            };
            landmark = Landmark::Item(Target {
                path: path.to_owned(),
                parameters: item.parameters.as_ref().map(types),
            });
            if let Some(url) = &self.url {
                text = format!("[{text}]({})", url.replace("{line}", &entry.line.to_string()));
            }
        }
        writer.write(Piece::Landmark(&landmark, entry.line))?;
        let marks = &"###### "[6 - usize::from(level.min(6))..];
        prose([marks, &text, "\n"].concat().as_bytes(), entry.line, writer)
    }

    fn declarations(&mut self, entry: &Entry<'_>, writer: &mut dyn Writer) -> Result<(), Error> {
        self.printer.clear();
        let lines = &mut self.printer.markdown;
        for item in entry.items.iter().filter(|item| !item.declaration.is_empty()) {
            declaration::push(item, self.rules.visibility, lines);
            lines.push(b'\n');
        }
        if lines.is_empty() {
            return Ok(());
        }
        writer.write(Piece::Code(Run::at(entry.line, lines), Role::Declaration))?;
        writer.write(Piece::CodeEnd)
    }

    fn fields(
        &mut self,
        entry: &Entry<'_>,
        level: u8,
        writer: &mut dyn Writer,
    ) -> Result<(), Error> {
        let mut fields = entry
            .fields
            .iter()
            .filter_map(|field| Some((&field.name, field.documentation.as_ref()?)))
            .filter(|(_, documentation)| !documentation.is_in_declaration)
            .peekable();
        let Some(line) = fields.peek().map(|(_, first)| first.line) else { return Ok(()) };
        let is_enum =
            entry.items.first().is_some_and(|item| matches!(item.kind, Kind::Enum | Kind::Group));
        self.printer.clear();
        self.printer
            .markdown
            .extend(if is_enum { "**Members**\n\n" } else { "**Fields**\n\n" }.bytes());
        for (name, documentation) in fields {
            self.printer.print_item(name, &documentation.doc, (level + 1).min(6));
        }
        self.send(line, writer)
    }

    /// Writes what has been printed.
    fn send(&mut self, line: u64, writer: &mut dyn Writer) -> Result<(), Error> {
        writer.write(Piece::Landmark(&Landmark::Notes(self.printer.take_notes()), line))?;
        prose(&self.printer.markdown, line, writer)
    }
}

fn prose(lines: &[u8], line: u64, writer: &mut dyn Writer) -> Result<(), Error> {
    writer.write(Piece::Prose(Run::at(line, lines)))?;
    writer.write(Piece::Gap)
}

/// Fills in the path, and encodes what would end the target of a link in Markdown.
fn url_of(pattern: &str, path: &str) -> String {
    html::encode_link_target(&pattern.replace("{path}", &html::encode_path(path)))
}
