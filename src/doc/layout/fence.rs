//! Code between an opening and a closing line: fences, `@code` and `{{{`.

use crate::doc::dialect::Dialect;
use crate::doc::line::{Line, split_while};
use crate::doc::tree::Block;
use crate::language::CommentMarkup::{Documenter, Doxygen, Haddock, Markdown, Rustdoc, Scaladoc};

/// Finds fences in one pass over some lines.
#[derive(Default)]
pub(crate) struct Fences {
    /// The signs of openers that had no closer. Not searching again keeps reading linear.
    unclosed: Vec<u8>,
}

struct Opener<'a> {
    /// A closing line starts with this.
    closer: &'a str,
    label: &'a str,
}

impl Fences {
    /// How many lines the fence at the start of `lines` has, with its first and last.
    pub fn length(&mut self, lines: &[Line<'_>], dialect: &Dialect) -> Option<usize> {
        let Opener { closer, .. } = opener(lines[0].text, dialect)?;
        let sign = closer.as_bytes()[0];
        let found = (!self.unclosed.contains(&sign))
            .then(|| lines[1..].iter().position(|line| closes(line.text, closer)))?;
        if found.is_none() && sign == b'`' && dialect.has(Markdown) && lines.len() > 1 {
            return Some(lines.len());
        }
        self.unclosed.extend(found.is_none().then_some(sign));
        Some(found? + 2)
    }
}

pub(super) fn may_open(text: &str, dialect: &Dialect) -> bool {
    opener(text, dialect).is_some()
}

fn closes(text: &str, closer: &str) -> bool {
    let sign = closer.as_bytes()[0];
    let text = if closer.starts_with("end") { text.trim_start_matches(['@', '\\']) } else { text };
    text.strip_prefix(closer).is_some_and(|rest| rest.bytes().all(|byte| byte == sign))
}

fn opener<'a>(text: &'a str, dialect: &Dialect) -> Option<Opener<'a>> {
    let own = dialect.label;
    let (closer, label) = match *text.as_bytes().first()? {
        sign @ (b'`' | b'~') => {
            let (marks, info) = split_while(text, |byte| byte == sign);
            let info = info.trim_ascii_start();
            let is_words =
                !dialect.has(Markdown) && info.contains(' ') && !info.contains(['=', ',', '{']);
            // A long row of tildes is a ruler.
            let is_ruler =
                sign == b'~' && marks.len() > 3 && !dialect.has(Markdown) && !dialect.has(Doxygen);
            let is_label = info.is_empty()
                || (dialect.has(Rustdoc) && info.starts_with(','))
                || info.starts_with(|c: char| c.is_ascii_alphabetic() || c == '{');
            let is_fence = marks.len() >= 3 && is_label && !info.contains(['`', '~']);
            (is_fence && !is_words && !(is_ruler && info.is_empty())).then_some((marks, info))?
        }
        b'@' if text == "@" && dialect.has(Haddock) => ("@", own),
        b'@' | b'\\' if dialect.has(Doxygen) => match &text[1..] {
            "code" => ("endcode", own),
            "verbatim" => ("endverbatim", ""),
            "dot" => ("enddot", "dot"),
            "f[" => (if text.starts_with('@') { "@f]" } else { "\\f]" }, ""),
            other => ("endcode", other.strip_prefix("code{")?.strip_suffix('}')?.trim_matches('.')),
        },
        b'{' if text == "{{{" && dialect.has(Scaladoc) => ("}}}", own),
        _ => return None,
    };
    (!label.contains('`')).then_some(Opener { closer, label })
}

/// The block of a fence whose length [`Fences::length`] has found.
pub(super) fn block(lines: &[Line<'_>], dialect: &Dialect) -> Block {
    let Opener { closer, label } =
        opener(lines[0].text, dialect).unwrap_or(Opener { closer: "```", label: "" });
    let is_closed = closes(lines[lines.len() - 1].text, closer);
    let code = &lines[1..lines.len() - usize::from(is_closed)];
    if dialect.has(Rustdoc) && is_example(label, dialect) {
        return example(code, dialect);
    }
    let is_unlabelled = label.is_empty() && closer.starts_with(['`', '~']);
    let label = match label {
        _ if is_unlabelled => dialect.guessed_label(code.iter().map(|line| line.text)),
        _ if dialect.has(Documenter) && label.starts_with("jldoctest") => dialect.label,
        _ => label,
    };
    Block::code(label, code)
}

/// Whether a label is empty, or starts with the language's name or an attribute of a doc test.
fn is_example(label: &str, dialect: &Dialect) -> bool {
    const ATTRIBUTES: &[&str] = &[
        "ignore",
        "no_run",
        "should_panic",
        "compile_fail",
        "edition",
        "test_harness",
        "standalone",
    ];
    let first = label.split([',', ' ', '{', '}', '.']).find(|word| !word.is_empty());
    first.is_none_or(|word| {
        word == dialect.label || ATTRIBUTES.iter().any(|name| word.starts_with(name))
    })
}

/// A doc test without the lines that rustdoc hides.
pub(super) fn example(lines: &[Line<'_>], dialect: &Dialect) -> Block {
    let shown = lines.iter().filter(|line| line.text != "#" && !line.text.starts_with("# "));
    let shown = shown.map(|line| match line.text.starts_with("##") {
        true => Line::at(line.indent, &line.text[1..]),
        false => *line,
    });
    Block::code(dialect.label, &shown.collect::<Vec<_>>())
}
