//! Whether a comment or an attribute says that something should no longer be used.

use super::api::{Api, EntryId};
use super::declaration::tokens;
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
        let mut depth = 0;
        tokens.iter().enumerate().take_while(|(_, own)| own.text != part.item.name).any(
            |(at, token)| {
                depth += i32::from(token.text == "(") - i32::from(token.text == ")");
                let word = token.text.trim_start_matches('@');
                let is_allowed = at >= 2 && matches!(tokens[at - 2].text, "allow" | "expect");
                let is_marker =
                    matches!(word, "deprecated" | "Deprecated" | "Obsolete" | "ObsoleteAttribute")
                        || (depth == 0
                            && word.contains("DEPRECATED")
                            && !word.contains(char::is_lowercase));
                token.is_word() && is_marker && !is_allowed
            },
        )
    };
    part.text.is_some_and(|text| text.documentation.doc.says_deprecated())
        || (may_say_so && in_declaration())
}
