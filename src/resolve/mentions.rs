//! Finds the names in a declaration that stand for other definitions.
//!
//! No link is better than a wrong one, so what may be a parameter or a type variable gets none.

use std::ops::Range;

use bstr::ByteSlice;

use super::declaration::{Token, shown_declaration, start_of, tokens};
use super::ecosystem::Ecosystem;
use super::graph::{Graph, Part};
use super::labels;
use super::lookup::{self, Viewpoint, Wanted};
use super::names::Id;
use super::quoted::with_quoted_types;
use super::{bounds, variables};
use crate::language::Language;
use crate::language::definitions::Family;
use crate::model::Kind;
use crate::syntax::TokenKind;

/// A longer declaration is mostly data, and its end gets no links.
const MOST_TOKENS: usize = 2000;

/// A name in a declaration, and what it stands for.
pub(crate) struct Mention<Target> {
    pub place: Range<usize>,
    pub target: Target,
}

/// `text` is the shown declaration of `part`, which belongs to `id`.
pub(super) fn find(graph: &Graph<'_>, id: Id, part: Part<'_>, text: &str) -> Vec<Mention<Id>> {
    let language = graph.language(part.file);
    let mut tokens = tokens(text, language);
    tokens.truncate(MOST_TOKENS);
    let ecosystem = graph[id].ecosystem;
    if ecosystem == Ecosystem::Python {
        tokens = with_quoted_types(tokens, text, language);
    }
    let reader = Reader {
        graph,
        id,
        part,
        own_name: own_name(&tokens, part, language),
        variables: variables::around(graph, id, part, &tokens),
        has_local_names: tokens.iter().any(|token| matches!(token.text, "lambda" | "for")),
        tokens: &tokens,
    };
    reader.mentions()
}

/// Whether `name` is one of the type variables that `part` declares.
pub(super) fn is_type_variable(graph: &Graph<'_>, part: Part<'_>, name: &str) -> bool {
    let (text, language) = (shown_declaration(part.item), graph.language(part.file));
    variables::declared(&tokens(&text, language), part.item, language).contains(&name)
}

/// In `Color Color { get; }` it is the second word, and in `type A = B<A>` the first.
fn own_name(tokens: &[Token<'_>], part: Part<'_>, language: &Language) -> Option<usize> {
    let item = part.item;
    let is_name = |&at: &usize| tokens[at].text == item.name;
    let is_before = |at: usize, signs: &[&str]| {
        tokens.get(at + 1).is_none_or(|next| signs.contains(&next.text))
    };
    let mut places = (0..tokens.len()).filter(is_name);
    match item.kind {
        Kind::Extension => None,
        Kind::Field if language.definitions.is(Family::Go) && is_embedded(tokens) => None,
        kind if kind.is_callable() => {
            places.clone().find(|&at| is_before(at, &["("])).or(places.next())
        }
        kind if language.definitions.is_typed() && kind != Kind::Macro && !kind.is_type() => {
            places.find(|&at| is_before(at, &["=", ";", ",", "{", "[", "=>", "(", ":"]))
        }
        _ => places.next(),
    }
}

/// Whether a field of Go is only a type, such as `*pkg.T`, and perhaps a tag.
fn is_embedded(tokens: &[Token<'_>]) -> bool {
    let code = tokens.iter().filter(|token| token.kind.is_some());
    code.clone().zip(code.skip(1)).all(|(token, next)| token.place.end == next.place.start)
}

/// Whether a name that leads to `target` may be shown as a link.
fn can_be_linked(graph: &Graph<'_>, target: Id) -> bool {
    let mut items = graph[target].parts.iter().take(1).map(|part| part.item);
    match graph[target].ecosystem {
        // A namespace of TypeScript is declared, and a file's module is not.
        Ecosystem::JavaScript if !graph[target].parts.is_empty() => true,
        _ if graph[target].kind == Kind::Module => false,
        Ecosystem::Python => !items.any(variables::is_assigned),
        Ecosystem::Rust => {
            !items.any(|item| start_of(item).contains_str("#[doc(hidden"))
                && !graph.chain(target).any(|id| graph[id].is_fallback)
        }
        _ => true,
    }
}

struct Reader<'a, 'r> {
    graph: &'a Graph<'r>,
    id: Id,
    part: Part<'r>,
    tokens: &'a [Token<'a>],
    own_name: Option<usize>,
    variables: Vec<String>,
    /// Whether a lambda or a comprehension brings in names.
    has_local_names: bool,
}

impl Reader<'_, '_> {
    fn mentions(&self) -> Vec<Mention<Id>> {
        let (mut mentions, mut at, mut depth) = (Vec::new(), 0, 0_usize);
        // The bracket depth of the `=` that started the current value.
        let mut value_depth = None;
        while let Some(token) = self.tokens.get(at) {
            match (token.kind, token.text) {
                (_, "#") if self.text(at + 1) == "[" => at = self.closer_after(at + 1),
                (Some(TokenKind::Open), _) => depth += 1,
                (Some(TokenKind::Close), _) => depth = depth.saturating_sub(1),
                (_, "=") => value_depth = value_depth.or(Some(depth)),
                (_, ",") if value_depth == Some(depth) => value_depth = None,
                _ if token.is_word() => {
                    let end = self.end_of_path(at);
                    let is_value = value_depth.is_some_and(|own| own <= depth);
                    self.read_path(at..end, is_value, &mut mentions);
                    at = end - 1;
                }
                _ => {}
            }
            at += 1;
        }
        mentions
    }

    /// It is empty before the first token and after the last.
    fn text(&self, at: usize) -> &str {
        self.tokens.get(at).map_or("", |token| token.text)
    }

    fn closer_after(&self, opener: usize) -> usize {
        let mut depth = 0;
        let closes = |token: &Token<'_>| {
            depth += i32::from(token.text == "[") - i32::from(token.text == "]");
            depth == 0
        };
        self.tokens[opener..].iter().position(closes).map_or(self.tokens.len(), |at| opener + at)
    }

    fn is_separator(&self, at: usize) -> bool {
        let is_attached = || {
            self.tokens
                .get(at + 1)
                .is_some_and(|next| next.is_word() && next.place.start == self.tokens[at].place.end)
        };
        matches!(self.text(at), "." | "::" | "\\") && is_attached()
    }

    fn end_of_path(&self, start: usize) -> usize {
        let mut end = start + 1;
        while self.is_separator(end)
            && self.tokens[end - 1].place.end == self.tokens[end].place.start
        {
            end += 2;
        }
        end
    }

    fn read_path(&self, path: Range<usize>, is_value: bool, mentions: &mut Vec<Mention<Id>>) {
        let (head, before) = (&self.tokens[path.start], path.start.wrapping_sub(1));
        let is_single = path.len() == 1;
        let is_absolute = self.is_separator(before);
        let goes_on = |token: &Token<'_>| {
            token.place.end == self.tokens[before].place.start
                && matches!(token.text, ">" | ")" | "]")
        };
        let is_member_of_other = is_absolute
            && (self.text(before) == "."
                || self.tokens.get(before.wrapping_sub(1)).is_some_and(goes_on));
        // An annotation may interrupt a name, as in Java's `Outer.@Nullable Inner`.
        let is_rest =
            self.text(before).starts_with('@') && self.text(before.wrapping_sub(1)) == ".";
        if is_member_of_other
            || is_rest
            || (is_single
                && (head.is_keyword()
                    || head.text == "Self"
                    || labels::is_label(
                        self.tokens,
                        path.start,
                        self.part.item,
                        self.graph.language(self.part.file),
                    )))
        {
            return;
        }
        let from = Viewpoint { inside: self.id, scope: self.part.scope };
        if self.variables.iter().any(|variable| variable == head.text) {
            return mentions.extend(self.associated_type(from, path));
        }
        let mut names = if is_absolute { vec![""] } else { Vec::new() };
        for at in path.clone().step_by(2) {
            let (token, is_last) = (&self.tokens[at], at + 1 == path.end);
            let name = token.text.trim_start_matches('@');
            names.push(name);
            let may_be_value = is_last
                && (!is_single
                    || name.len() > 1 && !name.contains(char::is_lowercase)
                    || self.text(before) == "typeof"
                    || is_value
                        && (name.starts_with(char::is_uppercase) || self.text(at + 1) == "("));
            let mut meaning = lookup::path(self.graph, from, &names, Wanted::Holder);
            if may_be_value && meaning == lookup::Meaning::Unknown {
                meaning = lookup::path(self.graph, from, &names, Wanted::Anything);
            }
            if is_last && meaning == lookup::Meaning::Unknown && self.is_plain_value(at, is_value) {
                let found = lookup::path(self.graph, from, &names, Wanted::Anything).id();
                meaning =
                    found.filter(|&id| self.is_in_reach(id)).map_or(meaning, lookup::Meaning::Ours);
            }
            let is_linked = |&target: &Id| {
                let is_own_name = self.own_name == Some(at)
                    || (target == self.id && (self.is_tag(at) || self.is_rebinding()));
                can_be_linked(self.graph, target) && !is_own_name && name != "Self"
            };
            let place = token.place.end - name.len()..token.place.end;
            mentions.extend(meaning.id().filter(is_linked).map(|target| Mention { place, target }));
        }
    }

    /// The `Item` of Rust's `T::Item`.
    fn associated_type(&self, from: Viewpoint, path: Range<usize>) -> Option<Mention<Id>> {
        let [variable, _, name] = &self.tokens[path] else { return None };
        if self.graph[self.id].ecosystem != Ecosystem::Rust {
            return None;
        }
        let names = [variable.text, name.text];
        let target = bounds::associated_type(self.graph, from, self.part, self.tokens, names)?;
        Some(Mention { place: name.place.clone(), target })
    }

    /// Whether the word is a decorator, or a name in a value that brings in no names of its own.
    fn is_plain_value(&self, at: usize, is_value: bool) -> bool {
        let is_decorator = self.text(at).starts_with('@') || self.text(at.wrapping_sub(1)) == "@";
        let is_parameter =
            self.part.item.parameters.iter().flatten().any(|own| own.name == self.text(at));
        match self.graph[self.id].ecosystem {
            _ if is_parameter && !is_decorator => false,
            Ecosystem::Python => is_decorator || (is_value && !self.has_local_names),
            // A brace may start a lambda or a designated initialiser.
            Ecosystem::C if self.part.item.kind == Kind::Constant => {
                is_value && !self.tokens.iter().any(|token| token.text == "{")
            }
            Ecosystem::C => is_value && self.part.item.kind.is_callable(),
            _ => false,
        }
    }

    /// A class of Python sees the methods above it, but not the fields of its instances. C++ sees all.
    fn is_in_reach(&self, target: Id) -> bool {
        let definition = &self.graph[target];
        let is_above =
            |part: &Part<'_>| part.file == self.part.file && part.item.line < self.part.item.line;
        let is_of_module = definition.holder.is_some_and(|id| self.graph[id].kind == Kind::Module);
        let is_sibling =
            definition.holder == self.graph[self.id].holder && definition.kind.is_callable();
        target != self.id
            && (is_of_module
                || definition.ecosystem == Ecosystem::C
                || (is_sibling && definition.parts.first().is_some_and(is_above)))
    }

    /// In Python's `A = A`, the second name is from further out.
    fn is_rebinding(&self) -> bool {
        self.graph[self.id].ecosystem == Ecosystem::Python && self.part.item.kind == Kind::Constant
    }

    /// The first `a` of C's `typedef struct a a;`, or the last.
    fn is_tag(&self, at: usize) -> bool {
        self.graph[self.id].ecosystem == Ecosystem::C
            && self.part.item.name == self.text(at)
            && self.part.item.kind.is_type()
    }
}
