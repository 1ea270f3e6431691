//! Reads a header that starts with a type, as in `static int *name(void)`.

use std::ops::Range;

use super::callable::{self, is_macro};
use super::{Header, Role, Setting, name};
use crate::extract::parts::{Parts, Shape};
use crate::extract::words::is_in_capitals;
use crate::language::TokenKind;
use crate::language::definitions::{Family, Holder, Kind, Meaning};

struct Declarator<'a> {
    parts: &'a Parts<'a>,
    setting: Setting<'a>,
    /// The parts that hold the type and the name. They end at the first of the three signs below.
    head: Range<usize>,
    value: Option<usize>,
    /// It leads to base types, initialisers, constraints or the width of a field.
    colon: Option<usize>,
    body: Option<usize>,
}

/// `start` is the first part after the attributes, and `keyword` the last one before any sign.
pub(super) fn read(
    parts: &Parts<'_>,
    start: usize,
    keyword: Option<(Meaning, usize)>,
    setting: Setting<'_>,
) -> Header {
    let declarator = Declarator::of(parts, start, setting);
    if declarator.starts_with_using() && declarator.value.is_none() {
        return Header::of_role(Role::Import);
    }
    let is_statement_of_script = parts.words.row.is(Family::CSharp)
        && setting.holder.is_none()
        && keyword.is_none()
        && !declarator.has_word(b"delegate");
    if is_statement_of_script
        || declarator.announces_type()
        || (declarator.has_word(b"friend")
            && keyword.is_some_and(|(meaning, _)| matches!(meaning, Meaning::Holder(_))))
    {
        return Header::of_role(Role::Nothing);
    }
    let holder = match keyword {
        Some((Meaning::Holder(holder), index)) => declarator.holder(holder, index + 1),
        _ => None,
    };
    let header = holder
        .or_else(|| declarator.compact_constructor())
        .or_else(|| declarator.function())
        .or_else(|| declarator.variable());
    // A `union {...};` inside a type is a field that has no name.
    let is_field = setting.holder.is_some()
        && keyword.is_some()
        && (start..parts.count()).any(|at| parts.is_group(at, b"{"));
    header.unwrap_or(Header::of_role(if is_field { Role::Variable } else { Role::Nothing }))
}

impl<'a> Declarator<'a> {
    fn of(parts: &'a Parts<'a>, start: usize, setting: Setting<'a>) -> Self {
        let is_colon = |at: usize| parts.is_sign(at, b":");
        let is_lone =
            |&at: &usize| is_colon(at) && !is_colon(at + 1) && !is_colon(at.wrapping_sub(1));
        let colon = (start..parts.count()).find(is_lone);
        let (value, body) = (parts.find_assignment(start), parts.find(Meaning::BodyStart, start));
        let end = [value, colon, body].into_iter().flatten().min().unwrap_or(parts.count());
        Self { parts, setting, head: start..end, value, colon, body }
    }

    fn has(&self, meaning: Meaning) -> bool {
        self.parts.words.with(meaning).any(|word| self.has_word(word))
    }

    fn has_word(&self, word: &[u8]) -> bool {
        self.head.clone().any(|at| self.parts.text(at) == word)
    }

    /// `class API Name;` only announces a type, though `struct POINT name;` is a variable.
    fn announces_type(&self) -> bool {
        let parts = self.parts;
        if !parts.words.row.is(Family::C) || parts.statement.last_byte() != Some(b';') {
            return false;
        }
        let is_keyword = |&at: &usize| matches!(parts.meaning(at), Some(Meaning::Holder(_)));
        let Some(keyword) = self.head.clone().rfind(is_keyword) else { return false };
        let is_class = parts.text(keyword) == b"class";
        let is_decoration = |at| (is_class && is_macro(parts, at)) || parts.is_group(at, b"([");
        let last = parts.count().saturating_sub(2);
        let name = last.saturating_sub(usize::from(parts.is_group(last, b"<")));
        // In C, `class` may be the name of a variable.
        keyword < name
            && parts.is_word(name)
            && (keyword + 1..name).all(is_decoration)
            && !self.is_alias()
    }

    fn is_alias(&self) -> bool {
        self.has(Meaning::Alias) || self.starts_with_using()
    }

    /// In C++ this makes an alias if a `=` follows. Otherwise it only imports a name.
    fn starts_with_using(&self) -> bool {
        self.parts.words.row.is(Family::C)
            && matches!(self.parts.text(self.head.start), b"using" | b"concept")
    }

    /// `None` where the keyword only starts the type of something else: `struct node *first(void)`.
    fn holder(&self, holder: Holder, after_keyword: usize) -> Option<Header> {
        let (parts, role) = (self.parts, Role::Holder(holder));
        if !parts.words.row.is(Family::C) {
            let is_named = parts.is_word(after_keyword) && after_keyword < self.head.end;
            return is_named.then(|| Header::named(role, parts, after_keyword));
        }
        let rest = after_keyword..self.head.end;
        if self.value.is_some()
            || !self.setting.has_brace()
            || rest.clone().any(|at| self.is_not_of_type(at))
        {
            return None;
        }
        let is_name = |&at: &usize| {
            parts.is_word(at)
                && !parts.is_group(at + 1, b"(")
                && !parts.means(at, Meaning::Modifier)
        };
        let Some(name) = self.likeliest_name(rest.filter(is_name)) else {
            return Some(Header::of_role(role));
        };
        // `struct result CALL(int x) {` is a function after all.
        let is_function = name + 3 == parts.count()
            && parts.is_group(name + 2, b"(")
            && !parts.means(name + 1, Meaning::NotCalled);
        (!is_function).then(|| Header::named(role, parts, name))
    }

    /// Macros may stand on either side of a type's name: `class API Name FINAL`.
    fn likeliest_name(&self, words: impl Iterator<Item = usize>) -> Option<usize> {
        words.max_by_key(|&at| (!self.is_decoration(at), !is_in_capitals(self.parts.text(at))))
    }

    /// Whether the part at `index` could not stand between a type's keyword and its body.
    fn is_not_of_type(&self, index: usize) -> bool {
        match self.parts.shape(index) {
            Some(Shape::Word) => {
                self.parts.is_group(index + 1, b"(") && !is_macro(self.parts, index)
            }
            Some(Shape::Sign(b':') | Shape::Group(_)) => false,
            _ => true,
        }
    }

    /// A Java record's compact constructor has no parameter list.
    fn compact_constructor(&self) -> Option<Header> {
        let is_own_name =
            self.setting.holder.map(str::as_bytes) == Some(self.parts.text(self.head.start));
        (self.head.len() == 1 && is_own_name && self.setting.has_brace())
            .then(|| Header::named(Role::Function, self.parts, self.head.start))
    }

    fn function(&self) -> Option<Header> {
        let role = if self.is_alias() { Role::Alias } else { Role::Function };
        let header = callable::read(self.parts, self.head.clone(), role, self.setting)?;
        let kind = match self.parts.words.row.family {
            Family::C if self.has_word(b"friend") => Some(Kind::Function),
            Family::CSharp if self.has_word(b"delegate") => Some(Kind::Type),
            _ => None,
        };
        let header = Header { kind, ..header };
        // A constructor's initialisers are a part of its body, but `where T : Type` is not.
        let may_initialise = header.role == Role::Function && !self.has(Meaning::Continues);
        let initialisers = if may_initialise { self.colon } else { None };
        Some(header.ending_before(self.parts, initialisers.into_iter().chain(self.body).min()))
    }

    fn variable(&self) -> Option<Header> {
        let name = callable::name_of_variable(self.parts, self.head.clone())?;
        // Two macros in a row, such as `BEGIN_NAMESPACE BEGIN_EXPORT`, declare nothing.
        let is_complete =
            self.parts.statement.last_byte() == Some(b';') || self.setting.has_brace();
        if self.parts.words.row.is(Family::C)
            && !is_complete
            && self.value.is_none()
            && is_in_capitals(self.parts.text(name))
        {
            return None;
        }
        let name = self.before_decorations(name);
        let role = match self.setting.holder {
            _ if self.is_alias() => Role::Alias,
            _ if self.is_property() => Role::Function,
            Some(_) if self.is_constant_member(name) => Role::Constant,
            None if self.has(Meaning::Constant) || self.has(Meaning::ReadOnly) => Role::Constant,
            _ => self.setting.role_of_variable(),
        };
        let kind = match role {
            Role::Function => Some(Kind::Property),
            // It is listed as constants are, but its language calls it a field.
            Role::Constant if self.setting.holder.is_some() && !self.is_true_constant() => {
                Some(Kind::Field)
            }
            _ => None,
        };
        // C++ defines a static member outside its class, as in `int Queue::count;`.
        let named = match self.parts.words.row.family {
            Family::C => name::ending_at(role, self.parts, name),
            _ => Header::named(role, self.parts, name),
        };
        let header = Header { kind, has_value: self.value.is_some(), ..named };
        Some(
            header.ending_before(self.parts, if role == Role::Function { self.body } else { None }),
        )
    }

    /// A property has a block or an expression in place of parameters.
    fn is_property(&self) -> bool {
        let has_expression = self.body == Some(self.head.end);
        let has_block = self.setting.has_brace() && self.value.is_none();
        !self.parts.words.row.is(Family::C) && (has_expression || has_block)
    }

    fn is_constant_member(&self, name: usize) -> bool {
        let looks_constant = self.has(Meaning::Constant) || is_in_capitals(self.parts.text(name));
        (looks_constant && self.value.is_some())
            || (self.has(Meaning::ReadOnly) && self.has(Meaning::Static))
    }

    fn is_true_constant(&self) -> bool {
        let is_static_final = self.has_word(b"final") && self.has(Meaning::Static);
        self.has(Meaning::Constant) || is_static_final || !self.has(Meaning::ReadOnly)
    }

    fn is_decoration(&self, index: usize) -> bool {
        let word = self.parts.text(index);
        self.parts.words.row.is(Family::C)
            && (word.starts_with(b"__") || word.ends_with(b"_DEPRECATED"))
    }

    /// `int count __read_mostly` ends in a decoration, but `signed char __int8_t` in its name.
    fn before_decorations(&self, last: usize) -> usize {
        let parts = self.parts;
        let is_name = |&at: &usize| parts.is_word(at) && !self.is_decoration(at);
        let has_type = |name: usize| {
            let is_plain = |at: usize| parts.meaning(at).is_none();
            (self.head.start..name).any(is_plain)
        };
        let earlier = (self.head.start..last).rfind(is_name).filter(|&at| {
            let is_tag = matches!(parts.meaning(at.wrapping_sub(1)), Some(Meaning::Holder(_)));
            parts.all[at].kind == TokenKind::Name && has_type(at) && !is_tag
        });
        // In a field such as `CARD32 length B32`, so is a word in capitals after a name that is not.
        let follows_name = self.setting.holder.is_some()
            && parts.words.row.is(Family::C)
            && is_in_capitals(parts.text(last))
            && earlier == Some(last - 1)
            && !is_in_capitals(parts.text(last - 1))
            && parts.all[last - 2].kind != TokenKind::Keyword;
        if self.is_decoration(last) || follows_name { earlier.unwrap_or(last) } else { last }
    }
}
