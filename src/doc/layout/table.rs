//! Tables with a bar between their cells, as GitHub has them.

use crate::doc::line::Line;

pub(super) struct Table {
    pub alignments: Vec<&'static str>,
    /// There is one line more than there are rows.
    pub rows: Vec<Vec<String>>,
}

/// The alignments of the columns, if a table starts with the first of `lines`.
pub(super) fn head(lines: &[Line<'_>]) -> Option<Vec<&'static str>> {
    let [head, rule, ..] = lines else { return None };
    if !rule.text.starts_with(['|', '-', ':']) || !rule.text.contains('|') {
        return None;
    }
    let alignment = |cell: &String| {
        let dashes = cell.trim_matches(':');
        let is_rule = !dashes.is_empty() && dashes.bytes().all(|byte| byte == b'-');
        is_rule.then_some(match (cell.starts_with(':'), cell.ends_with(':')) {
            (true, true) => ":-:",
            (true, false) => ":--",
            (false, true) => "--:",
            (false, false) => "---",
        })
    };
    let alignments: Vec<_> = cells(rule.text).iter().map(alignment).collect::<Option<_>>()?;
    let is_ruled =
        alignments.len() > 1 || (rule.text.starts_with('|') && head.text.starts_with('|'));
    (is_ruled && alignments.len() == cells(head.text).len()).then_some(alignments)
}

/// A row with more cells than the head would lose them, so the table ends above it.
pub(super) fn read(lines: &[Line<'_>]) -> Option<Table> {
    let alignments = head(lines)?;
    let body = lines[2..].iter().take_while(|line| line.text.contains('|'));
    let body = body.map(|line| cells(line.text)).take_while(|row| row.len() <= alignments.len());
    let rows = std::iter::once(cells(lines[0].text)).chain(body).collect();
    Some(Table { alignments, rows })
}

fn cells(row: &str) -> Vec<String> {
    let row = row.strip_prefix('|').unwrap_or(row);
    let row = row.strip_suffix('|').filter(|row| !row.ends_with('\\')).unwrap_or(row);
    let mut cells = vec![String::new()];
    for part in row.split_inclusive('|') {
        let last = cells.len() - 1;
        if let Some(text) = part.strip_suffix("\\|") {
            cells[last].extend([text, "|"]);
        } else if let Some(text) = part.strip_suffix('|') {
            cells[last].push_str(text);
            cells.push(String::new());
        } else {
            cells[last].push_str(part);
        }
    }
    cells.iter().map(|cell| cell.trim().to_owned()).collect()
}
