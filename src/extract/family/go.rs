//! Go's groups of definitions that share a keyword, as in `const (...)`, and its embedded types.

use crate::extract::detail::Detail;
use crate::extract::draft::{Definition, Draft, Id};
use crate::extract::findings::Findings;
use crate::extract::header::Stated;
use crate::extract::lists::one_line;
use crate::extract::parts::{Parts, Shape};
use crate::extract::scopes::Inside;
use crate::extract::statement::Statement;
use crate::language::definitions::Meaning;
use crate::model::{Access, Body, Item, Kind, Position};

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
    let Findings { scopes, comments, draft, .. } = findings;
    let keyword = scopes.group_keyword().unwrap_or(statement.first_word());
    let is_line = scopes.parent().is_some_and(|holder| draft[holder].item.body.is_some());
    draft.detail != Detail::Everything
        && comments.open.is_none()
        && !is_line
        && matches!(keyword, b"const" | b"var")
}

/// If the member `id` is only a type, as `*pkg.T` is, makes that a base of its holder.
pub(in crate::extract) fn read_embedded(parts: &Parts<'_>, id: Id, draft: &mut Draft) {
    let Definition { item, parent: Some(holder), .. } = &mut draft[id] else { return };
    if item.position != Position::InHolder {
        return;
    }
    let (holder, first) = (*holder, usize::from(parts.is_sign(0, b"*")));
    let name = first + if parts.is_sign(first + 1, b".") { 2 } else { 0 };
    let last = name + usize::from(parts.is_group(name + 1, b"[") && parts.is_attached(name + 1));
    // A set of types, such as `~int | ~uint`, has no name.
    if parts.rest(0).starts_with(b"~") || parts.is_sign(last + 1, b"|") {
        (item.kind, item.parameters, item.access) = (Kind::Field, None, Access::Public);
        item.name.clear();
        show_in_interface(id, holder, draft);
    } else if parts.is_word(name)
        && matches!(parts.shape(last + 1), None | Some(Shape::String | Shape::Sign(b';')))
    {
        (item.kind, item.parameters) = (Kind::Field, None);
        draft[holder].item.bases.push(one_line(parts.text_of(first, last)));
        show_in_interface(id, holder, draft);
    }
}

/// What an interface embeds is no field, so it goes into the declaration: `interface { A; B; … }`.
fn show_in_interface(id: Id, holder: Id, draft: &mut Draft) {
    let end = " … }".as_bytes();
    let embedded = one_line(&draft[id].item.declaration);
    let Item { kind: Kind::Interface, body: Some(body), .. } = &mut draft[holder].item else {
        return;
    };
    body.ellipsis = " {";
    body.tail.truncate(body.tail.len().saturating_sub(end.len()));
    body.tail.extend([b" ", embedded.trim_end_matches(';').as_bytes(), b";", end].concat());
    draft.left_out.insert(id);
}

/// A capitalised method of a private type can be called, through a result or a type that embeds it.
pub(in crate::extract) fn export_method(item: &mut Item) {
    if !item.owner.is_empty() && item.name.starts_with(char::is_uppercase) {
        item.access = Access::Public;
    }
}
