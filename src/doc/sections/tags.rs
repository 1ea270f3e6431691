//! The tags that start a line in Javadoc, JSDoc, PHPDoc, YARD, LDoc, roxygen, shdoc and Doxygen.

use super::tag_names::{Lead, Meaning, meaning};
use super::unread::{Sections, UnreadBlock, UnreadEntry, without_dash};
use crate::doc::context::{CommentKind, Subject};
use crate::doc::dialect::Dialect;
use crate::doc::layout::Fences;
use crate::doc::line::{self, Line, bracketed, first_word, hanging, split_while};
use crate::doc::links;
use crate::doc::tree::Section;
use crate::language::CommentMarkup::{Doxygen, Haddock, Javadoc, PhpDoc, Sphinx, Xml, Yard};

/// The name of the tag that starts `text`, and what follows it.
fn tag<'a>(text: &'a str, dialect: &Dialect) -> Option<(&'a str, &'a str)> {
    let has_backslash = text.starts_with('\\') && dialect.has(Doxygen);
    (has_backslash || text.starts_with('@')).then_some(())?;
    // YARD's directives start with `@!`.
    let text = text[1..].strip_prefix('!').filter(|_| dialect.has(Yard)).unwrap_or(&text[1..]);
    let (name, rest) =
        split_while(text, |byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
    let is_known = meaning(name, dialect).is_some();
    let is_inline = dialect.has(Doxygen) && (name.len() < 3 || ["ref", "link"].contains(&name));
    // In these two, a line may well start with `@` for another reason.
    let may_be_unknown =
        name.starts_with(char::is_lowercase) && !dialect.has(Sphinx) && !dialect.has(Haddock);
    let is_tag = match rest.bytes().next() {
        _ if is_inline && name != "sa" && name != "fn" => false,
        None | Some(b' ' | b'\t') => is_known || may_be_unknown,
        Some(b'[') => is_known || (may_be_unknown && dialect.has(Doxygen)),
        Some(b'{' | b':') => is_known,
        _ => false,
    };
    is_tag.then(|| (name, rest.strip_prefix(':').unwrap_or(rest)))
}

/// Whether the comment surely has tags. In C, `@name` may as well be a parameter in a sentence.
pub(crate) fn are_used(lines: &[Line<'_>], dialect: &Dialect) -> bool {
    let takes_unknown = dialect.kind == CommentKind::Doc && !dialect.has(Doxygen);
    let has_group = dialect.has(Doxygen)
        && dialect.kind == CommentKind::Doc
        && lines.iter().any(|line| without_group_marks(line.text).len() < line.text.len());
    let mut tags = lines.iter().filter_map(|line| tag(line.text, dialect));
    has_group
        || tags.any(|(name, _)| match meaning(name, dialect) {
            None => takes_unknown,
            Some(Meaning::Entry(section, _)) if name != "arg" || !dialect.has(Doxygen) => {
                dialect.kind == CommentKind::Doc
                    || !dialect.has(Doxygen)
                    || section == Section::Parameters
                    || name.starts_with("ret")
            }
            Some(_) => dialect.kind == CommentKind::Doc || !dialect.has(Doxygen) || name == "brief",
        })
}

/// Doxygen's `@{` and `@}` only say how far a group reaches.
fn without_group_marks(text: &str) -> &str {
    let bare = ["@{", "@}", "\\{", "\\}"].iter().find_map(|mark| text.strip_suffix(mark));
    bare.filter(|bare| bare.is_empty() || bare.ends_with(' ')).map_or(text, str::trim_end)
}

pub(crate) fn read<'a>(lines: &[Line<'a>], dialect: &Dialect) -> Sections<'a> {
    if !dialect.has(Doxygen) {
        return read_tags(lines, dialect);
    }
    let bare = |line: &Line<'a>| line.with_text(without_group_marks(line.text));
    let mut sections = read_tags(&lines.iter().map(bare).collect::<Vec<_>>(), dialect);
    let opens_group = lines.last().is_some_and(|last| last.text.ends_with("@{"));
    if opens_group && matches!(sections.blocks.first(), Some(UnreadBlock::Heading(_))) {
        sections.subject = Subject::Section;
    }
    // `@internal` hides the rest of the comment. Only at its top does it speak for the definition.
    let is_tag =
        |line: &Line<'_>, wanted| tag(line.text, dialect).is_some_and(|(name, _)| name == wanted);
    let has = |wanted| lines.iter().any(|line| is_tag(line, wanted));
    let is_section = |at: usize| {
        has("endinternal")
            || (at > 0
                && lines[at + 1..]
                    .first()
                    .is_some_and(|next| !next.is_blank() && tag(next.text, dialect).is_none()))
    };
    if lines.iter().position(|line| is_tag(line, "internal")).is_some_and(is_section) {
        sections.is_private = has("private");
    }
    sections
}

fn read_tags<'a>(lines: &[Line<'a>], dialect: &Dialect) -> Sections<'a> {
    let (mut starts, mut fences, mut at) = (Vec::new(), Fences::default(), 0);
    while at < lines.len() {
        let fence = fences.length(&lines[at..], dialect);
        starts
            .extend(tag(lines[at].text, dialect).filter(|_| fence.is_none()).map(|tag| (at, tag)));
        at += fence.unwrap_or(1);
    }
    let mut sections = Sections::default();
    sections.push_text(&lines[..starts.first().map_or(lines.len(), |&(at, _)| at)]);
    for (index, &(start, (name, text))) in starts.iter().enumerate() {
        let below = &lines[start + 1..starts.get(index + 1).map_or(lines.len(), |&(at, _)| at)];
        let meaning = meaning(name, dialect);
        let runs_on = dialect.has(Javadoc)
            || dialect.has(Xml)
            || matches!(meaning, Some(Meaning::Example | Meaning::Text));
        let (own, after) = below.split_at(if runs_on {
            below.len()
        } else {
            own_count(&lines[start], below, dialect)
        });
        read_tag(&mut sections, (name, meaning), text, own, dialect);
        sections.push_text(after);
    }
    sections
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

fn read_tag<'a>(
    sections: &mut Sections<'a>,
    (name, meaning): (&str, Option<Meaning>),
    text: &'a str,
    below: &[Line<'a>],
    dialect: &Dialect,
) {
    let labelled = |label: &str| UnreadBlock::Labelled(label.to_owned(), "", hanging(text, below));
    sections.is_private |= meaning == Some(Meaning::Private)
        || (["api", "access", "keywords", "visibility"].contains(&name)
            && ["private", "internal"].contains(&text.trim()));
    let block = match meaning {
        None => labelled(name),
        Some(Meaning::Private) => labelled(&(name[..1].to_ascii_uppercase() + &name[1..])),
        Some(Meaning::Label(label)) => labelled(label),
        Some(Meaning::Text) => UnreadBlock::Text(hanging(text, below)),
        Some(Meaning::Entry(section, lead)) => {
            UnreadBlock::Entry(section, entry(lead, text, below, dialect))
        }
        Some(Meaning::TypedParameter) => {
            let entry = entry(Lead::Name, text, below, dialect);
            UnreadBlock::Entry(
                Section::Parameters,
                UnreadEntry { type_name: name.to_owned(), ..entry },
            )
        }
        Some(Meaning::Verbatim) if line::trimmed(below).is_empty() => {
            UnreadBlock::Labelled(name.to_owned(), text.trim(), Vec::new())
        }
        Some(Meaning::Verbatim) => {
            sections.blocks.push(UnreadBlock::Labelled(name.to_owned(), "", Vec::new()));
            UnreadBlock::Example(
                [Line::at(0, text.trim())].into_iter().chain(below.iter().copied()).collect(),
            )
        }
        Some(Meaning::Example) => return example(sections, text.trim(), below, dialect),
        Some(Meaning::Code(label)) => code(label, text, below, dialect),
        Some(Meaning::Name(label)) => {
            let named = text.split('(').next().and_then(|head| head.split_whitespace().next_back());
            if let (Subject::Unstated, Some(name)) =
                (&sections.subject, named.and_then(links::dotted))
            {
                sections.subject = Subject::Named(name);
            }
            code(label, text, below, dialect)
        }
        Some(Meaning::File(label)) => {
            sections.subject = Subject::File;
            match (label, first_word(text)) {
                ("", (word, "")) if !word.is_empty() => code("File", text, below, dialect),
                ("", _) => UnreadBlock::Text(hanging(text, below)),
                _ => code(label, text, below, dialect),
            }
        }
        Some(kind @ (Meaning::Page | Meaning::Section | Meaning::Heading)) => {
            if kind == Meaning::Page && sections.subject == Subject::Unstated {
                sections.subject = Subject::Section;
            }
            let (_, title) = first_word(text);
            let has_label = kind != Meaning::Heading && !title.is_empty();
            sections.blocks.push(UnreadBlock::Heading(if has_label { title } else { text.trim() }));
            UnreadBlock::Text(below.to_vec())
        }
    };
    sections.blocks.push(block);
}

fn code<'a>(label: &str, text: &'a str, below: &[Line<'a>], dialect: &Dialect) -> UnreadBlock<'a> {
    let text = text.trim();
    let (code, rest) = match bracketed(text, b'{', b'}') {
        Some((type_name, rest)) if !type_name.starts_with('@') => (type_name, rest),
        _ if text.contains("{@") || text.contains('`') => ("", text),
        _ if dialect.has(PhpDoc) && label == "Type" => bare_type(text),
        _ if text.contains('(') || label == "Default" => (text, ""),
        _ => first_word(text),
    };
    UnreadBlock::Labelled(label.to_owned(), code, hanging(rest, below))
}

fn example<'a>(sections: &mut Sections<'a>, text: &'a str, below: &[Line<'a>], dialect: &Dialect) {
    let label = "Example".to_owned();
    let has_fence = (0..below.len().min(100))
        .any(|at| Fences::default().length(&below[at..], dialect).is_some());
    if has_fence {
        return sections.blocks.push(UnreadBlock::Labelled(label, "", hanging(text, below)));
    }
    let caption = text.strip_prefix("<caption>").and_then(|text| text.strip_suffix("</caption>"));
    let is_title = !text.contains(['(', '=', ';', '/', '$']) && !line::trimmed(below).is_empty();
    let (title, code) = match caption.or(Some(text).filter(|_| is_title)) {
        Some(title) => (title, below.to_vec()),
        None => ("", hanging(text, below)),
    };
    sections.blocks.extend([
        UnreadBlock::Labelled(label, "", vec![Line::at(0, title)]),
        UnreadBlock::Example(code),
    ]);
}

fn entry<'a>(
    lead: Lead,
    mut text: &'a str,
    mut below: &[Line<'a>],
    dialect: &Dialect,
) -> UnreadEntry<'a> {
    let mut entry = UnreadEntry::default();
    if let Some((direction, rest)) = bracketed(text, b'[', b']').filter(|_| !dialect.has(Yard)) {
        (entry.direction, text) = (direction, rest);
    }
    if let ("", [next, rest @ ..]) = (text.trim(), below) {
        (text, below) = if lead == Lead::Nothing { (text, below) } else { (next.text, rest) };
    }
    let (type_name, mut text) = leading_type(lead, text.trim_start(), dialect);
    entry.type_name = type_name.to_owned();
    let (word, rest) = name(text.trim_start());
    let is_named = match lead {
        Lead::Name | Lead::TypeAndName | Lead::Key => true,
        Lead::Reference => type_name.is_empty() && is_code(word, rest),
        Lead::Nothing | Lead::Type | Lead::Error => false,
    };
    if is_named {
        (entry.name, text) = (word.strip_suffix(':').unwrap_or(word), rest.trim_start());
        if let Some((type_name, rest)) = type_after_name(&entry, text, dialect) {
            (entry.type_name, text) = (type_name.to_owned(), rest);
        }
    }
    if lead == Lead::Key
        && let (key, rest) = first_word(text)
        && !key.is_empty()
    {
        (entry.direction, entry.name, text) = (entry.name, key, rest);
    }
    entry.lines = hanging(without_dash(text), below);
    entry
}

/// The type that a tag's text starts with, which may be empty, and the rest.
fn leading_type<'a>(lead: Lead, text: &'a str, dialect: &Dialect) -> (&'a str, &'a str) {
    let in_braces = bracketed(text, b'{', b'}').filter(|(inside, _)| !inside.starts_with('@'));
    let in_brackets = bracketed(text, b'[', b']').filter(|_| dialect.has(Yard));
    let is_variable =
        text.trim_start_matches(['&', '.']).starts_with('$') && !text.starts_with("$this");
    let is_bare = match lead {
        Lead::Reference | Lead::Key => false,
        _ if text.starts_with(['{', '`', '[']) => false,
        Lead::Type => true,
        Lead::Error => {
            !first_word(text).0.chars().all(char::is_lowercase) && !text.starts_with("If ")
        }
        Lead::TypeAndName => true,
        Lead::Name => dialect.has(PhpDoc) && !is_variable && bare_type(text).1.contains('$'),
        Lead::Nothing => dialect.has(PhpDoc),
    };
    let in_braces = in_braces.filter(|_| lead != Lead::Reference || !dialect.has(Yard));
    in_braces.or(in_brackets).unwrap_or_else(|| if is_bare { bare_type(text) } else { ("", text) })
}

/// YARD may put the type after the name, and shdoc does.
fn type_after_name<'a>(
    entry: &UnreadEntry<'_>,
    text: &'a str,
    dialect: &Dialect,
) -> Option<(&'a str, &'a str)> {
    const SHELL_TYPES: &[&str] = &[
        "string", "int", "integer", "number", "float", "bool", "boolean", "array", "mixed", "any",
    ];
    entry.type_name.is_empty().then_some(())?;
    let in_brackets = bracketed(text, b'[', b']').filter(|_| dialect.has(Yard));
    let is_shell_type =
        |(word, _): &(&str, &str)| entry.name.starts_with('$') && SHELL_TYPES.contains(word);
    in_brackets.or(Some(first_word(text)).filter(is_shell_type))
}

/// A type with nothing around it. It has blanks only inside brackets, or after the colon of a result.
fn bare_type(text: &str) -> (&str, &str) {
    let (mut depth, mut last) = (0, ' ');
    let end = text.find(|c: char| {
        depth += i32::from("<({[".contains(c)) - i32::from(">)}]".contains(c));
        let is_end = depth <= 0 && c.is_whitespace() && !(last == ':' && text.contains("):"));
        last = c;
        is_end
    });
    let (type_name, rest) = text.split_at(end.unwrap_or(text.len()));
    (type_name.trim_end_matches(':'), rest)
}

/// A name, which may be in brackets with a default, or have a list of parameters.
fn name(text: &str) -> (&str, &str) {
    let (word, rest) = first_word(text);
    let open = word.find(['[', '(']).filter(|&at| at == 0 || word[at..].starts_with('('));
    let closed = open
        .and_then(|at| bracketed(&text[at..], b'[', b']').or(bracketed(&text[at..], b'(', b')')));
    match closed {
        Some((_, after)) if after.len() < text.len() - word.len() => {
            text.split_at(text.len() - after.len())
        }
        _ => (word, rest),
    }
}

/// Whether the first word of `@see` names a definition, and does not start a sentence or a URL.
fn is_code(word: &str, rest: &str) -> bool {
    let has_signs = word.contains(['#', '_', '(', '\\']) || word.contains("::");
    !word.starts_with(['{', '<', '['])
        && !word.contains('/')
        && links::dotted(word).is_some()
        && (has_signs || rest.is_empty() || word.chars().skip(1).any(char::is_uppercase))
}
