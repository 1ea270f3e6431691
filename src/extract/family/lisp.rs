//! The definitions of Lisp and its kin, each of which is one form.

use crate::extract::comment::{Comment, Sort};
use crate::extract::findings::Findings;
use crate::extract::header::lisp::{self, Form};
use crate::extract::header::{Ending, Role};
use crate::extract::parts::Parts;
use crate::extract::record::{self, Read};
use crate::extract::statement::Statement;

pub(in crate::extract) fn read_form(statement: &Statement, findings: &mut Findings) {
    let Findings { scopes, comments, draft, .. } = findings;
    let Some(Form { header, declaration, docstring }) = lisp::read(statement, draft.words) else {
        return comments.end_statement(None);
    };
    if let Some(range) = docstring {
        comments.open = Some(Comment::of_string(&statement.text[range], statement.line));
    }
    if header.role == Role::Package {
        if let Some(open) = &mut comments.open {
            open.sort = Sort::Inner;
        }
        draft.module.package = header.path.into_iter().next();
        return comments.end_statement(None);
    }
    let read = Read { parts: Parts::of(statement, draft.words), header, ending: Ending::Complete };
    let id = record::definition(&read, scopes, draft);
    (draft[id].item.declaration, draft[id].item.parameters) = (declaration, None);
    findings.end_definition(id);
}
