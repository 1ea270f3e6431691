//! The brackets and the punctuation of a statement, which say where it ends.

use super::splitter::Splitter;
use crate::extract::braces::Brace;
use crate::extract::collector::Collector;
use crate::extract::family::{c, csharp, go, javascript};
use crate::extract::header::is_macro_name;
use crate::extract::parts::Parts;
use crate::extract::words::is_in_name;
use crate::language::definitions::{Bodies, Ends, Family, Meaning};

/// The collector reads the whole statement to judge a brace. After so many, its last answer stands.
const MOST_BRACES: usize = 8;

impl Splitter {
    /// Takes in the first byte of `code`.
    pub(super) fn sign(&mut self, code: &[u8], collector: &mut Collector) {
        let sign = code[0];
        let has_braces = collector.words.row.bodies == Bodies::Braces;
        let is_outermost = self.brackets.depth == 0;
        let is_rust = collector.words.row.is(Family::Rust);
        match sign {
            b'{' if has_braces => self.open_brace(code, collector),
            // The braces in Scala's `import a.{b, c}` are a list.
            b'{' if is_outermost
                && collector.words.starts(Meaning::BlockStart, b"{")
                && self.statement.last_byte() != Some(b'.') =>
            {
                // Nothing else tells a package with a body from one that holds the rest of the file.
                if self.statement.first_word() == b"package" {
                    self.statement.push_sign(sign);
                }
                self.end_statement(collector)
            }
            b'}' if is_outermost && has_braces => self.close_scope(collector),
            b'(' if is_outermost
                && collector.words.row.is(Family::Go)
                && go::open_group(&self.statement, &mut collector.findings) =>
            {
                self.clear()
            }
            b'(' if is_outermost && is_rust && self.opens_macro(collector) => self.clear(),
            b')' if is_outermost && (is_rust || collector.findings.scopes.is_in_group()) => {
                self.close_scope(collector)
            }
            b']' if self.brackets.depth == 1 && is_rust && self.take_doc_attribute(collector) => {}
            // An inner attribute belongs to what is around it, not to the next definition.
            b']' if self.brackets.depth == 1
                && is_rust
                && self.statement.masked.starts_with(b"#![") =>
            {
                self.statement.push_sign(sign);
                self.end_statement(collector)
            }
            _ => {
                self.count_bracket(sign, collector.words.row.family);
                self.statement.push_sign(sign);
                if is_outermost && self.is_ended_by(sign, collector) {
                    self.end_statement(collector);
                }
            }
        }
    }

    /// Opens the round brackets of Rust's `name!(...)` as if they were braces.
    fn opens_macro(&mut self, collector: &mut Collector) -> bool {
        if self.statement.last_byte() != Some(b'!') || self.brackets.braces > MOST_BRACES {
            return false;
        }
        self.brackets.braces += 1;
        let parts = Parts::of(&self.statement, collector.words);
        is_macro_name(&parts, parts.past_attributes(0))
            && collector.brace(&self.statement) == Brace::Scope
    }

    fn close_scope(&mut self, collector: &mut Collector) {
        self.end_statement(collector);
        collector.close_scope();
    }

    /// A `<` is a bracket if it touches a name, unless a second one makes it a shift.
    fn count_bracket(&mut self, sign: u8, family: Family) {
        let starts_function = sign == b'<'
            && family == Family::JavaScript
            && javascript::awaits_type_parameters(&self.statement);
        let open = &mut self.brackets;
        match (sign, self.statement.masked.last().copied().unwrap_or(b' ')) {
            (b'(' | b'[' | b'{', _) => open.depth += 1,
            (b')' | b']' | b'}', _) => open.depth = open.depth.saturating_sub(1),
            _ if open.depth > 0 => {}
            (b'<', last) if is_in_name(last) || starts_function => open.angles += 1,
            (b'>', b'-' | b'=') => {}
            (b'<', b'<') | (b'>', _) => open.angles = open.angles.saturating_sub(1),
            _ => {}
        }
    }

    fn is_ended_by(&self, sign: u8, collector: &Collector) -> bool {
        let row = collector.words.row;
        match sign {
            b';' => row.bodies != Bodies::Forms && row.ends != Ends::Dedent,
            b',' => self.brackets.angles == 0 && collector.has_commas(),
            b':' => c::is_label(&self.statement, collector.words),
            _ => false,
        }
    }

    fn open_brace(&mut self, code: &[u8], collector: &mut Collector) {
        if collector.words.row.is(Family::CSharp) {
            csharp::accessors(code).clone_into(&mut self.statement.accessors);
        }
        match self.judge_brace(collector) {
            Brace::Bracket | Brace::Initializer => {
                self.brackets.depth += 1;
                self.statement.push_code(b"{");
            }
            Brace::Value => self.body.enter_value(),
            Brace::Body => {
                self.body.enter();
                self.clear();
            }
            Brace::Scope => self.clear(),
        }
    }

    fn judge_brace(&mut self, collector: &mut Collector) -> Brace {
        // Among arguments, only a function's body is left out.
        if self.brackets.depth > 0 {
            let is_function = matches!(self.statement.code(), [.., b')'] | [.., b'=', b'>']);
            return match is_function {
                true if collector.open_wrapper(&mut self.statement) => Brace::Scope,
                true => Brace::Value,
                false => Brace::Bracket,
            };
        }
        if self.brackets.last_brace == Some(Brace::Initializer) {
            if c::ends_in_name(&self.statement) {
                return Brace::Initializer;
            }
            self.brackets.last_brace = None;
        }
        let brace = match self.brackets.last_brace {
            Some(Brace::Value) => Brace::Value,
            Some(last) if self.brackets.braces > MOST_BRACES => last,
            _ if self.is_in_type(collector) => Brace::Bracket,
            _ => collector.brace(&self.statement),
        };
        self.brackets.last_brace = Some(brace);
        self.brackets.braces += 1;
        brace
    }

    /// Whether a brace here is a part of a type, as in `function f(): { a: 1 }` or `impl A<{ N }>`.
    fn is_in_type(&self, collector: &Collector) -> bool {
        let is_in_angles = self.brackets.angles > 0;
        match collector.words.row.family {
            Family::JavaScript if !collector.findings.scopes.is_in_object() => {
                is_in_angles || javascript::awaits_type(&self.statement, collector.words)
            }
            Family::Rust => {
                is_in_angles && matches!(self.statement.last_byte(), Some(b'<' | b',' | b'='))
            }
            _ => false,
        }
    }
}
