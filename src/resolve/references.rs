//! What a name in a comment stands for.

use super::api::{Api, EntryId};
use super::declaration::{shown_declaration, tokens};
use super::graph::{Part, Text};
use super::has_word;
use super::lookup::{self, Meaning, Viewpoint, Wanted};
use super::names::Id;
use super::variables;
use crate::model::Kind;
use crate::syntax::TokenKind;

/// Standard libraries have these without an import, so only the rules of scope can make them ours.
const COMMON_TYPES: &str = "Error Exception Result Option String Object List Map Set Array Iterator \
    Request Response Promise Task Type Date Time File Path Stream Reader Writer Context Event Buffer \
    Vec Box Default Debug Clone Copy Send Sync Drop From Into Some None Ok Err Function Number Class \
    ValueError TypeError KeyError IndexError RuntimeError TimeoutError ConnectionError OSError \
    ImportError SyntaxError RangeError NotImplementedError PermissionError Warning";

/// A name in a comment is compared with the parameters of at most this many overloads.
const MOST_OVERLOADS: usize = 256;

/// How a comment names a definition.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Naming {
    /// With markup that says so, such as `{@link Queue}`.
    Reference,
    /// With a code span, which may be any other word.
    Code,
}

/// The entry that `path`, which has dots between its names, stands for in a comment of `entry`.
pub(crate) fn find<'r>(
    api: &Api<'r>,
    entry: EntryId,
    text: Text<'r>,
    path: &str,
    naming: Naming,
) -> Option<EntryId> {
    let (graph, inside) = (&api.graph, api[entry].definition);
    let names: Vec<_> = path.split('.').collect();
    if is_parameter(api, inside, names[0]) && (naming == Naming::Code || names.len() == 1) {
        return None;
    }
    let is_variable = |&part: &Part<'r>| {
        let text = shown_declaration(part.item);
        variables::around(graph, inside, part, &tokens(&text, api.language_of(part.file)))
            .iter()
            .any(|own| own == names[0])
    };
    if names[0].starts_with(char::is_uppercase)
        && graph[inside].parts.first().is_some_and(is_variable)
    {
        return None;
    }
    let language = api.language_of(text.file);
    let kind = tokens(names[0], language).first().and_then(|token| token.kind);
    let is_languages_own = names.len() == 1 && kind != Some(TokenKind::Name);
    if is_languages_own && naming == Naming::Code && !path.starts_with(char::is_uppercase) {
        return None;
    }
    let from = Viewpoint { inside, scope: text.scope };
    let id = match lookup::path(graph, from, &names, Wanted::AnythingInProse) {
        Meaning::Ours(id) => id,
        Meaning::Unknown if !is_languages_own => only_one_named(api, from, &names, naming)?,
        _ => return None,
    };
    // An heir lists the members of its private base as its own.
    let sibling =
        api.chain(entry).take(2).filter(|&holder| !api.definition(holder).bases.is_empty());
    let mut siblings = sibling.flat_map(|holder| &api[holder].children).copied();
    let found = siblings.find(|&own| api[own].definition == id).or(api.linked_entry(id))?;
    let is_plain_word =
        naming == Naming::Code && names.len() == 1 && api[found].kind == Kind::Module;
    (!is_plain_word).then_some(found)
}

/// The parameters of a constructor are those of its type too.
pub(super) fn is_parameter(api: &Api<'_>, id: Id, name: &str) -> bool {
    let graph = &api.graph;
    let has = |id: Id| {
        let mut parameters = graph[id]
            .parts
            .iter()
            .take(MOST_OVERLOADS)
            .flat_map(|part| part.item.parameters.iter().flatten());
        parameters.any(|own| own.name.trim_start_matches(['*', '$']) == name)
    };
    has(id) || graph.bound(id, "__init__").any(has)
}

pub(super) fn only_one_named(
    api: &Api<'_>,
    from: Viewpoint,
    names: &[&str],
    naming: Naming,
) -> Option<Id> {
    let (first, rest) = names.split_first()?;
    // A plain word such as `close` is too often meant as something else.
    let is_plain = !first.contains(|sign: char| sign == '_' || sign.is_uppercase());
    if (is_plain && naming == Naming::Code) || has_word(COMMON_TYPES, first) {
        return None;
    }
    let head = api[api.only_entry_named(first)?].definition;
    if api.graph[head].ecosystem != api.graph[from.scope].ecosystem {
        return None;
    }
    rest.iter()
        .try_fold(head, |id, name| lookup::member(&api.graph, id, name, Wanted::Anything).id())
}
