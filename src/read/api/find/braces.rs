//! Says what an opening brace starts.

use bstr::ByteSlice;

use super::finder::{Definition, Finder};
use super::scope::Sort;
use crate::language::definitions::{Holder, Meaning};
use crate::read::api::header::{Access, Ending, Header, Kind};
use crate::read::api::statement::Statement;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read::api) enum Brace {
    /// Statements that are read, up to the closing brace.
    Scope,
    /// A body that is passed over, and ends the statement.
    Body,
    /// A value that is passed over. The statement goes on after it.
    Value,
    /// A part of the declaration, like any other bracket.
    Bracket,
}

impl Finder {
    /// Says what the brace after `statement` starts, and acts on the statement if it ends there.
    pub fn brace(&mut self, statement: &Statement) -> Brace {
        self.finish_closed();
        if self.is_undocumented_function_or_table(statement) {
            self.is_at_top = false;
            return Brace::Body;
        }
        let statement = &*self.with_keyword_of_group(statement);
        let header = self.header(statement, Ending::Brace);
        let ending =
            if self.starts_object(statement, &header) { Ending::Object } else { Ending::Brace };
        if let Some(brace) =
            self.brace_within(statement, &header).filter(|_| ending == Ending::Brace)
        {
            return brace;
        }
        let (comment, depth) = (self.comments.last.take(), self.scopes.0.len());
        let has_members_after = header.kind == Kind::Holder(Holder::Unbraced);
        self.define(Definition { statement, header, comment, ending });
        let is_scope = self.scopes.0.len() > depth && !has_members_after;
        (self.is_at_top, self.is_at_start_of_scope) = (false, is_scope);
        if is_scope { Brace::Scope } else { Brace::Body }
    }

    /// Whether the function that `statement` ends in only wraps a module, as in `(function () {`. If
    /// so, opens it.
    pub fn opens_wrapper(&mut self, statement: &Statement) -> bool {
        let is_wrapper = self.words.row.has_bare_methods()
            && self.scopes.is_outside_all()
            && self.scopes.has_room()
            && self.wraps_module(statement);
        if is_wrapper {
            self.statement(statement);
            self.scopes.open(Sort::Wrapper, &statement.indent, Access::Unstated);
        }
        is_wrapper
    }

    fn wraps_module(&self, statement: &Statement) -> bool {
        const REACH: usize = 256;
        let code = statement.code();
        let start = &code[..code.len().min(REACH)];
        let value = start.find("= (").map_or(&[][..], |sign| &start[sign + 3..]);
        let first_word = start.trim_start_with(|sign| "!() \n".contains(sign));
        let is_function = [Meaning::Function, Meaning::Modifier]
            .iter()
            .any(|&meaning| self.words.starts(meaning, first_word));
        // In `(function () {})(this, function () {` the second goes on where the first ends.
        let is_tail = statement.newlines_above == 0 && matches!(code, [b'(' | b')', ..]);
        (first_word.len() < start.len() && (is_function || first_word.starts_with(b"=>")))
            || is_tail
            || self.words.starts(Meaning::DefiningCall, code)
            || self.words.starts(Meaning::Function, value)
    }

    /// Tells the commonest case without reading the header. An attribute may also end the header of a
    /// type, with `))`, or that of a namespace.
    fn is_undocumented_function_or_table(&self, statement: &Statement) -> bool {
        let code = statement.code();
        self.words.row.has_macros()
            && (code.ends_with(b"=") || (code.ends_with(b")") && self.outline.is_none()))
            && !code.ends_with(b"))")
            && self.is_undocumented_and_alone(statement)
            && !self.words.with(Meaning::Namespace).any(|word| has_word(code, word))
    }

    fn starts_object(&self, statement: &Statement, header: &Header) -> bool {
        let is_in_class = self.scopes.holder().is_some_and(|open| open.ending != Ending::Object);
        self.words.row.has_bare_methods()
            && statement.last_byte() == Some(b'=')
            && matches!(header.kind, Kind::Constant | Kind::Variable | Kind::Assignment)
            && !header.path.is_empty()
            && !is_in_class
    }

    /// What the brace is if the statement goes on after its closing one.
    fn brace_within(&self, statement: &Statement, header: &Header) -> Option<Brace> {
        // As in `func f() interface{}`.
        let ends_in_type =
            matches!(self.words.meaning(statement.last_word()), Some(Meaning::Holder(_)));
        match header.kind {
            Kind::Holder(_) => self.is_type_of_field(statement, header).then_some(Brace::Bracket),
            Kind::Function => ends_in_type.then_some(Brace::Bracket),
            Kind::Alias => Some(Brace::Bracket),
            Kind::Variable if self.is_variant_with_fields() => Some(Brace::Bracket),
            Kind::Constant | Kind::Variable | Kind::Assignment => {
                Some(if ends_in_type { Brace::Bracket } else { Brace::Value })
            }
            _ => None,
        }
    }

    /// A `union {` with no name inside a type is shown with that type's fields.
    fn is_type_of_field(&self, statement: &Statement, header: &Header) -> bool {
        header.path.is_empty()
            && self.scopes.holder().is_some()
            && !self.words.starts(Meaning::Alias, &statement.masked)
    }

    /// Where types come first, the braces after a member of an enumeration hold methods instead.
    fn is_variant_with_fields(&self) -> bool {
        !self.words.row.is_typed()
            && self.scopes.holder().is_some_and(|open| open.holder == Holder::Enumeration)
    }
}

/// A header is too short to pay for setting up a search.
fn has_word(code: &[u8], word: &[u8]) -> bool {
    memchr::memchr_iter(word[0], code).any(|at| code[at..].starts_with(word))
}
