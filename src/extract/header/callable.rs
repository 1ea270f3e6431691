//! Finds the name of a function, or of a pointer to one, among types and macros.

use std::ops::Range;

use bstr::ByteSlice;

use super::{Header, Role, Setting, name, name_of, signature};
use crate::extract::parts::Parts;
use crate::extract::words::{is_in_capitals, is_in_name};
use crate::language::TokenKind;
use crate::language::definitions::{Family, Meaning};

/// A name with round brackets after it, by the indexes of the two parts.
#[derive(Clone, Copy)]
struct Call {
    name: usize,
    arguments: usize,
}

struct Search<'a> {
    parts: &'a Parts<'a>,
    head: Range<usize>,
    role: Role,
    setting: Setting<'a>,
}

/// `head` is the parts that hold the type and the name. `None` if they declare nothing to call.
pub(super) fn read(
    parts: &Parts<'_>,
    head: Range<usize>,
    role: Role,
    setting: Setting<'_>,
) -> Option<Header> {
    let search = Search { parts, head, role, setting };
    search
        .operator()
        .or_else(|| search.with_wrapped_parameters())
        .or_else(|| search.pointer())
        .or_else(|| search.function())
        .or_else(|| search.use_of_macro())
}

/// Whether the word at `index` looks like a macro that only decorates a declaration.
pub(super) fn is_macro(parts: &Parts<'_>, index: usize) -> bool {
    let word = parts.text(index);
    let looks_so = is_in_capitals(word) || word.starts_with(b"__");
    (looks_so && parts.words.row.is(Family::C)) || parts.means(index, Meaning::NotCalled)
}

/// The last word of `head` that is a name and has a type before it. A comma ends the first variable.
pub(super) fn name_of_variable(parts: &Parts<'_>, head: Range<usize>) -> Option<usize> {
    let end = head.clone().find(|&at| parts.is_sign(at, b",")).unwrap_or(head.end);
    let is_tag = |at: usize| matches!(parts.meaning(at - 1), Some(Meaning::Holder(_)));
    (head.start + 1..end)
        .rfind(|&at| parts.is_word(at) && !parts.is_group(at + 1, b"(") && !is_tag(at))
}

impl Search<'_> {
    fn operator(&self) -> Option<Header> {
        let parts = self.parts;
        let keyword = parts.words.with(Meaning::Operator).next()?;
        let word = self.head.clone().find(|&at| parts.text(at) == keyword)?;
        // The first part after the word is of the name, even if it is `()`.
        let parameters = (word + 2..parts.count()).find(|&at| parts.is_group(at, b"("))?;
        let mut header = name::ending_at(self.role, parts, word);
        *header.path.last_mut()? = name_of(parts.text_of(word, parameters - 1));
        Some(header)
    }

    /// `int name OF((void))`, as headers for compilers without prototypes have it.
    fn with_wrapped_parameters(&self) -> Option<Header> {
        let (parts, name) = (
            self.parts,
            self.head.clone().find(|&at| self.parts.rest(at).starts_with(b"(("))?.checked_sub(2)?,
        );
        let is_wrapper = is_in_capitals(parts.text(name + 1))
            && !parts.text(name + 1).to_ascii_lowercase().contains_str("attr");
        let has_list = parts
            .text(name + 2)
            .get(2)
            .is_some_and(|&first| is_in_name(first) && !first.is_ascii_digit());
        if !is_wrapper || !has_list || name <= self.head.start || !parts.words.row.is(Family::C) {
            return None;
        }
        match parts.rest(name) {
            [b'(', b'*', ..] => {
                let role = if self.role == Role::Alias {
                    self.role
                } else {
                    self.setting.role_of_variable()
                };
                Some(Header::named(role, parts, name).called(parts.last_name_inside(name)?))
            }
            _ => parts.is_word(name).then(|| Header::named(self.role, parts, name)),
        }
    }

    /// `int (*name)(void)`, and also `int (name)(void)` and `int (*name(int))(void)`.
    fn pointer(&self) -> Option<Header> {
        let parts = self.parts;
        let group = self.head.clone().find(|&at| self.is_name_in_brackets(at))?;
        let inside = &parts.text(group)[1..];
        let is_pointer = inside.find_byteset("*^&").is_some()
            || parts.is_group(group + 1, b"[")
            || (self.setting.holder.is_some() && self.is_name_in_macro(group));
        let is_variable = !inside.contains(&b'(') && is_pointer;
        let role = match self.role {
            Role::Function if is_variable => self.setting.role_of_variable(),
            role => role,
        };
        // A macro with arguments may precede the star, as in `(ATTRIBUTE(1) *name)`.
        let name = match inside.split_once_str("*") {
            Some((before, after)) if before.contains(&b')') => {
                &after[signature::name_after_type(after)]
            }
            _ => parts.last_name_inside(group)?,
        };
        Some(Header::named(role, parts, group).called(name))
    }

    fn is_name_in_brackets(&self, index: usize) -> bool {
        let parts = self.parts;
        let follows_name = index > self.head.start
            && parts.all[index - 1].kind == TokenKind::Name
            && parts.is_attached(index);
        parts.words.row.is(Family::C)
            && parts.is_group(index, b"(")
            && parts.is_group(index + 1, b"([")
            && (!follows_name || parts.text(index).contains(&b'*') || self.is_name_in_macro(index))
    }

    /// As in `int CALLBACK(name)(void)`.
    fn is_name_in_macro(&self, group: usize) -> bool {
        let inside = self.parts.text(group).trim_with(|sign| "()".contains(sign));
        group > self.head.start + 1
            && is_in_capitals(self.parts.text(group - 1))
            && inside.iter().all(|&byte| is_in_name(byte))
            && self.parts.is_group(group + 1, b"([")
    }

    /// Of several names with brackets, the one that is no macro counts.
    fn function(&self) -> Option<Header> {
        let plain = self.calls().find(|&call| self.is_constructor(call) || self.is_declared(call));
        let call = plain.or_else(|| self.calls().find(|&call| self.has_parameters(call)))?;
        Some(name::ending_at(self.role, self.parts, call.name))
    }

    /// `SYSCALL_DEFINE1(...) {` defines a function whose name only its comment can tell.
    fn use_of_macro(&self) -> Option<Header> {
        let call = self.calls().last()?;
        let decorates_variable = name_of_variable(self.parts, self.head.start..call.name).is_some();
        let role = match self.setting.holder {
            _ if self.setting.has_brace() => Role::Function,
            _ if decorates_variable => return None,
            Some(_) => Role::Variable,
            None => Role::Function,
        };
        Some(Header { name_start: self.parts.offset(call.name), ..Header::of_role(role) })
    }

    fn calls(&self) -> impl Iterator<Item = Call> {
        let parts = self.parts;
        self.head.clone().filter(|&at| parts.is_group(at, b"(")).filter_map(|arguments| {
            let before = arguments.checked_sub(1)?;
            let name = before.checked_sub(usize::from(parts.is_group(before, b"<")))?;
            (self.can_be_called(name) && !self.is_type(arguments))
                .then_some(Call { name, arguments })
        })
    }

    /// Whether a name follows the brackets, so that they end a type: C#'s `(int, int) Name()`, or a
    /// macro as in `typedef list_of(int) name;`.
    fn is_type(&self, brackets: usize) -> bool {
        let (parts, next) = (self.parts, brackets + 1);
        let is_name = parts.is_word(next)
            && parts.all[next].kind == TokenKind::Name
            && parts.meaning(next).is_none();
        match parts.words.row.family {
            Family::CSharp => {
                is_name && next < self.head.end && parts.all[brackets - 1].kind != TokenKind::Name
            }
            Family::C => {
                let has_type_before =
                    (self.head.start..brackets - 1).any(|at| parts.meaning(at).is_none());
                let is_constructor =
                    self.is_constructor(Call { name: brackets - 1, arguments: brackets });
                let ends_declarator =
                    parts.is_sign(next + 1, b";") || parts.is_group(next + 1, b"[");
                is_name
                    && ends_declarator
                    && !has_type_before
                    && !is_constructor
                    && self.head.start < brackets - 1
            }
            _ => false,
        }
    }

    /// Some keywords, such as `record` and `module`, are ordinary names before brackets.
    fn can_be_called(&self, index: usize) -> bool {
        let is_free = matches!(
            self.parts.meaning(index),
            None | Some(Meaning::Holder(_) | Meaning::Package | Meaning::Operator)
        );
        index >= self.head.start && self.parts.is_word(index) && is_free
    }

    fn is_constructor(&self, call: Call) -> bool {
        let name = self.parts.text(call.name);
        self.setting.holder.map(str::as_bytes) == Some(name.strip_prefix(b"~").unwrap_or(name))
    }

    /// With no type before it, a call is the use of a macro, unless a body follows.
    fn is_declared(&self, call: Call) -> bool {
        let has_type = call.name > self.head.start;
        let is_method = self.setting.holder.is_some() && !self.parts.words.row.is(Family::C);
        !is_macro(self.parts, call.name) && (has_type || is_method || self.setting.has_brace())
    }

    /// Whether what looks like a macro has a type before it and parameters after it.
    fn has_parameters(&self, call: Call) -> bool {
        let inside = self.parts.text(call.arguments);
        let parts_type_from_name = |bytes: &[u8]| {
            is_in_name(bytes[0])
                && bytes[1].is_ascii_whitespace()
                && (is_in_name(bytes[2]) || bytes[2] == b'&')
        };
        let is_list = matches!(inside, b"()" | b"(void)" | b"(int)" | b"(bool)" | b"(double)")
            || inside.contains(&b'*')
            || inside.windows(3).any(parts_type_from_name);
        // In `EXPORT(int, name, (int a))` the macro has the name among its arguments.
        let wraps_list =
            || inside.split_str(",").skip(1).any(|own| own.trim_ascii_start().starts_with(b"("));
        call.name > self.head.start && is_list && !wraps_list()
    }
}
