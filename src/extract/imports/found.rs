//! The ways in which languages list the names that they import.

use bstr::ByteSlice;

use crate::extract::draft::{Draft, Id};
use crate::extract::header::name_of;
use crate::extract::lists::{self, one_line};
use crate::extract::parts::Parts;
use crate::language::definitions::Family;
use crate::model::{Access, Export, Import, Imported};

/// A tree of paths such as `a::{b::{c}}` is followed so deep.
pub(super) const DEEPEST: usize = 16;

/// Each import has a copy of the names around it, so their number is limited.
const MOST_HOLDERS: usize = 64;

/// `name as alias`, or Scala's `name => alias`.
fn with_alias(text: &[u8]) -> (&[u8], Option<&[u8]>) {
    match text.split_once_str(" as ").or_else(|| text.split_once_str("=>")) {
        Some((name, alias)) => (name.trim_ascii(), Some(alias.trim_ascii())),
        None => (text.trim_ascii(), None),
    }
}

/// The names and their aliases in JavaScript's `a, * as b, {c, d as e, f: g}`. A bare name stands for `default`.
pub(super) fn bindings(clause: &[u8]) -> Vec<(&[u8], Option<&[u8]>)> {
    fn in_braces(entry: &[u8]) -> (&[u8], Option<&[u8]>) {
        let pair = entry.split_once_str(":").map(|(name, alias)| (name, Some(alias)));
        pair.unwrap_or_else(|| with_alias(entry.strip_prefix(b"type ").unwrap_or(entry)))
    }
    let mut bindings = Vec::new();
    for part in lists::split(clause, b',') {
        match part {
            [b'{', ..] => bindings.extend(lists::split(lists::inside(part), b',').map(in_braces)),
            [b'*', ..] => bindings.push(with_alias(part)),
            name => bindings.push((b"default", Some(name))),
        }
    }
    bindings
}

pub(super) fn export(local: &str, exported: &str, draft: &mut Draft) {
    let export = Export::Name { local: local.to_owned(), exported: exported.to_owned() };
    draft.module.exports.get_or_insert_default().push(export);
}

impl Export {
    pub(super) fn of_name(name: &str) -> Self {
        Self::Name { local: name.to_owned(), exported: name.to_owned() }
    }
}

/// The imports of one statement.
pub(in crate::extract) struct Found<'a> {
    imports: &'a mut Vec<Import>,
    within: Vec<String>,
    pub access: Access,
    line: u64,
}

impl<'a> Found<'a> {
    /// For a statement at `line` in the body of `parent`.
    pub fn new(draft: &'a mut Draft, parent: Option<Id>, line: u64) -> Self {
        let holders =
            std::iter::successors(parent, |&id| draft[id].parent).map(|id| &draft[id].item);
        let names =
            holders.flat_map(|item| [&item.name].into_iter().chain(item.owner.iter().rev()));
        let mut within: Vec<_> = names.take(MOST_HOLDERS).cloned().collect();
        within.reverse();
        Self { imports: &mut draft.module.imports, within, access: Access::Private, line }
    }

    pub fn add(&mut self, module: &[u8], name: Imported, alias: Option<&[u8]>) {
        self.imports.push(Import {
            module: one_line(module),
            name,
            alias: alias.map(one_line),
            within: self.within.clone(),
            access: self.access,
            line: self.line,
        });
    }

    /// Go's `import name "path"` and its groups, and any other import of a string.
    pub(super) fn quoted(&mut self, parts: &Parts<'_>, keyword: usize) {
        let (statement, mut from) = (parts.statement, parts.all[keyword].end);
        for string in statement.strings.iter().filter(|string| string.start > parts.offset(keyword))
        {
            let before =
                statement.masked[from..string.start].trim_with(|sign| "( \t\n;".contains(sign));
            let path = name_of(&statement.text[string.clone()]);
            match before {
                b"." => self.add(path.as_bytes(), Imported::All, None),
                [_, ..] if parts.words.row.is(Family::Go) => {
                    self.add(path.as_bytes(), Imported::Module, Some(before))
                }
                _ => self.add(path.as_bytes(), Imported::Module, None),
            }
            from = string.end;
        }
    }

    pub(super) fn python(&mut self, keyword: &[u8], rest: &[u8]) {
        let rest = one_line(&rest.replace("\\", " "));
        let (module, names) = match rest.split_once(" import") {
            Some((module, names)) if keyword == b"from" => {
                (Some(module.as_bytes()), lists::inside(names.as_bytes()))
            }
            _ => (None, rest.as_bytes()),
        };
        for (name, alias) in lists::split(names, b',').map(with_alias) {
            match module {
                None => self.add(name, Imported::Module, alias),
                Some(module) if name == b"*" => self.add(module, Imported::All, None),
                Some(module) => self.add(module, Imported::Name(one_line(name)), alias),
            }
        }
    }

    /// `a::b::{c as d, e::*}`, or the same with dots or backslashes. `prefix` ends in its separator.
    pub(super) fn tree(&mut self, prefix: &[u8], list: &[u8], depth: usize) {
        for branch in lists::split(list, b',') {
            if let Some(brace) = branch.find_byte(b'{') {
                if depth > 0 {
                    self.tree(
                        &[prefix, &branch[..brace]].concat(),
                        lists::inside(&branch[brace..]),
                        depth - 1,
                    );
                }
                continue;
            }
            let (path, alias) = with_alias(branch);
            let path = [prefix, path].concat();
            let (module, name) =
                path.split_at(path.rfind_byteset(":.\\").map_or(0, |last| last + 1));
            match (module.trim_end_with(|sign| ":.\\".contains(sign)), name) {
                ([], b"*") => {}
                ([], _) => self.add(&path, Imported::Module, alias),
                (module, b"self") => self.add(module, Imported::Module, alias),
                (module, b"*" | b"_") => self.add(module, Imported::All, None),
                (module, name) => self.add(module, Imported::Name(one_line(name)), alias),
            }
        }
    }
}
