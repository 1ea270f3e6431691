//! Dart's `import`, `export` and `part`.

use super::found::Found;
use crate::extract::header::name_of;
use crate::extract::lists::{self, one_line};
use crate::extract::parts::Parts;
use crate::model::{Access, Imported};

/// Of several files with conditions, only the first counts.
pub(super) fn read(parts: &Parts<'_>, keyword: usize, found: &mut Found<'_>) {
    let statement = parts.statement;
    let path = parts.all.get(keyword + 1).and_then(|part| statement.string_at(part.start));
    let Some(path) = path else { return };
    let words: Vec<_> = lists::split_at_any(&statement.masked[path.end..], b" \t\n,;").collect();
    let after = |wanted: &'static [u8]| {
        let rest = words.iter().copied().skip_while(move |word| *word != wanted).skip(1);
        rest.take_while(|word| !matches!(*word, b"show" | b"hide"))
    };
    let path = name_of(&statement.text[path]);
    if parts.text(keyword) == b"export" {
        found.access = Access::Public;
    }
    let mut add = |name, alias| found.add(path.as_bytes(), name, alias);
    if parts.text(keyword) == b"part" {
        add(Imported::Part, None);
    } else if let Some(prefix) = after(b"as").next() {
        add(Imported::Module, Some(prefix));
    } else if after(b"show").next().is_some() {
        after(b"show").for_each(|name| add(Imported::Name(one_line(name)), None));
    } else {
        let hidden: Vec<_> = after(b"hide").map(one_line).collect();
        add(if hidden.is_empty() { Imported::All } else { Imported::AllBut(hidden) }, None);
    }
}
