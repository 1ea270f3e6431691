//! Keeps the fences of one input that have a name or a file.

use super::names::Namespace;
use crate::diagnostic::{Error, Fault, Warnings};
use crate::document::front_matter;
use crate::input::whole;
use crate::language::Languages;
use crate::naming::Naming;
use crate::piece::{Landmark, Piece, Writer};

pub(crate) struct Fence {
    pub(super) naming: Naming,
    pub(super) namespace: Namespace,
    pub(super) info: String,
    /// The line of its opener.
    pub(super) line: u64,
    pub(super) code: Vec<u8>,
}

pub(crate) struct Collector<'a> {
    languages: &'a Languages,
    open: Option<Fence>,
    size: usize,
    /// The prose above the first fence, as far as it can be front matter.
    top: Vec<u8>,
    /// Known from the first fence on.
    namespace: Option<Namespace>,
    pub fences: Vec<Fence>,
}

impl<'a> Collector<'a> {
    pub fn new(languages: &'a Languages) -> Self {
        Self {
            languages,
            open: None,
            size: 0,
            top: Vec::new(),
            namespace: None,
            fences: Vec::new(),
        }
    }
}

impl Writer for Collector<'_> {
    fn write(&mut self, piece: Piece<'_>) -> Result<(), Error> {
        match (piece, &mut self.open) {
            (Piece::Landmark(Landmark::Fence(info), line), open) => {
                let namespace = self
                    .namespace
                    .get_or_insert_with(|| Namespace::of(&String::from_utf8_lossy(&self.top)));
                *open = Some(Fence {
                    namespace: namespace.clone(),
                    naming: Naming::default(),
                    info: info.clone(),
                    line,
                    code: Vec::new(),
                });
            }
            (Piece::Prose(lines), _)
                if self.namespace.is_none() && self.top.len() <= front_matter::LARGEST =>
            {
                self.top.extend_from_slice(lines.text)
            }
            (Piece::Code(lines, _), Some(fence)) => {
                fence.code.extend_from_slice(lines.text);
                if self.size + fence.code.len() > whole::LARGEST {
                    return Err(Fault::DocumentTooLarge.at(lines.line()));
                }
            }
            (Piece::CodeEnd, open) => {
                let Some(mut fence) = open.take() else { return Ok(()) };
                fence.naming = Naming::of(&fence.info, &fence.code, self.languages);
                if fence.naming.is_code() {
                    self.size += fence.code.len();
                    self.fences.push(fence);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn flush(&mut self, _: &mut Warnings) -> Result<(), Error> {
        Ok(())
    }
}
