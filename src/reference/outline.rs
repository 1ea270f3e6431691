//! The functions and types of a file, for the outline of a page that shows its code.

use crate::language::definitions::Family;
use crate::model::{Item, Kind, Module, Position};

/// The name and the line of each. A member's name follows those of its types.
pub(crate) fn outline(module: &Module, family: Family) -> Vec<(String, u64)> {
    let mut found = Vec::new();
    add(&module.items, "", family, &mut found);
    found
}

fn add(items: &[Item], holders: &str, family: Family, found: &mut Vec<(String, u64)>) {
    for item in items.iter().filter(|item| item.position == Position::Apart) {
        let name = match item.kind {
            Kind::Extension => [holders, &item.name].concat(),
            _ => [holders, &item.qualified_name()].concat(),
        };
        let holds_members =
            !item.name.is_empty() && (item.body.is_some() || item.kind != Kind::Module);
        let is_listed = match item.kind {
            Kind::Module => holds_members,
            Kind::Property => true,
            Kind::Macro => family != Family::C,
            kind => kind.is_type() || kind.is_callable(),
        };
        if is_listed && !item.name.is_empty() {
            found.push((name.clone(), item.line));
        }
        add(
            &item.members,
            &if holds_members { name + "." } else { holders.to_owned() },
            family,
            found,
        );
    }
}
