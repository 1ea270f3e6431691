//! An HTML table, or XML's `<list type="table">`, as rows of cells between bars.

use crate::doc::element::{Side, Tag};
use crate::doc::line::one_line;

/// The caption and the rows of what stands inside `<table>`.
pub(super) fn lowered(mut html: &str) -> String {
    let (mut caption, mut rows) = (String::new(), Vec::<Vec<String>>::new());
    while !html.is_empty() {
        let tag = Tag::read(html);
        let next =
            html.bytes().skip(1).position(|byte| byte == b'<').map_or(html.len(), |at| at + 1);
        let (mut text, rest) = html.split_at(tag.as_ref().map_or(next, |tag| tag.length));
        match tag.as_ref().map(|tag| (&tag.name[..], tag.side)) {
            // Markdown has no table without a head.
            Some(("item", Side::Open)) if rows.is_empty() => {
                rows.extend([vec![String::new()], Vec::new()])
            }
            Some(("tr" | "item" | "listheader", Side::Open)) => rows.push(Vec::new()),
            Some(("td" | "th" | "term" | "description", Side::Open | Side::Both)) => {
                match rows.last_mut() {
                    Some(row) => row.push(String::new()),
                    None => rows.push(vec![String::new()]),
                }
            }
            Some((
                "tr" | "td" | "th" | "thead" | "tbody" | "tfoot" | "caption" | "col" | "colgroup"
                | "item" | "listheader" | "term" | "description",
                _,
            )) => {}
            other => {
                text = match other {
                    Some(("p" | "ul" | "ol" | "li" | "div" | "para", _)) => " ",
                    Some(("h1" | "h2" | "h3" | "h4" | "h5" | "h6", Side::Open)) => "<b>",
                    Some(("h1" | "h2" | "h3" | "h4" | "h5" | "h6", _)) => "</b> ",
                    _ => text,
                };
                let cell = rows.iter_mut().rev().take(2).find_map(|row| row.last_mut());
                cell.unwrap_or(&mut caption).push_str(text);
            }
        }
        html = rest;
    }
    rows.retain(|row| !row.is_empty());
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let mut out = one_line(&caption) + "\n\n";
    for (index, row) in rows.iter().enumerate() {
        row.iter().for_each(|cell| out.extend(["| ", &one_line(cell).replace('|', "\\|"), " "]));
        if index == 0 {
            out.extend(["| ".repeat(width - row.len()), "|\n".to_owned(), "|---".repeat(width)]);
        }
        out.push_str("|\n");
    }
    out
}
