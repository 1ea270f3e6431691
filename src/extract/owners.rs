//! Says which definition each comment documents.
//!
//! Most comments stand above their definition, but some authors write them below it. A comment that
//! touches a definition on both sides goes by the habit of its file.

use foldhash::HashMap;

use super::comment::{Comment, Sort};
use super::draft::{Draft, Id};
use super::remarks;
use super::words::leading_name;
use crate::language::definitions::Family;

/// Where a comment stands, seen from its definition.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Above,
    Below,
}

/// A habit is firm if it has so many comments for each that goes against it.
const FIRM_MAJORITY: usize = 10;

/// For each comment, the definition that it documents. Those that are joined name the same one.
pub(super) fn of(comments: &[Comment], draft: &Draft) -> Vec<Option<Id>> {
    let habits = Habits::of(comments, draft);
    let mut owners = Vec::with_capacity(comments.len());
    // A run is comments and definitions in turn, with no empty line between them.
    for run in comments
        .chunk_by(|above, below| touched_next(above).is_some() && above.next == below.previous)
    {
        let side = habits.side_of(run);
        let owner = |comment| {
            claim(comment, side, draft).filter(|&id| !habits.rules_out(comment, id, side, draft))
        };
        owners.extend(run.iter().map(owner));
    }
    settle_rivals(comments, &mut owners, &habits, draft);
    owners
}

fn touched_next(comment: &Comment) -> Option<Id> {
    if comment.is_apart { None } else { comment.next }
}

fn claim(comment: &Comment, side_of_run: Side, draft: &Draft) -> Option<Id> {
    let owner = match comment.sort {
        Sort::Following => return comment.previous,
        Sort::Inner => return comment.place.parent,
        // A doc comment reaches across an empty line, in a file whose comments stand above.
        Sort::Special if side_of_run == Side::Above && comment.next.is_some() => comment.next?,
        _ if plain_side(comment, draft).unwrap_or(side_of_run) == Side::Below => comment.previous?,
        _ => comment.next?,
    };
    let is_documentation = comment.sort == Sort::Special
        || !(draft[owner].needs_doc_comment || remarks::is_no_documentation(comment, owner, draft));
    is_documentation.then_some(owner)
}

/// Its side, if it touches only one definition or starts with the name of the one below it.
fn plain_side(comment: &Comment, draft: &Draft) -> Option<Side> {
    let (Some(previous), Some(next)) = (comment.previous, touched_next(comment)) else {
        return Some(if comment.previous.is_some() { Side::Below } else { Side::Above });
    };
    let word = leading_name(comment.text.trim_ascii_start());
    let is_named = |id: Id| draft[id].item.name.as_bytes() == word && word.len() > 1;
    (is_named(next) && !is_named(previous)).then_some(Side::Above)
}

/// On which side of their definitions the unambiguous comments are.
struct Habits {
    of_file: Side,
    /// Whether so many stand above that one below a definition is more likely a stray remark.
    is_firmly_above: bool,
    /// For each type, how many comments stand above and below its members.
    of_types: HashMap<Id, [usize; 2]>,
    /// The last member of each type.
    last_members: HashMap<Id, Id>,
}

impl Habits {
    fn of(comments: &[Comment], draft: &Draft) -> Self {
        let (mut votes, mut of_types, mut last_members) =
            ([0, 0], HashMap::<_, [usize; 2]>::default(), HashMap::default());
        if comments.iter().any(|own| own.previous.is_some() && own.sort != Sort::Following) {
            for comment in comments
                .iter()
                .filter(|own| matches!(own.sort, Sort::Plain | Sort::Special) && !own.is_at_top)
            {
                let Some(side) = plain_side(comment, draft) else { continue };
                // A label above its definitions shows the habit as well as any other comment.
                let owner = match side {
                    Side::Above => touched_next(comment),
                    Side::Below if comment.touches_code => None,
                    Side::Below => claim(comment, side, draft),
                };
                if let Some(owner) = owner {
                    votes[side as usize] += 1;
                    if let Some(parent) = draft[owner].parent
                        && comment.place.is_in_type
                    {
                        of_types.entry(parent).or_default()[side as usize] += 1;
                    }
                }
            }
        }
        if of_types.values().any(|[above, below]| *above == 0 && *below > 0) {
            last_members.extend(
                draft.definitions.iter().zip(0..).filter_map(|(own, id)| Some((own.parent?, id))),
            );
        }
        let of_file = if votes[Side::Below as usize] > votes[Side::Above as usize] {
            Side::Below
        } else {
            Side::Above
        };
        Self {
            of_file,
            is_firmly_above: votes[Side::Above as usize]
                >= FIRM_MAJORITY * votes[Side::Below as usize].max(1),
            of_types,
            last_members,
        }
    }

    /// Whether an ordinary comment goes so much against the habit that it is not `owner`'s own.
    fn rules_out(&self, comment: &Comment, owner: Id, side_of_run: Side, draft: &Draft) -> bool {
        let is_over_several =
            comment.second.is_some_and(|second| draft[second].parent == draft[owner].parent);
        comment.sort == Sort::Plain
            && match comment.previous {
                None => self.of_file == Side::Below && is_over_several,
                Some(previous) => {
                    previous == owner
                        && side_of_run == Side::Above
                        && (self.is_firmly_above || comment.touches_code)
                }
            }
    }

    fn side_of(&self, run: &[Comment]) -> Side {
        let (Some(first), Some(last)) = (run.first(), run.last()) else { return self.of_file };
        // The fields of one type may have their comments below them in a file whose functions do not.
        let closes_type = |parent| {
            self.of_types.get(&parent).is_some_and(|[above, _]| *above == 0)
                && self.last_members.get(&parent).copied() == last.previous
        };
        match (first.previous, touched_next(last)) {
            (None, Some(_)) => Side::Above,
            (Some(_), None) if last.place.parent.is_some_and(closes_type) => Side::Below,
            _ => self.of_file,
        }
    }
}

/// Where several comments claim one definition, leaves it only those that belong together.
fn settle_rivals(comments: &[Comment], owners: &mut [Option<Id>], habits: &Habits, draft: &Draft) {
    let row = draft.words.row;
    let mut holders: Vec<Option<usize>> = vec![None; draft.definitions.len()];
    for (later, comment) in comments.iter().enumerate() {
        let Some(id) = owners[later] else { continue };
        let Some(earlier) = holders[id].replace(later) else { continue };
        let loser = match (comments[earlier].sort, comment.sort) {
            (_, Sort::Following) if matches!(row.family, Family::Hcl | Family::Ruby) => continue,
            (Sort::Plain, Sort::Following | Sort::Inner) => earlier,
            (_, Sort::Following) => continue,
            // A module of Rust may go on with its text after an attribute.
            (Sort::Inner, Sort::Inner) => continue,
            (_, Sort::Inner) => later,
            (Sort::Special, Sort::Special) if row.is(Family::Ml) => continue,
            (Sort::Special | Sort::Following, Sort::Plain) => later,
            _ if habits.of_file == Side::Below => earlier,
            _ => later,
        };
        owners[loser] = None;
        holders[id] = Some(if loser == later { earlier } else { later });
    }
}
