//! Reads the words that lead a statement, and by them chooses how to read the rest.

use bstr::ByteSlice;

use super::declarator;
use super::header::{Access, Header, Kind, Setting};
use super::keyword::after_keyword;
use super::named::{bare, member};
use super::parts::{Parts, Shape};
use crate::language::definitions::{Bodies, Headers, Meaning};

/// What the words before a definition's name say.
struct Lead {
    /// The keyword, and its index.
    keyword: Option<(Meaning, usize)>,
    access: Access,
    /// The index of the first part that is neither an attribute nor a listed modifier.
    start: usize,
    is_transparent: bool,
}

pub(super) fn read(parts: &Parts<'_>, setting: Setting<'_>) -> Header {
    let lead = Lead::of(parts, setting);
    let is_label = lead.start >= parts.all.len() || parts.rest(lead.start).trim_ascii() == b":";
    let mut header = match lead.keyword {
        Some((Meaning::Statement, _)) => Header::of_kind(Kind::Nothing),
        Some((Meaning::Package, _)) => Header::of_kind(Kind::Package),
        None if is_label && lead.access != Access::Unstated => {
            Header::of_kind(Kind::Section(lead.access))
        }
        _ if lead.is_transparent => Header::of_kind(Kind::Transparent),
        keyword
            if parts.words.row.is_typed()
                && !matches!(keyword, Some((Meaning::Function | Meaning::Namespace, _))) =>
        {
            declarator::read(parts, lead.start, keyword, setting)
        }
        Some((meaning, index)) => after_keyword(parts, meaning, index + 1, setting),
        None if setting.holder.is_some() && parts.words.row.bodies == Bodies::Braces => {
            member(parts, lead.start)
        }
        None => bare(parts, lead.start, setting),
    };
    header.drop_self_references(parts);
    let attributes = &parts.statement.masked[..header.name_start];
    let has = |meaning| parts.words.with(meaning).any(|text| attributes.contains_str(text));
    header.access = match lead.access {
        _ if has(Meaning::PrivateAttribute) => Access::Private,
        _ if has(Meaning::PublicAttribute) => Access::Public,
        access => access,
    };
    header
}

impl Lead {
    fn of(parts: &Parts<'_>, setting: Setting<'_>) -> Self {
        let start = first_part(parts);
        let mut lead =
            Self { keyword: None, access: Access::Unstated, start, is_transparent: false };
        let mut index = start;
        while index < parts.all.len() {
            let next = parts.shape(index + 1);
            // A keyword can also be the name of a member: `delete(key)`, `type: string`.
            let is_name = setting.holder.is_some()
                && parts.words.row.headers == Headers::NamedAndMethods
                && matches!(
                    next,
                    Some(Shape::Group(b'(' | b'<') | Shape::Sign(b':' | b'?' | b'='))
                );
            match parts.meaning(index).filter(|_| !is_name) {
                Some(meaning @ (Meaning::Private | Meaning::Public)) => {
                    let is_first = index == lead.start;
                    index += lead.read_access(parts, meaning, index);
                    lead.start = if is_first { index } else { lead.start };
                    continue;
                }
                Some(Meaning::Transparent) if lead.keyword.is_none() => {
                    lead.is_transparent = setting.has_brace
                        && !(index + 1..parts.all.len()).any(|later| {
                            parts.meaning(later) == Some(Meaning::Function)
                                || (parts.words.row.is_typed() && parts.is_word(later))
                        });
                }
                Some(meaning @ (Meaning::Statement | Meaning::Package))
                    if lead.keyword.is_none() =>
                {
                    if next != Some(Shape::Sign(b'.')) || index == start {
                        lead.keyword = Some((meaning, index));
                        break;
                    }
                }
                Some(meaning) if introduces(parts, meaning, index) => {
                    lead.offer(meaning, index, parts)
                }
                Some(Meaning::Itself) if parts.is_word(index + 1) => {
                    lead.keyword = lead.keyword.map(|(meaning, _)| (meaning, index))
                }
                _ if lead.keyword.is_some() && !parts.words.row.is_typed() => break,
                _ if parts.is_word(index) || parts.shape(index) == Some(Shape::String) => {}
                // A type can precede the keyword, as in `real(8) function f`.
                _ if parts.meaning(index + 1) == Some(Meaning::Function)
                    && matches!(parts.shape(index), Some(Shape::Group(_))) => {}
                _ => break,
            }
            index = parts.past_attributes(index + 1).max(index + 1);
        }
        lead
    }

    /// Returns how many parts the word takes. `pub(crate)` is not public, nor `private(set)` private.
    fn read_access(&mut self, parts: &Parts<'_>, meaning: Meaning, index: usize) -> usize {
        let is_limited =
            parts.is_attached(index + 1) && matches!(parts.shape(index + 1), Some(Shape::Group(_)));
        self.access = match (meaning, self.access) {
            (Meaning::Private, access) if parts.text(index + 1) == b"(set)" => access,
            (Meaning::Public, Access::Unstated | Access::Public) if !is_limited => Access::Public,
            _ => Access::Private,
        };
        1 + usize::from(is_limited)
    }

    /// Of two keywords the later usually says more: `const fn`, `typedef struct`, `class func`.
    fn offer(&mut self, meaning: Meaning, index: usize, parts: &Parts<'_>) {
        let meaning = match (self.keyword, meaning) {
            (Some((Meaning::Function, _)), Meaning::Holder(_)) if parts.is_word(index + 1) => {
                meaning
            }
            (Some((Meaning::Function, _)), _) => return,
            (Some((first @ Meaning::Holder(_), _)), Meaning::Holder(_) | Meaning::Alias) => first,
            (Some((Meaning::Constant, _)), Meaning::Variable) => Meaning::Constant,
            (Some((Meaning::Alias | Meaning::Holder(_), _)), Meaning::Constant)
                if parts.words.row.is_typed() =>
            {
                return;
            }
            _ => meaning,
        };
        self.keyword = Some((meaning, index));
    }
}

/// The index of the part where the definition itself starts, below its attributes and preambles.
pub(super) fn first_part(parts: &Parts<'_>) -> usize {
    let mut index = parts.past_attributes(0);
    while parts.starts(Meaning::Preamble, index) {
        let at_margin = [b"\n", &parts.statement.indent[..]].concat();
        let starts_statement = |&next: &usize| {
            parts.statement.masked[..parts.all[next].start].ends_with(&at_margin)
                || parts.statement.masked[..parts.all[next].start].ends_with(b"\n")
        };
        index = (index + 1..parts.all.len()).find(starts_statement).unwrap_or(parts.all.len());
    }
    index
}

/// Whether the word at `index` is a keyword there, and not a name that is spelled like one.
fn introduces(parts: &Parts<'_>, meaning: Meaning, index: usize) -> bool {
    match (meaning, parts.shape(index + 1)) {
        (Meaning::Function, next) => !matches!(next, Some(Shape::Sign(b'.' | b',')) | None),
        (
            Meaning::Holder(_)
            | Meaning::Alias
            | Meaning::Namespace
            | Meaning::Extension
            | Meaning::Constant
            | Meaning::Variable,
            next,
        ) => {
            !matches!(next, Some(Shape::Sign(b'.' | b'=' | b'?' | b';')))
                && !parts.rest(index + 1).starts_with(b": ")
        }
        _ => false,
    }
}
