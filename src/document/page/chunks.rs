//! The captions of named fences, and the links from `<<name>>` to them.

use std::cell::OnceCell;

use foldhash::HashSet;

use super::ids::Ids;
use crate::document::gathered::Document;
use crate::document::html::escape;
use crate::document::links::{Named, Resolve};
use crate::language::Languages;
use crate::naming::{self, Naming};

/// What the id of a chunk's first fence starts with.
const CHUNK: &str = "chunk-";

pub(super) struct Chunks<'a> {
    document: &'a Document,
    languages: &'a Languages,
    resolve: Option<Resolve<'a>>,
    /// The ids of the chunks on this page. Few pages need them.
    ids: OnceCell<HashSet<String>>,
}

impl Document {
    /// The ids that its chunks have in a page.
    pub(crate) fn chunk_ids(&self, languages: &Languages) -> impl Iterator<Item = String> + use<> {
        let markdown = if self.is_authored() { self.markdown.as_bytes() } else { b"" };
        naming::chunks_in(markdown, languages).into_iter().map(|name| id(&name))
    }
}

fn id(name: &str) -> String {
    CHUNK.to_owned() + &name.replace(|c: char| !c.is_alphanumeric() && !"_:./".contains(c), "-")
}

impl<'a> Chunks<'a> {
    pub fn new(
        document: &'a Document,
        languages: &'a Languages,
        resolve: Option<Resolve<'a>>,
    ) -> Self {
        Self { document, languages, resolve, ids: OnceCell::new() }
    }

    /// `code` is the start of the fence's text.
    pub fn naming(&self, info: &str, code: &str) -> Naming {
        Naming::of(info, code.as_bytes(), self.languages)
    }

    /// The markup for `line`, if it refers to a chunk of this page or of its site.
    pub fn link(&self, line: &str) -> Option<String> {
        let (indent, name) = naming::reference(line.as_bytes())?;
        let (ids, id) =
            (self.ids.get_or_init(|| self.document.chunk_ids(self.languages).collect()), id(name));
        let url =
            if ids.contains(&id) { format!("#{id}") } else { self.resolve?(Named::Chunk(&id))? };
        let (indent, after) =
            (&line[..indent.len()], &line[indent.len() + name.len() + "<<>>".len()..]);
        Some(format!(
            "{indent}<a class=\"chunk\" href=\"{}\">&lt;&lt;{}&gt;&gt;</a>{after}",
            escape(&url),
            escape(name)
        ))
    }
}

/// The caption above a fence. It is empty unless the fence has a title, a file or a name.
pub(super) fn caption(naming: &Naming, ids: &mut Ids) -> String {
    let name = naming.name.as_ref().map(|name| format!("«{name}»"));
    let words: Vec<_> = [&naming.title, &naming.file, &name]
        .into_iter()
        .flatten()
        .map(|words| escape(words))
        .collect();
    if words.is_empty() {
        return String::new();
    }
    let id = naming.chunk().map(|name| format!(" id=\"{}\"", ids.unique(&id(name))));
    format!("<div class=\"caption\"{}>{}</div>", id.unwrap_or_default(), words.join(" · "))
}
