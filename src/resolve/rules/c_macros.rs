//! Cuts a header into code and the directives that define macros.

use std::borrow::Cow;
use std::ops::Range;

use foldhash::HashMap;

use crate::language::Language;
use crate::resolve::declaration::tokens;

/// A token of C.
#[derive(Clone)]
pub(super) struct Word<'t> {
    pub text: Cow<'t, str>,
    /// Whether whitespace precedes it.
    pub is_spaced: bool,
}

pub(super) struct Macro<'t> {
    /// `None` if it is used without brackets. `...` is called `__VA_ARGS__`.
    pub parameters: Option<Vec<Cow<'t, str>>>,
    pub body: Vec<Word<'t>>,
}

pub(super) type Macros<'t> = HashMap<Cow<'t, str>, Macro<'t>>;

pub(super) enum Piece<'t> {
    /// The code between two directives, with the place of each word.
    Code(Vec<Word<'t>>, Vec<Range<usize>>),
    Define(Cow<'t, str>, Macro<'t>),
    Undefine(Cow<'t, str>),
}

pub(super) fn pieces<'t>(text: &'t str, language: &'static Language) -> Vec<Piece<'t>> {
    let (mut pieces, mut words, mut places) = (Vec::new(), Vec::<Word>::new(), Vec::new());
    let (mut end, mut is_directive) = (0, false);
    for token in tokens(text, language) {
        let gap = end..token.place.start.max(end);
        let starts_line = end == 0 || ends_line(text, gap.clone());
        end = token.place.end;
        if starts_line && (is_directive || token.text.starts_with('#')) {
            let (words, places) = (std::mem::take(&mut words), std::mem::take(&mut places));
            pieces.extend(if is_directive {
                directive(words)
            } else {
                Some(Piece::Code(words, places))
            });
            is_directive = token.text.starts_with('#');
        }
        // The scanner may take `#name` for one word.
        let (mut rest, mut is_spaced) = (token.text, !gap.is_empty());
        while !matches!(rest, "" | "\\") {
            let own;
            (own, rest) = rest.split_at(if rest.starts_with('#') { 1 } else { rest.len() });
            words.push(Word { text: own.into(), is_spaced: std::mem::take(&mut is_spaced) });
            places.push(token.place.clone());
        }
    }
    pieces.extend(if is_directive { directive(words) } else { Some(Piece::Code(words, places)) });
    pieces
}

/// Whether `gap` holds a newline that is not escaped by a backslash.
fn ends_line(text: &str, gap: Range<usize>) -> bool {
    let text = text.as_bytes();
    gap.into_iter().any(|at| text[at] == b'\n' && !text[..at].ends_with(b"\\"))
}

fn directive(words: Vec<Word<'_>>) -> Option<Piece<'_>> {
    let [_, keyword, name, rest @ ..] = &words[..] else { return None };
    match (&keyword.text[..], rest) {
        ("undef", _) => Some(Piece::Undefine(name.text.clone())),
        ("define", [opener, ..]) if opener.text == "(" && !opener.is_spaced => {
            let closer = rest.iter().position(|word| word.text == ")")?;
            let names = rest[1..closer].split(|word| word.text == ",").filter_map(<[Word]>::first);
            let parameters = Some(
                names
                    .map(|word| match &word.text[..] {
                        "..." => "__VA_ARGS__".into(),
                        _ => word.text.clone(),
                    })
                    .collect(),
            );
            let body = rest[closer + 1..].to_vec();
            Some(Piece::Define(name.text.clone(), Macro { parameters, body }))
        }
        ("define", _) => {
            Some(Piece::Define(name.text.clone(), Macro { parameters: None, body: rest.to_vec() }))
        }
        _ => None,
    }
}

/// The macros that a header leaves defined. Conditions are not worked out, so of several
/// definitions the first of the highest rank counts.
pub(super) fn defined_by(pieces: Vec<Piece<'_>>) -> Macros<'_> {
    let mut own = Macros::default();
    for piece in pieces {
        follow(piece, &mut own);
    }
    own
}

/// Acts on `piece` if it is a directive.
pub(super) fn follow<'t>(piece: Piece<'t>, macros: &mut Macros<'t>) {
    match piece {
        Piece::Define(name, definition) => {
            if macros.get(&name).is_none_or(|known| known.rank() < definition.rank()) {
                macros.insert(name, definition);
            }
        }
        Piece::Undefine(name) => _ = macros.remove(&name),
        Piece::Code(..) => {}
    }
}

impl<'t> Macro<'t> {
    /// Whole declarations outrank other text, which outranks an empty body.
    fn rank(&self) -> (bool, bool) {
        (self.has_declarations(), !self.body.is_empty())
    }

    pub fn has_declarations(&self) -> bool {
        self.start().iter().any(|word| matches!(&word.text[..], ";" | "{" | "}"))
    }

    pub fn pastes(&self) -> bool {
        self.start().windows(2).any(|pair| pair[0].text == "#" && pair[1].text == "#")
    }

    /// The start of the body, which is enough to classify the macro.
    fn start(&self) -> &[Word<'t>] {
        &self.body[..self.body.len().min(256)]
    }

    /// The body with `arguments` in the places of the parameters. Its bytes are taken from `budget`.
    pub fn applied(&self, arguments: &[&[Word<'t>]], budget: &mut usize) -> Option<Vec<Word<'t>>> {
        let (mut out, mut signs) = (Vec::<Word>::new(), 0);
        for word in &self.body {
            *budget = budget.checked_sub(1)?;
            if word.text == "#" {
                signs += 1;
                continue;
            }
            let mut value = self.argument(word, arguments).unwrap_or_else(|| vec![word.clone()]);
            *budget = budget.checked_sub(value.iter().map(|own| own.text.len()).sum())?;
            match (std::mem::take(&mut signs), out.last_mut()) {
                (1, _) => {
                    let text = format!("{:?}", written(&value).trim()).into();
                    value = vec![Word { text, is_spaced: true }];
                }
                (2, Some(last)) if !value.is_empty() && last.text != "," => {
                    last.text += value.remove(0).text
                }
                _ => value.iter_mut().take(1).for_each(|first| first.is_spaced = word.is_spaced),
            }
            out.append(&mut value);
        }
        Some(out)
    }

    /// Whether it only wraps its argument, as `#define ARGS(list) list` does.
    pub fn is_identity(&self) -> bool {
        matches!(&self.body[..], [only] if self.argument(only, &[]).is_some())
    }

    /// Whether it starts by calling an argument, or by giving it a value as an enumerator.
    pub fn starts_with_argument(&self) -> bool {
        let [first, next, ..] = &self.body[..] else { return false };
        matches!(&next.text[..], "(" | "=") && self.argument(first, &[]).is_some()
    }

    fn argument(&self, word: &Word<'t>, arguments: &[&[Word<'t>]]) -> Option<Vec<Word<'t>>> {
        let mut parameters = self.parameters.as_ref()?.iter().take(MOST_PARAMETERS);
        let rest = arguments.get(parameters.position(|name| *name == word.text)?..).unwrap_or(&[]);
        if word.text == "__VA_ARGS__" {
            return Some(rest.join(&Word { text: ",".into(), is_spaced: false }));
        }
        Some(rest.first().map_or(Vec::new(), |first| first.to_vec()))
    }
}

/// The number of macro parameters that the C++ standard recommends supporting.
const MOST_PARAMETERS: usize = 256;

pub(super) fn written(words: &[Word<'_>]) -> String {
    words.iter().flat_map(|word| [if word.is_spaced { " " } else { "" }, &word.text]).collect()
}
