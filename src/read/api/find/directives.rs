//! The lines of a preprocessor: macros are definitions, and conditions stand between fields.

use super::comments::Sort;
use super::declaration;
use super::finder::{Definition, Finder};
use crate::read::api::header::{Access, Ending, Header, Kind};
use crate::read::api::statement::Statement;
use crate::read::api::words::is_in_name;

impl Finder {
    /// Most directives cannot matter, and need not be copied.
    pub fn wants_directive(&self) -> bool {
        self.comments.last.is_some() || self.is_at_top || self.is_among_fields()
    }

    fn is_among_fields(&self) -> bool {
        self.words.row.has_macros()
            && self.scopes.innermost_type().is_some_and(|open| open.holder.shows_every_field())
    }

    pub fn directive(&mut self, directive: &Statement) {
        self.start_statement(directive.newlines_above);
        let mut words =
            directive.masked.split(|&byte| !is_in_name(byte)).filter(|word| !word.is_empty());
        match (words.next().unwrap_or_default(), words.next()) {
            (b"define", Some(name)) => self.define_macro(directive, name),
            (word, _) => self.pass_directive(directive, word),
        }
        self.is_at_top = false;
    }

    /// `name` is a slice of the directive's masked text.
    fn define_macro(&mut self, statement: &Statement, name: &[u8]) {
        let name_start = name.as_ptr().addr() - statement.masked.as_ptr().addr();
        let header =
            Header { name_start, access: Access::Public, ..Header::of_kind(Kind::Function) };
        let (header, comment) = (header.called(name), self.comments.last.take());
        // A macro belongs to no type, even where it stands in the body of one.
        let scopes = std::mem::take(&mut self.scopes);
        self.add_item(&Definition { statement, header, comment, ending: Ending::Complete }, || {
            declaration::of_macro(statement, name_start + name.len())
        });
        self.scopes = scopes;
    }

    /// A doc comment reaches past a condition to its definition.
    fn pass_directive(&mut self, directive: &Statement, word: &[u8]) {
        let stops_any = self.is_at_top || word == b"include";
        let stopped = self.comments.last.take_if(|last| stops_any || last.sort != Sort::Special);
        self.add_loose(stopped);
        let is_condition =
            matches!(word, b"if" | b"ifdef" | b"ifndef" | b"elif" | b"else" | b"endif");
        if is_condition
            && self.is_among_fields()
            && let Some(scope) = self.scopes.innermost()
        {
            scope.add_field(&[b"\n", &directive.text[..]].concat());
        }
    }
}
