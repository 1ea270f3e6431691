//! Small facts about Markdown text.

/// CommonMark with tables, footnotes, strikethrough and task lists.
pub(crate) const DIALECT: pulldown_cmark::Options = pulldown_cmark::Options::ENABLE_TABLES
    .union(pulldown_cmark::Options::ENABLE_FOOTNOTES)
    .union(pulldown_cmark::Options::ENABLE_STRIKETHROUGH)
    .union(pulldown_cmark::Options::ENABLE_TASKLISTS);

/// Whether `text` holds nothing but spaces and tabs.
pub(crate) fn is_blank(text: &[u8]) -> bool {
    text.iter().all(|byte| matches!(byte, b' ' | b'\t'))
}

/// How many times `byte` stands at the start of `text`.
pub(crate) fn run_length(text: &[u8], byte: u8) -> usize {
    text.iter().take_while(|&&other| other == byte).count()
}

/// Where the first byte stands that cannot be a part of indentation, a list's marker or a `>`.
pub(crate) fn past_markers(line: &[u8]) -> Option<usize> {
    line.iter().position(|byte| !b" \t>-+*.)0123456789".contains(byte))
}

/// The length of the longest run of backticks, which a span or a fence around `text` must exceed.
pub(crate) fn longest_backticks(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

/// The backticks of a fence that nothing in `code` can close.
pub(crate) fn fence_marks(code: &str) -> String {
    "`".repeat(longest_backticks(code).max(2) + 1)
}

/// `text` as a code span, whatever backticks it holds.
pub(crate) fn code_span(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'`') {
        return ["`", text, "`"].concat();
    }
    let text = text.replace(char::is_control, " ");
    let longest = longest_backticks(&text);
    let (ticks, space) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{ticks}{space}{text}{space}{ticks}")
}
