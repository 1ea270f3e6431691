//! The elements of HTML and of XML documentation that stand in running text.

use super::commands;
use super::found::{Found, Place, Span};
use crate::doc::dialect::Dialect;
use crate::doc::element::{self, Side, Tag};
use crate::doc::line::{one_line, within_reach};
use crate::doc::links;
use crate::doc::tree::{Inline, Style};
use crate::language::CommentMarkup::{Javadoc, Rustdoc, Xml};

/// Elements that hide or garble the rest of the page if they are not closed.
#[rustfmt::skip]
const SWALLOWERS: &[&str] = &[
    "pre", "script", "style", "textarea", "title", "iframe", "noscript", "template", "select", "xmp",
    "plaintext",
];

/// An element that Markdown has a counterpart for. It counts only if it is closed.
pub(super) fn element<'a>(place: Place<'a>, dialect: &Dialect) -> Found<'a> {
    let tag = Tag::read(place.rest).filter(|tag| tag.side != Side::Close)?;
    match &tag.name[..] {
        "br" => return Some((Span::Ready(Inline::Break), tag.length)),
        "wbr" => return Some((Span::text(""), tag.length)),
        "img" => {
            let url = tag.attribute("src").filter(|url| links::is_safe(url))?;
            let label = vec![Inline::Text(tag.attribute("alt").unwrap_or_default())];
            return Some((Span::Ready(Inline::Image { label, url }), tag.length));
        }
        _ => {}
    }
    let (inside, length) = tag.content(within_reach(&place.rest[tag.length..]))?;
    let span = match &tag.name[..] {
        _ if tag.side == Side::Both => dialect.has(Xml).then(|| documentation(&tag, inside))??,
        "code" if inside.trim_start().starts_with("<a ") => Span::Bare(inside),
        "code" | "tt" | "kbd" | "samp" | "pre" => Span::code(element::code_text(inside).trim()),
        "b" | "strong" => Span::Styled(Style::Strong, inside),
        "i" | "em" | "var" | "cite" | "dfn" | "u" => Span::Styled(Style::Emphasis, inside),
        "s" | "del" | "strike" => Span::Styled(Style::Struck, inside),
        "sup" => Span::Signed("^", inside),
        "sub" => Span::Signed("_", inside),
        "span" | "div" | "small" | "big" | "font" | "abbr" | "acronym"
            if dialect.has(Javadoc) || dialect.has(Rustdoc) =>
        {
            Span::Bare(inside)
        }
        "a" => anchor(&tag, inside)?,
        _ if dialect.has(Xml) => documentation(&tag, inside)?,
        _ => return None,
    };
    Some((span, tag.length + length))
}

/// `<!-- a note -->`, where the language's own tool hides it.
pub(super) fn remark<'a>(place: Place<'a>, dialect: &Dialect) -> Found<'a> {
    if !dialect.has_inline_html() || !dialect.hides_remarks() {
        return None;
    }
    let end = within_reach(place.rest.strip_prefix("<!--")?).find("-->")?;
    Some((Span::text(""), end + "<!---->".len()))
}

fn anchor<'a>(tag: &Tag<'_>, label: &'a str) -> Option<Span<'a>> {
    let Some(url) = tag.attribute("href") else {
        return tag.attribute("name").or(tag.attribute("id")).map(|_| Span::Bare(label));
    };
    // Such a link leads into the site that another tool would have made.
    if url.starts_with("{@docRoot}") {
        return Some(Span::Bare(label));
    }
    let url = Some(url.replace('\n', "").replace(' ', "%20")).filter(|url| links::is_safe(url))?;
    // This is an example of a link.
    if url == "..." {
        return None;
    }
    Some(match label.trim() {
        "" => Span::Ready(Inline::Link { label: vec![Inline::text(&url)], url }),
        label if links::is_url(&url) => Span::Link { label, target: url },
        label => Span::Link { label, target: format!("./{url}") },
    })
}

fn documentation<'a>(tag: &Tag<'_>, inside: &'a str) -> Option<Span<'a>> {
    match (&tag.name[..], tag.attribute("cref")) {
        ("c", _) => Some(Span::code(element::code_text(inside).trim())),
        ("paramref" | "typeparamref", _) => Some(Span::code(&tag.attribute("name")?)),
        ("inheritdoc", None) => Some(commands::inherited()),
        ("see" | "seealso" | "inheritdoc", Some(name)) => {
            // A prefix such as `T:` only says which kind of member is meant.
            let name = if name.get(1..2) == Some(":") { &name[2..] } else { &name };
            let name = name.replace('{', "<").replace('}', ">");
            let shown = one_line(&if inside.trim().is_empty() {
                name.clone()
            } else {
                element::code_text(inside)
            });
            Some(Span::Reference { shown, name })
        }
        ("see" | "seealso", None) => match tag.attribute("langword") {
            Some(word) => Some(Span::code(&word)),
            None => anchor(tag, inside),
        },
        _ => None,
    }
}

/// A tag or an HTML comment that the user asked to keep, if it cannot swallow what follows.
pub(super) fn kept<'a>(place: Place<'a>) -> Found<'a> {
    let near = within_reach(place.rest);
    let length = if near.starts_with("<!--") {
        near.find("-->")? + 3
    } else {
        let tag = Tag::read(near).filter(|tag| tag.name != "plaintext")?;
        match SWALLOWERS.contains(&&tag.name[..]) {
            true if tag.side != Side::Open => return None,
            true => tag.length + tag.content(&near[tag.length..])?.1,
            false => tag.length,
        }
    };
    Some((Span::Ready(Inline::Raw(one_line(&near[..length]))), length))
}
