//! Lines that keep their numbers, so that errors in nested includes can name their line.

/// A line without its end, and its number in its file.
pub(crate) type Line<'a> = (u64, &'a str);

pub(crate) fn numbered(text: &str) -> Vec<Line<'_>> {
    (1..).zip(text.lines()).collect()
}

/// `lines` without the indentation that they all have.
pub(crate) fn dedented<'a>(lines: &[Line<'a>]) -> Vec<Line<'a>> {
    let indent = |line: &'a str| &line[..line.len() - line.trim_start_matches([' ', '\t']).len()];
    let shared =
        |a: &'a str, b: &'a str| &a[..a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count()];
    let filled = lines.iter().filter(|(_, line)| !line.trim().is_empty());
    let margin = filled.map(|&(_, line)| indent(line)).reduce(shared).unwrap_or_default();
    lines.iter().map(|&(number, line)| (number, line.strip_prefix(margin).unwrap_or(""))).collect()
}
