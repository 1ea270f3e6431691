//! Elixir's `alias` and `import`.

use bstr::ByteSlice;

use super::found::{DEEPEST, Found};
use crate::extract::lists::{self, one_line};
use crate::model::Imported;

/// `rest` is like `A.{B, C}`, `A.B, as: C` or `A, only: [b: 1]`.
pub(super) fn read(keyword: &[u8], rest: &[u8], found: &mut Found<'_>) {
    let arguments: Vec<_> = lists::split_without_angles(lists::inside(rest), b",").collect();
    let Some(module) = arguments.first() else { return };
    let option = |key: &[u8]| arguments.iter().find_map(|own| own.strip_prefix(key));
    let names = |key| {
        let list = option(key).filter(|list| list.contains(&b'['))?;
        let entries = lists::split_without_angles(lists::inside(list), b",");
        Some(entries.filter_map(|entry| Some(one_line(entry.split_once_str(":")?.0))))
    };
    if keyword == b"alias" {
        let alias = option(b"as:").map(|alias| [b" as ", alias].concat()).unwrap_or_default();
        found.tree(b"", &[module, &alias[..]].concat(), DEEPEST);
    } else if let Some(names) = names(b"only:") {
        names.for_each(|name| found.add(module, Imported::Name(name), None));
    } else {
        let name =
            names(b"except:").map_or(Imported::All, |names| Imported::AllBut(names.collect()));
        found.add(module, name, None);
    }
}
