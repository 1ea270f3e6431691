//! Expands the macros that stand for declarations: fields, enumerators, or the start of a namespace.
//!
//! Those that only decorate a declaration or give a value are left alone. Line numbers do not change.

use std::borrow::Cow;

use super::c_macros::{self, Macro, Macros, Piece, Word, written};
use crate::language::Language;
use crate::resolve::repository::{FileId, Repository};

/// The limit on nested macro expansions.
const DEEPEST: usize = 16;

/// How many bytes the macros of a header may yield, besides a share for each of its own.
const MOST_BYTES: usize = 100_000;
const BYTES_FOR_BYTE: usize = 8;

/// A macro that starts with one of these belongs in the body of a function.
const STATEMENTS: [&str; 10] =
    ["do", "if", "for", "while", "switch", "return", "try", "throw", "(", "{"];

/// Has `repository` read `headers` again with their macros expanded, where that changes them.
pub(super) fn expand(repository: &Repository<'_>, headers: &[FileId]) {
    let Some(language) = Language::named("cpp") else { return };
    let text = |&file: &FileId| Some((file, repository.disk.text(repository.path(file))?));
    let texts = Vec::from_iter(repository.map(headers, text).into_iter().flatten());
    // Keeping the words of all headers for the second pass would take ten times their size.
    let defined =
        repository.map(&texts, |(_, text)| c_macros::defined_by(c_macros::pieces(text, language)));
    let mut shared = Macros::default();
    for (name, definition) in defined.into_iter().flatten() {
        shared.entry(name).or_insert(definition);
    }
    repository.map(&texts, |(file, text)| {
        if let Some(expanded) = expanded(text, c_macros::pieces(text, language), &shared) {
            repository.read_again(*file, &expanded);
        }
    });
}

/// `None` if there is nothing to expand, or too much.
fn expanded<'t>(text: &str, pieces: Vec<Piece<'t>>, shared: &Macros<'t>) -> Option<String> {
    let (mut own, mut budget) = (Macros::default(), MOST_BYTES + BYTES_FOR_BYTE * text.len());
    let (mut out, mut copied, mut previous) = (String::new(), 0, Cow::from(";"));
    for piece in pieces {
        let Piece::Code(words, places) = piece else {
            c_macros::follow(piece, &mut own);
            continue;
        };
        let mut expander = Expander { own: &own, shared, active: Vec::new(), budget };
        let mut at = 0;
        while let Some(word) = words.get(at) {
            let Some((length, result)) = expander.use_at(&words[at..], &previous) else {
                previous.clone_from(&word.text);
                at += 1;
                continue;
            };
            let place = places[at].start.max(copied)..places[at + length - 1].end;
            out.extend([&text[copied..place.start], written(&result).trim_start(), " "]);
            out.extend(text[place.clone()].matches('\n'));
            if let Some(last) = result.last() {
                previous.clone_from(&last.text);
            }
            (copied, at) = (place.end, at + length);
        }
        budget = expander.budget;
    }
    (copied > 0 && budget > 0).then(|| out + &text[copied..])
}

struct Expander<'m, 't> {
    /// Those that this header has defined so far. They outrank those of all headers.
    own: &'m Macros<'t>,
    shared: &'m Macros<'t>,
    /// The macros that are being expanded. None is expanded inside itself.
    active: Vec<&'m Macro<'t>>,
    budget: usize,
}

impl<'m, 't> Expander<'m, 't> {
    fn find(&self, word: &Word<'t>) -> Option<&'m Macro<'t>> {
        self.own.get(&word.text).or_else(|| self.shared.get(&word.text))
    }

    fn step(&mut self) -> Option<()> {
        self.budget = self.budget.saturating_sub(1);
        (self.budget > 0).then_some(())
    }

    /// If `words` start with a macro that is to be expanded: how many of them it takes, and its result.
    fn use_at(&mut self, words: &[Word<'t>], previous: &str) -> Option<(usize, Vec<Word<'t>>)> {
        let definition = self.find(words.first()?)?;
        let is_active = self.active.iter().any(|&own| std::ptr::eq(own, definition));
        if is_active || self.active.len() == DEEPEST {
            return None;
        }
        self.step()?;
        let (arguments, length) = match definition.parameters {
            Some(_) => self.arguments(words)?,
            None => (Vec::new(), 1),
        };
        if self.is_pragma(definition) {
            return Some((length, Vec::new()));
        }
        if !self.is_wanted(definition, previous, words.get(length)) {
            return None;
        }
        let Some(body) = definition.applied(&arguments, &mut self.budget) else {
            self.budget = 0;
            return None;
        };
        self.active.push(definition);
        let result = self.all(&body, previous);
        self.active.pop();
        Some((length, result))
    }

    fn all(&mut self, words: &[Word<'t>], previous: &str) -> Vec<Word<'t>> {
        let (mut out, mut at) = (Vec::<Word>::new(), 0);
        while let Some(word) = words.get(at) {
            let previous = out.last().map_or(previous, |last| &last.text);
            let (length, mut result) =
                self.use_at(&words[at..], previous).unwrap_or_else(|| (1, vec![word.clone()]));
            result.iter_mut().take(1).for_each(|first| first.is_spaced = word.is_spaced);
            out.append(&mut result);
            at += length;
        }
        out
    }

    /// Those in the brackets after the first word, and the count of the words up to the closing one.
    fn arguments<'w>(&mut self, words: &'w [Word<'t>]) -> Option<(Vec<&'w [Word<'t>]>, usize)> {
        if words.get(1)?.text != "(" {
            return None;
        }
        let (mut arguments, mut start, mut depth) = (Vec::new(), 2, 0);
        for (at, word) in words.iter().enumerate().skip(2) {
            self.step()?;
            match &word.text[..] {
                "(" => depth += 1,
                ")" if depth > 0 => depth -= 1,
                "," | ")" if depth == 0 => {
                    arguments.push(&words[start..at]);
                    start = at + 1;
                    if word.text == ")" {
                        return Some((arguments, start));
                    }
                }
                _ => {}
            }
        }
        None
    }

    /// Whether a use of the macro between `previous` and `next` is to be expanded.
    fn is_wanted(
        &self,
        definition: &'m Macro<'t>,
        previous: &str,
        next: Option<&Word<'t>>,
    ) -> bool {
        let is_inner = !self.active.is_empty();
        let starts_statement = matches!(previous, ";" | "{" | "}" | ":");
        // A macro that is not expanded may stand before it with no semicolon.
        let follows_macro = previous == ")" || is_in_capitals(previous);
        let is_whole = next.map_or(is_inner, |next| next.text == ";");
        match definition.body.first().map(|first| &first.text[..]) {
            _ if previous == "namespace" => true,
            _ if is_inner && (definition.pastes() || definition.is_identity()) => true,
            None => previous == "," || (starts_statement && self.stands_apart(next)),
            Some(first) if STATEMENTS.contains(&first) => false,
            _ if is_whole && (starts_statement || previous == "typedef") => true,
            _ => {
                (starts_statement || follows_macro || is_inner || previous == ",")
                    && self.declares(definition)
            }
        }
    }

    /// Whether `next` is nothing that an empty macro could decorate.
    fn stands_apart(&self, next: Option<&Word<'t>>) -> bool {
        next.is_none_or(|next| {
            matches!(&next.text[..], "}" | ";" | "namespace")
                || self.find(next).is_some_and(|own| own.body.is_empty() || self.declares(own))
        })
    }

    /// The macro, the one that it starts with, and so on.
    fn leading(&self, definition: &'m Macro<'t>) -> impl Iterator<Item = &'m Macro<'t>> {
        std::iter::successors(Some(definition), |own| self.find(own.body.first()?)).take(DEEPEST)
    }

    fn is_pragma(&self, definition: &'m Macro<'t>) -> bool {
        let mut firsts = self.leading(definition).filter_map(|own| own.body.first());
        firsts.any(|first| matches!(&first.text[..], "_Pragma" | "__pragma"))
            && !self.declares(definition)
    }

    /// Whether the macro is whole declarations, or calls one that it is given, as `LIST(X)` does.
    fn declares(&self, definition: &'m Macro<'t>) -> bool {
        self.leading(definition).any(|own| {
            own.starts_with_argument()
                || own.body.last().is_some_and(|last| matches!(&last.text[..], "," | ":"))
                || own.has_declarations()
        })
    }
}

fn is_in_capitals(word: &str) -> bool {
    word.contains(char::is_uppercase) && !word.contains(char::is_lowercase)
}
