//! The highlighter's parser, with a memory for the short lines that code is full of.
//!
//! Even `}` is tried against every pattern of its context. A line in the same state gives the
//! same result, so it is parsed once.

use std::collections::HashMap;

use syntect::parsing::{ParseState, ScopeStackOp, SyntaxReference, SyntaxSet};

/// Longer lines seldom repeat.
const LONGEST_REMEMBERED: usize = 48;
/// These bound the memory, since a state grows with the nesting.
const MOST_STATES: usize = 8;
const MOST_LINES: usize = 4096;
const DEEPEST: usize = 24;

/// The changes of scope in a line, each with its offset.
type Changes = Vec<(usize, ScopeStackOp)>;

pub(super) struct Parser {
    state: ParseState,
    /// By the text of the line.
    known: HashMap<String, Vec<Step>>,
}

struct Step {
    before: ParseState,
    after: ParseState,
    changes: Changes,
}

impl Parser {
    pub fn new(grammar: &SyntaxReference) -> Self {
        Self { state: ParseState::new(grammar), known: HashMap::new() }
    }

    /// `depth` is the number of scopes that are open.
    pub fn parse(&mut self, line: &str, depth: usize, grammars: &SyntaxSet) -> Option<Changes> {
        let has_room = || self.known.len() < MOST_LINES || self.known.contains_key(line);
        if line.len() > LONGEST_REMEMBERED || depth > DEEPEST || !has_room() {
            return self.state.parse_line(line, grammars).ok();
        }
        let steps = self.known.entry(line.to_owned()).or_default();
        if let Some(step) = steps.iter().find(|step| step.before == self.state) {
            self.state.clone_from(&step.after);
            return Some(step.changes.clone());
        }
        let before = self.state.clone();
        let changes = self.state.parse_line(line, grammars).ok()?;
        if steps.len() < MOST_STATES {
            steps.push(Step { before, after: self.state.clone(), changes: changes.clone() });
        }
        Some(changes)
    }
}
