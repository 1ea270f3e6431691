//! RDoc's directives, such as `:nodoc:` and `call-seq:`.

use super::unread::{Sections, UnreadBlock};
use crate::doc::context::Subject;
use crate::doc::line::{self, Line};

pub(crate) fn read<'a>(lines: &[Line<'a>]) -> Sections<'a> {
    let (mut sections, mut copied, mut at) = (Sections::default(), 0, 0);
    while let Some(line) = lines.get(at) {
        at += 1;
        if line.text.starts_with(":nodoc:") {
            sections.is_private = true;
        } else if ["--", "++"].contains(&line.text) {
            sections.push_text(&lines[copied..at - 1]);
            copied = at;
        } else if let Some((label, name)) = defined_name(line.text) {
            sections.push_text(&lines[copied..at - 1]);
            sections.blocks.push(UnreadBlock::Labelled(
                label.to_owned(),
                name.to_owned(),
                Vec::new(),
            ));
            (sections.subject, copied) = (Subject::Named(name.to_owned()), at);
        } else if [":call-seq:", "call-seq:"].contains(&line.text) {
            let count = lines[at..].iter().take_while(|line| !line.is_blank()).count();
            let count = count.max(line::indented_count(&lines[at..], line.indent + 1));
            sections.push_text(&lines[copied..at - 1]);
            sections.blocks.push(UnreadBlock::Example(lines[at..at + count].to_vec()));
            (copied, at) = (at + count, at + count);
        }
    }
    sections.push_text(&lines[copied..]);
    sections
}

/// A directive such as `:method: name` documents what is only defined while the program runs.
fn defined_name(text: &str) -> Option<(&'static str, &str)> {
    let (directive, name) = line::first_word(text);
    let label = match directive {
        ":method:" | ":singleton-method:" => "Method",
        ":attr:" | ":attr_reader:" | ":attr_writer:" | ":attr_accessor:" => "Attribute",
        _ => return None,
    };
    (!name.is_empty()).then_some((label, name))
}
