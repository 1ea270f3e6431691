//! Java's `{@snippet}`.

use super::fence::fenced;
use crate::doc::element;
use crate::doc::line::split_while;
use crate::markdown::code_span;

/// A comment in a snippet that starts with one of these only steers how the code is shown.
const MARKUP_TAGS: &[&str] = &["highlight", "replace", "link", "start", "end"];

/// The snippet whose text, after its name, starts `text`, and what follows its closing brace.
pub(super) fn lowered<'a>(text: &'a str, own_label: &str) -> Option<(String, &'a str)> {
    let (inside, after) = text.split_at(element::closing_brace(text)?);
    let mut quote = None;
    let colon = inside.find(|c: char| {
        if quote.is_none_or(|open| open == c) && matches!(c, '"' | '\'') {
            quote = quote.xor(Some(c));
        }
        c == ':' && quote.is_none()
    });
    let attribute = |name| element::attribute(&inside[..colon.unwrap_or(inside.len())], name);
    let Some(colon) = colon else {
        // The code is in another file, which is not read.
        let source = code_span(&attribute("file").or(attribute("class"))?);
        let region = attribute("region").map(|region| format!(", region {}", code_span(&region)));
        return Some((format!("See {source}{}.", region.unwrap_or_default()), &after[1..]));
    };
    let code: Vec<_> = inside[colon + 1..].lines().filter_map(without_markup).collect();
    let label = attribute("lang").unwrap_or_else(|| own_label.to_owned());
    Some((fenced(&label, &code.join("\n")), &after[1..]))
}

/// `None` if the line has nothing but markup.
fn without_markup(line: &str) -> Option<&str> {
    let markup = line.match_indices('@').find_map(|(at, _)| {
        let (name, _) = split_while(&line[at + 1..], |byte| byte.is_ascii_alphabetic());
        let before = line[..at].trim_end();
        let code = before.strip_suffix("//").or(before.strip_suffix('#'))?;
        MARKUP_TAGS.contains(&name).then(|| code.trim_end())
    });
    if markup == Some("") { None } else { markup.or(Some(line)) }
}
