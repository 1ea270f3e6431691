//! Derives a language's markers from its comment tokens, as the built-in ones follow from theirs.

use super::{Form, Markers, Pair, Syntax};

/// `#` gives `# #` and `###BEGIN###`; `/*` and `*/` give `/***` and `/***BEGIN***/`.
pub(super) fn markers(syntax: &Syntax) -> Markers {
    let joined = |parts: &[&str]| &*parts.concat().leak();
    let block = syntax.block_comments.first().map(|&comment| {
        let (last, first) = (comment.open.chars().next_back(), comment.close.chars().next());
        let fill = match last {
            Some(shared) if last == first && comment.close.chars().count() > 1 => shared,
            _ => '*',
        };
        let fill = fill.to_string().repeat(2);
        let space = if comment.is_anchored() { " " } else { "" };
        let close =
            if comment.is_anchored() { comment.close } else { joined(&[&fill, comment.close]) };
        (comment, Pair { open: joined(&[comment.open, space, &fill]), close })
    });
    let (before, after) = match (syntax.line_comments.first(), block) {
        (Some(token), _) => {
            match token.chars().next().filter(|&first| token.chars().all(|c| c == first)) {
                Some(fill) => {
                    let row = fill.to_string().repeat(token.chars().count().max(3));
                    (row.clone(), row)
                }
                None => (format!("{token} ---"), "---".to_owned()),
            }
        }
        (None, block) => {
            block.map(|(_, pair)| (pair.open.to_owned(), pair.close.to_owned())).unwrap_or_default()
        }
    };
    let line = syntax.line_comments.first().map(|token| joined(&[token, " ", token]));
    Markers {
        line,
        blocks: Vec::from_iter(block.map(|(_, pair)| pair)).leak(),
        literals: vec![Pair {
            open: joined(&[&before, "BEGIN", &after]),
            close: joined(&[&before, "END", &after]),
        }]
        .leak(),
        // A doc line is safe whether or not the author knew that the blocks nest.
        prose: if line.is_some() { Form::Line } else { Form::Block },
    }
}
