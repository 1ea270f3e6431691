//! Lua: a module is the table that its file returns.

use bstr::ByteSlice;
use foldhash::{HashMap, HashSet};

use crate::model::{Access, Export, Item, Kind, Module};
use crate::resolve::define;
use crate::resolve::graph::{DEEPEST, Graph, Place};
use crate::resolve::names::{Id, Reach};

/// A definition that users can reach.
struct Field<'r> {
    /// The tables that lead to it from the module.
    path: Vec<&'r String>,
    item: &'r Item,
    /// The local that it is another name of.
    local: Option<&'r Item>,
}

pub(super) fn add<'r>(graph: &mut Graph<'r>, place: Place, model: &'r Module) {
    let (fields, private) = sort(model);
    let documented: HashSet<_> = (fields.iter().filter(|own| own.item.documentation.is_some()))
        .map(|own| (&own.path, &own.item.name))
        .collect();
    for &Field { ref path, item, local } in &fields {
        // A tag such as `@function` has said more of it than its assignment does.
        if item.documentation.is_none() && documented.contains(&(path, &item.name)) {
            continue;
        }
        let mut part = place.part(item, None);
        part.text = part.text.or(local.and_then(|local| place.part(local, None).text));
        let holder = table_at(graph, place.holder, path, item);
        let id = define::named(graph, holder, &item.name, part);
        if item.kind.is_callable() {
            graph[id].kind = if takes_self(item) { Kind::Method } else { Kind::Function };
        }
        if is_private_name(item) {
            graph.hide(id);
        }
    }
    for item in private {
        let name = item.qualified_name();
        if name.is_empty() {
            define::item(graph, place, item, None);
        } else if Some(&name) == returned(model) {
            graph[place.holder].texts.extend(place.part(item, None).text);
        } else if graph.slot(place.holder, &name).is_none() {
            let id = define::named(graph, place.holder, &name, place.part(item, None));
            graph.hide(id);
        }
    }
}

/// The name that each local is exported under, and that of the local.
fn exports(model: &Module) -> impl Iterator<Item = (&str, &String)> {
    model.exports.iter().flatten().filter_map(|export| match export {
        Export::Name { local, exported } => Some((&exported[..], local)),
        _ => None,
    })
}

fn returned(model: &Module) -> Option<&String> {
    exports(model).next().filter(|(name, _)| *name == "default").map(|(_, local)| local)
}

/// The fields, and all the other items.
fn sort(model: &Module) -> (Vec<Field<'_>>, Vec<&Item>) {
    let (table, aliases) = (returned(model), exports(model).collect::<HashMap<_, _>>());
    let tops = || model.items.iter().filter(|item| item.owner.is_empty());
    let by_name: HashMap<_, _> = tops().map(|item| (&item.name, item)).collect();
    let locals: HashSet<_> =
        tops().filter(|item| item.access == Access::Private).map(|item| &item.name).collect();
    let local_of =
        |item: &Item| by_name.get(aliases.get(&format!("{}.{}", table?, item.name)[..])?).copied();
    // The name of each local table in the one that is returned.
    let own = model.items.iter().flat_map(|item| match &item.owner[..] {
        [] if Some(&item.name) == table => &item.members[..],
        [owner] if Some(owner) == table => std::slice::from_ref(item),
        _ => &[],
    });
    let inner: HashMap<_, _> =
        own.filter_map(|item| Some((&local_of(item)?.name, &item.name))).collect();
    let (mut fields, mut others) = (Vec::new(), Vec::new());
    let mut add = |path: Vec<_>, item| {
        let local = if path.is_empty() { local_of(item) } else { None };
        fields.push(Field { path, item, local })
    };
    for item in &model.items {
        let first = item.owner.first().unwrap_or(&item.name);
        let is_global = by_name.contains_key(first) && !locals.contains(first);
        match &item.owner[..] {
            _ if item.name.is_empty() => others.push(item),
            [] if Some(first) == table && !item.kind.is_callable() => {
                item.members.iter().for_each(|member| add(Vec::new(), member));
                others.push(item);
            }
            [] if Some(first) == table => add(Vec::new(), item),
            [_, rest @ ..] if Some(first) == table => add(rest.iter().collect(), item),
            [_, rest @ ..] if let Some(&name) = inner.get(first) => {
                add([name].into_iter().chain(rest).collect(), item)
            }
            // A file that returns no table makes its globals known.
            owner if is_only_told(item) || (table.is_none() && is_global) => {
                add(owner.iter().collect(), item)
            }
            _ => others.push(item),
        }
    }
    (fields, others)
}

/// Whether no statement defines it, but only a tag such as `@function`.
fn is_only_told(item: &Item) -> bool {
    item.documentation.as_ref().is_some_and(|own| own.line == item.line && !own.is_in_declaration)
}

/// One `_` marks what is private, and two a metamethod. `__index` is only how a class is made.
fn is_private_name(item: &Item) -> bool {
    match item.name.strip_prefix("__") {
        Some(_) => !item.kind.is_callable() && item.documentation.is_none(),
        None => item.name.starts_with('_') && item.name != "_VERSION",
    }
}

fn takes_self(item: &Item) -> bool {
    item.kind.is_callable()
        && item.declaration.split_str("(").next().is_some_and(|head| head.contains(&b':'))
}

/// The table that holds `member`. One with methods is a class.
fn table_at(graph: &mut Graph<'_>, module: Id, path: &[&String], member: &Item) -> Id {
    let mut holder = module;
    for name in path.iter().take(DEEPEST) {
        let known = graph.bound(holder, name).next();
        holder = known.unwrap_or_else(|| {
            graph.module(holder, name, Reach::public_if(!name.starts_with('_')))
        });
        if member.kind.is_callable() && graph[holder].kind != Kind::Class {
            graph[holder].kind = Kind::Module;
        }
    }
    if holder != module && takes_self(member) {
        graph[holder].kind = Kind::Class;
    }
    holder
}
