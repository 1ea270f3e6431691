//! The spans of Markdown, taken only where an author surely meant them.

use super::found::{Found, Place, Span, starts_with_word};
use crate::doc::dialect::Dialect;
use crate::doc::line::{bracketed, first_word, one_line, split_while, within_reach};
use crate::doc::links::{self, Links};
use crate::doc::tree::{Inline, Style};
use crate::language::CommentMarkup::{GoDoc, Haddock, ItemLinks, Javadoc, Markdown, Sphinx};

/// `` `code` ``, or GNU's `` `code' ``. Backticks with no partner are text.
pub(super) fn code<'a>(place: Place<'a>) -> Found<'a> {
    let (ticks, rest) = split_while(place.rest, |byte| byte == b'`');
    let near = within_reach(rest);
    let is_whole_run =
        |at: usize| !rest[..at].ends_with('`') && !rest[at + ticks.len()..].starts_with('`');
    let closer = near.match_indices(ticks).map(|(at, _)| at).find(|&at| is_whole_run(at));
    let opens_another = |at: usize| {
        rest[..at].ends_with([' ', '\n', '(', '/', ',', '-', '"'])
            && rest[at + ticks.len()..].starts_with(|c: char| !c.is_whitespace() && c != ',')
    };
    let apostrophes = &"''"[..ticks.len().min(2)];
    let before_next = near.split('`').next().unwrap_or(near);
    let mut quotes = before_next.match_indices(apostrophes).map(|(at, _)| at);
    let quote = if ticks.len() <= 2 && closer.is_none_or(opens_another) {
        quotes.find(|&at| at > 0 && !starts_with_word(&rest[at + apostrophes.len()..]))
    } else {
        None
    };
    let Some(end) = quote.or(closer).filter(|&end| end > 0) else {
        return Some((Span::text(ticks), ticks.len()));
    };
    let inside = &rest[..end];
    let unpadded = inside.strip_prefix(' ').and_then(|inside| inside.strip_suffix(' '));
    let inside = unpadded.filter(|text| !text.trim().is_empty()).unwrap_or(inside);
    Some((Span::code(inside), end + 2 * ticks.len()))
}

/// `*emphasis*` around whole words. The stars of `*p`, `a*b` and `*.c` are text.
pub(super) fn styled<'a>(place: Place<'a>, dialect: &Dialect) -> Found<'a> {
    let sign = place.rest.as_bytes()[0];
    let (marks, rest) = split_while(place.rest, |byte| byte == sign);
    let as_typed = Some((Span::text(marks), marks.len()));
    let style = match (sign, marks.len()) {
        (b'~', 2) => Style::Struck,
        (b'*' | b'_', 1) => Style::Emphasis,
        (b'*' | b'_', 2 | 3) => Style::Strong,
        _ => return as_typed,
    };
    // Two stars are seldom anything else, so more may stand next to them.
    let is_strong = marks == "**";
    let opens = (place.before.is_whitespace() || "([\"'“—-".contains(place.before))
        && rest.starts_with(|c: char| {
            c.is_alphanumeric()
                || "`[\"“_".contains(c)
                || (c == '(' && (is_strong || is_remark(rest, marks)))
        });
    let Some(end) = opens.then(|| closer(rest, marks)).flatten() else { return as_typed };
    let (inside, after) = (&rest[..end], &rest[end + marks.len()..]);
    let closes = inside.ends_with(|c: char| {
        c.is_alphanumeric() || "`.!?:,)]\"”_".contains(c) || (is_strong && c == ';')
    }) && after
        .chars()
        .next()
        .is_none_or(|c| c.is_whitespace() || ".,;:!?)]\"'”—-".contains(c));
    let is_code_like = !is_balanced(inside) || (marks.len() == 1 && inside.contains(['=', ';']));
    let is_name = marks.starts_with("__") && !inside.contains(' ') && !dialect.has(Haddock);
    if !closes || is_name || (is_code_like && !dialect.has(Markdown)) {
        return as_typed;
    }
    place.until(after, Span::Styled(style, inside))
}

/// `*(optional)*`, as against the `*(p + 1)` of C.
fn is_remark(text: &str, marks: &str) -> bool {
    let (words, rest) = split_while(&text[1..], |byte| byte.is_ascii_alphabetic() || byte == b' ');
    !words.is_empty() && rest.strip_prefix(')').is_some_and(|after| after.starts_with(marks))
}

/// Whether each parenthesis has its partner, which those between the stars of `(*f)(int*)` have not.
fn is_balanced(text: &str) -> bool {
    let step = |depth: usize, byte| {
        (depth + usize::from(byte == b'(')).checked_sub(usize::from(byte == b')'))
    };
    text.bytes().try_fold(0, step) == Some(0)
}

/// Where `marks` next stand outside code, unless another run of their sign comes first.
fn closer(text: &str, marks: &str) -> Option<usize> {
    let (sign, mut is_in_code) = (marks.as_bytes()[0], false);
    let at = within_reach(text).bytes().enumerate().position(|(at, byte)| {
        is_in_code ^= byte == b'`';
        byte == sign && !is_in_code && (marks.len() == 1 || text[at..].starts_with(marks))
    })?;
    Some(at).filter(|&at| at > 0)
}

/// `[label](target)`, `[label][name]` and `[name]`, each perhaps after the `!` of an image.
pub(super) fn link<'a>(place: Place<'a>, dialect: &Dialect, links: &mut Links) -> Found<'a> {
    let is_image = place.rest.starts_with('!');
    let (label, after) = bracketed(&place.rest[usize::from(is_image)..], b'[', b']')?;
    let has_items = dialect.has(ItemLinks) || dialect.has(GoDoc);
    let is_item = |name: &str| has_items && place.starts_word() && links::dotted(name).is_some();
    let (target, after) = if let Some((inside, after)) = bracketed(after, b'(', b')') {
        let (target, title) = first_word(inside);
        let target = target.trim_start_matches('<').trim_end_matches('>');
        let is_meant = links::is_url(target)
            || is_item(links::item_of(target).unwrap_or(target).trim_matches('`'))
            || (dialect.has(Markdown) && place.starts_word() && links::is_safe(target));
        let is_titled = title.len() > 1 && title.starts_with('"') && title.ends_with('"');
        (is_meant && (title.is_empty() || is_titled)).then_some((target.to_owned(), after))?
    } else if let Some((name, after)) = bracketed(after, b'[', b']') {
        let name = if name.is_empty() { label } else { name };
        let item = || {
            let name = name.trim_matches('`');
            let is_meant = if dialect.has(ItemLinks) {
                is_item(name) && name.len() > 1 && is_item_label(name, dialect)
            } else {
                dialect.has(Sphinx) && place.starts_word() && is_cross_reference(label, name)
            };
            is_meant.then_some(name)
        };
        (links.target(name).or_else(|| item().map(str::to_owned))?, after)
    } else if let Some(target) = links.target(label) {
        (target, after)
    } else {
        let is_apart = !is_image && place.before != ']' && !starts_with_word(after);
        let name = label.trim_matches('`');
        if is_apart
            && place.starts_word()
            && dialect.has(GoDoc)
            && let Some(span) = imported_name(name)
        {
            return place.until(after, span);
        }
        let is_meant = is_apart && is_item(name) && is_item_label(label, dialect);
        return place.until(after, is_meant.then(|| item_reference(name))?);
    };
    match is_image {
        _ if label.trim().is_empty() && !is_image => None,
        true if links::is_url(&target) => place.until(after, Span::Image { label, url: target }),
        true => None,
        false => place.until(after, Span::Link { label, target }),
    }
}

/// Whether `[label][name]` is a reference for mkdocstrings, and not two subscripts or two options.
fn is_cross_reference(label: &str, name: &str) -> bool {
    links::is_dotted_name(name) && (name.contains('.') || label.starts_with('`'))
}

/// Go's `[net/http.Get]`, whose package is known by the last part of its path.
fn imported_name(label: &str) -> Option<Span<'static>> {
    let (path, name) = label.rsplit_once('/')?;
    let is_path = path
        .trim_start_matches('*')
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || "./-_".contains(c));
    let is_exported = name.split_once('.')?.1.starts_with(char::is_uppercase);
    (is_path && is_exported && links::dotted(name).is_some())
        .then(|| Span::Reference { shown: label.to_owned(), name: name.to_owned() })
}

/// Go links only exported names and packages, so its `[n]` and `[optional]` are text. So is
/// Java's `[RFC2396]`.
fn is_item_label(label: &str, dialect: &Dialect) -> bool {
    let is_exported = label.contains(char::is_uppercase) && !label.contains(' ');
    match () {
        () if label.contains("..") => false,
        () if dialect.has(Javadoc) => {
            label.contains('#') || (is_exported && label.contains(char::is_lowercase))
        }
        () => is_exported || dialect.has(ItemLinks),
    }
}

/// A prefix such as the `struct@` of `struct@Name` only says which kind of item is meant.
fn item_reference(name: &str) -> Span<'_> {
    let name = one_line(name.split_once('@').map_or(name, |(_, name)| name));
    Span::Reference { shown: name.trim_start_matches('#').to_owned(), name }
}

/// `<https://a.example>` and `<name@a.example>`.
pub(super) fn autolink<'a>(place: Place<'a>) -> Found<'a> {
    let is_inside = |byte: u8| byte > b' ' && !matches!(byte, b'<' | b'>' | 0x7f);
    let (address, after) = split_while(&place.rest[1..], is_inside);
    let is_host = |host: &str| {
        let is_part = |part: &str| {
            (1..60).contains(&part.len())
                && part.trim_matches('-') == part
                && part.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
        };
        host.contains('.') && host.split('.').all(is_part)
    };
    let is_mail = address.split_once('@').is_some_and(|(name, host)| {
        let is_name_byte = |byte: u8| byte.is_ascii_alphanumeric() || b"._+-".contains(&byte);
        !name.is_empty() && name.bytes().all(is_name_byte) && is_host(host)
    });
    let is_url =
        address.find("://").is_some_and(|at| at > 1 && !address[..at].contains(['/', '?', '#']));
    let is_address = is_mail || (is_url && links::is_safe(address));
    let span = is_address.then(|| Span::Ready(Inline::Address(address.to_owned())))?;
    place.until(after.strip_prefix('>')?, span)
}

/// A URL in running text, without the punctuation of the sentence around it.
pub(super) fn bare_url<'a>(place: Place<'a>) -> Found<'a> {
    let starts = ["https://", "http://", "ftp://", "www."];
    let start = starts.iter().find(|start| place.rest.starts_with(**start))?;
    let mut depth = 0;
    let length = place.rest.find(|c: char| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        depth < 0 || c.is_whitespace() || c.is_control() || "<>\"`，。）".contains(c)
    });
    let url = &place.rest[..length.unwrap_or(place.rest.len())];
    let url = url.trim_end_matches(['.', ',', ';', ':', '!', '?', '\'', '*']);
    let inline = match *start {
        _ if url.len() <= start.len() => return None,
        "www." => Inline::Link { label: vec![Inline::text(url)], url: format!("http://{url}") },
        _ => Inline::Address(url.to_owned()),
    };
    Some((Span::Ready(inline), url.len()))
}

/// `\*` in strict Markdown, and a backslash that breaks a line.
pub(super) fn escape<'a>(place: Place<'a>) -> Found<'a> {
    match place.rest.as_bytes().get(1)? {
        b'\n' => Some((Span::Ready(Inline::Break), 2)),
        sign if sign.is_ascii_punctuation() => Some((Span::text(&place.rest[1..2]), 2)),
        _ => None,
    }
}

/// `$x$` and `$$x$$`, by Pandoc's rule.
pub(super) fn mathematics<'a>(place: Place<'a>) -> Found<'a> {
    let marks = if place.rest.starts_with("$$") { "$$" } else { "$" };
    let (inside, _) = within_reach(&place.rest[marks.len()..]).split_once(marks)?;
    let length = inside.len() + 2 * marks.len();
    let is_tight =
        inside.trim() == inside && !place.rest[length..].starts_with(|c: char| c.is_ascii_digit());
    // A reader that knows no mathematics must find no tag and no link in it.
    let inside = one_line(inside).replace('<', "< ").replace("](", "] (").replace('`', "");
    let raw = Inline::Raw([marks, inside.trim_end(), marks].concat());
    (!inside.is_empty() && (is_tight || marks.len() == 2)).then_some((Span::Ready(raw), length))
}
