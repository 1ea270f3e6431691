//! Chooses the headings of a file's reference, and puts each method under its type.

use foldhash::{HashMap, HashSet};

use super::declaration::is_visible;
use crate::language::definitions::Family;
use crate::model::{Binding, Item, Kind, Position};
use crate::options::Visibility;

/// A heading and what stands below it.
#[derive(Default)]
pub(super) struct Entry<'m> {
    pub title: Title,
    /// Without the names of the entries that hold it. Its members' names start with it.
    pub name: String,
    pub line: u64,
    /// None for a type that the file only adds members to, and two for a getter and its setter.
    pub items: Vec<&'m Item>,
    /// Only the documented fields.
    pub fields: Vec<&'m Item>,
    pub members: Vec<Entry<'m>>,
    is_hidden: bool,
}

/// What an entry's heading shows.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) enum Title {
    /// Its name, after those of the entries that hold it.
    #[default]
    Name,
    /// The same with `#` before it, since its type has a static member of that name.
    InstanceMember,
    /// The header of an extension, such as `impl Neg for Jar`.
    Header(String),
    /// It is a section of text, and has no heading.
    None,
}

/// What decides the entries, besides the model.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub family: Family,
    pub visibility: Visibility,
}

impl Rules {
    /// The entries of `items`, which are the members of `holder`.
    pub fn entries<'m>(self, items: &'m [Item], holder: Option<&'m Item>) -> Vec<Entry<'m>> {
        let mut flat = Vec::new();
        self.flatten(items, "", &mut flat);
        // A macro is a member of no namespace, but keeps its place among them.
        flat.sort_by_key(|(_, item)| item.line);
        let mut level = Level {
            rules: self,
            holder,
            entries: Vec::new(),
            by_name: HashMap::default(),
            types: HashSet::default(),
        };
        if self.family == Family::Rust {
            level
                .types
                .extend(items.iter().filter(|item| item.kind.is_type()).map(|item| &item.name[..]));
        }
        let clashes = clashes(&flat);
        for (namespace, item) in &flat {
            let is_clash = clashes.contains(item.owner.first().unwrap_or(&item.name).as_str());
            level.add(item, if is_clash { namespace } else { "" });
        }
        level.entries.retain(Entry::is_shown);
        if matches!(self.family, Family::Ruby | Family::JavaScript) {
            tell_static_members_apart(&mut level.entries);
        }
        level.entries
    }

    fn shows(self, item: &Item) -> bool {
        is_visible(item.access, self.visibility)
    }

    /// A namespace's members are listed at its own level. A Rust module keeps them nested.
    fn is_flattened(self, item: &Item) -> bool {
        item.kind == Kind::Module && item.body.is_none() && self.family != Family::Rust
    }

    /// Gives each item with the names of its namespaces, each of which ends in a dot.
    fn flatten<'m>(self, items: &'m [Item], namespace: &str, flat: &mut Vec<(String, &'m Item)>) {
        for item in items.iter().filter(|item| item.position == Position::Apart) {
            // Only a type matters without documentation, since it may get members, or hide them.
            if item.documentation.is_some() || !item.members.is_empty() || item.kind.is_type() {
                flat.push((namespace.to_owned(), item));
            }
            if self.is_flattened(item) && self.shows(item) {
                let inner = if item.name.is_empty() {
                    namespace.to_owned()
                } else {
                    format!("{namespace}{}.", item.qualified_name())
                };
                self.flatten(&item.members, &inner, flat);
            }
        }
    }

    fn entry(self, item: &Item, name: String) -> Entry<'_> {
        let mut entry = Entry {
            name,
            line: item.line,
            items: vec![item],
            is_hidden: !self.shows(item),
            ..Entry::default()
        };
        if entry.is_hidden || self.is_flattened(item) || item.members.is_empty() {
            return entry;
        }
        let is_field =
            |member: &&Item| member.position == Position::InHolder || item.kind == Kind::Group;
        let is_listed = |field: &&Item| {
            field
                .documentation
                .as_ref()
                .is_some_and(|own| own.is_in_declaration || !field.name.is_empty())
                && self.shows(field)
        };
        entry.fields.extend(item.members.iter().filter(is_field).filter(is_listed));
        if item.kind != Kind::Group {
            entry.members = self.entries(&item.members, Some(item));
            // Headings that group fields would have nothing below them, since fields are one list.
            if entry.members.iter().all(Entry::is_only_heading) {
                entry.members.clear();
            }
        }
        entry
    }
}

/// The names that more than one namespace defines. These are shown with their namespaces.
fn clashes<'m>(flat: &[(String, &'m Item)]) -> HashSet<&'m str> {
    let (mut homes, mut clashes) = (HashMap::default(), HashSet::default());
    if flat.iter().all(|(namespace, _)| namespace.is_empty()) {
        return clashes;
    }
    for (namespace, item) in flat
        .iter()
        .filter(|(_, item)| item.owner.is_empty() && item.kind != Kind::Module && has_text(item))
    {
        if *homes.entry(&item.name).or_insert(namespace) != namespace {
            clashes.insert(&item.name[..]);
        }
    }
    clashes
}

fn has_text(item: &Item) -> bool {
    item.documentation.is_some() || item.members.iter().any(has_text)
}

fn tell_static_members_apart(entries: &mut [Entry<'_>]) {
    let is = |entry: &Entry<'_>, binding| {
        entry.items.first().is_some_and(|item| item.binding == binding)
    };
    let statics: HashSet<_> = entries
        .iter()
        .filter(|entry| is(entry, Binding::Type))
        .map(|entry| entry.name.clone())
        .collect();
    for entry in entries
        .iter_mut()
        .filter(|entry| is(entry, Binding::Instance) && statics.contains(&entry.name))
    {
        entry.title = Title::InstanceMember;
    }
}

/// The entries below one heading.
struct Level<'m> {
    rules: Rules,
    holder: Option<&'m Item>,
    entries: Vec<Entry<'m>>,
    /// The entries that members from elsewhere in the file can join.
    by_name: HashMap<String, usize>,
    /// In Rust, the names of the types that are defined here.
    types: HashSet<&'m str>,
}

impl<'m> Level<'m> {
    /// `namespace` is a prefix for the item's name.
    fn add(&mut self, item: &'m Item, namespace: &str) {
        let is_moved = self.holder.is_none()
            && !item.owner.is_empty()
            && item.body.is_none()
            && item.kind != Kind::Module;
        match item.kind {
            Kind::Group => self.add_group(item),
            Kind::Extension => self.add_extension(item),
            _ if is_moved => {
                let entry = self.rules.entry(item, item.name.clone());
                if entry.is_shown() {
                    self.owner([namespace, &item.owner.join(".")].concat(), item.line)
                        .members
                        .push(entry);
                }
            }
            _ => {
                // `Name.method` inside the type `Name` is just its method.
                let is_repeated = item.body.is_none()
                    && self.holder.is_some_and(|holder| item.owner == [&holder.name[..]]);
                let name = if is_repeated {
                    item.name.clone()
                } else {
                    [namespace, &item.qualified_name()].concat()
                };
                let mut entry = self.rules.entry(item, name);
                match item.kind {
                    _ if !item.name.is_empty() => self.push(entry, item),
                    Kind::Comment => self.entries.push(Entry { title: Title::None, ..entry }),
                    // An enumeration without a name goes by its first member.
                    Kind::Enum if let Some(first) = self.first_member(item) => {
                        (entry.name, entry.line) = (first.name.clone(), first.line);
                        self.entries.push(entry);
                    }
                    _ => {}
                }
            }
        }
    }

    fn first_member(&self, item: &'m Item) -> Option<&'m Item> {
        item.members
            .iter()
            .find(|own| self.rules.shows(own) && own.body.is_none() && !own.name.is_empty())
    }

    /// A group with documentation is one entry, which has the name of its first member.
    fn add_group(&mut self, group: &'m Item) {
        if group.documentation.is_none() {
            return group.members.iter().for_each(|member| self.add(member, ""));
        }
        let has_structs = group.members.iter().any(|member| member.body.is_some());
        match self.first_member(group) {
            Some(first) if !has_structs => {
                return self.push(self.rules.entry(group, first.name.clone()), first);
            }
            // Structs need headings of their own, which leaves the group only its text.
            _ if group.members.iter().any(|member| self.rules.shows(member)) => {
                self.entries.push(Entry {
                    title: Title::None,
                    line: group.line,
                    items: vec![group],
                    ..Entry::default()
                })
            }
            _ => {}
        }
        group.members.iter().for_each(|member| self.add(member, ""));
    }

    /// Its members join their type. The extension itself gets a heading only if it has more to say.
    fn add_extension(&mut self, extension: &'m Item) {
        let Item { name, owner, bases, .. } = extension;
        let mut entry = self.rules.entry(extension, name.clone());
        if !entry.is_shown() {
            return;
        }
        let header = header_of(extension);
        // `std::io::Error` is not the `Error` of this file.
        let is_local = self.types.contains(&name[..])
            && owner.first().is_none_or(|first| ["crate", "self", "super"].contains(&&first[..]));
        if self.rules.family == Family::Rust && !bases.is_empty() && !is_local {
            let name =
                owner.iter().chain([name]).map(String::as_str).collect::<Vec<_>>().join("::");
            return self.entries.push(Entry { title: Title::Header(header), name, ..entry });
        }
        let is_swift = self.rules.family == Family::Swift;
        let has_more = extension.documentation.is_some()
            || !entry.fields.is_empty()
            || (is_swift && header.contains(" where "))
            || (is_swift && !bases.is_empty() && !self.by_name.contains_key(name));
        let owner = self
            .owner(if is_swift { extension.qualified_name() } else { name.clone() }, entry.line);
        if has_more {
            // With no name of its own, it leaves its members under that of the type.
            owner.members.push(Entry {
                title: Title::Header(header),
                name: String::new(),
                ..entry
            });
        } else {
            owner.members.append(&mut entry.members);
        }
    }

    /// `item` is what gives the entry its name.
    fn push(&mut self, mut entry: Entry<'m>, item: &Item) {
        // In JavaScript and Lua, any function or table can be given methods.
        let is_assigned_to =
            matches!(self.rules.family, Family::JavaScript | Family::Lua) && self.holder.is_none();
        let can_be_joined = item.kind.is_type()
            || (entry.is_shown()
                && (item.body.is_some() || is_assigned_to || item.kind == Kind::Property));
        if !can_be_joined {
            return self.entries.push(entry);
        }
        match self.by_name.get(&entry.name).map(|&known| &mut self.entries[known]) {
            Some(heading) if heading.items.is_empty() => {
                entry.members.splice(..0, std::mem::take(&mut heading.members));
                *heading = entry;
            }
            Some(getter)
                if item.kind == Kind::Property
                    && getter.items[0].kind == Kind::Property
                    && getter.items[0].binding == item.binding =>
            {
                getter.items.append(&mut entry.items)
            }
            _ => {
                self.by_name.entry(entry.name.clone()).or_insert(self.entries.len());
                self.entries.push(entry);
            }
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

/// Its declaration on one line, from its keyword on.
fn header_of(extension: &Item) -> String {
    let declaration = String::from_utf8_lossy(&extension.declaration);
    let is_keyword = |word: &&str| matches!(word.split('<').next(), Some("impl" | "extension"));
    let words: Vec<_> =
        declaration.split_whitespace().skip_while(|word| !is_keyword(word)).collect();
    words.join(" ").trim_end_matches(',').to_owned()
}

impl Entry<'_> {
    fn is_only_heading(&self) -> bool {
        let mut texts = self.items.iter().flat_map(|item| &item.documentation);
        self.title == Title::None && texts.all(|text| text.doc.is_only_heading())
    }

    fn is_shown(&self) -> bool {
        let has_text = self.items.iter().any(|item| item.documentation.is_some());
        !self.is_hidden && (has_text || !self.fields.is_empty() || !self.members.is_empty())
    }
}
