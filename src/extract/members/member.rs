//! A member as it stands inside a statement.

use crate::model::{Access, Kind, Parameter, Position};

/// Its slices are those of the statement's masked text.
#[derive(Default)]
pub(in crate::extract) struct Member<'a> {
    pub code: &'a [u8],
    /// There are several in `int a, b`.
    pub names: Vec<&'a [u8]>,
    pub kind: Kind,
    pub access: Access,
    pub position: Position,
    pub parameters: Option<Vec<Parameter>>,
}

impl<'a> Member<'a> {
    pub fn new(code: &'a [u8], names: Vec<&'a [u8]>, kind: Kind) -> Self {
        Self { code, names, kind, position: Position::InHolder, ..Self::default() }
    }
}
