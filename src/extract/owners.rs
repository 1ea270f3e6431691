//! Says which definition each comment documents.

use super::comments::{Comment, Sort};
use super::draft::{Draft, Id};

/// For each comment, the definition that it documents. No definition is named twice.
pub(super) fn of(comments: &[Comment], draft: &Draft) -> Vec<Option<Id>> {
    let mut owners: Vec<_> = comments.iter().map(|comment| claim(comment, draft)).collect();
    // Of two comments the later counts: a docstring over the comment above its definition.
    let mut is_taken = vec![false; draft.definitions.len()];
    for (owner, comment) in owners.iter_mut().zip(comments).rev() {
        if let Some(id) = *owner
            && std::mem::replace(&mut is_taken[id], true)
            && comment.sort != Sort::Inner
        {
            *owner = None;
        }
    }
    owners
}

fn claim(comment: &Comment, draft: &Draft) -> Option<Id> {
    match comment.sort {
        Sort::Following => comment.previous,
        Sort::Inner => None,
        Sort::Special => comment.next,
        Sort::Plain => comment.next.filter(|&id| !draft[id].needs_doc_comment),
    }
}
