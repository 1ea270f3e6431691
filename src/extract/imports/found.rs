//! The ways in which languages list the names that they import.

use bstr::ByteSlice;

use crate::extract::header::name_of;
use crate::extract::lists::{self, one_line};
use crate::extract::parts::Parts;
use crate::language::definitions::Family;
use crate::model::{Access, Export, Import, Imported};

/// A tree of paths such as `a::{b::{c}}` is followed so deep.
pub(super) const DEEPEST: usize = 16;

/// `name as alias`, or Scala's `name => alias`.
pub(super) fn with_alias(text: &[u8]) -> (&[u8], Option<&[u8]>) {
    match text.split_once_str(" as ").or_else(|| text.split_once_str("=>")) {
        Some((name, alias)) => (name.trim_ascii(), Some(alias.trim_ascii())),
        None => (text.trim_ascii(), None),
    }
}

impl Export {
    /// What handing `import` on exports.
    pub(super) fn of_import(import: &Import) -> Self {
        let name = match &import.name {
            Imported::All | Imported::AllBut(_) | Imported::Part => {
                return Self::All(import.module.clone());
            }
            Imported::Name(name) => name,
            Imported::Module => import.module.rsplit([':', '.']).next().unwrap_or_default(),
        };
        Self::of_name(import.alias.as_deref().unwrap_or(name))
    }

    pub(super) fn of_name(name: &str) -> Self {
        Self::Name { local: name.to_owned(), exported: name.to_owned() }
    }
}

/// The imports of one statement.
pub(in crate::extract) struct Found<'a> {
    pub imports: &'a mut Vec<Import>,
    pub line: u64,
}

impl Found<'_> {
    pub fn add(&mut self, module: &[u8], name: Imported, alias: Option<&[u8]>) {
        self.imports.push(Import {
            module: one_line(module),
            name,
            alias: alias.map(one_line),
            within: Vec::new(),
            access: Access::Private,
            line: self.line,
        });
    }

    /// Go's `import name "path"` and its groups, and Dart's `import "path" as name`.
    pub(super) fn quoted(&mut self, parts: &Parts<'_>, keyword: usize) {
        let (statement, mut from) = (parts.statement, parts.all[keyword].end);
        for string in statement.strings.iter().filter(|string| string.start > parts.offset(keyword))
        {
            let before =
                statement.masked[from..string.start].trim_with(|sign| "( \t\n;".contains(sign));
            let after = statement.masked[string.end..].strip_prefix(b" as ");
            let alias = after.and_then(|after| after.split(|byte| b" ;".contains(byte)).next());
            let path = name_of(&statement.text[string.clone()]);
            match before {
                b"." => self.add(path.as_bytes(), Imported::All, None),
                [_, ..] if parts.words.row.is(Family::Go) => {
                    self.add(path.as_bytes(), Imported::Module, Some(before))
                }
                _ => self.add(path.as_bytes(), Imported::Module, alias),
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

    /// `qualified A.B as C`, `A.B (c, d)` or `A.B`.
    pub(super) fn haskell(&mut self, rest: &[u8]) {
        let words: Vec<_> = lists::split(rest, b' ').collect();
        let Some(module) = words.iter().find(|word| word[0].is_ascii_uppercase()) else { return };
        let alias = words.iter().skip_while(|word| **word != b"as").nth(1).copied();
        match words[..] {
            _ if words.contains(&&b"qualified"[..]) => self.add(module, Imported::Module, alias),
            [.., before, list @ [b'(', ..]] if before != b"hiding" => {
                lists::split(lists::inside(list), b',')
                    .for_each(|name| self.add(module, Imported::Name(haskell_name(name)), None))
            }
            _ => self.add(module, Imported::All, None),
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
                ([], name) => self.add(name, Imported::Module, alias),
                (module, b"self") => self.add(module, Imported::Module, alias),
                (module, b"*" | b"_") => self.add(module, Imported::All, None),
                (module, name) => self.add(module, Imported::Name(one_line(name)), alias),
            }
        }
    }
}

/// `Tree(..)` is `Tree`, and `(<+>)` stays as it is.
pub(super) fn haskell_name(entry: &[u8]) -> String {
    one_line(&entry[..entry[1..].find_byte(b'(').map_or(entry.len(), |at| at + 1)])
}
