//! Whether a comment or an attribute says that something should no longer be used.

use super::api::{Api, EntryId};
use super::declaration::tokens;
use super::ecosystem::Ecosystem;
use super::graph::{Part, Text};
use crate::model::Kind;

pub(crate) fn is_deprecated(api: &Api<'_>, entry: EntryId) -> bool {
    let mut parts = api.parts(entry).peekable();
    let says_so = |text: &Text<'_>| text.documentation.doc.says_deprecated();
    match api[entry].kind {
        Kind::Module if api.definition(entry).texts.first().is_some_and(says_so) => true,
        _ => parts.peek().is_some() && parts.all(|part| is_part_deprecated(api, part)),
    }
}

pub(crate) fn is_part_deprecated<'r>(api: &Api<'r>, part: Part<'r>) -> bool {
    let text = String::from_utf8_lossy(&part.item.declaration);
    let may_say_so = ["eprecated", "EPRECATED", "Obsolete"].iter().any(|word| text.contains(word));
    let in_declaration = || {
        let tokens = tokens(&text, api.language_of(part.file));
        let is_c = api.graph[part.scope].ecosystem == Ecosystem::C && part.item.kind != Kind::Macro;
        let mut depth = 0;
        let mut is_after_name = false;
        for (at, token) in tokens.iter().enumerate() {
            depth += i32::from(token.text == "(") - i32::from(token.text == ")");
            is_after_name |= token.text == part.item.name;
            let before = |steps: usize| at.checked_sub(steps).map_or("", |at| tokens[at].text);
            let is_marker = match token.text.trim_start_matches('@').trim_matches('_') {
                // Only C has attributes after the name: `__attribute__((deprecated))`.
                "deprecated" if is_after_name => is_c && before(1) == "(" && before(2) == "(",
                "deprecated" | "Deprecated" | "Obsolete" | "ObsoleteAttribute" => {
                    !is_after_name && !matches!(before(2), "allow" | "expect")
                }
                word => {
                    is_c && depth == 0
                        && token.text != part.item.name
                        && word.contains("DEPRECATED")
                        && part.item.kind != Kind::Variant
                }
            };
            if is_marker && token.is_word() {
                return true;
            }
        }
        false
    };
    part.text.is_some_and(|text| text.documentation.doc.says_deprecated())
        || (may_say_so && in_declaration())
}
