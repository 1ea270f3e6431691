//! Decodes entities such as `&lt;` and `&#233;`.

use pulldown_cmark::{Event, Parser};

/// The length of what has the form of an entity at the start of `text`.
pub(crate) fn entity_length(text: &str) -> Option<usize> {
    let name = text.strip_prefix('&')?;
    let length = name.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'#');
    let length = length.count();
    (length > 0 && name[length..].starts_with(';')).then_some(length + 2)
}

/// What the entity at the start of `text` stands for, and its length. One for a control character
/// does not count, since it could break the line that it is written into.
pub(crate) fn entity(text: &str) -> Option<(String, usize)> {
    any_entity(text).filter(|(meaning, _)| !meaning.contains(char::is_control))
}

/// `text` with each [`entity`] replaced.
pub(crate) fn decoded(text: &str) -> String {
    replaced(text, entity)
}

/// `text` as a browser reads it.
pub(crate) fn decoded_with_controls(text: &str) -> String {
    replaced(text, any_entity)
}

fn any_entity(text: &str) -> Option<(String, usize)> {
    let entity = &text[..entity_length(text)?];
    let meaning = match entity {
        "&lt;" => "<".to_owned(),
        "&gt;" => ">".to_owned(),
        "&amp;" => "&".to_owned(),
        // The Markdown parser has the table of all the others.
        _ => Parser::new(entity).find_map(|event| match event {
            Event::Text(text) => Some(text.into_string()),
            _ => None,
        })?,
    };
    let is_known = !meaning.starts_with('&') || meaning.len() == 1;
    is_known.then_some((meaning, entity.len()))
}

fn replaced(mut text: &str, read: fn(&str) -> Option<(String, usize)>) -> String {
    let mut out = String::with_capacity(text.len());
    while let Some(at) = text.find('&') {
        let (meaning, length) = read(&text[at..]).unwrap_or(("&".to_owned(), 1));
        out.extend([&text[..at], &meaning]);
        text = &text[at + length..];
    }
    out + text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_known_entities_are_decoded_and_only_once() {
        assert_eq!(decoded("&eacute;&#x41; &amp;lt; &nope; a&b &#10;"), "éA &lt; &nope; a&b &#10;");
        assert_eq!(decoded_with_controls("a&#10;b"), "a\nb");
    }
}
