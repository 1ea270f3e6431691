//! Acts on the lines of a preprocessor: macros are definitions, and conditions stand between fields.

use bstr::ByteSlice;

use super::beside;
use super::detail::Detail;
use super::draft::{Definition, Id};
use super::family::c::{self, Directive};
use super::findings::Findings;
use super::imports::Found;
use super::statement::Statement;
use super::unusable::Unusable;
use crate::language::definitions::Family;
use crate::model::Imported;

#[derive(Default)]
pub(super) struct Preprocessor {
    /// The name in an `#ifndef` that was the last thing read. A doc comment reaches past that to
    /// the `#define` which gives the name its default value.
    undefined: Option<Vec<u8>>,
    /// The last macro that was taken for a guard. It is not one if its condition ends right below it.
    likely_guard: Option<Id>,
    unusable: Unusable,
}

impl Preprocessor {
    pub fn is_idle(&self) -> bool {
        self.undefined.is_none()
    }

    /// Something other than a directive follows.
    #[inline]
    pub fn interrupt(&mut self, findings: &mut Findings) {
        if self.undefined.take().is_some() {
            pass_condition(findings);
        }
    }

    pub fn read(&mut self, statement: &Statement, findings: &mut Findings) {
        let directive = c::directive(statement);
        let (mut is_guard, mut may_be_guard) = (false, false);
        let is_whole = findings.draft.detail == Detail::Everything;
        if is_whole {
            self.unusable.follow(statement, &mut findings.draft);
        }
        if let Directive::Define(name) = directive
            && self.undefined.as_deref() == Some(name)
        {
            is_guard = c::is_guard(statement, name);
            if !is_guard {
                self.undefined = None;
            }
            let is_one = matches!(statement.code(), [.., b' ' | b'\t', b'1']);
            may_be_guard = is_guard || (is_one && findings.draft.definitions.is_empty());
        }
        self.interrupt(findings);
        match directive {
            Directive::Define(name) => {
                // A macro belongs to no type, even where it stands in the body of one.
                let id =
                    findings.draft.add(Definition::of_item(c::macro_item(statement, name), None));
                if is_whole && may_be_guard {
                    self.likely_guard = Some(id);
                    findings.draft.left_out.insert(id);
                }
                beside::add_last(statement, id, &mut findings.draft);
                if is_guard {
                    findings.comments.end_statement(None)
                } else {
                    findings.end_definition(id)
                }
            }
            Directive::Include(file) => {
                if is_whole {
                    Found::new(&mut findings.draft, None, statement.line).add(
                        file,
                        Imported::All,
                        None,
                    );
                }
                findings.comments.end_statement(None);
            }
            Directive::IfUndefined(name) => {
                // An ordinary comment there is as often a label.
                if !findings.comments.is_below_doc_comment() {
                    pass_condition(findings);
                }
                (self.undefined, findings.comments.previous) = (Some(name.to_vec()), None);
                show_among_fields(statement, findings);
            }
            Directive::Condition => {
                if let Some(id) = self.likely_guard.take()
                    && findings.draft[id].item.line + 1 == statement.line
                    && !statement
                        .code()
                        .trim_start_with(|sign| "# \t".contains(sign))
                        .starts_with(b"if")
                {
                    findings.draft.left_out.remove(&id);
                }
                pass_condition(findings);
                show_among_fields(statement, findings);
            }
            Directive::Other => pass_condition(findings),
        }
    }
}

/// Only a doc comment reaches past a condition to its definition, and in C not at the top of a file.
fn pass_condition(Findings { comments, draft, .. }: &mut Findings) {
    if !comments.is_below_doc_comment() || (comments.is_at_top && draft.words.row.is(Family::C)) {
        comments.end_statement(None);
    }
    comments.previous = None;
}

fn show_among_fields(condition: &Statement, Findings { scopes, draft, .. }: &mut Findings) {
    if let Some(open) = scopes.innermost_type()
        && draft.words.row.is(Family::C)
        && open.holder.shows_every_field()
    {
        draft.start_line(open.id, None);
        draft.line_text.extend(b"\n".iter().chain(&condition.text));
    }
}
