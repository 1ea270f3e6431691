//! Tells whether every source that could add a member to a type or a module has been read.

use std::cell::OnceCell;

use bstr::ByteSlice;
use foldhash::{HashMap, HashSet};

use super::aside::Aside;
use super::declaration::{leading_path, start_of};
use super::ecosystem::Ecosystem;
use super::file::{folder_of, joined, stem};
use super::graph::{Graph, Part};
use super::has_word;
use super::lookup;
use super::names::Id;
use super::repository::FileId;
use crate::model::{Imported, Kind};

/// Other libraries' bases that add no members, or only those in [`implicit`].
const PLAIN_BASES: &str = "object Object Generic Protocol ABC Serializable Cloneable Comparable \
    AutoCloseable Closeable IDisposable Sized Send Sync Copy Clone Debug Default Display PartialEq Eq \
    PartialOrd Ord Hash From AsRef Drop Unpin Serialize Deserialize";

/// With one of these, a type or a module can have members of any name.
const CATCH_ALLS: &str = "__getattr__ __getattribute__ method_missing const_missing __call __callStatic \
    __get noSuchMethod";

/// The members that a type has without declaring them.
fn implicit(ecosystem: Ecosystem) -> &'static str {
    match ecosystem {
        Ecosystem::Jvm => {
            "clone equals finalize getClass hashCode notify notifyAll toString wait class length close \
             compareTo values valueOf name ordinal getDeclaringClass describeConstable annotationType \
             entries copy apply unapply Companion"
        }
        Ecosystem::DotNet => {
            "Equals Finalize GetHashCode GetType MemberwiseClone ReferenceEquals ToString Dispose ctor Item \
             Invoke BeginInvoke EndInvoke DynamicInvoke Method Target Deconstruct HasFlag CompareTo GetTypeCode"
        }
        Ecosystem::Rust => {
            "clone clone_from default fmt eq ne cmp partial_cmp lt le gt ge min max clamp hash from into \
             try_from try_into as_ref borrow borrow_mut drop to_owned to_string type_id serialize deserialize"
        }
        Ecosystem::JavaScript => "prototype constructor name length toString valueOf default",
        Ecosystem::Ruby => {
            "new initialize inspect to_s hash eql? dup clone freeze frozen? class name send"
        }
        Ecosystem::Php => "class cases from tryFrom name value",
        Ecosystem::Dart => "new toString hashCode runtimeType values index name",
        Ecosystem::Elixir => "t exception message",
        _ => "",
    }
}

/// Whether `name` looks compiler-generated, like the name of an operator.
fn is_compilers(ecosystem: Ecosystem, name: &str) -> bool {
    let own: &[_] = match ecosystem {
        Ecosystem::DotNet => &["op_", "get_", "set_", "add_", "remove_"],
        Ecosystem::Jvm => &["component"],
        _ => &[],
    };
    ["__", "operator"].iter().chain(own).any(|start| name.starts_with(start))
}

pub(super) struct Judge<'a, 'r> {
    graph: &'a Graph<'r>,
    /// Whether all the source beside a file was read.
    whole_folders: HashMap<&'r str, bool>,
    /// The names that are no member of a class: those of traits, extensions and modules.
    free_names: OnceCell<HashSet<&'a str>>,
}

impl<'a, 'r> Judge<'a, 'r> {
    pub fn new(graph: &'a Graph<'r>) -> Self {
        Self { graph, whole_folders: HashMap::default(), free_names: OnceCell::new() }
    }

    /// `holder`, its namesakes and their ancestors, if `name` could come from nowhere else.
    pub fn family(&mut self, holder: Id, name: &str) -> Option<Vec<Id>> {
        let (graph, ecosystem) = (self.graph, self.graph[holder].ecosystem);
        let is_special = is_compilers(ecosystem, name) || name == graph[holder].name;
        if is_special || has_word(implicit(ecosystem), name) || !self.is_only_way(holder, name) {
            return None;
        }
        // A class may share its name with an object, an interface or a namespace.
        let twins = graph[holder]
            .holder
            .into_iter()
            .flat_map(|outer| graph.bound(outer, &graph[holder].name));
        let mut family: Vec<_> =
            twins.filter(|&id| id != holder && !graph[id].kind.is_callable()).collect();
        family.insert(0, holder);
        family.extend(family.clone().into_iter().flat_map(|id| lookup::ancestors(graph, id)));
        family.iter().all(|&id| self.is_sealed(id)).then_some(family)
    }

    /// Whether the language has no way to add `name` to `holder` from elsewhere, or none is used.
    fn is_only_way(&mut self, holder: Id, name: &str) -> bool {
        let (graph, definition) = (self.graph, &self.graph[holder]);
        let files = files_of(graph, holder);
        let is_java = files.iter().all(|&file| graph.language(file).name == "java");
        let can_be_extended = match (definition.ecosystem, definition.kind) {
            (Ecosystem::Haskell | Ecosystem::Ocaml | Ecosystem::Swift | Ecosystem::Files, _) => {
                return false;
            }
            // Other libraries may add to the same package, and its path goes on in lower case.
            (Ecosystem::Jvm, Kind::Module) => {
                let has_types =
                    graph.bindings(holder).any(|(_, own)| graph[own.target].kind.is_type());
                if !has_types || !name.starts_with(char::is_uppercase) {
                    return false;
                }
                false
            }
            (
                Ecosystem::C | Ecosystem::DotNet | Ecosystem::JavaScript | Ecosystem::Php,
                Kind::Module,
            ) => return false,
            (Ecosystem::Python, Kind::Module) => {
                let is_file = |&file: &FileId| {
                    let names =
                        graph.repository.disk.names_in(folder_of(graph.repository.path(file)));
                    names.iter().any(|own| own.split('.').next() == Some(name))
                };
                // A submodule may be compiled, or generated, and then was not read.
                return definition.file.is_some() && !definition.file.iter().any(is_file);
            }
            (Ecosystem::Jvm, _) => !is_java,
            (Ecosystem::Rust, kind) => kind != Kind::Module,
            (Ecosystem::Dart, _) => true,
            _ => false,
        };
        let is_spread = definition.kind == Kind::Module
            || matches!(definition.ecosystem, Ecosystem::Go | Ecosystem::Rust);
        let is_added = || self.free_names().contains(name);
        !(can_be_extended && is_added())
            && (!is_spread || files.into_iter().all(|file| self.is_beside_read(file)))
    }

    fn free_names(&self) -> &HashSet<&'a str> {
        let graph = self.graph;
        let is_free = |holder: Id| match graph[holder].kind {
            Kind::Module => graph[holder].ecosystem != Ecosystem::Rust,
            kind => matches!(kind, Kind::Trait | Kind::Type),
        };
        self.free_names.get_or_init(|| {
            let free = graph.definitions.iter().filter(|own| own.holder.is_some_and(is_free));
            free.map(|own| &own.name[..]).collect()
        })
    }

    /// A run may be given only some files, and it leaves generated ones out.
    fn is_beside_read(&mut self, file: FileId) -> bool {
        let (graph, repository) = (self.graph, self.graph.repository);
        let path = repository.path(file);
        let is_read = |name: &String| {
            let other = repository.file_at(&joined(folder_of(path), name));
            !name.ends_with(&path[stem(path).len()..])
                || other.is_some_and(|own| {
                    graph.claimed.contains(&own)
                        || matches!(repository.aside(own), Some(Aside::Test | Aside::Build))
                        || name.starts_with("package-info")
                })
        };
        let is_whole = || repository.disk.names_in(folder_of(path)).iter().all(is_read);
        *self.whole_folders.entry(folder_of(path)).or_insert_with(is_whole)
    }

    fn is_sealed(&self, id: Id) -> bool {
        let (graph, definition) = (self.graph, &self.graph[id]);
        if CATCH_ALLS.split_whitespace().any(|name| graph.slot(id, name).is_some()) {
            return false;
        }
        if definition.kind == Kind::Module && definition.ecosystem != Ecosystem::Ruby {
            return !files_of(graph, id).into_iter().any(|file| takes_all(graph, file));
        }
        let is_ours = |name: &str| definition.bases.iter().any(|&base| graph[base].name == name);
        let is_known = |typed: &String| {
            leading_path(typed)
                .last()
                .is_some_and(|name| is_ours(name) || has_word(PLAIN_BASES, name))
        };
        let mut parts = definition.parts.iter().chain(&definition.implementations);
        let is_type = definition.kind.is_type() && definition.kind != Kind::Type;
        (is_type || definition.kind == Kind::Module)
            && !definition.is_fallback
            && parts
                .all(|&part| part.item.bases.iter().all(is_known) && !may_be_rewritten(graph, part))
    }
}

/// Whether a file imports all the names of a module, which may be another library's.
fn takes_all(graph: &Graph<'_>, file: FileId) -> bool {
    let is_all = |name: &Imported| matches!(name, Imported::All | Imported::AllBut(_));
    let can_hand_on = matches!(
        Ecosystem::of(graph.language(file)),
        Ecosystem::Python | Ecosystem::Rust | Ecosystem::Dart
    );
    can_hand_on && graph.repository.module(file).imports.iter().any(|own| is_all(&own.name))
}

/// Whether a generator, a metaclass or a macro may give the type more members.
fn may_be_rewritten(graph: &Graph<'_>, part: Part<'_>) -> bool {
    let (header, module) = (start_of(part.item), graph.repository.module(part.file));
    let is_unknown_derive = |list: &[u8]| {
        let names = list.split_str(")").next().unwrap_or_default().split_str(",");
        names.map(|own| own.to_str_lossy()).any(|own| {
            own.trim()
                .rsplit(':')
                .next()
                .is_some_and(|name| !name.is_empty() && !has_word(PLAIN_BASES, name))
        })
    };
    ["partial ", "metaclass", "@lombok."].iter().any(|word| header.contains_str(word))
        || part.item.members.iter().any(|own| start_of(own).contains_str("@lombok."))
        || header.split_str("derive(").skip(1).any(is_unknown_derive)
        || module.imports.iter().any(|own| own.module.starts_with("lombok"))
}

/// The files that hold a part of `id` or of one of its members.
pub(super) fn files_of(graph: &Graph<'_>, id: Id) -> Vec<FileId> {
    let members = graph.bindings(id).map(|(_, own)| own.target);
    let members =
        members.filter(|&own| graph[own].holder == Some(id) && graph[own].kind != Kind::Module);
    let parts = members
        .chain([id])
        .flat_map(|own| graph[own].parts.iter().chain(&graph[own].implementations));
    let mut files: Vec<_> = parts.map(|part| part.file).chain(graph[id].file).collect();
    files.sort_unstable();
    files.dedup();
    files
}
