//! The outline and the JSON lines: one line for each definition, in an order that edits do not change.

use serde::Serialize;

use super::{comment, words};
use crate::model::Kind;
use crate::resolve::{
    Api, Ecosystem, EntryId, Exposure, Part, deprecation, one_line, parts, shown_declaration, texts,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Listing {
    Outline,
    JsonLines,
}

struct Row<'r> {
    entry: EntryId,
    /// `None` for a module, which has one row however often it is opened.
    part: Option<Part<'r>>,
    /// On one line.
    declaration: String,
}

/// Later releases may only add keys.
#[derive(Serialize)]
struct Object<'a> {
    path: &'a str,
    also: &'a [String],
    kind: &'static str,
    parent: Option<&'a str>,
    public: bool,
    deprecated: bool,
    language: &'static str,
    file: &'a str,
    line: u64,
    declaration: &'a str,
    links: Vec<Link<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    implementations: Vec<String>,
    doc: Option<String>,
}

#[derive(Serialize)]
struct Link<'a> {
    name: &'a str,
    path: &'a str,
}

pub(crate) fn listing(api: &Api<'_>, listing: Listing) -> Vec<u8> {
    let mut entries = api.in_order();
    entries.retain(|&entry| {
        listing == Listing::JsonLines || api[entry].exposure != Exposure::Mentioned
    });
    let module =
        |entry| api.module_of(entry).map(|id| (&api[id].path, &api.definition(id).address));
    let key = |row: &Row<'_>| {
        let entry = &api[row.entry];
        (entry.kind != Kind::Module, &entry.path, words::name_of(entry.kind))
    };
    entries.sort_by(|&a, &b| module(a).cmp(&module(b)));
    let modules: Vec<_> = entries.chunk_by(|&a, &b| module(a) == module(b)).collect();
    let texts = api.repository().map(&modules, |entries| {
        let mut rows: Vec<_> = entries.iter().flat_map(|&entry| rows_of(api, entry)).collect();
        rows.sort_by(|a, b| (key(a), &a.declaration).cmp(&(key(b), &b.declaration)));
        let mut out = Vec::new();
        for row in &rows {
            match listing {
                Listing::Outline => write_line(api, row, &mut out),
                Listing::JsonLines => write_object(api, row, &mut out),
            }
            out.push(b'\n');
        }
        out
    });
    texts.concat()
}

fn write_line(api: &Api<'_>, row: &Row<'_>, out: &mut Vec<u8>) {
    let entry = &api[row.entry];
    let path = entry.path.replace(char::is_control, " ");
    for text in [&path, "\t", words::name_of(entry.kind), "\t", &row.declaration] {
        out.extend_from_slice(text.as_bytes());
    }
}

fn rows_of<'r>(api: &Api<'r>, entry: EntryId) -> Vec<Row<'r>> {
    if api[entry].kind == Kind::Module {
        let definition = api.definition(entry);
        // Packages of Go may share a name.
        let address = definition.address.as_ref().filter(|_| definition.ecosystem == Ecosystem::Go);
        let address = address.map(|address| format!(" \"{address}\"")).unwrap_or_default();
        let declaration = format!("{} {}{address}", words::label(api, entry), api[entry].path);
        return vec![Row {
            entry,
            part: None,
            declaration: declaration.replace(char::is_control, " "),
        }];
    }
    let row = |part: Part<'r>| Row {
        entry,
        part: Some(part),
        declaration: one_line(&shown_declaration(part.item), api.language_of(part.file)),
    };
    parts::distinct(api, entry).into_iter().map(row).collect()
}

fn write_object(api: &Api<'_>, row: &Row<'_>, out: &mut Vec<u8>) {
    let (entry, first) = (&api[row.entry], row.part.or_else(|| api.parts(row.entry).next()));
    let (declaration, mentions) = match row.part {
        Some(part) => parts::declaration(api, row.entry, part),
        None => (row.declaration.clone(), Vec::new()),
    };
    let texts = match row.part {
        Some(part) if entry.kind.is_callable() => {
            Vec::from_iter(texts::of_part(api, row.entry, part))
        }
        _ => texts::of_entry(api, row.entry),
    };
    let texts: Vec<_> = texts.into_iter().map(|text| comment::print(text, 0).markdown).collect();
    // A module is where its own file is, and not where another file declares it.
    let file =
        if row.part.is_none() { api.first_file(row.entry) } else { first.map(|part| part.file) };
    let object = Object {
        path: &entry.path,
        also: &entry.also,
        kind: words::name_of(entry.kind),
        parent: entry.parent.map(|parent| &api[parent].path[..]),
        public: entry.exposure == Exposure::Public,
        deprecated: row.part.is_some_and(|part| deprecation::is_part_deprecated(api, part))
            || deprecation::is_deprecated(api, row.entry),
        language: file.map_or("", |file| api.language_of(file).name),
        file: file.map_or("", |file| api.file(file).shown_path()),
        line: first.filter(|part| Some(part.file) == file).map_or(1, |part| part.item.line),
        declaration: &declaration,
        links: (mentions.iter())
            .map(|own| Link { name: &declaration[own.place.clone()], path: &api[own.target].path })
            .collect(),
        implementations: parts::implementations(api, row.entry)
            .into_iter()
            .map(|own| own.header)
            .collect(),
        doc: Some(texts.join("\n").trim_end().to_owned()).filter(|text| !text.is_empty()),
    };
    // Neither serialising these fields nor writing to a vector can fail.
    let _ = serde_json::to_writer(out, &object);
}
