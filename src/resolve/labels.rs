//! The words in a declaration that name a parameter or a field there, and so refer to nothing.

use super::declaration::Token;
use super::has_word;
use crate::language::Language;
use crate::language::definitions::Family;
use crate::model::{Item, Kind};

/// The keywords that end a type. After the others, such as `const` and `struct`, it is still to come.
const PRIMITIVES: &str = "int char short long float double unsigned signed bool boolean byte auto \
    string object decimal uint ulong var";

/// `tokens` are those of the declaration of `item`.
pub(super) fn is_label(tokens: &[Token<'_>], at: usize, item: &Item, language: &Language) -> bool {
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
    let (before, word, after) = (text(at.wrapping_sub(1)), text(at), text(at + 1));
    let is_parameter =
        item.parameters.iter().flatten().any(|own| own.name.trim_start_matches('*') == word);
    if item.kind == Kind::Macro && is_parameter {
        return true;
    }
    if language.definitions.is_typed() {
        let is_name = |token: &Token<'_>| {
            token.is_word() && !token.is_keyword() && !token.text.starts_with('@')
        };
        let may_follow_type = matches!(before, "*" | "&" | ">" | "]" | "..." | "?")
            || tokens.get(at.wrapping_sub(1)).is_some_and(is_name);
        // The parameters of a pointer to a function are not the item's own.
        let is_lower_case = word.starts_with(char::is_lowercase);
        return matches!(after, "," | ")" | "=" | "[")
            && ((may_follow_type && (is_parameter || is_lower_case))
                || has_word(PRIMITIVES, before));
    }
    let is_keyed = matches!(after, ":" | "=") || (after == "?" && text(at + 2) == ":");
    let starts_entry = matches!(before, "(" | "," | "{" | ";" | "" | "[" | "..." | "readonly")
        || (before == "<" && after == "=")
        || (before == "*" && is_parameter);
    let is_own_to_language = match language.definitions.family {
        Family::Go => tokens.get(at + 1).is_some_and(|next| {
            next.place.start > tokens[at].place.end
                && (next.is_word() || "*[...".contains(next.text))
        }),
        // A name in a pattern, or a method of a type that is written in place.
        Family::JavaScript => {
            if after == "is" || before == "asserts" {
                return true;
            }
            opener(tokens, at) == "{"
                && matches!(after, "," | "}" | "(")
                && matches!(before, "{" | "," | ";" | "...")
        }
        _ => false,
    };
    starts_entry && (is_keyed || is_own_to_language || (is_parameter && matches!(after, "," | ")")))
}

/// The bracket that the token at `at` stands directly in, if it is near.
fn opener<'t>(tokens: &[Token<'t>], at: usize) -> &'t str {
    let mut depth = 0_usize;
    for token in tokens[..at].iter().rev().take(200) {
        match token.text {
            ")" | "]" | "}" | ">" => depth += 1,
            "(" | "[" | "{" | "<" if depth == 0 => return token.text,
            "(" | "[" | "{" | "<" => depth -= 1,
            _ => {}
        }
    }
    ""
}
