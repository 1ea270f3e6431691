//! Gives each tag its lines, and turns it into blocks.

use super::cut::{Tag, Tagged};
use super::entry::{self, braced_type, entry, unbraced_type};
use super::example;
use super::names::{Lead, Meaning};
use crate::doc::context::Subject;
use crate::doc::dialect::Dialect;
use crate::doc::layout::Fences;
use crate::doc::line::{self, Line, bracketed, first_word, hanging};
use crate::doc::links;
use crate::doc::sections::wrapped::Typed;
use crate::doc::sections::{Sections, UnreadBlock, UnreadEntry};
use crate::doc::tree::Section;
use crate::language::CommentMarkup::{Doxygen, Javadoc, LDoc, Odoc, PhpDoc, Xml};

pub(crate) fn read<'a>(tagged: &Tagged<'a>, dialect: &Dialect) -> Sections<'a> {
    let Tagged { lines, tags, .. } = tagged;
    let start_of = |index: usize| tags.get(index).map_or(lines.len(), |tag| tag.at);
    let mut sections = Sections::default();
    sections.push_text(&lines[..start_of(0)]);
    for (index, tag) in tags.iter().enumerate() {
        let below = &lines[tag.at + 1..start_of(index + 1)];
        let runs_on = [Javadoc, Xml, Odoc].iter().any(|&markup| dialect.has(markup))
            || matches!(
                tag.meaning,
                Some(Meaning::Example | Meaning::Text | Meaning::PrivateRemarks)
            );
        let count = if runs_on { below.len() } else { own_count(&lines[tag.at], below, dialect) };
        read_tag(&mut sections, tag, &below[..count], dialect);
        let is_below_attribute = tags[..index].last().is_some_and(|above| {
            above.meaning == Some(Meaning::Attribute) && above.indent < tag.indent
        });
        if is_below_attribute {
            join_attribute(&mut sections.blocks);
        }
        sections.push_text(&below[count..]);
    }
    if tagged.opens_group && matches!(sections.blocks.first(), Some(UnreadBlock::Heading(_))) {
        sections.subject = Subject::Section;
    }
    if dialect.has(Doxygen) && has_internal_part(tagged) {
        sections.is_private = tags.iter().any(|tag| tag.name == "private");
    }
    sections
}

/// To Doxygen, `@internal` with text below it hides that text, and not the definition.
fn has_internal_part(Tagged { lines, tags, .. }: &Tagged<'_>) -> bool {
    let Some(index) = tags.iter().position(|tag| tag.name == "internal") else { return false };
    let below = tags[index].at + 1;
    let has_text = lines.get(below).is_some_and(|line| !line.is_blank())
        && tags.get(index + 1).is_none_or(|next| next.at > below);
    (below > 1 && has_text) || tags.iter().any(|tag| tag.name == "endinternal")
}

/// What an attribute "returns" is its type and its description.
fn join_attribute(blocks: &mut Vec<UnreadBlock<'_>>) {
    if let [
        ..,
        UnreadBlock::Entry(Section::Attributes, attribute),
        UnreadBlock::Entry(Section::Returns, result),
    ] = &mut blocks[..]
    {
        attribute.type_name = std::mem::take(&mut result.type_name);
        attribute.lines =
            [line::trimmed(&attribute.lines), &[Line::at(0, "")], &result.lines].concat();
        blocks.pop();
    }
}

/// A tag's text ends where a paragraph starts that is not indented.
fn own_count(tag: &Line<'_>, below: &[Line<'_>], dialect: &Dialect) -> usize {
    let (mut fences, mut at) = (Fences::default(), 0);
    while let Some(line) = below.get(at) {
        if at > 0 && below[at - 1].is_blank() && !line.is_blank() && line.indent <= tag.indent {
            break;
        }
        at += fences.length(&below[at..], dialect).unwrap_or(1);
    }
    at
}

fn read_tag<'a>(sections: &mut Sections<'a>, tag: &Tag<'a>, below: &[Line<'a>], dialect: &Dialect) {
    let Tag { name, meaning, text, .. } = *tag;
    let labelled = |label: &str| UnreadBlock::labelled(label, hanging(text, below));
    sections.is_private |= meaning == Some(Meaning::Private)
        || (["api", "access", "keywords", "visibility"].contains(&name)
            && ["private", "internal"].contains(&text.trim()));
    let Some(meaning) = meaning else { return sections.blocks.push(labelled(name)) };
    let block = match meaning {
        Meaning::Private => labelled(&(name[..1].to_ascii_uppercase() + &name[1..])),
        Meaning::PrivateRemarks => UnreadBlock::PrivateRemarks(hanging(text, below)),
        Meaning::Label(label) => labelled(label),
        Meaning::Text => UnreadBlock::Text(hanging(text, below)),
        Meaning::Entry(section, _)
            if line::trimmed(below).is_empty()
                && let Some(entries) = entry::listed(section, text) =>
        {
            return sections
                .blocks
                .extend(entries.into_iter().map(|entry| UnreadBlock::Entry(section, entry)));
        }
        Meaning::Entry(section, lead) => {
            UnreadBlock::Entry(section, entry(lead, text, below, dialect))
        }
        Meaning::TypedParameter => {
            let entry = entry(Lead::Name, text, below, dialect);
            UnreadBlock::Entry(
                Section::Parameters,
                UnreadEntry { type_name: name.to_owned(), ..entry },
            )
        }
        Meaning::Attribute => {
            let (direction, text) = bracketed(text.trim_start(), b'[', b']').unwrap_or(("", text));
            UnreadBlock::Entry(
                Section::Attributes,
                UnreadEntry { direction, ..entry(Lead::Name, text, below, dialect) },
            )
        }
        Meaning::Overload => {
            sections.blocks.push(UnreadBlock::EndOfLists);
            code("Overload", text, below, dialect)
        }
        Meaning::Verbatim if line::trimmed(below).is_empty() => {
            UnreadBlock::Labelled(name.to_owned(), text.trim().to_owned(), Vec::new())
        }
        Meaning::Verbatim => {
            sections.blocks.push(UnreadBlock::labelled(name, Vec::new()));
            UnreadBlock::Example([&[Line::at(0, text.trim())], below].concat())
        }
        Meaning::Example => {
            return sections.blocks.extend(example::blocks(text.trim(), below, dialect));
        }
        Meaning::Code(label) => code(label, text, below, dialect),
        Meaning::Name(label) => {
            if sections.subject == Subject::Unstated
                && let Some(name) = named(text, below, dialect)
            {
                sections.subject = Subject::Named(name);
            }
            code(label, text, below, dialect)
        }
        Meaning::File(label) => {
            sections.subject = Subject::File;
            match (label, first_word(text)) {
                ("", (word, "")) if !word.is_empty() => code("File", text, below, dialect),
                ("", _) => UnreadBlock::Text(hanging(text, below)),
                _ => code(label, text, below, dialect),
            }
        }
        Meaning::Page | Meaning::Section | Meaning::Heading => {
            if meaning == Meaning::Page && sections.subject == Subject::Unstated {
                sections.subject = Subject::Section;
            }
            let (_, title) = first_word(text);
            let has_label = meaning != Meaning::Heading && !title.is_empty();
            sections.blocks.push(UnreadBlock::Heading(if has_label { title } else { text.trim() }));
            UnreadBlock::Text(below.to_vec())
        }
    };
    sections.blocks.push(block);
}

/// The definition that a tag such as `@name` or `@fn` is about.
fn named(text: &str, below: &[Line<'_>], dialect: &Dialect) -> Option<String> {
    let name = match braced_type(text.trim_start(), below) {
        Some(typed) => first_word(typed.rest).0,
        None => text.split('(').next()?.split_whitespace().next_back()?,
    };
    // Lua's colon tells a method from a function, so it stays.
    if dialect.has(LDoc) && links::dotted(&name.replace(':', ".")).is_some() {
        return Some(name.to_owned());
    }
    links::dotted(name)
}

fn code<'a>(label: &str, text: &'a str, below: &[Line<'a>], dialect: &Dialect) -> UnreadBlock<'a> {
    let text = text.trim();
    let split = |(code, rest): (&str, &'a str)| Typed { type_name: code.to_owned(), rest, below };
    let code = match braced_type(text, below) {
        Some(typed) => typed,
        _ if text.contains("{@") || text.contains('`') => split(("", text)),
        _ if dialect.has(PhpDoc) && label == "Type" => unbraced_type(text, below),
        _ if text.contains('(') || label == "Default" => split((text, "")),
        _ => split(first_word(text)),
    };
    UnreadBlock::Labelled(label.to_owned(), code.type_name, hanging(code.rest, code.below))
}
