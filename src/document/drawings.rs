//! Keeps the layout of diagrams and hand-aligned columns in unmarked comments.
//!
//! Markdown would pour them into paragraphs. They are indented instead, which makes them
//! preformatted and moves no line.

use crate::markdown::{Blocks, Role, is_blank};

/// `markdown` with each drawing indented, or `None` if it has none.
pub(super) fn preformatted(markdown: &str) -> Option<String> {
    let lines: Vec<&str> = markdown.split_inclusive('\n').collect();
    let is_empty = |line: &str| is_blank(line.trim_end_matches('\n').as_bytes());
    let (mut out, mut blocks) = (String::with_capacity(markdown.len()), Blocks::default());
    for group in lines.chunk_by(|a, b| is_empty(a) == is_empty(b)) {
        // Inside a list or a fence, indentation would mean something else.
        let mut stands_alone = blocks.is_at_top_level();
        for line in group {
            stands_alone &= blocks.read(line.trim_end_matches('\n').as_bytes()) == Role::Outside;
        }
        let indent =
            if stands_alone && blocks.is_at_top_level() && is_drawing(group) { "    " } else { "" };
        for (index, line) in group.iter().enumerate() {
            // Tags such as `@param` are written one to a line, and should stay so.
            if stands_alone && index > 0 && line.starts_with('@') {
                out.insert_str(out.len() - 1, "  ");
            }
            out.extend([indent, line]);
        }
    }
    (out.len() > markdown.len()).then_some(out)
}

fn is_drawing(lines: &[&str]) -> bool {
    let is_indented = |line: &str| line.starts_with("    ") || line.starts_with('\t');
    let is_table_rule = |line: &str| {
        line.contains('|')
            && line.contains('-')
            && line.trim_matches(['|', '-', ':', ' ', '\n']).is_empty()
    };
    let is_markdown = lines.get(1).is_some_and(|line| is_table_rule(line))
        || lines.iter().any(|line| line.starts_with('@') || line.contains("]: "))
        || lines.iter().all(|line| is_indented(line));
    let is_drawn = |line: &&&str| {
        ["   ", "\t", "+--", "--+"].iter().any(|part| line.trim().contains(part))
            || line.trim() == "|"
    };
    !is_markdown && (is_indented(lines[0]) || lines.iter().filter(is_drawn).count() >= 2)
}
