//! A documented definition, with its members, as it waits to be written.

use crate::doc::Doc;

pub(super) struct Documentation {
    pub docs: Vec<Doc>,
    pub level: u8,
    pub size: usize,
    pub line: u64,
}

#[derive(Default)]
pub(super) struct Item {
    /// Its own name, without those of the types that hold it.
    pub name: String,
    pub role: Role,
    pub declaration: Vec<u8>,
    pub line: u64,
    pub documentation: Option<Documentation>,
    /// The fields that have documentation of their own.
    pub fields: Vec<(String, Documentation)>,
    pub is_enumeration: bool,
    /// Whether a field has a doc comment after it, which is shown in the declaration.
    pub has_trailing_documentation: bool,
    pub members: Vec<Item>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Role {
    #[default]
    Definition,
    /// A definition that members further down in the file may belong to.
    Type,
    /// A type that is known only from its members.
    StandIn,
    /// A private type. It is remembered so that its members are left out too.
    Hidden,
    /// Documentation that belongs to no definition.
    Text,
    /// A type whose heading is written already, because it grew too large to hold.
    Continued,
}

impl Item {
    pub fn of_text(documentation: Documentation) -> Self {
        Self { role: Role::Text, documentation: Some(documentation), ..Self::default() }
    }

    /// The heading under which `member` stands, until or unless the type `name` itself is found.
    pub fn stand_in(name: String, member: Self) -> Self {
        let line = member.line;
        Self { name, role: Role::StandIn, line, members: vec![member], ..Self::default() }
    }

    pub fn is_shown(&self) -> bool {
        self.role != Role::Hidden
            && (self.documentation.is_some()
                || !self.fields.is_empty()
                || self.has_trailing_documentation
                || self.members.iter().any(Self::is_shown))
    }

    /// Roughly how much memory it takes, its members aside.
    pub fn size(&self) -> usize {
        size_of::<Self>()
            + self.name.len()
            + self.declaration.len()
            + self.documentation.as_ref().map_or(0, |own| own.size)
    }

    /// Takes in another part of the same type, one of the two being a stand-in.
    pub fn merge(&mut self, mut other: Self) {
        if self.role == Role::StandIn && other.role != Role::StandIn {
            std::mem::swap(self, &mut other);
            std::mem::swap(&mut self.members, &mut other.members);
        }
        match (&mut self.documentation, other.documentation) {
            (Some(own), Some(more)) => own.docs.extend(more.docs),
            (own, more) => *own = own.take().or(more),
        }
        self.fields.append(&mut other.fields);
        self.members.append(&mut other.members);
    }
}
