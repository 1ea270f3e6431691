//! Has a file's comments read, and puts each with its definition, or into a place of its own.

use super::comments::{Comment, Sort};
use super::detail::Detail;
use super::draft::{Definition, Draft, Id};
use super::header::Role;
use super::owners;
use crate::doc::{CommentKind, Context, Doc, Parser, Purpose, Subject, Topic};
use crate::model::{Access, Documentation, Item, Position};

pub(super) fn add(draft: &mut Draft, comments: Vec<Comment>, parser: &mut Parser, detail: Detail) {
    let owners = owners::of(&comments, draft);
    let first_line = draft.definitions.first().map_or(u64::MAX, |first| first.item.line);
    let mut reader = Reader { draft, parser, detail, first_line };
    for (comment, owner) in comments.iter().zip(owners) {
        match owner {
            Some(id) => reader.document(id, comment),
            None => reader.place(comment),
        }
    }
}

struct Reader<'a> {
    draft: &'a mut Draft,
    parser: &'a mut Parser,
    detail: Detail,
    /// That of the file's first definition.
    first_line: u64,
}

impl Reader<'_> {
    fn document(&mut self, id: Id, comment: &Comment) {
        if !self.detail.wants_private() && self.draft.is_hidden(id) {
            return;
        }
        let item = &mut self.draft[id].item;
        let topic = match item.position {
            Position::InHolder => Topic::Field,
            Position::Apart if item.name.is_empty() => Topic::Unknown,
            Position::Apart => Topic::Definition(&item.name),
        };
        let doc = parse(self.parser, &comment.text, comment.sort, topic);
        match &doc.subject {
            Subject::File | Subject::Section => {
                let doc = parse(self.parser, &comment.text, Sort::Special, Topic::Unknown);
                return self.add_apart(doc, comment, Sort::Inner);
            }
            Subject::Named(name) if item.name.is_empty() => item.name.clone_from(name),
            _ => {}
        }
        if doc.is_private {
            item.access = Access::Private;
        }
        item.documentation = documentation(doc, comment).map(Box::new);
    }

    /// A comment that documents no statement may be that of the file or the module around it, a
    /// section, or about a name.
    fn place(&mut self, comment: &Comment) {
        if comment.place.is_in_function || (comment.sort == Sort::Plain && !comment.is_at_top) {
            return;
        }
        if comment.sort == Sort::Inner
            && let Some(parent) = comment.place.parent
            && (self.draft[parent].item.documentation.is_none()
                || self.draft[parent].role != Role::Namespace)
        {
            return self.document(parent, comment);
        }
        let doc = parse(self.parser, &comment.text, comment.sort, Topic::Unknown);
        self.add_apart(doc, comment, comment.sort);
    }

    fn add_apart(&mut self, doc: Doc, comment: &Comment, sort: Sort) {
        let name = match &doc.subject {
            _ if comment.is_at_top || sort == Sort::Inner => String::new(),
            Subject::File | Subject::Section => String::new(),
            Subject::Named(name) if !comment.place.is_in_type => name.clone(),
            _ => return,
        };
        let access = if doc.is_private { Access::Private } else { Access::Public };
        let Some(documentation) = documentation(doc, comment) else { return };
        let is_above_all = comment.line <= self.first_line && comment.place.parent.is_none();
        if name.is_empty() && is_above_all && access == Access::Public {
            return self.draft.module.documentation.push(documentation);
        }
        let (line, documentation) = (comment.line, Some(Box::new(documentation)));
        let item = Item { name, access, line, documentation, ..Item::default() };
        self.draft.add(Definition::of_item(item, comment.place.parent));
    }
}

fn parse(parser: &mut Parser, text: &[u8], sort: Sort, topic: Topic<'_>) -> Doc {
    let kind = if sort == Sort::Plain { CommentKind::Ordinary } else { CommentKind::Doc };
    parser.parse(text, Context { purpose: Purpose::Reference, kind, topic })
}

fn documentation(doc: Doc, comment: &Comment) -> Option<Documentation> {
    (!doc.is_licence && !doc.is_empty()).then_some(Documentation { doc, line: comment.line })
}
