//! CommonMark's HTML blocks. They matter here because no fence opens inside one.

use bstr::ByteSlice;

use super::text::is_blank;

const RAW_TEXT_TAGS: &str = "pre script style textarea";
const BLOCK_TAGS: &str = "\
    address article aside base basefont blockquote body caption center col colgroup dd details \
    dialog dir div dl dt fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 \
    head header hr html iframe legend li link main menu menuitem nav noframes ol optgroup option \
    p param search section summary table tbody td tfoot th thead title tr track ul";

/// What ends an HTML block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum HtmlEnd {
    BlankLine,
    Text(&'static str),
    RawTextClosingTag,
}

impl HtmlEnd {
    /// The end of the block that `text` starts, of the kinds that can interrupt a paragraph.
    pub fn of_block(text: &[u8]) -> Option<Self> {
        let rest = text.strip_prefix(b"<")?;
        let delimited = [("!--", "-->"), ("?", "?>"), ("![CDATA[", "]]>")];
        if let Some((_, end)) = delimited.iter().find(|(start, _)| rest.starts_with_str(start)) {
            return Some(Self::Text(end));
        }
        if matches!(rest, [b'!', letter, ..] if letter.is_ascii_alphabetic()) {
            return Some(Self::Text(">"));
        }
        let (name, after) = split_name(rest.strip_prefix(b"/").unwrap_or(rest));
        let ends_name = matches!(after, [] | [b' ' | b'\t' | b'>', ..]);
        if ends_name && !rest.starts_with(b"/") && is_one_of(RAW_TEXT_TAGS, name) {
            return Some(Self::RawTextClosingTag);
        }
        ((ends_name || after.starts_with(b"/>")) && is_one_of(BLOCK_TAGS, name))
            .then_some(Self::BlankLine)
    }

    /// Whether `line` is the last of the block. A blank line is past the block, not its last.
    pub fn is_in(self, line: &[u8]) -> bool {
        match self {
            Self::BlankLine => false,
            Self::Text(end) => line.contains_str(end),
            Self::RawTextClosingTag => line.find_iter("</").any(|at| {
                let (name, after) = split_name(&line[at + 2..]);
                after.starts_with(b">") && is_one_of(RAW_TEXT_TAGS, name)
            }),
        }
    }
}

/// Whether `text` is one complete tag and nothing else.
pub(super) fn is_lone_tag(text: &[u8]) -> bool {
    past_tag(text).is_some_and(is_blank)
}

fn past_tag(text: &[u8]) -> Option<&[u8]> {
    let text = text.strip_prefix(b"<")?;
    let closing = text.strip_prefix(b"/");
    let (name, mut rest) = split_name(closing.unwrap_or(text));
    name.first().filter(|first| first.is_ascii_alphabetic())?;
    if closing.is_some() {
        return rest.trim_ascii_start().strip_prefix(b">");
    }
    while let Some(after) = past_attribute(rest) {
        rest = after;
    }
    rest = rest.trim_ascii_start();
    rest.strip_prefix(b"/").unwrap_or(rest).strip_prefix(b">")
}

fn past_attribute(text: &[u8]) -> Option<&[u8]> {
    let name = Some(text.trim_ascii_start()).filter(|name| name.len() < text.len())?;
    name.first().filter(|&first| first.is_ascii_alphabetic() || b"_:".contains(first))?;
    let (_, rest) =
        split_while(name, |byte| byte.is_ascii_alphanumeric() || b"_.:-".contains(&byte));
    let Some(value) = rest.trim_ascii_start().strip_prefix(b"=") else { return Some(rest) };
    match value.trim_ascii_start() {
        [quote @ (b'"' | b'\''), inside @ ..] => {
            inside.find_byte(*quote).map(|end| &inside[end + 1..])
        }
        bare => {
            let (value, rest) = split_while(bare, |byte| !b" \t\"'=<>`".contains(&byte));
            (!value.is_empty()).then_some(rest)
        }
    }
}

fn split_name(text: &[u8]) -> (&[u8], &[u8]) {
    split_while(text, |byte| byte.is_ascii_alphanumeric() || byte == b'-')
}

fn split_while(text: &[u8], belongs: impl Fn(u8) -> bool) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|&&byte| belongs(byte)).count())
}

fn is_one_of(names: &str, name: &[u8]) -> bool {
    names.split(' ').any(|known| known.as_bytes().eq_ignore_ascii_case(name))
}
