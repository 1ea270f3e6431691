//! Reads the attributes of tags.

use std::ops::Range;

use super::entity::decoded;

/// Elements whose content is text, whatever it looks like.
const RAW_TEXT: [&str; 4] = ["script", "style", "textarea", "title"];

pub(crate) struct Attribute<'a> {
    name: &'a str,
    /// Without its quotes.
    typed_value: &'a str,
    /// Where the value stands, quotes included.
    pub place: Range<usize>,
}

impl Attribute<'_> {
    /// In lower case.
    pub fn name(&self) -> String {
        self.name.to_ascii_lowercase()
    }

    /// With its entities decoded.
    pub fn value(&self) -> String {
        decoded(self.typed_value)
    }
}

/// The attributes of one tag.
pub(crate) struct Attributes<'a> {
    html: &'a str,
    at: usize,
}

impl<'a> Attributes<'a> {
    /// `html` starts just after the tag's name.
    pub fn new(html: &'a str) -> Self {
        Self { html, at: 0 }
    }
}

impl<'a> Iterator for Attributes<'a> {
    type Item = Attribute<'a>;

    fn next(&mut self) -> Option<Attribute<'a>> {
        let (before, rest) = self.html.split_at(self.at);
        if !rest.starts_with(char::is_whitespace) && !before.ends_with(['"', '\'']) {
            return None;
        }
        let (name, rest) = split_before(rest.trim_start(), &['=', '<', '>']);
        if name.is_empty() {
            return None;
        }
        let (typed_value, length, rest) = match rest.trim_start().strip_prefix('=') {
            Some(value) => {
                let value = value.trim_start();
                let (inside, quotes) = match value.chars().next() {
                    Some(quote @ ('"' | '\'')) => (value[1..].split_once(quote)?.0, 2),
                    _ => (split_before(value, &['>']).0, 0),
                };
                (inside, inside.len() + quotes, value)
            }
            None => ("", 0, rest),
        };
        let start = self.html.len() - rest.len();
        self.at = start + length;
        Some(Attribute { name, typed_value, place: start..self.at })
    }
}

/// Cuts `text` before its first whitespace or the first of `ends`.
fn split_before<'t>(text: &'t str, ends: &[char]) -> (&'t str, &'t str) {
    text.split_at(text.find(|c: char| c.is_whitespace() || ends.contains(&c)).unwrap_or(text.len()))
}

/// Calls `visit` for the attributes of all the tags in `html`, outside comments and scripts.
pub(crate) fn for_each_attribute(html: &str, mut visit: impl FnMut(Attribute<'_>)) {
    let (lower, mut at) = (html.to_ascii_lowercase(), 0);
    while let Some(start) = lower[at..].find('<').map(|distance| at + distance + 1) {
        let past = |end: &str| lower[start..].find(end).map_or(lower.len(), |found| start + found);
        let name = lower[start..].split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or("");
        at = if lower[start..].starts_with("!--") { past("-->") } else { start + name.len() };
        if !name.is_empty() {
            let mut attributes = Attributes { html, at };
            attributes.by_ref().for_each(&mut visit);
            at = attributes.at;
        }
        if RAW_TEXT.contains(&name) {
            at = at.max(past(&format!("</{name}")));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(html: &str) -> String {
        let mut found = Vec::new();
        for_each_attribute(html, |own| {
            found.push(format!("{}:{}:{}", own.name, own.value(), &html[own.place.clone()]))
        });
        found.join(" ")
    }

    #[test]
    fn a_value_may_be_quoted_bare_or_missing() {
        assert_eq!(read("<a B = 'é&lt;'c=\"'\" d e=f>"), "B:é<:'é&lt;' c:':\"'\" d:: e:f:f");
        assert_eq!(Attributes::new(" a=b").next().unwrap().value(), "b");
    }

    #[test]
    fn text_has_no_attributes() {
        assert_eq!(read("a < b=c <!-- <a d=e> --> <script><a f=g></script> <a h='i"), "");
    }
}
