//! What a file of Lua returns, and the definitions that only LDoc's tags tell of.

use bstr::ByteSlice;
use foldhash::HashMap;

use crate::extract::draft::Draft;
use crate::extract::header::{Header, Role, Stated, name_of};
use crate::extract::lists;
use crate::extract::parts::Parts;
use crate::model::{Access, Export, Item, Kind};

/// The `M` of `return M` and of `return setmetatable(M, ...)`. A table with no name goes by `return`.
fn returned<'a>(parts: &Parts<'a>) -> Option<&'a [u8]> {
    if parts.text(0) != b"return" || !parts.statement.indent.is_empty() {
        return None;
    }
    match parts.text(1) {
        b"setmetatable" => lists::split(lists::inside(parts.rest(2)), b',').next(),
        [b'{', ..] => Some(parts.text(0)),
        name => (parts.is_word(1) && matches!(parts.text(2), b"" | b";")).then_some(name),
    }
}

pub(in crate::extract) fn refine(header: &mut Header, parts: &Parts<'_>) {
    if returned(parts) == Some(b"return") {
        let table = Header::named(Role::Assignment, parts, 0);
        *header = Header { access: Stated::Private, end: Some(parts.offset(1)), ..table };
    }
}

pub(in crate::extract) fn export(parts: &Parts<'_>) -> Option<Export> {
    Some(Export::Name { local: name_of(returned(parts)?), exported: "default".to_owned() })
}

/// `M.add = add` exports a local under the name `M.add`. If that is a function, so is the field.
pub(in crate::extract) fn follow_aliases(draft: &mut Draft) {
    // Each field gets a copy of the parameters.
    const LONGEST_DECLARATION: usize = 1024;
    let mut locals = HashMap::default();
    for id in 0..draft.definitions.len() {
        let (item, parent) = (&draft[id].item, draft[id].parent);
        if item.owner.is_empty() && parent.is_none() {
            locals.insert(item.name.as_bytes().to_vec(), id);
            continue;
        }
        let value = item.declaration.split_once_str("=").map(|(_, value)| value.trim_ascii());
        let Some(local) = value.and_then(|name| locals.get(name)).map(|&id| &draft[id].item) else {
            continue;
        };
        let exported = match parent {
            Some(table) => format!("{}.{}", draft[table].item.name, item.name),
            None => item.qualified_name(),
        };
        let is_copied = local.kind.is_callable() && local.declaration.len() <= LONGEST_DECLARATION;
        let list = if is_copied { local.declaration.find_byte(b'(') } else { None };
        let name = if parent.is_some() { &item.name } else { &exported };
        let declaration =
            list.map(|at| [b"function ", name.as_bytes(), &local.declaration[at..]].concat());
        let export = Export::Name { local: local.name.clone(), exported };
        draft.module.exports.get_or_insert_default().push(export);
        if let Some(declaration) = declaration {
            (draft[id].item.kind, draft[id].item.declaration) = (Kind::Function, declaration);
        }
    }
    // A file may return a function instead of a table.
    if let Some(Export::Name { local, exported }) = draft.module.exports.iter().flatten().next()
        && exported == "default"
        && let Some(&id) = locals.get(local.as_bytes())
        && draft[id].item.kind.is_callable()
    {
        draft[id].item.access = Access::Public;
    }
}

/// Gives `item` the kind and the declaration that the tags in its `comment` state.
pub(in crate::extract) fn declare(item: &mut Item, comment: &[u8]) {
    let (mut parameters, mut is_function, mut name) = (Vec::<&[u8]>::new(), false, None);
    for line in comment.lines() {
        let mut words = line.fields_with(char::is_whitespace);
        // As in `@param[opt]`.
        match words.next().and_then(|tag| tag.split_str("[").next()).unwrap_or_default() {
            b"@param" | b"@string" | b"@int" | b"@number" | b"@bool" | b"@func" | b"@tab"
            | b"@array" => parameters.extend(words.next()),
            b"@tparam" => parameters.extend(words.nth(1)),
            b"@function" => (is_function, name) = (true, words.next()),
            b"@return" | b"@treturn" => is_function = true,
            b"@class" => is_function |= words.next() == Some(b"function"),
            _ => {}
        }
    }
    for parameter in parameters.iter_mut().filter(|own| **own != b"...") {
        *parameter = parameter.trim_end_with(|sign| ".,:".contains(sign));
    }
    let name = name.map_or_else(|| item.qualified_name().into_bytes(), <[u8]>::to_vec);
    (item.kind, item.declaration) = match &parameters[..] {
        [] if !is_function => (Kind::Variable, name),
        // Its parameters may just have no tags.
        [] => (Kind::Function, [b"function ", &name[..]].concat()),
        all => {
            (Kind::Function, [b"function ", &name[..], b"(", &all.join(&b", "[..]), b")"].concat())
        }
    };
}
