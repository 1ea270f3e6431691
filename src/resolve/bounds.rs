//! Finds the associated type in Rust's `T::Item` by the traits that bound `T`.

use super::declaration::{Token, shown_declaration, tokens};
use super::graph::{Graph, Part};
use super::lookup::{self, Viewpoint, Wanted};
use super::names::Id;

/// At most this many tokens of a declaration are searched for each name.
const MOST_TOKENS: usize = 256;

/// The type `name` of `variable`, where `own` are the tokens of `part`.
pub(super) fn associated_type(
    graph: &Graph<'_>,
    from: Viewpoint,
    part: Part<'_>,
    own: &[Token<'_>],
    [variable, name]: [&str; 2],
) -> Option<Id> {
    let in_tokens = |tokens: &[Token<'_>]| {
        bounds(tokens, variable).iter().find_map(|path| {
            let bound = lookup::path(graph, from, path, Wanted::Holder).id()?;
            lookup::member(graph, bound, name, Wanted::Holder).id()
        })
    };
    in_tokens(own).or_else(|| {
        let holder = &graph[graph[from.inside].holder?];
        let outer = part.block.or(holder.parts.first().map(|part| part.item))?;
        in_tokens(&tokens(&shown_declaration(outer), graph.language(part.file)))
    })
}

/// The paths in each `variable: a::A + B<C>`.
fn bounds<'t>(tokens: &[Token<'t>], variable: &str) -> Vec<Vec<&'t str>> {
    let (mut paths, mut depth) = (Vec::<Vec<_>>::new(), None);
    for pair in tokens.windows(2).take(MOST_TOKENS) {
        match (pair[0].text, pair[1].text, depth) {
            (before, ":", None) if before == variable => depth = Some(0),
            (_, "<" | "(", Some(own)) => depth = Some(own + 1),
            (_, "," | ">" | ")" | "=", Some(0)) => depth = None,
            (_, ">" | ")", Some(own)) => depth = Some(own - 1),
            (":" | "+", name, Some(0)) => paths.push(vec![name]),
            ("::", name, Some(0)) => paths.last_mut().into_iter().for_each(|path| path.push(name)),
            _ => {}
        }
    }
    paths
}
