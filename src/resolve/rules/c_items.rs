//! Puts the items of one file of C or C++ into its header's module and into namespaces.

use bstr::ByteSlice;
use foldhash::HashSet;

use crate::doc::Subject;
use crate::model::{Item, Kind};
use crate::resolve::declaration::{shown_declaration, tokens};
use crate::resolve::define;
use crate::resolve::ecosystem::Ecosystem;
use crate::resolve::graph::{Graph, Place, Text};
use crate::resolve::lookup::{self, Viewpoint, Wanted};
use crate::resolve::names::{Id, Reach};
use crate::resolve::repository::FileId;

pub(super) fn is_private_name(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    matches!(name.trim_matches('_'), "detail" | "details" | "impl" | "internal" | "private")
        || name.ends_with("_internal")
}

pub(super) fn is_static(item: &Item) -> bool {
    item.declaration.starts_with(b"static ") || item.declaration.starts_with(b"static\n")
}

/// The namespace that `names` lead to. `None` if they lead into a type, or into one with no name.
pub(super) fn namespace(graph: &Graph<'_>, root: Id, names: &[String]) -> Option<Id> {
    names.iter().try_fold(root, |outer, name| {
        match graph.bound(outer, name).find(|&id| graph[id].kind == Kind::Module) {
            // An inline namespace has no place in the graph.
            None if !name.is_empty() && graph.slot(outer, name).is_none() => Some(outer),
            inner => inner,
        }
    })
}

pub(super) struct Reader<'a> {
    pub file: FileId,
    /// The module of the file.
    pub header: Id,
    pub scope: Id,
    pub is_header: bool,
    /// The names of the functions and variables that headers declare outside namespaces.
    pub declared: &'a mut HashSet<String>,
}

impl Reader<'_> {
    pub fn items<'r>(&mut self, graph: &mut Graph<'r>, holder: Id, items: &'r [Item]) {
        let place = Place { file: self.file, holder, scope: self.scope };
        for item in items {
            let has_linkage = matches!(item.kind, Kind::Function | Kind::Variable | Kind::Constant)
                && holder == self.header;
            let is_implementation = !self.is_header && !is_static(item);
            match item.kind {
                Kind::Module => self.namespace(graph, place, item),
                Kind::Macro => {
                    define::item(graph, Place { holder: self.header, ..place }, item, None)
                }
                _ if has_linkage && is_implementation && self.declared.contains(&item.name) => {}
                _ => {
                    if has_linkage && self.is_header {
                        self.declared.insert(item.name.clone());
                    }
                    self.definition(graph, place, item);
                }
            }
        }
    }

    fn namespace<'r>(&mut self, graph: &mut Graph<'r>, place: Place, item: &'r Item) {
        // What an inline namespace holds is named without it.
        if item.declaration.starts_with(b"inline") {
            return self.items(graph, place.holder, &item.members);
        }
        if item.name.is_empty() {
            return;
        }
        let is_outermost = place.holder == self.header;
        let mut inner = if is_outermost { graph.root(Ecosystem::C) } else { place.holder };
        for name in item.owner.iter().chain([&item.name]) {
            let reach = Reach::public_if(!is_private_name(name) && name != "std");
            inner = graph.module(inner, name, reach);
        }
        graph[inner].file.get_or_insert(self.file);
        graph[inner].texts.extend(place.part(item, None).text.filter(is_doc_comment));
        self.items(graph, inner, &item.members);
    }

    fn definition<'r>(&self, graph: &mut Graph<'r>, place: Place, item: &'r Item) {
        let Some(holder) = home(graph, place, item) else { return };
        define::item(graph, Place { holder, ..place }, item, None);
        let Some(id) = graph.bound(holder, &item.name).last() else { return };
        if !self.is_header && is_static(item) {
            graph.hide(id);
        }
        if let Some(tag) = tag_of_typedef(item) {
            graph.bind(holder, tag, id, Reach::Public);
        }
        // The members of a plain enumeration can be named without it.
        if item.kind == Kind::Enum && !item.declaration.contains_str("enum class") {
            for member in &item.members {
                if let Some(target) = Vec::from_iter(graph.bound(id, &member.name)).pop() {
                    graph.bind(holder, &member.name, target, Reach::Own);
                }
            }
        }
    }
}

/// What holds `item`. For `struct a::B {` that is `a`, and `None` if `a` is another library's.
fn home(graph: &Graph<'_>, place: Place, item: &Item) -> Option<Id> {
    if item.body.is_none() || !item.declaration.contains_str("::") {
        return Some(place.holder);
    }
    let text = shown_declaration(item);
    let tokens = tokens(&text, graph.language(place.file));
    let end = tokens.iter().position(|token| token.text == item.name).unwrap_or(0);
    let (mut names, mut depth, mut follows_separator) = (Vec::new(), 0_usize, false);
    for token in tokens[..end].iter().rev() {
        match token.text {
            ">" if follows_separator => depth += 1,
            "<" if depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            "::" => follows_separator = true,
            _ if !std::mem::take(&mut follows_separator) => break,
            name => names.push(if token.is_keyword() { "" } else { name }),
        }
    }
    if names.is_empty() {
        return Some(place.holder);
    }
    names.reverse();
    let from = Viewpoint { inside: place.holder, scope: place.scope };
    lookup::path(graph, from, &names, Wanted::Holder).id()
}

/// The `a` of `typedef struct a {...} b;`, which is one more name of `b`.
fn tag_of_typedef(item: &Item) -> Option<&str> {
    let mut words = str::from_utf8(&item.declaration).ok()?.split_whitespace();
    let (Some("typedef"), Some(_), Some(tag), None) =
        (words.next(), words.next(), words.next(), words.next())
    else {
        return None;
    };
    let is_name = tag.chars().all(|sign| sign.is_alphanumeric() || sign == '_');
    (item.body.is_some() && is_name && !matches!(tag, "struct" | "union" | "enum")).then_some(tag)
}

/// A namespace is opened in each file, and what stands above it there is mostly about that file.
fn is_doc_comment(text: &Text<'_>) -> bool {
    matches!(text.documentation.doc.subject, Subject::Named(_))
}
