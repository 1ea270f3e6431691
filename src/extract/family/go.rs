//! Go's groups of definitions that share a keyword, as in `const (...)`.

use crate::extract::detail::Detail;
use crate::extract::draft::Definition;
use crate::extract::findings::Findings;
use crate::extract::header::Stated;
use crate::extract::scopes::Inside;
use crate::extract::statement::Statement;
use crate::language::definitions::Meaning;
use crate::model::{Body, Item, Kind};

/// Opens a group if a `(` after `statement` starts one. Returns whether it does.
pub(in crate::extract) fn open_group(statement: &Statement, findings: &mut Findings) -> bool {
    let keyword = statement.code();
    let is_group = findings.scopes.depth() == 0
        && matches!(
            findings.draft.words.meaning(keyword),
            Some(Meaning::Constant | Meaning::Alias)
        );
    if is_group {
        // Only a group with a comment is shown as one.
        let body = findings
            .comments
            .open
            .is_some()
            .then(|| Box::new(Body { opener: " (", closer: ")", ..Body::default() }));
        let (declaration, line) = (keyword.to_vec(), statement.line);
        let item = Item { kind: Kind::Group, declaration, line, body, ..Item::default() };
        let id = findings.draft.add(Definition::of_item(item, None));
        findings.end_definition(id);
        findings.scopes.open(
            Inside::Group(keyword.to_vec()),
            Some(id),
            &statement.indent,
            Stated::Nothing,
        );
    }
    is_group
}

/// Whether `statement` is a constant or a variable that no reference would show. Generated files
/// have thousands of them.
pub(in crate::extract) fn cannot_matter(statement: &Statement, findings: &Findings) -> bool {
    let Findings { scopes, comments, draft, detail } = findings;
    let keyword = scopes.group_keyword().unwrap_or(statement.first_word());
    let is_line = scopes.parent().is_some_and(|holder| draft[holder].item.body.is_some());
    *detail != Detail::Everything
        && comments.open.is_none()
        && !is_line
        && matches!(keyword, b"const" | b"var")
}
