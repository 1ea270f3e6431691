//! Chooses the headings of a file's reference, and puts each method under its type.

use std::collections::HashMap;

use super::declaration::{is_visible, visible_lines};
use crate::language::definitions::{Definitions, Meaning, Methods};
use crate::model::{Item, Kind, Position};
use crate::options::Visibility;

/// A heading and what stands below it.
#[derive(Default)]
pub(super) struct Entry<'m> {
    /// Without the names of the entries that hold it. A section of text has none.
    pub name: String,
    pub line: u64,
    /// `None` for a type that the file only adds members to.
    pub item: Option<&'m Item>,
    pub extensions: Vec<&'m Item>,
    /// Those that have documentation.
    pub fields: Vec<&'m Item>,
    pub members: Vec<Entry<'m>>,
    is_hidden: bool,
}

pub(super) fn of<'m>(
    items: &'m [Item],
    row: &Definitions,
    visibility: Visibility,
) -> Vec<Entry<'m>> {
    Level::arranged(items, None, row, visibility)
}

/// The entries below one heading.
struct Level<'m, 'a> {
    holder: Option<&'m Item>,
    row: &'a Definitions,
    visibility: Visibility,
    entries: Vec<Entry<'m>>,
    /// The entries that members from elsewhere in the file can join.
    by_name: HashMap<String, usize>,
}

impl<'m, 'a> Level<'m, 'a> {
    fn arranged(
        items: &'m [Item],
        holder: Option<&'m Item>,
        row: &'a Definitions,
        visibility: Visibility,
    ) -> Vec<Entry<'m>> {
        let mut level =
            Self { holder, row, visibility, entries: Vec::new(), by_name: HashMap::new() };
        level.add_all(items);
        level.entries.retain(|entry| entry.is_shown(visibility));
        level.entries
    }

    fn add_all(&mut self, items: &'m [Item]) {
        let mut flat = Vec::with_capacity(items.len());
        self.flatten(items, &mut flat);
        // A macro is a member of no namespace, but keeps its place among them.
        flat.sort_by_key(|item| item.line);
        for item in flat {
            match item.kind {
                Kind::Module if item.body.is_none() => self.add_namespace(item),
                Kind::Group => self.add_group(item),
                Kind::Extension => self.add_extension(item),
                _ => self.add(item),
            }
        }
    }

    fn entry(&self, item: &'m Item, name: String) -> Entry<'m> {
        let is_hidden = !is_visible(item.access, self.visibility);
        let is_listed = |field: &&Item| {
            field.position == Position::InHolder
                && !field.name.is_empty()
                && field.documentation.is_some()
                && is_visible(field.access, self.visibility)
        };
        let (fields, members) = match item.kind {
            _ if is_hidden => Default::default(),
            Kind::Group => Default::default(),
            Kind::Module if item.body.is_none() => Default::default(),
            _ => (
                item.members.iter().filter(is_listed).collect(),
                Self::arranged(&item.members, Some(item), self.row, self.visibility),
            ),
        };
        Entry {
            name,
            line: item.line,
            item: Some(item),
            extensions: Vec::new(),
            fields,
            members,
            is_hidden,
        }
    }

    /// What a namespace holds stands beside it.
    fn flatten(&self, items: &'m [Item], flat: &mut Vec<&'m Item>) {
        for item in items.iter().filter(|item| item.position == Position::Apart) {
            flat.push(item);
            if item.kind == Kind::Module
                && item.body.is_none()
                && is_visible(item.access, self.visibility)
            {
                self.flatten(&item.members, flat);
            }
        }
    }

    fn add_namespace(&mut self, item: &'m Item) {
        if !item.name.is_empty() {
            self.entries.push(self.entry(item, item.qualified_name()));
        }
    }

    /// A group shows all its members, and has the name of the first.
    fn add_group(&mut self, group: &'m Item) {
        let is_first = |member: &&Item| {
            is_visible(member.access, self.visibility)
                && member.body.is_none()
                && !member.name.is_empty()
        };
        if let Some(first) = group.members.iter().find(is_first)
            && group.documentation.is_some()
        {
            self.entries.push(self.entry(group, first.name.clone()));
        }
        self.add_all(&group.members);
    }

    fn add_extension(&mut self, extension: &'m Item) {
        let mut entry = self.entry(extension, extension.name.clone());
        if entry.is_shown(self.visibility) {
            let owner = self.owner(entry.name, entry.line);
            owner.extensions.push(extension);
            owner.fields.append(&mut entry.fields);
            owner.members.append(&mut entry.members);
        }
    }

    fn add(&mut self, item: &'m Item) {
        let is_moved = self.holder.is_none() && !item.owner.is_empty() && item.body.is_none();
        let holder = self.holder.map(|holder| &holder.name);
        // `Name.method` inside the type `Name` is just its method.
        let owners = item
            .owner
            .iter()
            .filter(|&owner| !is_moved && (Some(owner) != holder || item.body.is_some()));
        let mut entry =
            self.entry(item, owners.flat_map(|name| [name, "."]).chain([&item.name[..]]).collect());
        if item.name.is_empty() && item.kind == Kind::Enum {
            // An enumeration without a name goes by its first member.
            if let Some(first) = item
                .members
                .iter()
                .find(|own| !own.name.is_empty() && is_visible(own.access, self.visibility))
            {
                entry.name.clone_from(&first.name);
                entry.line = first.line;
            }
        }
        if entry.name.is_empty() && item.kind != Kind::Comment {
            return;
        }
        let is_shown = entry.is_shown(self.visibility);
        let is_type = item.kind.is_type() || item.body.is_some();
        let assigns = self.row.words.iter().any(|(meaning, _)| *meaning == Meaning::Assigns);
        let can_be_joined = self.holder.is_none()
            && self.row.methods == Methods::Anywhere
            && (is_type || (is_shown && assigns && item.kind != Kind::Comment));
        if is_moved {
            if is_shown {
                self.owner(item.owner.join("."), item.line).members.push(entry);
            }
        } else if !can_be_joined {
            self.entries.extend(is_shown.then_some(entry));
        } else if let Some(&known) = self.by_name.get(&entry.name)
            && self.entries[known].item.is_none()
        {
            let earlier = &mut self.entries[known];
            entry.members.splice(..0, std::mem::take(&mut earlier.members));
            entry.fields.append(&mut earlier.fields);
            entry.extensions.append(&mut earlier.extensions);
            *earlier = entry;
        } else {
            self.by_name.entry(entry.name.clone()).or_insert(self.entries.len());
            self.entries.push(entry);
        }
    }

    /// The entry of the type `name`. It is only a heading until or unless that type is found.
    fn owner(&mut self, name: String, line: u64) -> &mut Entry<'m> {
        let index = *self.by_name.entry(name).or_insert_with_key(|name| {
            self.entries.push(Entry { name: name.clone(), line, ..Entry::default() });
            self.entries.len() - 1
        });
        &mut self.entries[index]
    }
}

impl Entry<'_> {
    fn is_shown(&self, visibility: Visibility) -> bool {
        let has_text = |item: &Item| {
            item.documentation.is_some()
                || visible_lines(item, visibility).any(|line| line.is_documented)
        };
        !self.is_hidden
            && (self.item.is_some_and(has_text)
                || !self.extensions.is_empty()
                || !self.fields.is_empty()
                || !self.members.is_empty())
    }
}
