//! The text of a declaration: as a page shows it, on one line, and cut into tokens.

use std::ops::Range;

use crate::input::whole::into_utf8;
use crate::language::Language;
use crate::language::definitions::Family;
use crate::model::{Item, Kind};
use crate::syntax::{self, Scanner, SpanKind, TokenKind};

#[derive(Clone)]
pub(crate) struct Token<'t> {
    pub text: &'t str,
    pub place: Range<usize>,
    /// `None` for a string.
    pub kind: Option<TokenKind>,
}

impl Token<'_> {
    pub fn is_word(&self) -> bool {
        use TokenKind::{Close, Number, Open, Sign};
        self.kind.is_some_and(|kind| !matches!(kind, Open | Close | Sign | Number))
    }

    pub fn is_keyword(&self) -> bool {
        use TokenKind::{FunctionKeyword, Keyword, TypeKeyword};
        matches!(self.kind, Some(Keyword | FunctionKeyword | TypeKeyword))
    }
}

/// The header of `item` alone, since its fields are listed by themselves.
pub(crate) fn shown_declaration(item: &Item) -> String {
    let mut bytes = item.declaration.clone();
    if let Some(body) = item.body.as_ref().filter(|body| !body.ellipsis.is_empty()) {
        bytes.extend(body.ellipsis.bytes().chain(body.tail.iter().copied()));
    }
    let mut text = into_utf8(bytes);
    // Whether a comma follows a field depends only on its place in the list.
    let endings: &[&str] = match item.kind {
        Kind::Field | Kind::Variant => &[",", ";"],
        _ => &[" =>", " ="],
    };
    if let Some(rest) = endings.iter().find_map(|ending| text.strip_suffix(ending)) {
        text.truncate(rest.trim_end().len());
    }
    if text.is_empty() { item.name.clone() } else { text }
}

/// Where the attributes and the name of `item` stand. It is short enough to search at each mention.
pub(super) fn start_of(item: &Item) -> &[u8] {
    &item.declaration[..item.declaration.len().min(1024)]
}

/// Comments are left out. `::`, `->`, `=>` and `...` are one token each.
pub(crate) fn tokens<'t>(text: &'t str, language: &'static Language) -> Vec<Token<'t>> {
    let (lines, mut spans) = ([text, "\n"].concat(), Vec::new());
    Scanner::for_any_start(language).scan(lines.as_bytes(), &mut spans);
    let mut tokens: Vec<Token<'t>> = Vec::with_capacity(text.len() / 8 + 8);
    let mut push = |mut place: Range<usize>, kind| {
        place.end = place.end.min(text.len());
        let may_join = matches!(text.as_bytes().get(place.start), Some(b':' | b'>' | b'.'));
        let joined = tokens.last().filter(|last| may_join && last.place.end == place.start);
        let joined = joined.and_then(|last| text.get(last.place.start..place.end));
        if let Some(sign @ ("::" | "->" | "=>" | ".." | "...")) = joined {
            place.start = place.end - sign.len();
            tokens.pop();
        }
        tokens.extend(text.get(place.clone()).map(|text| Token { text, place, kind }));
    };
    for span in spans {
        match span.kind {
            SpanKind::LineComment(_) | SpanKind::BlockComment(..) => {}
            SpanKind::String => push(span.start..span.end, None),
            _ => syntax::words(&lines.as_bytes()[span.start..span.end], span.language).for_each(
                |word| push(span.start + word.start..span.start + word.end, Some(word.kind)),
            ),
        }
    }
    tokens
}

/// The same for any way of wrapping `text`, and without its comments.
pub(crate) fn one_line(text: &str, language: &'static Language) -> String {
    let (tokens, mut line) = (tokens(text, language), String::with_capacity(text.len()));
    let (family, mut previous) = (language.definitions.family, None::<&Token<'_>>);
    for (index, token) in tokens.iter().enumerate() {
        let next = tokens.get(index + 1);
        let ends_line =
            || next.is_none_or(|next| text[token.place.end..next.place.start].contains('\n'));
        let is_last_in_list = || match next {
            Some(next) => matches!(next.text, ")" | "]" | "}" | ">"),
            None => token.text == "," || matches!(family, Family::Go | Family::JavaScript),
        };
        // A formatter adds these when it wraps a line.
        let leads_union =
            token.text == "|" && previous.is_some_and(|own| matches!(own.text, "=" | ":"));
        if ((token.text == "\\" || (matches!(token.text, "," | ";") && is_last_in_list()))
            && ends_line())
            || leads_union
        {
            continue;
        }
        if let Some(previous) = previous {
            let gap = &text[previous.place.end..token.place.start];
            let is_at_brace = previous.text == "{" || token.text == "}";
            let is_wrapped_tightly = gap.bytes().any(|byte| byte == b'\n')
                && (previous.text == "<"
                    || matches!(token.text, ">" | "." | ";")
                    || (family == Family::C && previous.text == "*")
                    || (is_at_brace
                        && matches!(family, Family::Python | Family::Go | Family::Dart)));
            let is_tight =
                matches!(previous.text, "(" | "[") || matches!(token.text, ")" | "]" | ",");
            let is_spaced = !gap.is_empty() || (previous.text == "," && token.text != ",");
            if is_spaced && !is_tight && !is_wrapped_tightly {
                line.push(' ');
            }
        }
        if token.text.bytes().all(|byte| byte.is_ascii_graphic()) {
            line.push_str(token.text);
        } else {
            line += &Vec::from_iter(token.text.split_whitespace()).join(" ");
        }
        previous = Some(token);
    }
    line
}

/// The names in `a.b.C` of a type that is typed like `*a.b.C<T>`. An absolute path starts with an
/// empty one.
pub(super) fn leading_path(typed: &str) -> Vec<&str> {
    let typed = typed.split(['<', '[', '(', '{']).next().unwrap_or(typed).trim();
    let path = typed.rsplit([' ', '*', '&']).next().unwrap_or(typed);
    let names = path.split(['.', ':', '\\']).filter(|name| !name.is_empty());
    path.starts_with([':', '\\']).then_some("").into_iter().chain(names).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrapping_and_comments_do_not_change_the_line() {
        for (language, typed, expected) in [
            (
                "python",
                "def f(\n    a,  # first\n    b='x  #',\n) -> int",
                "def f(a, b='x #') -> int",
            ),
            ("rust", "fn f<\n    T,\n>(a: (T,))\nwhere\n    T: A,", "fn f<T>(a: (T,)) where T: A"),
            ("c", "int\nf( int a /* first */,int b );", "int f(int a, int b);"),
            ("python", "A = {\n    1: 2,\n}", "A = {1: 2}"),
            ("c", "char *\nf(void);", "char *f(void);"),
            ("typescript", "f(a: {\n  b: B;\n}): void;", "f(a: { b: B }): void"),
            ("typescript", "type A =\n  | B\n  | C", "type A = B | C"),
        ] {
            assert_eq!(one_line(typed, Language::named(language).unwrap()), expected);
        }
    }
}
