//! Parses a file's comments, and attaches each to its definition or adds it as an item.

use bstr::ByteSlice;
use foldhash::HashMap;

use super::c_comments;
use super::comment::{Comment, Sort};
use super::detail::Detail;
use super::draft::{Beside, Definition, Draft, Id};
use super::family::lua;
use super::{owners, remarks};
use crate::doc::{CommentKind, Context, Doc, Parser, Purpose, Subject, Topic};
use crate::language::Language;
use crate::language::definitions::{Family, PlainComments};
use crate::model::{Access, Documentation, Item, Kind, Position};
use crate::options::Options;

/// Reads the text of a file such as `README.md` as a doc comment of `language`.
pub(crate) fn text_as_documentation(
    language: &'static Language,
    options: &Options,
    text: &[u8],
) -> Documentation {
    let text = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text);
    let lines: Vec<u8> = text.lines().flat_map(|line| [line, b"\n"]).flatten().copied().collect();
    let comment = Comment { text: lines, sort: Sort::Special, ..Comment::default() };
    let doc = parse(&mut Parser::new(language, options), &comment, Topic::Definition(""));
    Documentation { doc, line: 1, is_in_declaration: false }
}

pub(super) fn add(draft: &mut Draft, mut comments: Vec<Comment>, parser: &mut Parser) {
    // Where OCaml has doc comments at all, its ordinary ones are private.
    if draft.words.row.is(Family::Ml) && comments.iter().any(|own| own.sort != Sort::Plain) {
        comments.retain(|own| own.sort != Sort::Plain);
    }
    match draft.words.row.family {
        Family::C => comments
            .iter_mut()
            .filter(|own| own.sort != Sort::Plain)
            .for_each(|own| c_comments::remove_hidden(&mut own.text)),
        Family::Ruby => comments.iter_mut().for_each(|own| give_attribute_to_class(own, draft)),
        _ => {}
    }
    let mut owners = owners::of(&comments, draft);
    if draft.words.row.is(Family::C) {
        follow_prototypes(&mut comments, &mut owners, draft);
        share_with_twins(&mut comments, &mut owners, draft);
    }
    join(&mut comments, &owners, draft);
    let first_line = draft.definitions.first().map_or(u64::MAX, |first| first.item.line);
    let mut reader = Reader { draft, parser, first_line };
    for (comment, owner) in comments.iter().zip(owners).filter(|(own, _)| !own.text.is_empty()) {
        match owner {
            Some(id) => reader.document(id, comment),
            None => reader.place(comment),
        }
    }
    add_beside(draft, parser);
}

/// Gives the comments that declarations show to the definitions that still have none.
fn add_beside(draft: &mut Draft, parser: &mut Parser) {
    if draft.beside.is_empty() {
        return;
    }
    let repeats = draft.repeats();
    for Beside { id, text, line, is_doc_comment } in std::mem::take(&mut draft.beside) {
        let item = &mut draft[id].item;
        if repeats.contains(&id)
            || item.documentation.as_ref().is_some_and(|own| !own.doc.is_empty())
        {
            continue;
        }
        let sort = if is_doc_comment { Sort::Special } else { Sort::Plain };
        let doc = parse(parser, &Comment { text, sort, ..Comment::default() }, Topic::Field);
        if doc.is_private && is_doc_comment {
            item.access = Access::Private;
        }
        if !doc.is_empty() {
            item.documentation =
                Some(Box::new(Documentation { doc, line, is_in_declaration: true }));
        }
    }
}

/// YARD's `@!attribute` describes a field of the class, wherever in that it stands.
fn give_attribute_to_class(comment: &mut Comment, draft: &Draft) {
    let is_above_attribute =
        comment.next.is_some_and(|next| draft[next].item.kind == Kind::Property);
    if comment.place.is_in_type
        && !is_above_attribute
        && comment.text.trim_ascii_start().starts_with(b"@!attribute")
    {
        (comment.sort, comment.previous, comment.next) =
            (Sort::Following, comment.place.parent, None);
    }
}

/// Gives a comment that opens with a prototype to the definition of that name further down.
fn follow_prototypes(comments: &mut [Comment], owners: &mut [Option<Id>], draft: &mut Draft) {
    let mut described = HashMap::default();
    for (index, comment) in
        comments.iter().enumerate().filter(|&(index, _)| owners[index].is_none())
    {
        described
            .extend(c_comments::described_prototype(&comment.text).map(|(name, ..)| (name, index)));
    }
    if described.is_empty() {
        return;
    }
    owners.iter().flatten().for_each(|&id| _ = described.remove(&draft[id].item.name));
    for (Definition { item, .. }, id) in draft.definitions.iter_mut().zip(0..) {
        if let Some(&index) = described.get(&item.name)
            && owners[index].is_none()
            && item.line > comments[index].line
            && let Some((_, prototype, text)) =
                c_comments::described_prototype(&comments[index].text)
        {
            item.declaration = prototype.to_vec();
            (comments[index].text, owners[index]) = (text.to_vec(), Some(id));
        }
    }
}

/// One comment may follow two functions and describe both. Then each gets it.
fn share_with_twins(comments: &mut Vec<Comment>, owners: &mut Vec<Option<Id>>, draft: &Draft) {
    for index in 0..comments.len() {
        let comment = &comments[index];
        let Some(twin) = comment.previous.and_then(|owner| owner.checked_sub(1)) else { continue };
        let is_described = |id: Id| {
            draft[id].item.kind == Kind::Function
                && remarks::mentions(&comment.text, &draft[id].item.name)
        };
        let is_free = index == 0 || owners[index - 1] != Some(twin);
        if comment.ends_run
            && owners[index] == comment.previous
            && is_free
            && is_described(twin)
            && is_described(twin + 1)
        {
            comments.push(Comment { text: comment.text.clone(), ..*comment });
            owners.push(Some(twin));
        }
    }
}

/// Moves the text of each further comment of a definition into its first.
fn join(comments: &mut [Comment], owners: &[Option<Id>], draft: &Draft) {
    // The file's own text goes on after an attribute such as Rust's `#![doc = include_str!("a")]`.
    let is_files =
        |comment: &Comment| comment.sort == Sort::Inner && comment.place.parent.is_none();
    let mut first_of_file = None;
    let mut firsts = vec![None; draft.definitions.len()];
    for (index, owner) in owners.iter().enumerate() {
        let first = match owner {
            Some(id) => *firsts[*id].get_or_insert(index),
            None if is_files(&comments[index]) && draft.words.row.is(Family::Rust) => {
                *first_of_file.get_or_insert(index)
            }
            None => continue,
        };
        if first != index {
            let more = std::mem::take(&mut comments[index].text);
            comments[first].text.extend(b"\n".iter().chain(&more));
            comments[first].is_beside = false;
        }
    }
}

struct Reader<'a> {
    draft: &'a mut Draft,
    parser: &'a mut Parser,
    /// The line of the file's first definition.
    first_line: u64,
}

impl Reader<'_> {
    fn document(&mut self, id: Id, comment: &Comment) {
        let row = self.draft.words.row;
        // A tag may say that the comment is about something else, which need not be private.
        let may_be_about_other =
            row.plain_comments == PlainComments::Count && comment.text.contains(&b'@');
        if !self.draft.detail.wants_private() && !may_be_about_other && self.draft.is_hidden(id) {
            return;
        }
        // A licence that happens to touch a definition is the file's first comment, or has a notice.
        let may_be_licence = comment.is_at_top
            || (comment.sort == Sort::Plain && comment.text.contains_str("Copyright"));
        if may_be_licence && parse(self.parser, comment, Topic::Unknown).is_licence {
            return;
        }
        let item = &mut self.draft[id].item;
        let topic = match item.position {
            Position::InHolder => Topic::Field,
            Position::Apart => Topic::Definition(&item.name),
        };
        let doc = parse(self.parser, comment, topic);
        let is_about_other = match &doc.subject {
            Subject::File | Subject::Section => comment.sort != Sort::Inner,
            Subject::Named(name) if item.name.is_empty() => {
                item.name.clone_from(name);
                false
            }
            Subject::Named(name) => {
                (comment.is_apart || row.is(Family::Lua)) && !name.ends_with(&item.name)
            }
            Subject::Unstated => false,
        };
        if is_about_other {
            let doc = parse(self.parser, comment, Topic::Unknown);
            return self.add_apart(doc, comment);
        }
        if doc.is_private {
            item.access = Access::Private;
        }
        let is_in_declaration = comment.is_beside && item.position == Position::InHolder;
        if !doc.is_empty() {
            item.documentation =
                Some(Box::new(Documentation { doc, line: comment.line, is_in_declaration }));
        }
    }

    /// A comment that documents no statement may be the file's own, a section, or about a name.
    fn place(&mut self, comment: &Comment) {
        let may_count = match comment.sort {
            Sort::Plain => {
                comment.is_at_top
                    && comment.next.is_none_or(|next| self.draft[next].needs_doc_comment)
            }
            Sort::Following => false,
            Sort::Special | Sort::Inner => {
                !comment.place.is_in_function || self.draft.words.row.is(Family::Ml)
            }
        };
        if may_count {
            let doc = parse(self.parser, comment, Topic::Unknown);
            self.add_apart(doc, comment);
        }
    }

    fn add_apart(&mut self, doc: Doc, comment: &Comment) {
        let family = self.draft.words.row.family;
        let name = match &doc.subject {
            Subject::Named(name) if family == Family::Lua => name,
            _ if comment.is_at_top || comment.sort == Sort::Inner => "",
            Subject::File | Subject::Section => "",
            Subject::Named(name) if !comment.place.is_in_type => name,
            // In OCaml, a doc comment between two empty lines is a part of the module's text.
            _ if family == Family::Ml => "",
            _ => return,
        };
        let mut owner: Vec<_> = name
            .split(if family == Family::Lua { &['.', ':'][..] } else { &[] })
            .map(str::to_owned)
            .collect();
        let name = owner.pop().unwrap_or_default();
        let access =
            if doc.is_private || comment.is_hidden { Access::Private } else { Access::Public };
        if doc.is_licence || doc.is_empty() {
            return;
        }
        // Its heading says its name, so the tag need not.
        let doc = if name.is_empty() {
            doc
        } else {
            parse(self.parser, comment, Topic::Definition(&name))
        };
        if doc.is_empty() {
            return;
        }
        // Doxygen's `\file` is about the whole file, wherever it stands.
        let is_files = comment.line <= self.first_line
            || (family == Family::C && doc.subject == Subject::File);
        let documentation = Documentation { doc, line: comment.line, is_in_declaration: false };
        let parent = comment.place.parent.and_then(|parent| {
            if comment.place.is_in_function { self.draft[parent].parent } else { Some(parent) }
        });
        if name.is_empty() && is_files && parent.is_none() && access == Access::Public {
            return self.draft.module.documentation.push(documentation);
        }
        let (line, documentation) = (comment.line, Some(Box::new(documentation)));
        let mut item = Item {
            name,
            owner,
            kind: Kind::Comment,
            access,
            line,
            documentation,
            ..Item::default()
        };
        if family == Family::Lua && self.draft.detail == Detail::Everything && !item.name.is_empty()
        {
            lua::declare(&mut item, &comment.text);
        }
        self.draft.add(Definition::of_item(item, parent));
    }
}

fn parse(parser: &mut Parser, comment: &Comment, topic: Topic<'_>) -> Doc {
    let name = if let Topic::Definition(name) = topic { name } else { "" };
    let (text, kind) = match comment.sort {
        Sort::Plain => (remarks::without_note(&comment.text, name), CommentKind::Ordinary),
        _ => (&comment.text[..], CommentKind::Doc),
    };
    parser.parse(text, Context { purpose: Purpose::Reference, kind, topic })
}
