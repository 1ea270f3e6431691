//! Reads single tags of HTML and XML.

use super::line::{split_while, within_reach};
use crate::html::{Attributes, decoded};
pub(super) use crate::html::{entity, entity_length};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Open,
    Close,
    /// As in `<br/>`.
    Both,
}

pub(super) struct Tag<'a> {
    /// In lower case.
    pub name: String,
    pub side: Side,
    attributes: &'a str,
    pub length: usize,
}

impl<'a> Tag<'a> {
    /// The tag that `text` starts with.
    pub fn read(text: &'a str) -> Option<Self> {
        let inside = within_reach(text).strip_prefix('<')?;
        let (name, rest) = split_while(inside.strip_prefix('/').unwrap_or(inside), |byte| {
            byte.is_ascii_alphanumeric()
        });
        let mut is_quoted = false;
        let end = rest.bytes().position(|byte| {
            is_quoted ^= byte == b'"';
            !is_quoted && matches!(byte, b'<' | b'>')
        })?;
        let attributes = rest[..end].trim_end_matches('/');
        let has_form = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && rest[end..].starts_with('>')
            && (attributes.trim().is_empty()
                || (attributes.starts_with(char::is_whitespace) && attributes.contains('=')));
        let side = match () {
            () if inside.starts_with('/') => Side::Close,
            () if attributes.len() < end => Side::Both,
            () => Side::Open,
        };
        let length = 1 + inside.len() - rest.len() + end + 1;
        has_form.then(|| Self { name: name.to_ascii_lowercase(), side, attributes, length })
    }

    pub fn attribute(&self, wanted: &str) -> Option<String> {
        attribute(self.attributes, wanted)
    }

    /// What stands between this tag and its closer in `after`, and the length with the closer.
    pub fn content<'t>(&self, after: &'t str) -> Option<(&'t str, usize)> {
        if self.side == Side::Both {
            return Some(("", 0));
        }
        after.match_indices("</").find_map(|(at, _)| {
            let name = after.get(at + 2..at + 2 + self.name.len())?;
            let rest = after[at + 2 + name.len()..].trim_ascii_start().strip_prefix('>')?;
            name.eq_ignore_ascii_case(&self.name).then(|| (&after[..at], after.len() - rest.len()))
        })
    }
}

/// The value of `wanted` in text such as `a="1" b=2`.
pub(super) fn attribute(attributes: &str, wanted: &str) -> Option<String> {
    let found = Attributes::new(attributes).find(|own| own.name() == wanted)?;
    Some(found.value().trim_ascii().to_owned())
}

/// The offset of the `}` that closes a brace opened before `text`.
pub(super) fn closing_brace(text: &str) -> Option<usize> {
    let mut depth = 1;
    text.bytes().position(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    })
}

/// The text of HTML that is shown as code: without its styling tags, inline tags and entities.
pub(super) fn code_text(mut html: &str) -> String {
    const STYLING: &[&str] = &["code", "pre", "b", "i", "em", "strong", "tt", "var", "a", "span"];
    let (mut out, has_closers) = (String::with_capacity(html.len()), html.contains("</"));
    while let Some(at) = html.find(['<', '{']) {
        out.push_str(&decoded(&html[..at]));
        html = &html[at..];
        let is_styling = |tag: &Tag<'_>| {
            STYLING.contains(&&tag.name[..]) && html[1..].starts_with(|c: char| !c.is_uppercase())
        };
        let length = if let Some((text, length)) = inline_tag(html).or_else(|| character_data(html))
        {
            out.push_str(text);
            length
        } else if let Some(tag) = Tag::read(html).filter(|tag| has_closers && is_styling(tag)) {
            tag.length
        } else {
            out.push_str(&html[..1]);
            1
        };
        html = &html[length..];
    }
    out + &decoded(html)
}

/// The text of `{@code text}` or the like, and the whole length. One that never ends takes all.
pub(super) fn inline_tag(text: &str) -> Option<(&str, usize)> {
    let (name, rest) = split_while(text.strip_prefix("{@")?, |byte| byte.is_ascii_alphabetic());
    if !["code", "literal", "link", "linkplain"].contains(&name) {
        return None;
    }
    let end = closing_brace(rest);
    let inside = &rest[..end.unwrap_or(rest.len())];
    let length = end.map_or(text.len(), |end| text.len() - rest.len() + end + 1);
    Some((inside.strip_prefix(' ').unwrap_or(inside), length))
}

/// The text of `<![CDATA[text]]>`, and the whole length. One that never ends takes all.
fn character_data(text: &str) -> Option<(&str, usize)> {
    let rest = text.strip_prefix("<![CDATA[")?;
    let (inside, after) = rest.split_once("]]>").unwrap_or((rest, ""));
    Some((inside, text.len() - after.len()))
}
