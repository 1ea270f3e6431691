//! Has comments translated, and finds a place for those that are about no statement.

use super::comments::{Comment, Sort as CommentSort};
use super::declaration;
use super::finder::{Definition, Finder};
use super::scope::Sort;
use crate::doc::{self, CommentKind, Context, Purpose, Subject, Topic};
use crate::options::Visibility;
use crate::read::api::header::{Kind, name_of, name_of_next_field};
use crate::read::api::item::{Documentation, Item};

/// A comment as Markdown, and what its tags said.
#[derive(Default)]
pub(super) struct Reading {
    /// `None` if it has no text, or is hidden.
    pub documentation: Option<Documentation>,
    /// The name of the definition that it says it is about.
    pub subject: Option<String>,
    /// Whether it says that it is about the file or is a section, wherever it stands.
    pub stands_alone: bool,
    pub is_hidden: bool,
}

impl Finder {
    /// `level` is that of the heading that the comment will stand under.
    pub(super) fn read(&mut self, comment: &Comment, level: usize, topic: Topic<'_>) -> Reading {
        if self.outline.is_some() {
            return Reading::default();
        }
        let kind = match comment.sort {
            CommentSort::Plain => CommentKind::Ordinary,
            CommentSort::Special | CommentSort::Inner => CommentKind::Doc,
        };
        let doc =
            self.parser.parse(&comment.text, Context { purpose: Purpose::Reference, kind, topic });
        let is_hidden = doc.is_private && self.visibility == Visibility::Public;
        let has_text = !doc.is_licence && !doc.is_empty();
        Reading {
            subject: match &doc.subject {
                Subject::Named(name) => Some(name.clone()),
                _ => None,
            },
            stands_alone: matches!(doc.subject, Subject::File | Subject::Section),
            is_hidden,
            documentation: (has_text && !is_hidden).then(|| Documentation {
                docs: vec![doc],
                level: level.min(6) as u8,
                size: comment.text.len(),
                line: comment.line,
            }),
        }
    }

    /// The documentation of a definition, unless its own words or a tag hide it.
    pub(super) fn read_own(&mut self, definition: &Definition<'_>) -> Reading {
        let header = &definition.header;
        if self.is_hidden(header) {
            return Reading { is_hidden: true, ..Reading::default() };
        }
        let Some(comment) = &definition.comment else { return Reading::default() };
        // A method that stands outside its type still goes below that type's heading.
        let is_moved = header.path.len() > 1
            && self.scopes.holder().is_none()
            && !matches!(header.kind, Kind::Holder(_) | Kind::Namespace);
        let topic = match header.kind {
            Kind::Variable | Kind::Assignment if self.is_field(header) => Topic::Field,
            _ => header.name().map_or(Topic::Unknown, Topic::Definition),
        };
        let filled = declaration::value(definition.statement, header)
            .and_then(|value| doc::with_value(&comment.text, value))
            .map(|text| Comment { text, ..*comment });
        let level = self.scopes.level() + usize::from(is_moved);
        let reading = self.read(filled.as_ref().unwrap_or(comment), level, topic);
        if reading.stands_alone {
            self.add_loose(Some(Comment { sort: CommentSort::Special, ..comment.clone() }));
            return Reading::default();
        }
        reading
    }

    /// A comment that documents no statement may be the file's own, a section, or about a name.
    #[inline]
    pub(super) fn add_loose(&mut self, comment: Option<Comment>) {
        let may_count = |comment: &Comment| comment.sort != CommentSort::Plain || self.is_at_top;
        if let Some(comment) = comment.filter(may_count).filter(|_| !self.scopes.is_in_function()) {
            self.place_loose(comment);
        }
    }

    fn place_loose(&mut self, comment: Comment) {
        if comment.sort == CommentSort::Inner && self.scopes.sort().is_some() {
            return self.document_scope(&comment);
        }
        let reading = self.read(&comment, self.scopes.level() - 1, Topic::Unknown);
        let Some(documentation) = reading.documentation else { return };
        let is_files = self.is_at_top || comment.sort == CommentSort::Inner;
        let item = match reading.subject {
            _ if is_files || reading.stands_alone => Item::of_text(documentation),
            Some(name) if self.scopes.holder().is_none() => Item {
                name,
                line: comment.line,
                documentation: Some(documentation),
                ..Item::default()
            },
            _ => return,
        };
        self.listing.size += item.size();
        self.place(item);
    }

    /// The doc comments inside the brackets of a type's header, each with the name below it.
    pub(super) fn read_inner_comments(
        &mut self,
        definition: &Definition<'_>,
    ) -> Vec<(String, Documentation)> {
        let Definition { statement, header, .. } = definition;
        let mut fields = Vec::new();
        for inner in declaration::inner_comments(statement, header) {
            let comment = Comment::of_block(
                &statement.text[inner.range.clone()],
                inner.tokens,
                statement.line,
            );
            let documentation =
                self.read(&comment, self.scopes.level(), Topic::Field).documentation;
            let name = name_of_next_field(&statement.masked[inner.range.end..]);
            // Only the signature of a call has no name.
            let name = name_of(if name.is_empty() {
                b"()"
            } else {
                &statement.text[inner.range.end..][name]
            });
            self.listing.size += documentation.as_ref().map_or(0, |own| own.size);
            fields.extend(documentation.map(|documentation| (name, documentation)));
        }
        fields
    }

    /// For a comment inside the type or the namespace that it is about.
    fn document_scope(&mut self, comment: &Comment) {
        let level = self.scopes.level() - usize::from(self.scopes.innermost_type().is_some());
        let Some(documentation) = self.read(comment, level, Topic::Unknown).documentation else {
            return;
        };
        let waiting = match self.scopes.innermost().map(|scope| &mut scope.sort) {
            Some(Sort::Type(open)) => return open.item.documentation = Some(documentation),
            Some(Sort::Transparent(waiting)) => waiting.take().map(|item| *item),
            _ => None,
        };
        let item = match waiting.filter(|item| !item.name.is_empty()) {
            Some(item) => Item { documentation: Some(documentation), ..item },
            None => Item::of_text(documentation),
        };
        self.listing.size += item.size();
        self.place(item);
    }
}
