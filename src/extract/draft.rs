//! The definitions of a file as a flat list, while comments can still be given to any of them.

use std::ops::{Index, IndexMut};

use foldhash::{HashMap, HashSet};

use super::detail::Detail;
use super::header::{Role, Stated};
use super::words::Words;
use crate::language::definitions::{Ends, Family};
use crate::model::{Access, BodyLine, Item, Kind, Module};

/// A definition's index. That of a holder is below those of its members.
pub(super) type Id = usize;

pub(super) struct Draft {
    pub words: &'static Words,
    pub detail: Detail,
    /// All but its items.
    pub module: Module,
    pub definitions: Vec<Definition>,
    pub lines: Vec<Line>,
    /// The text of all the lines in a row. Most are never shown, so they share it.
    pub line_text: Vec<u8>,
    /// The members that a later statement makes private, as Ruby's `private :name` does.
    pub made_private: HashSet<(Option<Id>, String)>,
    /// What turned out to define nothing, as an include guard does.
    pub left_out: HashSet<Id>,
    pub beside: Vec<Beside>,
    /// The statements that only export a name of the file, as `exports.a = b` does, with that name.
    pub exporters: Vec<(Id, String)>,
}

/// A comment that a declaration shows. It documents `id` unless another one does.
pub(super) struct Beside {
    pub id: Id,
    /// Without its tokens.
    pub text: Vec<u8>,
    pub line: u64,
    pub is_doc_comment: bool,
}

pub(super) struct Definition {
    /// All but its members, and the lines of its body.
    pub item: Item,
    pub parent: Option<Id>,
    pub role: Role,
    /// What its own words or the label above it say of its access.
    pub stated: Stated,
    /// An ordinary comment above an assignment is mostly about a step of a script, and one above a
    /// forward declaration about why it is needed.
    pub needs_doc_comment: bool,
}

/// A line of the body of `holder`.
pub(super) struct Line {
    pub holder: Id,
    /// The field that it declares, unless that was not read.
    pub field: Option<Id>,
    /// Whether it is left out unless its field has documentation.
    pub is_optional: bool,
    /// It counts where its field was not read.
    pub access: Access,
    /// Where its text starts in that of all lines.
    pub start: usize,
}

impl Draft {
    pub fn new(words: &'static Words, detail: Detail) -> Self {
        let (module, definitions, lines, line_text, made_private, left_out, beside) =
            Default::default();
        Self {
            words,
            detail,
            module,
            definitions,
            lines,
            line_text,
            made_private,
            left_out,
            beside,
            exporters: Vec::new(),
        }
    }

    /// Perl's `sub name;`, which only lets the sub be called before it is defined.
    pub fn is_forward_declaration(&self, item: &Item) -> bool {
        self.words.row.is(Family::Perl)
            && item.kind.is_callable()
            && item.declaration.ends_with(b";")
    }

    pub fn add(&mut self, definition: Definition) -> Id {
        self.definitions.push(definition);
        self.definitions.len() - 1
    }

    /// Starts a line of the body of `holder`. Its text is what `line_text` gets next.
    pub fn start_line(&mut self, holder: Id, field: Option<Id>) -> &mut Line {
        let start = self.line_text.len();
        self.lines.push_mut(Line {
            holder,
            field,
            is_optional: false,
            access: Access::Public,
            start,
        })
    }

    /// Whether the definition or one that holds it is private.
    pub fn is_hidden(&self, id: Id) -> bool {
        std::iter::successors(Some(id), |&id| self[id].parent)
            .any(|id| self[id].item.access == Access::Private)
    }

    pub fn into_module(mut self) -> Module {
        self.apply_late_privacy();
        self.pass_on_documentation();
        self.fill_bodies();
        // What has no documentation gets no heading, however often it is repeated.
        let mut repeats = if let Detail::Documented(_) = self.detail {
            HashSet::default()
        } else {
            self.repeats()
        };
        repeats.extend(&self.left_out);
        // From the end, so that a holder has all its members when it is moved.
        while let Some(Definition { mut item, parent, .. }) = self.definitions.pop() {
            if !repeats.is_empty() && repeats.contains(&self.definitions.len()) {
                continue;
            }
            put_in_order(&mut item.members);
            match parent {
                Some(parent) => self[parent].item.members.push(item),
                None => self.module.items.push(item),
            }
        }
        put_in_order(&mut self.module.items);
        self.module
    }

    fn apply_late_privacy(&mut self) {
        if self.made_private.is_empty() {
            return;
        }
        for Definition { item, parent, .. } in &mut self.definitions {
            if self.made_private.contains(&(*parent, item.name.clone())) {
                item.access = Access::Private;
            }
        }
    }

    /// The comment of an exporter goes to what it exports, unless that has its own.
    fn pass_on_documentation(&mut self) {
        let mut texts = HashMap::default();
        for (id, name) in std::mem::take(&mut self.exporters) {
            texts.extend(self[id].item.documentation.take().map(|text| (name, text)));
        }
        if texts.is_empty() {
            return;
        }
        for (id, Definition { item, parent, .. }) in self.definitions.iter_mut().enumerate() {
            let is_of_file = parent.is_none() && item.owner.is_empty();
            if is_of_file && item.documentation.is_none() && !self.left_out.contains(&id) {
                item.documentation = texts.remove(&item.name);
            }
        }
    }

    /// The statements without documentation that only assign to what is defined elsewhere, or add a
    /// clause to a function.
    pub fn repeats(&self) -> HashSet<Id> {
        let has_arities = self.words.row.is(Family::Elixir) && self.detail == Detail::Everything;
        let has_clauses = self.words.row.ends == Ends::Dedent || has_arities;
        let arity = |own: &Definition| match &own.item.parameters {
            Some(parameters) if has_arities => parameters.len(),
            _ => 0,
        };
        // In Lua, assignments to a table are what fills a module.
        let has_tables = self.words.row.is(Family::Lua) && self.detail == Detail::Everything;
        let key = |id: Id| {
            let own = &self[id];
            let owner = if has_tables { &own.item.owner[..] } else { &[] };
            (own.parent, owner, &own.item.name, arity(own))
        };
        let may_repeat = |own: &Definition| {
            own.item.documentation.is_none()
                && own.item.body.is_none()
                && (own.role == Role::Assignment || (has_clauses && own.role == Role::Function))
        };
        if !self.definitions.iter().any(may_repeat) {
            return HashSet::default();
        }
        let kept =
            self.definitions.iter().enumerate().filter(|(id, _)| !self.left_out.contains(id));
        let firm = kept.clone().filter(|(_, own)| !may_repeat(own));
        let mut known: HashSet<_> = firm.map(|(id, _)| key(id)).collect();
        let mut repeats = HashSet::default();
        for (id, own) in kept.filter(|(_, own)| may_repeat(own)) {
            let is_step = own.item.kind != Kind::Constant
                && !has_tables
                && (!own.item.owner.is_empty() || self.words.row.is(Family::Ruby));
            if is_step || !known.insert(key(id)) {
                repeats.insert(id);
            }
        }
        repeats
    }

    fn fill_bodies(&mut self) {
        // A type with no text is shown only if a method elsewhere has some, which is rare in C.
        let has_method =
            |own: &Definition| !own.item.owner.is_empty() && own.item.documentation.is_some();
        let wants_all = self.detail == Detail::Everything
            || !self.words.row.is(Family::C)
            || self.definitions.iter().any(has_method);
        let mut is_wanted = vec![wants_all; self.definitions.len()];
        for (id, own) in self.definitions.iter().enumerate().rev() {
            is_wanted[id] |= own.item.documentation.is_some();
            if let Some(parent) = own.parent {
                is_wanted[parent] |= is_wanted[id];
            }
        }
        let ends = self.lines.iter().skip(1).map(|next| next.start).chain([self.line_text.len()]);
        for (line, end) in self.lines.iter().zip(ends).filter(|(line, _)| is_wanted[line.holder]) {
            let field = line.field.map(|id| &self.definitions[id].item);
            let access = field.map_or(line.access, |field| field.access);
            let is_shown =
                !line.is_optional || field.is_some_and(|own| own.documentation.is_some());
            if is_shown && let Some(body) = &mut self.definitions[line.holder].item.body {
                body.lines
                    .push(BodyLine { text: self.line_text[line.start..end].to_vec(), access });
            }
        }
    }
}

/// They were gathered from the end, and those that only a comment defines were added last.
fn put_in_order(items: &mut Vec<Item>) {
    items.shrink_to_fit();
    items.reverse();
    if !items.is_sorted_by_key(|item| item.line) {
        items.sort_by_key(|item| item.line);
    }
}

impl Definition {
    /// One that no statement defines.
    pub fn of_item(item: Item, parent: Option<Id>) -> Self {
        Self { item, parent, role: Role::Nothing, stated: Stated::Public, needs_doc_comment: false }
    }
}

impl Index<Id> for Draft {
    type Output = Definition;

    fn index(&self, id: Id) -> &Definition {
        &self.definitions[id]
    }
}

impl IndexMut<Id> for Draft {
    fn index_mut(&mut self, id: Id) -> &mut Definition {
        &mut self.definitions[id]
    }
}
