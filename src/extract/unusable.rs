//! Leaves out what no user of a header can reach: the branch of an `#if 0`, and macros that it undefines.

use foldhash::HashMap;

use super::draft::{Draft, Id};
use super::statement::Statement;
use super::words::names_in;

#[derive(Default)]
pub(super) struct Unusable {
    /// For each open condition, the first definition of its current branch.
    branches: Vec<Id>,
    /// How many conditions were open at the outermost `#if 0`, with that one.
    disabled_depth: Option<usize>,
    /// The definitions of each macro, in order.
    macros: HashMap<Vec<u8>, Vec<Id>>,
}

impl Unusable {
    /// It is called before `directive` defines anything.
    pub fn follow(&mut self, directive: &Statement, draft: &mut Draft) {
        let mut words = names_in(directive.code());
        let (keyword, name) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
        let next = draft.definitions.len();
        match keyword {
            b"if" | b"ifdef" | b"ifndef" => {
                self.branches.push(next);
                if directive.code().ends_with(b"if 0") {
                    self.disabled_depth.get_or_insert(self.branches.len());
                }
            }
            b"else" | b"elif" => {
                self.end_branch(draft);
                self.branches.push(next);
            }
            b"endif" => self.end_branch(draft),
            b"define" if !name.is_empty() => {
                self.macros.entry(name.to_vec()).or_default().push(next)
            }
            // Under a condition, it may leave the earlier definitions alone.
            b"undef" if let Some(all) = self.macros.get_mut(name) => {
                let first = self.branches.last().copied().unwrap_or(0);
                draft.left_out.extend(all.drain(all.partition_point(|&id| id < first)..));
            }
            _ => {}
        }
    }

    fn end_branch(&mut self, draft: &mut Draft) {
        let is_disabled =
            self.disabled_depth.take_if(|depth| *depth == self.branches.len()).is_some();
        if let Some(first) = self.branches.pop()
            && is_disabled
        {
            draft.left_out.extend(first..draft.definitions.len());
        }
    }
}
