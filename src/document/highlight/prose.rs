//! Colours the source of a document: its headings, lists, links, code spans and fences.

use bstr::ByteSlice;

use super::canvas::{self, Canvas, Colour};
use super::program::Program;
use crate::language::Languages;

#[derive(Default)]
pub(super) struct Prose {
    fence: Option<Fence>,
}

struct Fence {
    marker: String,
    program: Option<Program>,
}

impl Prose {
    pub fn push(&mut self, line: &str, html: &mut String) {
        let text = line.trim_ascii();
        let marker = fence_marker(text);
        match &mut self.fence {
            Some(fence) if marker == text && marker.starts_with(&fence.marker) => self.fence = None,
            Some(Fence { program: Some(program), .. }) => return program.push(line, html),
            Some(_) => return canvas::push_whole(line, None, html),
            None if marker.is_empty() => return push_text(line, html),
            None => {
                let label = text[marker.len()..].split_whitespace().next();
                let language = label.and_then(|label| Languages::default().coloured_as(label));
                self.fence =
                    Some(Fence { marker: marker.to_owned(), program: language.map(Program::new) });
            }
        }
        canvas::push_whole(line, Some(Colour::String), html);
    }
}

/// The backticks or tildes that make `text` the edge of a fence, or else nothing.
fn fence_marker(text: &str) -> &str {
    let rest = text.trim_start_matches(if text.starts_with('~') { '~' } else { '`' });
    let marker = &text[..text.len() - rest.len()];
    if marker.len() >= 3 && !rest.contains('`') { marker } else { "" }
}

fn push_text(line: &str, html: &mut String) {
    let text = line.trim_ascii_start();
    let word = text.split([' ', '\n']).next().unwrap_or_default();
    let is_row_of = |sign| !word.is_empty() && word.bytes().all(|byte| byte == sign);
    if is_row_of(b'#') || (word.len() > 2 && (is_row_of(b'=') || is_row_of(b'-'))) {
        return canvas::push_whole(line, Some(Colour::Function), html);
    }
    let is_number =
        word.strip_suffix(['.', ')']).is_some_and(|number| number.parse::<u32>().is_ok());
    let (indent, mut canvas) = (line.len() - text.len(), Canvas::new(line, html));
    if is_number || matches!(word, "-" | "*" | "+" | ">") {
        canvas.paint(indent..indent + word.len(), Colour::Keyword);
    }
    paint_inlines(&mut canvas);
    canvas.finish();
}

fn paint_inlines(canvas: &mut Canvas<'_>) {
    let mut kinds = vec![
        ("<!--", "-->", Colour::Comment),
        ("``", "``", Colour::String),
        ("`", "`", Colour::String),
        ("**", "**", Colour::Type),
        ("[", "]", Colour::Function),
        ("(http", ")", Colour::Constant),
    ];
    let (line, mut at) = (canvas.bytes(), 0);
    while let Some(distance) = line[at..].find_byteset(b"<`*[(") {
        at += distance;
        let Some(index) = kinds.iter().position(|(open, ..)| line[at..].starts_with_str(open))
        else {
            at += 1;
            continue;
        };
        let (open, close, colour) = kinds[index];
        match line[at + open.len()..].find(close) {
            Some(length) => {
                let end = at + open.len() + length + close.len();
                canvas.paint(at..end, colour);
                at = end;
            }
            // No later one can close either, and forgetting the kind keeps the time linear.
            None => _ = kinds.remove(index),
        }
    }
}
