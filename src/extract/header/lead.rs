//! Reads the words that lead a statement, and by them chooses how to read the rest.

use bstr::ByteSlice;

use super::forms::{import, introduces, is_export_list, is_macro_name, package, precedes_name};
use super::{
    Header, Role, Setting, Stated, callable, declarator, function, keyword, name, name_of, named,
};
use crate::extract::parts::{Parts, Shape};
use crate::extract::words::is_in_name;
use crate::language::definitions::{Bodies, Family, Meaning};
use crate::model::Binding;

/// What the words before a definition's name say.
struct Lead<'a> {
    parts: &'a Parts<'a>,
    setting: Setting<'a>,
    /// The keyword, and its index or that of the last modifier after it.
    keyword: Option<(Meaning, usize)>,
    access: Stated,
    /// The index of the first part that is neither an attribute nor an access modifier.
    start: usize,
    is_transparent: bool,
}

pub(in crate::extract) fn read(parts: &Parts<'_>, setting: Setting<'_>) -> Header {
    let lead = Lead::of(parts, setting);
    let mut header = lead.read_rest();
    if lead.is_static(&header) {
        header.binding = Binding::Type;
    }
    name::drop_self_references(&mut header, parts);
    let attributes = &parts.statement.masked[..header.name_start];
    // They are too short to pay for setting up a search.
    let has = |text: &[u8]| {
        let mut rests = memchr::memchr_iter(text[0], attributes)
            .filter_map(|at| attributes[at..].strip_prefix(text));
        rests.any(|rest| !rest.first().is_some_and(|&next| is_in_name(next)))
    };
    let is_hidden = parts.words.with(Meaning::PrivateAttribute).any(has);
    let keyword = || (0..=lead.keyword?.1).rfind(|&at| !parts.means(at, Meaning::Modifier));
    header.kind = header.kind.or_else(|| parts.words.kind(parts.text(keyword()?)));
    header.access = match lead.access {
        _ if is_hidden => Stated::Private,
        _ if parts.words.row.is(Family::Ruby)
            && let Some(stated) = lead.stated_by_rdoc(&header) =>
        {
            stated
        }
        _ if parts.words.row.is(Family::Rust) && has(b"macro_export") => Stated::Public,
        access => access,
    };
    header
}

/// Reads a field that starts with its name, whatever follows. That of `io.Reader` is `Reader`.
pub(in crate::extract) fn read_field(parts: &Parts<'_>) -> Header {
    let first = first_part(parts);
    let first = first + usize::from(parts.is_sign(first, b"*"));
    let (mut header, _) = name::starting_at(Role::Variable, parts, first);
    header.path.drain(..header.path.len().saturating_sub(1));
    header
}

/// The index of the part where the definition itself starts, below its attributes and preambles.
pub(in crate::extract) fn first_part(parts: &Parts<'_>) -> usize {
    let is_at_margin = |&next: &usize| {
        let before = &parts.statement.masked[..parts.offset(next)];
        before.strip_suffix(&parts.statement.indent[..]).unwrap_or(before).ends_with(b"\n")
    };
    let mut index = parts.past_attributes(0);
    while parts.starts(Meaning::Preamble, index) {
        index = (index + 1..parts.count()).find(is_at_margin).unwrap_or(parts.count());
    }
    index
}

impl<'a> Lead<'a> {
    fn of(parts: &'a Parts<'a>, setting: Setting<'a>) -> Self {
        let (start, access) = (first_part(parts), Stated::Nothing);
        let mut lead = Self { parts, setting, keyword: None, access, start, is_transparent: false };
        let mut next = Some(start);
        while let Some(index) = next.filter(|&index| index < parts.count()) {
            next = lead.take(index).map(|after| parts.past_attributes(after));
        }
        lead
    }

    /// Takes in the part at `index`. Returns the index to go on from, unless the lead ends here.
    fn take(&mut self, index: usize) -> Option<usize> {
        let parts = self.parts;
        match parts.meaning(index) {
            Some(_) if self.is_name_of_member(index) => {
                return self.may_precede_keyword(index).then_some(index + 1);
            }
            // In `func open(` the word is a name.
            Some(meaning @ (Meaning::Private | Meaning::Public))
                if self.keyword.is_none()
                    || !parts.is_group(index + 1, b"(<") && !parts.is_sign(index + 1, b":=") =>
            {
                return Some(self.take_access(meaning, index));
            }
            Some(Meaning::Transparent) if self.keyword.is_none() => {
                self.is_transparent = self.opens_plain_block(index);
            }
            // In `const extern "C" fn` the keyword that counts is still to come.
            Some(Meaning::Transparent) if parts.shape(index + 1) == Some(Shape::String) => {
                return Some(index + 2);
            }
            Some(meaning) if self.keyword.is_none() && self.settles_statement(meaning, index) => {
                self.keyword = Some((meaning, index));
                return None;
            }
            Some(meaning) if introduces(parts, meaning, index) => self.offer(meaning, index),
            Some(Meaning::Modifier) if parts.is_word(index + 1) && !parts.words.row.is_typed() => {
                self.keyword = self.keyword.map(|(meaning, _)| (meaning, index));
            }
            _ if self.may_precede_keyword(index) => {}
            _ => return None,
        }
        Some(index + 1)
    }

    /// A keyword can also be the name of a member: `delete(key)`, `type: string`.
    fn is_name_of_member(&self, index: usize) -> bool {
        self.setting.holder.is_some()
            && self.parts.words.row.is(Family::JavaScript)
            && (self.parts.is_group(index + 1, b"(<") || self.parts.is_sign(index + 1, b":?="))
    }

    /// `extern "C" {` does, but not `extern "C" fn name() {` or `extern int name() {`.
    fn opens_plain_block(&self, index: usize) -> bool {
        let parts = self.parts;
        let starts_definition = |later| {
            parts.means(later, Meaning::Function)
                || (parts.words.row.is_typed() && parts.is_word(later))
        };
        self.setting.has_brace() && !(index + 1..parts.count()).any(starts_definition)
    }

    /// Whether the word says all that there is to know about the role of the statement.
    fn settles_statement(&self, meaning: Meaning, index: usize) -> bool {
        match meaning {
            // In Java's `Plugin module;` the word is a name.
            Meaning::Package
                if self.setting.holder.is_some() && self.parts.words.row.is_typed() =>
            {
                false
            }
            Meaning::Statement | Meaning::Import | Meaning::Package => {
                index == self.start || !self.parts.is_sign(index + 1, b".")
            }
            _ => false,
        }
    }

    fn may_precede_keyword(&self, index: usize) -> bool {
        match self.parts.shape(index) {
            _ if self.keyword.is_some() && !self.parts.words.row.is_typed() => false,
            Some(Shape::Word | Shape::String) => true,
            // So may a macro with arguments, as in `DEPRECATED("why") class Name`.
            Some(Shape::Group(b'(')) if self.parts.words.row.is(Family::C) => {
                let (parts, next) = (self.parts, self.parts.past_attributes(index + 1));
                index > 0
                    && callable::is_macro(parts, index - 1)
                    && matches!(parts.meaning(next), Some(Meaning::Holder(_)))
            }
            // A type can precede the keyword, as in `real(8) function f`.
            Some(Shape::Group(_)) => self.parts.means(index + 1, Meaning::Function),
            _ => false,
        }
    }

    /// Returns the index after the word. `pub(crate)` is not public, nor `private(set)` private.
    fn take_access(&mut self, meaning: Meaning, index: usize) -> usize {
        let is_limited = self.parts.is_attached(index + 1) && self.parts.is_group(index + 1, b"([");
        self.access = match (meaning, self.access) {
            (_, access) if self.parts.text(index + 1) == b"(set)" => access,
            (Meaning::Public, Stated::Nothing | Stated::Public | Stated::Protected)
                if !is_limited =>
            {
                if self.parts.text(index) == b"protected" {
                    Stated::Protected
                } else {
                    Stated::Public
                }
            }
            _ => Stated::Private,
        };
        let after = index + 1 + usize::from(is_limited);
        if index == self.start {
            self.start = after;
        }
        after
    }

    /// Of two keywords the later usually says more: `const fn`, `typedef struct`, `class func`.
    fn offer(&mut self, later: Meaning, index: usize) {
        use Meaning::{Alias, Constant, Function, Holder, Variable};
        let meaning = match (self.keyword.map(|(first, _)| first), later) {
            (Some(Function), Holder(_)) if self.parts.is_word(index + 1) => later,
            (Some(Function), _) => return,
            (Some(Alias | Holder(_)), Constant) if self.parts.words.row.is_typed() => return,
            (Some(first @ Holder(_)), Holder(_) | Alias) | (Some(first @ Constant), Variable) => {
                first
            }
            _ => later,
        };
        self.keyword = Some((meaning, index));
    }

    fn read_rest(&self) -> Header {
        let Self { parts, setting, start, .. } = *self;
        let row = parts.words.row;
        match self.keyword {
            // A macro with a block, such as `cfg_if! { ... }`, often holds ordinary definitions.
            _ if row.is(Family::Rust) && is_macro_name(parts, start) => {
                let role = if setting.has_brace() { Role::Transparent } else { Role::Nothing };
                Header { name_start: parts.offset(start), ..Header::of_role(role) }
            }
            Some((Meaning::Statement, index))
                if row.is(Family::Rust) && parts.text(index.wrapping_sub(1)) == b"extern" =>
            {
                import(parts, index)
            }
            Some((Meaning::Statement, _)) => Header::of_role(Role::Nothing),
            Some((Meaning::Package, index)) => package(parts, index + 1),
            Some((Meaning::Import, index)) => import(parts, index),
            Some((Meaning::Namespace, _)) if parts.text(start) == b"using" => {
                Header::of_role(Role::Import)
            }
            // These two are Objective-C's.
            None if row.is(Family::C) && parts.text(start) == b"@end" => Header::of_role(Role::End),
            None if row.is(Family::C) && parts.is_sign(start, b"-+") => {
                function::labelled(parts, start + 1)
            }
            _ if row.is(Family::JavaScript) && is_export_list(parts, start) => {
                Header::of_role(Role::Import)
            }
            None if self.is_label() => Header::of_role(Role::Label(self.access)),
            None if self.is_hiding() => self.hiding(),
            // Perl's bare or labelled block, which keeps a variable to a few subs.
            None if row.is(Family::Perl)
                && (parts.count() == 0 || parts.statement.last_byte() == Some(b':')) =>
            {
                Header::of_role(Role::Transparent)
            }
            _ if self.is_transparent => Header::of_role(Role::Transparent),
            Some((meaning, index)) if !row.is_typed() || precedes_name(meaning) => {
                keyword::read(parts, meaning, index + 1, setting)
            }
            keyword if row.is_typed() => declarator::read(parts, start, keyword, setting),
            _ if setting.holder.is_some() && row.bodies == Bodies::Braces => {
                named::member(parts, start, setting)
            }
            _ => named::bare(parts, start),
        }
    }

    /// What Ruby's `# :nodoc:` or `# :doc:` after the header says. An outermost type is not hidden,
    /// since its file may only have opened it to add to it.
    fn stated_by_rdoc(&self, header: &Header) -> Option<Stated> {
        let statement = self.parts.statement;
        let remark = &statement.text[statement.code_length()..];
        let is_outermost_type =
            matches!(header.role, Role::Holder(_)) && self.setting.holder.is_none();
        if remark.contains_str(":nodoc:") && !is_outermost_type {
            return Some(Stated::Private);
        }
        remark.contains_str(":doc:").then_some(Stated::Public)
    }

    /// Ruby says so with `self.`, and the others with a word or a decorator.
    fn is_static(&self, header: &Header) -> bool {
        let words = (0..self.parts.index_at(header.name_start)).map(|at| self.parts.text(at));
        let mut marks = words.chain(header.path.first().map(|first| first.as_bytes()));
        let is_ruby = self.parts.words.row.is(Family::Ruby);
        self.setting.holder.is_some()
            && marks.any(|word| {
                matches!(word, b"static" | b"@staticmethod" | b"@classmethod")
                    || (is_ruby && word == b"self")
            })
    }

    fn is_label(&self) -> bool {
        self.access != Stated::Nothing
            && matches!(self.parts.rest(self.start).trim_ascii(), b"" | b":")
    }

    fn is_hiding(&self) -> bool {
        let is_symbol = matches!(self.parts.rest(self.start), [b':', next, ..] if *next != b':');
        self.access == Stated::Private && is_symbol
    }

    fn hiding(&self) -> Header {
        let list = self.parts.rest(self.start).split(|&byte| byte == b',');
        let path = list.map(|symbol| name_of(symbol.trim_ascii())).take(self.parts.count());
        Header { path: path.collect(), ..Header::of_role(Role::Hiding) }
    }
}
