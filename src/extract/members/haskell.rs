//! The constructors and the fields of Haskell's types.

use bstr::ByteSlice;

use super::member::Member;
use crate::extract::lists;
use crate::extract::record::Read;
use crate::model::Kind;

/// The constructors in `data Name = A Int | B { c :: Int }`, each before its fields.
pub(super) fn constructors<'a>(read: &Read<'a>) -> Vec<Member<'a>> {
    let (parts, mut members) = (&read.parts, Vec::new());
    let (b"data" | b"newtype", Some(sign)) = (parts.text(0), parts.find_assignment(0)) else {
        return members;
    };
    let mut body = parts.rest(sign + 1);
    if let Some(word) = words(body).find(|word| word.starts_with(b"deriving")) {
        body = &body[..word.as_ptr().addr() - body.as_ptr().addr()];
    }
    for code in lists::split_without_angles(body, b"|") {
        let (head, record) = code.split_at(code.find_byte(b'{').unwrap_or(code.len()));
        members.push(Member::new(code, Vec::from_iter(name_of_constructor(head)), Kind::Variant));
        let mut names = Vec::new();
        for entry in lists::split_without_angles(lists::inside(record), b",") {
            let Some((name, _)) = entry.split_once_str("::") else {
                names.push(entry);
                continue;
            };
            names.push(name.trim_ascii_end());
            let [first, last] = [names[0], entry].map(|own| parts.statement.range_of(own));
            let code = &parts.statement.masked[first.start..last.end];
            members.push(Member::new(code, std::mem::take(&mut names), Kind::Field));
        }
    }
    members
}

fn words(code: &[u8]) -> impl Iterator<Item = &[u8]> {
    lists::split_without_angles(code, b" \t\n")
}

/// It follows any `forall a.` and context, and may stand between its arguments.
fn name_of_constructor(head: &[u8]) -> Option<&[u8]> {
    let start = match head.rfind("=>") {
        Some(arrow) => arrow + 2,
        None if head.starts_with(b"forall ") => head.find_byte(b'.')? + 1,
        None => 0,
    };
    let infix = words(&head[start..]).find(|word| matches!(word, [b':' | b'`', ..]));
    let word = infix.or_else(|| words(&head[start..]).next())?;
    Some(&word[..word[1..].find_byteset("([!").map_or(word.len(), |at| at + 1)])
}
