//! The accessors of C#'s properties, and what its modifiers say.

use crate::extract::header::{Header, Role, Stated};
use crate::extract::parts::Parts;
use crate::model::Kind;

pub(in crate::extract) fn refine(header: &mut Header, parts: &Parts<'_>) {
    let has = |word: &[u8]| (0..parts.index_at(header.name_start)).any(|at| parts.text(at) == word);
    // In an interface, what says nothing is public.
    if header.access == Stated::Nothing && has(b"internal") {
        header.access = Stated::Private;
    }
    // Its capital does not make a constant of `public int X = 1`.
    if header.role == Role::Constant && !has(b"const") && !has(b"readonly") {
        header.kind = Some(Kind::Field);
    }
}

/// The start of `code` if that is like `{ get; private set; }`, and otherwise nothing.
pub(in crate::extract) fn accessors(code: &[u8]) -> &[u8] {
    let is_inside = |byte: &&u8| byte.is_ascii_lowercase() || b" ;".contains(byte);
    let inside = &code[1..=code[1..].iter().take(64).take_while(is_inside).count()];
    let is_list = [&b"get;"[..], b"set;", b"init;"]
        .iter()
        .any(|last| inside.trim_ascii_end().ends_with(last));
    code.get(..inside.len() + 2)
        .filter(|whole| is_list && whole.ends_with(b"}"))
        .unwrap_or_default()
}
