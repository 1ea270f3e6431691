//! What a name means at some place, by the rules of scope that most languages share.

use foldhash::HashSet;

use super::ecosystem::Ecosystem;
use super::graph::Graph;
use super::names::Id;
use crate::model::Kind;

/// The search for an inherited member stops at about this many ancestors.
const MOST_ANCESTORS: usize = 64;

/// Where a name is written.
#[derive(Clone, Copy)]
pub(super) struct Viewpoint {
    /// The definition that it is a part of, or is about.
    pub inside: Id,
    /// The module or the file whose imports hold.
    pub scope: Id,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    /// A type or a module.
    Holder,
    Anything,
    /// Anything, and the members of the enclosing type need no `self` or `Self` before them.
    AnythingInProse,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Ours(Id),
    /// It is imported from another library, or it could be one of several things.
    Other,
    Unknown,
}

impl Meaning {
    pub fn id(self) -> Option<Id> {
        if let Self::Ours(id) = self { Some(id) } else { None }
    }

    fn or_else(self, next: impl FnOnce() -> Self) -> Self {
        if self == Self::Unknown { next() } else { self }
    }
}

fn first_known(mut meanings: impl Iterator<Item = Meaning>) -> Meaning {
    meanings.find(|&meaning| meaning != Meaning::Unknown).unwrap_or(Meaning::Unknown)
}

/// The meaning of names such as `a`, `b`, `C`. An empty first name stands for the root.
pub(super) fn path(graph: &Graph<'_>, from: Viewpoint, names: &[&str], wanted: Wanted) -> Meaning {
    let Some((first, rest)) = names.split_first() else { return Meaning::Unknown };
    let from_head = |head_wanted| {
        let mut meaning = name(graph, from, first, head_wanted);
        for (index, name) in rest.iter().enumerate() {
            let Meaning::Ours(holder) = meaning else { break };
            let is_last = index + 1 == rest.len();
            meaning = match *name {
                "super" => outer_module(graph, holder),
                _ if is_last => qualified(graph, holder, name, wanted),
                _ => qualified(graph, holder, name, Wanted::Holder),
            };
        }
        meaning
    };
    if rest.is_empty() {
        return from_head(wanted);
    }
    // An object or a function can have members too.
    let meaning = from_head(Wanted::Holder).or_else(|| from_head(Wanted::Anything));
    // In a comment, a whole path may start with a name that means something else nearby.
    meaning.or_else(|| match graph.chain(from.scope).last() {
        Some(root) if wanted == Wanted::AnythingInProse && !first.is_empty() => {
            let whole: Vec<_> = [""].into_iter().chain(names.iter().copied()).collect();
            path(graph, Viewpoint { inside: root, scope: root }, &whole, wanted)
        }
        _ => Meaning::Unknown,
    })
}

fn name(graph: &Graph<'_>, from: Viewpoint, name: &str, wanted: Wanted) -> Meaning {
    let Viewpoint { inside, scope } = from;
    let ecosystem = graph[scope].ecosystem;
    let root = graph.roots[&ecosystem];
    let ours = |id: Option<Id>| id.map_or(Meaning::Unknown, Meaning::Ours);
    match (name, ecosystem) {
        ("", _) => return Meaning::Ours(root),
        ("crate", Ecosystem::Rust) => return ours(graph.library(scope)),
        ("self", Ecosystem::Rust) => return Meaning::Ours(scope),
        ("super", Ecosystem::Rust) => return outer_module(graph, scope),
        ("Self", _) => return ours(graph.chain(inside).find(|&id| graph[id].kind.is_type())),
        _ => {}
    }
    let is_scope_around = graph.chain(inside).any(|id| id == scope);
    let is_inner = |&id: &Id| id != scope && (is_scope_around || graph[id].kind != Kind::Module);
    let offers_members = |&id: &Id| match ecosystem {
        _ if wanted == Wanted::AnythingInProse => true,
        Ecosystem::Rust | Ecosystem::Go => false,
        Ecosystem::JavaScript => matches!(graph[id].kind, Kind::Module | Kind::Enum),
        _ => true,
    };
    let inner = graph.chain(inside).take_while(is_inner).filter(offers_members);
    let outer = graph.chain(scope).skip(1);
    let modules = graph.chain(inside).filter(|&id| graph[id].kind == Kind::Module);
    let in_modules = || match ecosystem {
        _ if ecosystem.sees_outer_modules() => {
            first_known(modules.map(|id| own(graph, id, name, wanted)))
        }
        // The scope of one file lies in its package.
        _ if graph[scope].name.is_empty() => {
            first_known(outer.take(1).map(|id| own(graph, id, name, wanted)))
        }
        _ => Meaning::Unknown,
    };
    first_known(inner.map(|id| member(graph, id, name, wanted)))
        .or_else(|| own(graph, scope, name, wanted))
        .or_else(in_modules)
        .or_else(|| in_opened(graph, scope, name, wanted))
        .or_else(|| match own(graph, root, name, wanted) {
            // PHP does not seek a class outside the namespace.
            Meaning::Ours(id) if ecosystem == Ecosystem::Php && graph[id].kind.is_type() => {
                Meaning::Unknown
            }
            meaning => meaning,
        })
}

fn outer_module(graph: &Graph<'_>, module: Id) -> Meaning {
    graph[module].holder.map_or(Meaning::Unknown, Meaning::Ours)
}

/// In Rust, the modules around `scope` whose names it sees through one `use super::*` or several.
pub(super) fn opened_outwards(graph: &Graph<'_>, scope: Id) -> Vec<Id> {
    let mut seen = vec![scope];
    for outer in graph.chain(scope).skip(1) {
        if seen
            .iter()
            .any(|&inner| graph.names(inner).is_some_and(|names| names.opened.contains(&outer)))
        {
            seen.push(outer);
        }
    }
    seen.split_off(1)
}

fn in_opened(graph: &Graph<'_>, scope: Id, name: &str, wanted: Wanted) -> Meaning {
    if graph[scope].ecosystem == Ecosystem::Rust {
        return first_known(
            opened_outwards(graph, scope).into_iter().map(|id| own(graph, id, name, wanted)),
        );
    }
    let opened = graph.names(scope).into_iter().flat_map(|names| &names.opened);
    let offers = |&&module: &&Id| {
        let mut bindings = graph.slot(module, name).into_iter().flat_map(|slot| &slot.bindings);
        bindings.any(|own| own.reach.is_public() || graph[own.target].holder == Some(module))
    };
    let meanings = opened.filter(offers).map(|&module| own(graph, module, name, wanted));
    let mut meanings = meanings.filter(|&meaning| meaning != Meaning::Unknown);
    let first = meanings.next().unwrap_or(Meaning::Unknown);
    if meanings.all(|other| other == first) { first } else { Meaning::Other }
}

/// The meaning of `holder.name`. In TypeScript, a namespace may share the name of a type.
fn qualified(graph: &Graph<'_>, holder: Id, name: &str, wanted: Wanted) -> Meaning {
    member(graph, holder, name, wanted).or_else(|| match graph[holder].holder {
        Some(outer) if graph[holder].ecosystem == Ecosystem::JavaScript => {
            let twins = graph.bound(outer, &graph[holder].name);
            first_known(twins.map(|twin| own(graph, twin, name, wanted)))
        }
        _ => Meaning::Unknown,
    })
}

/// A name of `holder` itself, or else of its ancestors.
pub(super) fn member(graph: &Graph<'_>, holder: Id, name: &str, wanted: Wanted) -> Meaning {
    own(graph, holder, name, wanted).or_else(|| {
        first_known(ancestors(graph, holder).into_iter().map(|id| own(graph, id, name, wanted)))
    })
}

/// The nearest first.
pub(super) fn ancestors(graph: &Graph<'_>, heir: Id) -> Vec<Id> {
    let (mut all, mut next) = (graph[heir].bases.to_vec(), 0);
    if all.is_empty() {
        return all;
    }
    let mut seen: HashSet<_> = all.iter().copied().chain([heir]).collect();
    while next < all.len() && all.len() < MOST_ANCESTORS {
        all.extend(graph[all[next]].bases.iter().filter(|&&base| seen.insert(base)));
        next += 1;
    }
    all
}

fn own(graph: &Graph<'_>, scope: Id, name: &str, wanted: Wanted) -> Meaning {
    let Some(slot) = graph.slot(scope, name) else { return Meaning::Unknown };
    // Which statement of Python gives a name its value is decided only when it runs.
    let is_undecided = graph[scope].ecosystem == Ecosystem::Python
        && slot.bindings.iter().any(|own| graph[own.target].is_fallback);
    if slot.bindings.is_empty() || is_undecided {
        return Meaning::Other;
    }
    let rank = |id: Id| match graph[id].kind {
        kind if kind.is_type() => Some(0),
        Kind::Module if wanted == Wanted::Holder => Some(1),
        // In Python, a type alias is just an assignment.
        Kind::Variable | Kind::Constant if is_in_module_of_python(graph, id) => Some(2),
        // A constant of a class hides one of its module.
        Kind::Constant if graph[id].ecosystem == Ecosystem::Python => Some(2),
        _ if wanted == Wanted::Holder => None,
        // Its name is that of its type, which is what people mean.
        Kind::Constructor if graph[scope].name == name => None,
        Kind::Module => Some(3),
        _ => Some(2),
    };
    let ranked = slot
        .bindings
        .iter()
        .filter_map(|own| Some((rank(own.target)?, graph[own.target].is_private(), own.target)));
    ranked.min().map_or(Meaning::Unknown, |(.., id)| Meaning::Ours(id))
}

fn is_in_module_of_python(graph: &Graph<'_>, id: Id) -> bool {
    graph[id].ecosystem == Ecosystem::Python
        && graph[id].holder.is_some_and(|holder| graph[holder].kind == Kind::Module)
}
