//! The brackets and the punctuation of a statement, which say where it ends.

use super::splitter::Splitter;
use crate::language::definitions::{Bodies, Ends, Meaning};
use crate::read::api::find::{Brace, Finder};
use crate::read::api::words::{Words, is_in_name};

/// The finder reads the whole statement to judge a brace. After so many, its last answer stands.
const MOST_BRACES: usize = 8;

impl Splitter {
    /// Takes in the first byte of `code`.
    pub(super) fn sign(&mut self, code: &[u8], finder: &mut Finder) {
        let sign = code[0];
        let has_braces = finder.words.row.bodies == Bodies::Braces;
        let is_outermost = self.brackets.depth == 0;
        match sign {
            b'{' if has_braces => self.open_brace(code, finder),
            b'{' if is_outermost && finder.words.starts(Meaning::BlockStart, b"{") => {
                self.end_statement(finder)
            }
            b'}' if is_outermost && has_braces => self.close_scope(finder),
            b'(' if is_outermost && has_braces && finder.opens_group(&self.statement) => {
                self.clear()
            }
            b')' if is_outermost && finder.is_in_group() => self.close_scope(finder),
            b']' if self.brackets.depth == 1 && self.take_doc_attribute(finder) => {}
            _ => {
                self.count_bracket(sign);
                self.statement.push_sign(sign);
                if is_outermost && self.is_ended_by(sign, finder) {
                    self.end_statement(finder);
                }
            }
        }
    }

    fn close_scope(&mut self, finder: &mut Finder) {
        self.end_statement(finder);
        finder.close_scope();
    }

    /// A `<` is a bracket if it touches a name, unless a second one makes it a shift.
    fn count_bracket(&mut self, sign: u8) {
        let open = &mut self.brackets;
        match (sign, self.statement.masked.last().copied().unwrap_or(b' ')) {
            (b'(' | b'[' | b'{', _) => open.depth += 1,
            (b')' | b']' | b'}', _) => open.depth = open.depth.saturating_sub(1),
            _ if open.depth > 0 => {}
            (b'<', last) if is_in_name(last) => open.angles += 1,
            (b'>', b'-' | b'=') => {}
            (b'<', b'<') | (b'>', _) => open.angles = open.angles.saturating_sub(1),
            _ => {}
        }
    }

    fn is_ended_by(&self, sign: u8, finder: &Finder) -> bool {
        let row = finder.words.row;
        match sign {
            b';' => row.bodies != Bodies::Forms && row.ends != Ends::Dedent,
            b',' => self.brackets.angles == 0 && finder.has_commas(),
            b':' => finder.is_label(&self.statement),
            _ => false,
        }
    }

    fn open_brace(&mut self, code: &[u8], finder: &mut Finder) {
        accessors(code, finder.words).clone_into(&mut self.statement.accessors);
        match self.judge_brace(finder) {
            Brace::Bracket => {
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

    fn judge_brace(&mut self, finder: &mut Finder) -> Brace {
        // Among arguments, only a function's body is left out.
        if self.brackets.depth > 0 {
            let is_function = matches!(self.statement.code(), [.., b')'] | [.., b'=', b'>']);
            return match is_function {
                true if finder.opens_wrapper(&self.statement) => Brace::Scope,
                true => Brace::Value,
                false => Brace::Bracket,
            };
        }
        let brace = match self.brackets.last_brace {
            Some(Brace::Value) => Brace::Value,
            Some(last) if self.brackets.braces > MOST_BRACES => last,
            _ if self.expects_type(finder) => Brace::Bracket,
            _ => finder.brace(&self.statement),
        };
        self.brackets.last_brace = Some(brace);
        self.brackets.braces += 1;
        brace
    }

    /// Whether a brace here would start a type, as in `function f(): { a: number }`.
    fn expects_type(&self, finder: &Finder) -> bool {
        let follows_sign =
            matches!(self.statement.last_byte(), Some(b':' | b'|' | b'&' | b',' | b'<' | b'?'));
        finder.words.row.has_bare_methods()
            && !finder.is_in_object()
            && (follows_sign || self.brackets.angles > 0 && self.follows_constraint(finder))
    }

    /// `<T extends {` and `<T = {`.
    fn follows_constraint(&self, finder: &Finder) -> bool {
        self.statement.last_byte() == Some(b'=')
            || finder.words.starts(Meaning::Continues, self.statement.last_word())
    }
}

/// The start of `code` if that is like `{ get; private set; }`, and otherwise nothing.
fn accessors<'a>(code: &'a [u8], words: &Words) -> &'a [u8] {
    if !words.has(Meaning::Accessor) {
        return &[];
    }
    let is_inside = |byte: &&u8| byte.is_ascii_lowercase() || b" ;".contains(byte);
    let inside = &code[1..=code[1..].iter().take(64).take_while(is_inside).count()];
    let is_list = inside
        .trim_ascii_end()
        .strip_suffix(b";")
        .is_some_and(|list| words.ends(Meaning::Accessor, list));
    code.get(..inside.len() + 2)
        .filter(|whole| is_list && whole.ends_with(b"}"))
        .unwrap_or_default()
}
