//! Groups of definitions that share a keyword, as in `const (...)`.

use std::borrow::Cow;

use super::declaration;
use super::finder::{Definition, Finder};
use super::scope::Sort;
use crate::doc::Topic;
use crate::language::definitions::Meaning;
use crate::read::api::header::{Access, Ending};
use crate::read::api::item::Item;
use crate::read::api::listing::TOP_LEVEL;
use crate::read::api::statement::Statement;

impl Finder {
    /// Whether a `(` after `statement` starts a group. If so, opens it.
    pub fn opens_group(&mut self, statement: &Statement) -> bool {
        let keyword = statement.code();
        let is_group = !self.words.row.is_typed()
            && self.scopes.sort().is_none()
            && matches!(self.words.meaning(keyword), Some(Meaning::Constant | Meaning::Alias));
        if !is_group {
            return false;
        }
        let comment = self.comments.last.take();
        let documentation = comment
            .and_then(|comment| self.read(&comment, TOP_LEVEL, Topic::Unknown).documentation);
        let item = documentation.is_some().then(|| {
            let (declaration, line) = (keyword.to_vec(), statement.line);
            Box::new(Item { declaration, line, documentation, ..Item::default() })
        });
        self.scopes.open(Sort::Group(keyword.to_vec(), item), &statement.indent, Access::Unstated);
        self.is_at_top = false;
        true
    }

    pub fn is_in_group(&self) -> bool {
        matches!(self.scopes.sort(), Some(Sort::Group(..)))
    }

    pub(super) fn with_keyword_of_group<'s>(&self, statement: &'s Statement) -> Cow<'s, Statement> {
        match self.scopes.sort() {
            Some(Sort::Group(keyword, _)) => Cow::Owned(statement.after(keyword)),
            _ => Cow::Borrowed(statement),
        }
    }

    /// A documented group is one item, which shows all its members and has the name of the first.
    pub(super) fn add_to_group(&mut self, definition: &Definition<'_>) {
        let Definition { statement, header, ending, .. } = definition;
        if !self.is_in_group() || *ending != Ending::Complete || self.is_hidden(header) {
            return;
        }
        let Some(scope) = self.scopes.innermost() else { return };
        let Sort::Group(keyword, Some(item)) = &mut scope.sort else { return };
        if item.name.is_empty() {
            item.name = header.name().unwrap_or_default().to_owned();
        }
        let mut field = Vec::new();
        declaration::push_field(statement, header, &scope.indent, &mut field);
        let start = field.len() - field.trim_ascii_start().len();
        field.drain(start..field.len().min(start + keyword.len() + 1));
        scope.add_field(&field);
    }
}
