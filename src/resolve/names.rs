//! The names that one module, type or file has, and what each stands for.

use foldhash::HashSet;
use std::collections::BTreeMap;

/// A definition's index in the graph.
pub(crate) type Id = usize;

#[derive(Default)]
pub(super) struct Names {
    pub slots: BTreeMap<String, Slot>,
    /// The names in its list of exports, if it has one. Its other definitions are then its own.
    pub listed: Option<HashSet<String>>,
    /// The modules whose names can be used here, but cannot be imported from here.
    pub opened: Vec<Id>,
}

pub(super) struct Slot {
    /// A name can stand for several things, such as a module and a function. With none, it is
    /// imported from another library.
    pub bindings: Vec<Binding>,
    /// Whether a definition or an import spells the name out, so that a `*` cannot bring it in.
    pub is_stated: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Binding {
    pub target: Id,
    pub reach: Reach,
}

/// Who else can use a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    Own,
    /// It is not public, but `*` takes it along, as it does the imports of a module of Python.
    Starred,
    /// It is public, but `*` does not take it along: JavaScript's `default`, or a submodule of Python.
    Named,
    Public,
}

impl Reach {
    pub fn public_if(is_public: bool) -> Self {
        if is_public { Self::Public } else { Self::Own }
    }

    pub fn is_public(self) -> bool {
        self >= Self::Named
    }
}

impl Names {
    pub fn slot(&mut self, name: &str) -> &mut Slot {
        // Nearly all names stand for one thing, and a first push would make room for four.
        let new = || Slot { bindings: Vec::with_capacity(1), is_stated: false };
        self.slots.entry(name.to_owned()).or_insert_with(new)
    }

    /// Returns the binding as it was stored, unless it adds nothing.
    pub fn bind(&mut self, name: &str, mut binding: Binding) -> Option<Binding> {
        if self.listed.as_ref().is_some_and(|listed| listed.contains(name)) {
            binding.reach = Reach::Public;
        }
        let bindings = &mut self.slot(name).bindings;
        match bindings.iter_mut().find(|known| known.target == binding.target) {
            Some(known) if known.reach >= binding.reach => return None,
            Some(known) => *known = binding,
            None => bindings.push(binding),
        }
        Some(binding)
    }
}
