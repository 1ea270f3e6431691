//! Haskell's imports, and the list of a module's exports.

use bstr::ByteSlice;

use super::found::Found;
use crate::extract::header::name_of;
use crate::extract::lists::{self, one_line};
use crate::extract::parts::Parts;
use crate::model::{Export, Imported};

/// `rest` is like `qualified A.B as C`, `A.B (c, d)`, `A.B hiding (c)` or `A.B`.
pub(super) fn read_import(rest: &[u8], found: &mut Found<'_>) {
    let (head, list) = rest.split_at(rest.find_byte(b'(').unwrap_or(rest.len()));
    let words: Vec<_> = lists::split(head, b' ').collect();
    let Some(module) = words.iter().find(|word| word[0].is_ascii_uppercase()) else { return };
    let alias = words.iter().skip_while(|word| **word != b"as").nth(1).copied();
    let is_qualified = words.contains(&&b"qualified"[..]);
    if is_qualified || alias.is_some() {
        found.add(module, Imported::Module, alias);
    }
    let names = entries(list).map(|entry| one_line(name_and_members(entry).0));
    match words[..] {
        _ if is_qualified => {}
        _ if list.is_empty() => found.add(module, Imported::All, None),
        [.., b"hiding"] => found.add(module, Imported::AllBut(names.collect()), None),
        _ => names.for_each(|name| found.add(module, Imported::Name(name), None)),
    }
}

/// The list in `module Name (a, T(..), U(A, b), module B) where`, if it has one.
pub(super) fn exports(parts: &Parts<'_>) -> Option<Vec<Export>> {
    let list = (0..parts.count()).find(|&at| parts.is_group(at, b"("))?;
    let mut exports = Vec::new();
    for entry in entries(parts.masked(list)) {
        if let Some(module) = entry.strip_prefix(b"module ") {
            exports.push(Export::All(one_line(module)));
            continue;
        }
        let (name, members) = name_and_members(entry);
        let name = name_of(name.trim_ascii());
        exports.push(Export::of_name(&name));
        exports.extend(entries(members).map(|member| match member {
            b".." => Export::of_name(&format!("{name}..")),
            _ => Export::of_name(&format!("{name}.{}", one_line(member))),
        }));
    }
    Some(exports)
}

fn entries(list: &[u8]) -> impl Iterator<Item = &[u8]> {
    lists::split_without_angles(lists::inside(list), b",")
}

/// `Tree(..)` is `Tree` and `(..)`, and `(<+>)` is only a name.
fn name_and_members(entry: &[u8]) -> (&[u8], &[u8]) {
    let words = [&b"type "[..], b"pattern "];
    let bare = words.iter().find_map(|word| entry.strip_prefix(*word));
    let entry = bare.unwrap_or(entry).trim_ascii_start();
    let bracket = entry.iter().skip(1).position(|&byte| byte == b'(');
    entry.split_at(bracket.map_or(entry.len(), |at| at + 1))
}
