//! Holds a file's items until their members are known, and then writes them as pieces.

use std::collections::HashMap;

use super::item::{Item, Role};
use crate::diagnostic::Error;
use crate::doc::Printer;
use crate::markdown::code_span;
use crate::piece::{self, Landmark, Piece, Run, Writer};

/// How much is held so that methods can join their types. Past it, all is written as it stands.
const HOLD: usize = 1 << 20;

pub(super) const TOP_LEVEL: usize = 2;

pub(super) struct Listing {
    /// The file's name, until its heading is written.
    heading: Option<String>,
    /// The URL of the source, with `{line}` still to be filled in.
    url: Option<String>,
    /// Items that nothing more can join.
    ready: Vec<Item>,
    /// The items from the first type on that may still get members.
    held: Vec<Item>,
    types: HashMap<String, usize>,
    /// The size of all that waits, here and in the open types.
    pub size: usize,
}

impl Listing {
    pub fn new(heading: Option<String>, url: Option<String>) -> Self {
        Self { heading, url, ready: Vec::new(), held: Vec::new(), types: HashMap::new(), size: 0 }
    }

    /// Adds an item that stands in no type.
    pub fn add(&mut self, item: Item) {
        let can_be_joined = matches!(item.role, Role::Type | Role::StandIn | Role::Hidden);
        match self.types.get(&item.name) {
            Some(&known)
                if can_be_joined && [item.role, self.held[known].role].contains(&Role::StandIn) =>
            {
                self.held[known].merge(item)
            }
            _ if can_be_joined || !self.held.is_empty() => {
                if can_be_joined {
                    self.types.entry(item.name.clone()).or_insert(self.held.len());
                }
                self.held.push(item);
            }
            _ => {
                self.size = self.size.saturating_sub(item.size());
                self.ready.push(item);
            }
        }
    }

    pub fn is_full(&self) -> bool {
        self.size > HOLD
    }

    /// Stops waiting for members of the types that are held.
    pub fn release(&mut self) {
        self.ready.append(&mut self.held);
        self.types.clear();
        self.size = 0;
    }

    /// Lets `item` be written next, whatever it is.
    pub fn add_ready(&mut self, item: Item) {
        self.ready.push(item);
    }

    pub fn write_ready(&mut self, writer: &mut dyn Writer) -> Result<(), Error> {
        for item in std::mem::take(&mut self.ready).iter().filter(|item| item.is_shown()) {
            if let Some(name) = self.heading.take() {
                writer.write(Piece::Landmark(&Landmark::OpeningComment, 1))?;
                prose(format!("# {}\n", code_span(&name)).as_bytes(), 1, writer)?;
            }
            self.write(item, "", TOP_LEVEL, writer)?;
        }
        Ok(())
    }

    fn write(
        &self,
        item: &Item,
        owners: &str,
        level: usize,
        writer: &mut dyn Writer,
    ) -> Result<(), Error> {
        let name = [owners, &item.name].concat();
        if !matches!(item.role, Role::Text | Role::Continued) {
            self.write_heading(item, &name, level, writer)?;
        }
        if !item.declaration.is_empty() {
            let lines = [&item.declaration[..], b"\n"].concat();
            writer.write(Piece::Code(Run::at(item.line, &lines), piece::Role::Declaration))?;
            writer.write(Piece::CodeEnd)?;
        }
        if let Some(documentation) = &item.documentation {
            for doc in &documentation.docs {
                let mut printer = Printer::default();
                printer.print(doc, documentation.level);
                printed(&mut printer, documentation.line, writer)?;
            }
        }
        write_fields(item, writer)?;
        if item.members.is_empty() {
            return Ok(());
        }
        let owners = name + ".";
        let mut members = item.members.iter().filter(|member| member.is_shown());
        members.try_for_each(|member| self.write(member, &owners, level + 1, writer))
    }

    fn write_heading(
        &self,
        item: &Item,
        name: &str,
        level: usize,
        writer: &mut dyn Writer,
    ) -> Result<(), Error> {
        let code = code_span(name);
        let target = piece::Target { path: name.to_owned(), parameters: None };
        // A stand-in is only a heading. References lead to where the type is defined.
        let (landmark, text) = match (item.role, &self.url) {
            (Role::StandIn, _) => (Landmark::Comment, code),
            (_, None) => (Landmark::Item(target), code),
            (_, Some(url)) => {
                let url = url.replace("{line}", &item.line.to_string());
                (Landmark::Item(target), format!("[{code}]({url})"))
            }
        };
        writer.write(Piece::Landmark(&landmark, item.line))?;
        let marks = &"###### "[6 - level.min(6)..];
        prose([marks, &text, "\n"].concat().as_bytes(), item.line, writer)
    }
}

fn write_fields(
    Item { fields, is_enumeration, .. }: &Item,
    writer: &mut dyn Writer,
) -> Result<(), Error> {
    let Some((_, first)) = fields.first() else { return Ok(()) };
    let mut printer = Printer::default();
    printer
        .markdown
        .extend(if *is_enumeration { "**Members**\n\n" } else { "**Fields**\n\n" }.bytes());
    for (name, documentation) in fields {
        printer.print_item(name, &documentation.docs[0], documentation.level);
    }
    printed(&mut printer, first.line, writer)
}

fn printed(printer: &mut Printer, line: u64, writer: &mut dyn Writer) -> Result<(), Error> {
    writer.write(Piece::Landmark(&Landmark::Notes(printer.take_notes()), line))?;
    prose(&printer.markdown, line, writer)
}

fn prose(lines: &[u8], line: u64, writer: &mut dyn Writer) -> Result<(), Error> {
    writer.write(Piece::Prose(Run::at(line, lines)))?;
    writer.write(Piece::Gap)
}
