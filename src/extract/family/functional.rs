//! The doc comments that follow the parts of a definition in Haskell and ML, or the end of a module.

use crate::extract::findings::Findings;
use crate::extract::statement::{Statement, width};
use crate::language::definitions::Family;
use crate::scan;

/// Whether the comment after the code of `statement` is about its last constructor, field or
/// argument, as in `| Leaf (** No children. *)`, and not about all of it.
pub(in crate::extract) fn ends_in_documented_part(
    statement: &Statement,
    findings: &Findings,
) -> bool {
    let words = findings.draft.words;
    let Some(comment) = statement.trailing.first() else { return false };
    if !matches!(words.row.family, Family::Haskell | Family::Ml) {
        return false;
    }
    let code = &statement.masked[..statement.code_length()];
    let last_line = &code[scan::line_start(code, code.len())..];
    let text = last_line.trim_ascii_start();
    if last_line.len() == code.len() {
        return false;
    }
    let is_beside = comment.newlines_above == 0;
    let is_indented = comment.indent > width(&statement.indent);
    if words.row.is(Family::Haskell) {
        // The comment of the whole would stand at the margin.
        let is_part = matches!(text, [b'|' | b'=' | b',', ..] | [b'-', b'>', ..]);
        return (is_beside || is_indented) && (is_part || statement.has_documented_parts);
    }
    let is_deeper = comment.indent > width(&last_line[..last_line.len() - text.len()]);
    match statement.first_word() {
        _ if code.ends_with(b"}") && !text.starts_with(b"|") => false,
        b"type" | b"and" => {
            let is_whole_described = findings.comments.is_below_doc_comment();
            is_beside
                || is_deeper
                || (is_indented && (statement.has_documented_parts || is_whole_described))
        }
        _ => is_beside && statement.has_documented_parts,
    }
}

/// Takes in the `end` of a module in ML, which a doc comment may follow. Its indentation says little.
pub(in crate::extract) fn end_module(
    statement: &Statement,
    Findings { scopes, comments, .. }: &mut Findings,
) {
    comments.end_statement(None);
    scopes.close_inside(&statement.indent);
    comments.previous = scopes.close().and_then(|scope| scope.definition);
}
