//! What the comments of the whole library say of an entry, and what the names in them mean.

use std::collections::HashSet;

use super::api::{Api, EntryId};
use super::declaration::tokens;
use super::ecosystem::Ecosystem;
use super::graph::{Part, Text};
use super::lookup::{self, Meaning, Viewpoint, Wanted};
use super::names::Id;
use crate::doc::Printer;
use crate::model::{Item, Kind};
use crate::syntax::TokenKind;

/// How a comment names a definition.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Naming {
    /// With markup that says so, such as `{@link Queue}`.
    Reference,
    /// With a code span, which may be any other word.
    Code,
}

impl<'r> Api<'r> {
    /// All its comments. Of several that say the same, only the first is kept.
    pub fn texts(&self, entry: EntryId) -> Vec<Text<'r>> {
        let definition = self.definition(entry);
        let parts = if self[entry].kind.is_callable() {
            self.distinct_parts(entry)
        } else {
            self.parts(entry).collect()
        };
        let of_parts = parts.into_iter().flat_map(|part| self.texts_of_part(entry, part));
        let mut texts: Vec<_> = of_parts.chain(definition.texts.iter().copied()).collect();
        if texts.len() > 1 {
            let mut seen = HashSet::new();
            texts.retain(|text| {
                let mut printer = Printer::default();
                printer.print(&text.documentation.doc, 0);
                seen.insert(printer.markdown)
            });
        }
        texts
    }

    /// What it takes from a base, and then its own comment.
    pub fn texts_of_part(&self, entry: EntryId, part: Part<'r>) -> Vec<Text<'r>> {
        self.inherited_text(entry, part).into_iter().chain(part.text).collect()
    }

    pub fn is_wholly_deprecated(&self, entry: EntryId) -> bool {
        let mut parts = self.parts(entry).peekable();
        let says_so = |text: &Text<'_>| text.documentation.doc.says_deprecated();
        match self[entry].kind {
            Kind::Module if self.definition(entry).texts.first().is_some_and(says_so) => true,
            _ => parts.peek().is_some() && parts.all(|part| self.is_deprecated(part)),
        }
    }

    /// The text of the nearest base that has one, if `part` asks for it or has none of its own.
    fn inherited_text(&self, entry: EntryId, part: Part<'r>) -> Option<Text<'r>> {
        let (graph, id) = (&self.graph, self[entry].definition);
        let (definition, holder) = (&graph[id], graph[id].holder?);
        let is_asked = part.text.is_some_and(|text| text.documentation.doc.asks_to_inherit());
        let can_override = matches!(definition.kind, Kind::Method | Kind::Property)
            && !matches!(definition.ecosystem, Ecosystem::Go | Ecosystem::Rust);
        let candidates: Vec<Id> = match part.text {
            Some(_) if !is_asked => return None,
            None if !can_override => return None,
            _ if definition.kind.is_type() => lookup::ancestors(graph, id),
            _ => {
                let ancestors = lookup::ancestors(graph, holder).into_iter();
                ancestors.flat_map(|base| graph.bound(base, &definition.name)).collect()
            }
        };
        let types = |item: &'r Item| item.parameters.iter().flatten().map(|own| &own.type_name);
        let has_overloads = matches!(
            definition.ecosystem,
            Ecosystem::Jvm | Ecosystem::DotNet | Ecosystem::C | Ecosystem::Swift
        );
        candidates.into_iter().find_map(|base| {
            let is_alike = |other: &&Part<'r>| {
                !has_overloads || types(other.item).count() == types(part.item).count()
            };
            let alike: Vec<_> = graph[base].parts.iter().filter(is_alike).collect();
            // A type variable of the base may stand where the heir has a type.
            let is_only =
                alike.len() == 1 && (is_asked || says_override(part.item) || !has_overloads);
            let same = alike.iter().find(|other| {
                is_only || !has_overloads || types(other.item).eq(types(part.item))
            })?;
            same.text.filter(|text| !text.documentation.doc.asks_to_inherit())
        })
    }

    pub fn is_deprecated(&self, part: Part<'r>) -> bool {
        let text = String::from_utf8_lossy(&part.item.declaration);
        let may_say_so =
            ["eprecated", "EPRECATED", "Obsolete"].iter().any(|word| text.contains(word));
        let in_declaration = || {
            let tokens = tokens(&text, self.language_of(part.file));
            let mut depth = 0;
            tokens.iter().enumerate().take_while(|(_, own)| own.text != part.item.name).any(
                |(at, token)| {
                    depth += i32::from(token.text == "(") - i32::from(token.text == ")");
                    let word = token.text.trim_start_matches('@');
                    let is_allowed = at >= 2 && matches!(tokens[at - 2].text, "allow" | "expect");
                    let is_marker = matches!(
                        word,
                        "deprecated" | "Deprecated" | "Obsolete" | "ObsoleteAttribute"
                    ) || (depth == 0
                        && word.contains("DEPRECATED")
                        && !word.contains(char::is_lowercase));
                    token.is_word() && is_marker && !is_allowed
                },
            )
        };
        part.text.is_some_and(|text| text.documentation.doc.says_deprecated())
            || (may_say_so && in_declaration())
    }

    /// The entry that `path`, which has dots between its names, stands for in a comment of `entry`.
    pub fn named(
        &self,
        entry: EntryId,
        text: Text<'r>,
        path: &str,
        naming: Naming,
    ) -> Option<EntryId> {
        let (graph, inside) = (&self.graph, self[entry].definition);
        let names: Vec<_> = path.split('.').collect();
        if self.is_parameter(inside, names[0]) && (naming == Naming::Code || names.len() == 1) {
            return None;
        }
        let language = self.language_of(text.file);
        let kind = tokens(names[0], language).first().and_then(|token| token.kind);
        let is_languages_own = names.len() == 1 && kind != Some(TokenKind::Name);
        if is_languages_own && naming == Naming::Code && !path.starts_with(char::is_uppercase) {
            return None;
        }
        let from = Viewpoint { inside, scope: text.scope };
        let id = match lookup::path(graph, from, &names, Wanted::AnythingInProse) {
            Meaning::Ours(id) => id,
            Meaning::Unknown if !is_languages_own => self.only_one_named(from, &names, naming)?,
            _ => return None,
        };
        // An heir lists the members of its private base as its own.
        let sibling =
            self.chain(entry).take(2).filter(|&holder| !self.definition(holder).bases.is_empty());
        let mut siblings = sibling.flat_map(|holder| &self[holder].children).copied();
        let found = siblings.find(|&own| self[own].definition == id).or(self.entry_of[id])?;
        let is_plain_word =
            naming == Naming::Code && names.len() == 1 && self[found].kind == Kind::Module;
        (!is_plain_word).then_some(found)
    }

    /// The parameters of a constructor are those of its type too.
    fn is_parameter(&self, id: Id, name: &str) -> bool {
        let graph = &self.graph;
        let has = |id: Id| {
            let mut parameters =
                graph[id].parts.iter().flat_map(|part| part.item.parameters.iter().flatten());
            parameters.any(|own| own.name.trim_start_matches(['*', '$']) == name)
        };
        has(id) || graph.bound(id, "__init__").any(has)
    }

    fn only_one_named(&self, from: Viewpoint, names: &[&str], naming: Naming) -> Option<Id> {
        let (first, rest) = names.split_first()?;
        // A plain word such as `close` is too often meant as something else.
        let is_distinctive = first.chars().skip(1).any(|sign| sign == '_' || sign.is_uppercase());
        let is_capitalised = first.starts_with(char::is_uppercase)
            && !COMMON_TYPES.split_whitespace().any(|own| own == *first);
        if !is_distinctive
            && !is_capitalised
            && (naming == Naming::Code || first.starts_with(char::is_uppercase))
        {
            return None;
        }
        let head = self[(*self.by_name.get(*first)?)?].definition;
        if self.graph[head].ecosystem != self.graph[from.scope].ecosystem {
            return None;
        }
        rest.iter()
            .try_fold(head, |id, name| lookup::member(&self.graph, id, name, Wanted::Anything).id())
    }
}

/// Standard libraries have these without an import, so only the rules of scope can make them ours.
const COMMON_TYPES: &str = "Error Exception Result Option String Object List Map Set Array Iterator \
    Request Response Promise Task Type Date Time File Path Stream Reader Writer Context Event Buffer";

fn says_override(item: &Item) -> bool {
    bstr::ByteSlice::contains_str(&item.declaration[..], "verride")
}
