//! Finds a definition in one file by its name.

use std::collections::BTreeSet;

use super::line::Line;
use crate::extract::Extents;
use crate::language::Language;
use crate::language::definitions::Family;
use crate::model::{Item, Kind, Module};

pub(crate) struct Named<'m> {
    /// With dots between its names, from the top of the file: `Queue.put`.
    pub path: String,
    pub item: &'m Item,
}

/// All that has a name, in the order of the source.
pub(crate) fn all(module: &Module) -> Vec<Named<'_>> {
    let mut all = Vec::new();
    add(&module.items, "", &mut all);
    all
}

fn add<'m>(items: &'m [Item], holder: &str, all: &mut Vec<Named<'m>>) {
    for item in items.iter().filter(|item| item.kind != Kind::Comment) {
        if item.name.is_empty() {
            add(&item.members, holder, all);
            continue;
        }
        let path = [holder, &dotted(&item.qualified_name())].concat();
        let inner = format!("{path}.");
        all.push(Named { path, item });
        add(&item.members, &inner, all);
    }
}

fn dotted(name: &str) -> String {
    name.replace("::", ".").replace(['#', '\\', ':'], ".")
}

/// The statements that define `name`, which are several if it is overloaded. The names of its
/// holders can be left out, and the error lists the paths that it could then stand for.
pub(crate) fn find<'m>(all: &[Named<'m>], name: &str) -> Result<Vec<&'m Item>, Vec<String>> {
    let (whole, end) = (dotted(name), format!(".{}", dotted(name)));
    let mut found: Vec<_> = all.iter().filter(|own| own.path == whole).collect();
    if found.is_empty() {
        found = all.iter().filter(|own| own.path.ends_with(&end)).collect();
    }
    // A constructor has the name of its type, and so has an `impl`.
    if found.iter().any(|own| own.item.kind.is_type()) {
        found.retain(|own| !matches!(own.item.kind, Kind::Constructor | Kind::Extension));
    }
    let paths: BTreeSet<_> = found.iter().map(|own| own.path.clone()).collect();
    if paths.len() > 1 {
        return Err(paths.into_iter().collect());
    }
    Ok(found.into_iter().map(|own| own.item).collect())
}

/// The lines of each of `items`.
pub(crate) fn code<'l, 'a>(
    items: &[&Item],
    language: &'static Language,
    text: &str,
    lines: &'l [Line<'a>],
) -> Vec<&'l [Line<'a>]> {
    let (extents, mut parts, mut taken) = (Extents::of(text, language), Vec::new(), 0);
    // A prototype says nothing that the function does not.
    let is_prototype = |item: &&Item| {
        language.definitions.is(Family::C)
            && item.kind.is_callable()
            && item.declaration.ends_with(b";")
    };
    let has_body = !items.iter().all(is_prototype);
    for item in items.iter().filter(|item| !(has_body && is_prototype(item))) {
        let extent = extents.of_item(item);
        // Two definitions can share a line.
        let start = extent.start.max(taken);
        taken = taken.max(extent.end);
        parts.extend(lines.get(start..taken).filter(|part| !part.is_empty()));
    }
    parts
}
