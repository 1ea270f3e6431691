//! Finds the parameters that a comment lists twice, or that its declaration does not have.

use bstr::ByteSlice;
use foldhash::HashMap;

use super::lines::SourceText;
use super::signature::{RECEIVERS, Signature, words_of};
use crate::batch::{Diagnostic, has_extension};
use crate::diagnostic::with_nearest;
use crate::doc::{Listed, Subject};
use crate::language::Language;
use crate::language::definitions::Family;
use crate::model::{Documentation, Item, Kind, Module};

/// The most overloads that are searched for a parameter, in each direction.
const MOST_OVERLOADS: usize = 64;

/// In a docstring's list, these words start a remark or say that there are no parameters.
const REMARKS: &str =
    "None Note Notes NOTE Warning Example Examples Returns Return Raises Yields TODO";

pub(super) fn check(
    module: &Module,
    language: &'static Language,
    text: &SourceText<'_>,
) -> Vec<Diagnostic> {
    let mut checker =
        Checker { language, family: language.definitions.family, text, findings: Vec::new() };
    checker.items(&module.items);
    checker.findings
}

struct Checker<'a> {
    language: &'static Language,
    family: Family,
    text: &'a SourceText<'a>,
    findings: Vec<Diagnostic>,
}

impl Checker<'_> {
    fn items(&mut self, items: &[Item]) {
        for (index, item) in items.iter().enumerate() {
            self.items(&item.members);
            let Some(comment) = item.documentation.as_deref() else { continue };
            // LDoc's `@function` gives a definition the name and the parameters that its users see.
            let is_other = |name: &str| !name.ends_with(&item.name) || self.family == Family::Lua;
            let is_about_other =
                matches!(&comment.doc.subject, Subject::Named(name) if is_other(name));
            if is_about_other || comment.doc.describes_other_forms() {
                continue;
            }
            for (listed, typed) in comment.doc.lists() {
                let names: Vec<_> = typed.into_iter().flat_map(names_in).collect();
                self.repeats(item, comment, listed, &names);
                self.strangers(items, index, comment, listed, &names);
            }
        }
    }

    fn repeats(
        &mut self,
        item: &Item,
        comment: &Documentation,
        listed: Listed,
        names: &[Name<'_>],
    ) {
        // In C, one comment may describe each callback of a struct, or a run of constants.
        let has_one_list =
            item.parameters.is_some() || (item.kind.is_type() && self.family != Family::C);
        if listed == Listed::Members || !has_one_list {
            return;
        }
        let mut counts = HashMap::<_, usize>::default();
        for name in names {
            let count = counts.entry((name.path, name.is_type)).or_default();
            // The second entry may be in another comment, which has been joined to this one.
            if *count == 1
                && let Some(line) = self.entry_line(item, comment, name.path, 1)
            {
                let message =
                    format!("the parameter `{}` of `{}` is documented twice", name.path, item.name);
                self.findings.push(self.text.warning(line, message));
            }
            *count += 1;
        }
    }

    fn strangers(
        &mut self,
        items: &[Item],
        index: usize,
        comment: &Documentation,
        listed: Listed,
        names: &[Name<'_>],
    ) {
        let item = &items[index];
        let signature =
            if listed == Listed::Parameters { self.signature(items, index) } else { None };
        let is_listed = |own: &str| names.iter().any(|name| name.path == own);
        let mut reported = Vec::new();
        for name in names {
            let first = name.path.split(['.', '[']).next().unwrap_or(name.path);
            let (what, others) = match (listed, &signature) {
                (Listed::Members, _) if self.lacks_member(item, first) => {
                    ("member", item.members.iter().map(|own| own.name.clone()).collect())
                }
                (Listed::Members, _) => continue,
                _ if listed == Listed::TypeParameters || name.is_type => {
                    match self.type_parameters(item) {
                        Some(words) if !words.iter().any(|own| own == first) => {
                            ("type parameter", Vec::new())
                        }
                        _ => continue,
                    }
                }
                (_, Some(signature))
                    if !signature.may_have(first, is_listed) && !self.may_take(item, first) =>
                {
                    ("parameter", signature.names.clone())
                }
                _ => continue,
            };
            if reported.contains(&first) {
                continue;
            }
            reported.push(first);
            let message =
                format!("`{first}` is documented, but `{}` has no such {what}", item.name);
            let others = others.iter().map(String::as_str).filter(|own| !RECEIVERS.contains(own));
            // Prefer to suggest a name that is not documented yet.
            let (taken, free): (Vec<_>, Vec<_>) = others.partition(|own| is_listed(own));
            let message = with_nearest(
                message,
                first,
                if free.is_empty() { taken } else { free }.into_iter(),
            );
            let entry = self.entry_line(item, comment, first, 0);
            let line =
                entry.or_else(|| self.text.line_of(comment.line, first)).unwrap_or(comment.line);
            self.findings.push(self.text.warning(line, message));
        }
    }

    /// The line of the `nth` entry for `name`, from 0. In a comment above `item`, it must be above too.
    fn entry_line(
        &self,
        item: &Item,
        comment: &Documentation,
        name: &str,
        nth: usize,
    ) -> Option<u64> {
        let line = self.text.lines_of_entries(comment.line, name).nth(nth);
        line.filter(|&line| line < item.line || comment.line >= item.line)
    }

    /// What the comment of `items[index]` may list.
    fn signature(&self, items: &[Item], index: usize) -> Option<Signature> {
        let item = &items[index];
        if item.kind.is_type() {
            let is_constructor = |own: &Item| match self.family {
                Family::Python => own.name == "__init__" || own.name == "__new__",
                _ => own.kind == Kind::Constructor && own.parameters.is_some(),
            };
            let mut all = item
                .members
                .iter()
                .filter(|own| is_constructor(own))
                .map(|own| Signature::of(own, self.language));
            let first = match Signature::of_type(item, self.language) {
                None if self.family == Family::Python => all.next()?,
                first => first,
            };
            return merged(first?, all);
        }
        // One comment may serve all the overloads of a function, but not in Java and C#.
        let shares = self.language.name != "java" && self.family != Family::CSharp;
        let is_overload = |own: &&Item| shares && own.name == item.name;
        let below = items[index + 1..].iter().take(MOST_OVERLOADS).take_while(is_overload);
        let above = items[..index].iter().rev().take(MOST_OVERLOADS).take_while(is_overload);
        let has_one_body = matches!(self.family, Family::Python | Family::JavaScript);
        let others = below.take_while(|own| has_one_body || own.documentation.is_none());
        let others = others.chain(above.filter(|_| has_one_body));
        merged(
            Signature::of(item, self.language)?,
            others.map(|own| Signature::of(own, self.language)),
        )
    }

    /// Whether a comment may list `name` although it is not a declared parameter.
    fn may_take(&self, item: &Item, name: &str) -> bool {
        let reads = |word: &str| {
            self.text.extents(self.language).code_of(item).any(|line| line.contains_str(word))
        };
        // A function without parameters may be abstract, or be called at once to make the real one.
        let is_called = || {
            let last = self.text.extents(self.language).code_of(item).last();
            last.is_some_and(|line| line.starts_with(b"}") && line.contains(&b'('))
        };
        let is_stub = || {
            item.parameters.as_ref().is_some_and(Vec::is_empty) && (reads("throw") || is_called())
        };
        // In `a => b => c`, a comment often lists the parameters of both functions.
        let is_curried = || {
            let lines = self.text.extents(self.language).code_of(item);
            let head: Vec<_> = lines.flatten().copied().take_while(|&byte| byte != b'{').collect();
            head.rfind("=>").is_some_and(|arrow| head[..arrow].contains_str(name))
        };
        match self.family {
            Family::JavaScript => name == "this" || reads("arguments") || is_stub() || is_curried(),
            Family::Php => reads("func_get_arg") || is_stub(),
            Family::Lua => name == "self",
            Family::Ruby => name == "block",
            // Their `@param` names type parameters too.
            Family::Kotlin | Family::Scala | Family::C if name.starts_with(char::is_uppercase) => {
                name.len() < 3
                    || self.family != Family::C
                        && words_of(item, self.language).iter().any(|own| own == name)
            }
            // A comment may say that there are none, and `@note:` looks like a parameter.
            Family::C => ["void", "none", "None", "result", "note"].contains(&name),
            // Cython puts types before the names.
            Family::Python => {
                REMARKS.split(' ').any(|own| own == name)
                    || has_extension(self.text.input.name(), &["pyx", "pxd", "pxi"])
            }
            _ => false,
        }
    }

    /// The words of the declaration, in a language where it must have all its type parameters.
    fn type_parameters(&self, item: &Item) -> Option<Vec<String>> {
        let is_declared = ["java", "csharp", "scala"].contains(&self.language.name);
        (is_declared && (item.kind.is_callable() || item.kind.is_type()))
            .then(|| words_of(item, self.language))
    }

    fn lacks_member(&self, item: &Item, name: &str) -> bool {
        let code: Vec<_> = self.text.extents(self.language).code_of(item).collect();
        let is_sign = |c: char| !c.is_alphanumeric() && c != '_';
        // A line without a type is a macro, which may make any members.
        let is_macro = |line: &&[u8]| {
            let (word, rest) =
                line.split_at(line.iter().take_while(|&&byte| !is_sign(byte.into())).count());
            !word.is_empty()
                && (rest.starts_with(b"(")
                    || (item.kind != Kind::Enum && matches!(rest, [] | [b';'])))
        };
        matches!(item.kind, Kind::Struct | Kind::Enum)
            && code.len() > 2
            && !code.iter().any(|line| is_macro(line) || line.starts_with(b"#include"))
            && !code
                .iter()
                .any(|line| line.fields_with(is_sign).any(|word| word == name.as_bytes()))
    }
}

fn merged(
    mut first: Signature,
    others: impl Iterator<Item = Option<Signature>>,
) -> Option<Signature> {
    for other in others {
        first.add(other?);
    }
    Some(first)
}

struct Name<'a> {
    /// It may go on to a part of the parameter, as `options.limit` does.
    path: &'a str,
    /// Javadoc's `<T>`.
    is_type: bool,
}

/// The names in `a, b`, `[limit=10]` or `&$list`. Empty if any of them is not a name.
fn names_in(typed: &str) -> Vec<Name<'_>> {
    fn name(typed: &str) -> Option<Name<'_>> {
        let bare = typed.trim().trim_start_matches(['[', '<', '$', '&', '*', '\\']);
        let path = bare.split('=').next()?.trim_end_matches([']', '>', '?', ':', '.', ' ']);
        let is_name = path.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && path.chars().all(|c| c.is_alphanumeric() || "_.[]$".contains(c));
        is_name.then_some(Name { path, is_type: typed.starts_with('<') })
    }
    let list = if typed.contains('=') {
        vec![typed]
    } else {
        typed.split(',').filter(|own| !own.is_empty()).collect()
    };
    list.into_iter().map(name).collect::<Option<_>>().unwrap_or_default()
}
