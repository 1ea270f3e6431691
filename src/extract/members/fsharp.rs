//! The cases of F#'s unions, and the fields of its records.

use super::member::Member;
use crate::extract::lists;
use crate::extract::parts::Parts;
use crate::extract::words::leading_name;
use crate::model::Kind;

/// Whether the parts from `first` on are like `A | B`, `| A` or `A of int`.
pub(in crate::extract) fn has_cases(parts: &Parts<'_>, first: usize) -> bool {
    parts.is_sign(first, b"|")
        || (parts.text(first + 1) == b"of" && parts.text(first) != b"delegate")
        || (parts.is_sign(first + 1, b"|") && parts.text(first + 2) != b"null")
}

/// The members that start at the part `first`.
pub(in crate::extract) fn members<'a>(parts: &Parts<'a>, first: usize) -> Vec<Member<'a>> {
    let member = |kind| move |code: &'a [u8]| Member::new(code, Vec::from_iter(name(code)), kind);
    if parts.is_group(first, b"{") && !parts.text(first).starts_with(b"{|") {
        let list = lists::inside(parts.masked(first));
        let is_field = |code: &&[u8]| lists::split_without_angles(code, b":").nth(1).is_some();
        lists::split_without_angles(list, b";\n")
            .filter(is_field)
            .map(member(Kind::Field))
            .collect()
    } else if has_cases(parts, first) {
        let cases = lists::split_without_angles(parts.rest(first), b"|");
        cases.filter(|code| !code.starts_with(b"null")).map(member(Kind::Variant)).collect()
    } else {
        Vec::new()
    }
}

fn name(code: &[u8]) -> Option<&[u8]> {
    let word = lists::split_without_angles(code, b" \t\n")
        .find(|word| *word != b"mutable" && !word.starts_with(b"[<"))?;
    Some(leading_name(word))
}
