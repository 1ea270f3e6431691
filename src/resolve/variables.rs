//! The type variables that a declaration can use: the `T` of `List<T>`.

use bstr::ByteSlice;

use super::declaration::{Token, shown_declaration, start_of, tokens};
use super::graph::{Graph, Part};
use super::names::Id;
use crate::language::Language;
use crate::language::definitions::Family;
use crate::model::{Item, Kind};

/// Those of `part`, whose tokens are `own`, and of the types and the block that hold it.
pub(super) fn around(graph: &Graph<'_>, id: Id, part: Part<'_>, own: &[Token<'_>]) -> Vec<String> {
    let language = graph.language(part.file);
    let holders = graph.chain(id).skip(1).take_while(|&id| graph[id].kind != Kind::Module);
    let holders = holders.filter_map(|id| enclosing(&graph[id].parts, part));
    let is_generic = |item: &&Item| item.declaration.iter().any(|byte| b"<[".contains(byte));
    let mut all: Vec<_> =
        declared(own, part.item, language).into_iter().map(str::to_owned).collect();
    for item in part.block.into_iter().chain(holders).filter(is_generic) {
        let text = shown_declaration(item);
        all.extend(
            declared(&tokens(&text, language), item, language).into_iter().map(str::to_owned),
        );
    }
    all
}

/// The one of `parts` that `inner` stands in. Each specialisation of C++ has variables of its own.
fn enclosing<'r>(parts: &[Part<'r>], inner: Part<'_>) -> Option<&'r Item> {
    const MOST_PARTS: usize = 256;
    let is_above = |part: &&Part<'r>| part.file == inner.file && part.item.line <= inner.item.line;
    Some(parts.iter().take(MOST_PARTS).rfind(is_above).or(parts.first())?.item)
}

/// Those that the declaration of `item` brings in.
pub(super) fn declared<'t>(tokens: &[Token<'t>], item: &Item, language: &Language) -> Vec<&'t str> {
    let (family, mut names) = (language.definitions.family, Vec::new());
    let opener = if matches!(language.name, "go" | "python" | "scala") { "[" } else { "<" };
    let own_name = first_outside_brackets(tokens, &item.name);
    for (at, token) in tokens.iter().enumerate() {
        let before = at.checked_sub(1).map(|before| &tokens[before]);
        let after = tokens.get(at + 1).map_or("", |next| next.text);
        let declares = |before: &Token<'_>| match family {
            Family::C => before.text == "template",
            _ if own_name == Some(at - 1) => {
                item.kind != Kind::Extension && before.place.end == token.place.start
            }
            Family::Go => item.owner.first().is_some_and(|owner| owner == before.text),
            // Rust's `<T as Trait>::Item` declares nothing.
            Family::Rust => before.text == "impl",
            _ => {
                opener == "<"
                    && (before.is_keyword() || !before.is_word() || before.text.starts_with('@'))
            }
        };
        if token.text == opener && before.is_none_or(declares) {
            names.extend(in_list(&tokens[at + 1..], family));
        }
        // TypeScript's `infer T` and `[K in Keys]`.
        if before.is_some_and(|own| own.text == "infer" || (own.text == "[" && after == "in")) {
            names.push(token.text);
        }
    }
    names
}

/// Later on, the name is used, as in `type Result<T> = std::Result<T, Error>`.
fn first_outside_brackets(tokens: &[Token<'_>], name: &str) -> Option<usize> {
    let mut depth = 0_usize;
    tokens.iter().position(|token| {
        match token.text {
            "(" | "[" => depth += 1,
            ")" | "]" => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && token.text == name
    })
}

/// Python declares one by an assignment: `T = TypeVar("T")`.
pub(super) fn is_assigned(item: &Item) -> bool {
    let Some((_, value)) = start_of(item).split_once_str("=") else { return false };
    let Some((callee, _)) = value.split_once_str("(") else { return false };
    let name = callee.trim_ascii().rsplit_str(".").next().unwrap_or_default();
    matches!(item.kind, Kind::Variable | Kind::Constant | Kind::Field)
        && matches!(
            name.trim_start_with(|sign| sign == '_'),
            b"TypeVar" | b"ParamSpec" | b"TypeVarTuple"
        )
}

/// The name in each entry of the list that `tokens` start in.
fn in_list<'t>(tokens: &[Token<'t>], family: Family) -> Vec<&'t str> {
    let (mut names, mut depth, mut name, mut is_settled) = (Vec::new(), 0_usize, None, false);
    for token in tokens {
        match token.text {
            // The word before these was a type, as in `enable_if_t<B, int> = 0`.
            "<" | "::" if family == Family::C && depth == 0 && !is_settled => {
                name = None;
                depth += usize::from(token.text == "<");
            }
            "<" | "[" | "(" | "{" => depth += 1,
            ">" | "]" | ")" | "}" if depth == 0 => break,
            ">" | "]" | ")" | "}" => depth -= 1,
            _ if depth > 0 => {}
            "," => {
                names.extend(name.take());
                is_settled = false;
            }
            "=" => is_settled = true,
            _ if is_settled || !token.is_word() || token.is_keyword() => {}
            "in" | "out" | "reified" => {}
            // In C++ the name comes last, as in `size_t N`.
            _ => (name, is_settled) = (Some(token.text), family != Family::C),
        }
    }
    names.extend(name);
    names
}
