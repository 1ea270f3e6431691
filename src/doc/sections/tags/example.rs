//! The text of `@example`, which is code with perhaps a title.

use crate::doc::dialect::Dialect;
use crate::doc::layout::Fences;
use crate::doc::line::{self, Line, hanging};
use crate::doc::sections::UnreadBlock;

pub(super) fn blocks<'a>(
    text: &'a str,
    below: &[Line<'a>],
    dialect: &Dialect,
) -> [UnreadBlock<'a>; 2] {
    let lines = hanging(text, below);
    let is_title = !text.contains(['(', '=', ';', '/', '$']) && !line::trimmed(below).is_empty();
    let has_fence = (0..below.len().min(100))
        .any(|at| Fences::default().length(&below[at..], dialect).is_some());
    let (title, rest) = match captioned(line::trimmed(&lines)) {
        Some(parts) => parts,
        None if has_fence => (lines, Vec::new()),
        None if is_title => (vec![Line::at(0, text)], below.to_vec()),
        None => (Vec::new(), lines),
    };
    let rest = if has_fence { UnreadBlock::Text(rest) } else { UnreadBlock::Example(rest) };
    [UnreadBlock::labelled("Example", title), rest]
}

/// The lines of the `<caption>` that starts `lines`, and those after it.
fn captioned<'a>(lines: &[Line<'a>]) -> Option<(Vec<Line<'a>>, Vec<Line<'a>>)> {
    let first = lines.first()?.text.strip_prefix("<caption>")?;
    let texts = [first].into_iter().chain(lines[1..].iter().map(|line| line.text));
    let mut caption = Vec::new();
    for (index, text) in texts.enumerate() {
        let closed = text.split_once("</caption>");
        caption.push(Line::at(0, closed.map_or(text, |(inside, _)| inside)));
        if let Some((_, after)) = closed {
            return Some((caption, hanging(after, &lines[index + 1..])));
        }
    }
    None
}
