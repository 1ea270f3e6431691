//! The directives of reStructuredText, such as `.. note::`.

use crate::doc::dialect::Dialect;
use crate::doc::line::{self, Line};
use crate::language::CommentMarkup::Sphinx;

pub(super) enum Directive<'a> {
    Code {
        label: &'a str,
        lines: Vec<Line<'a>>,
    },
    Labelled {
        label: String,
        lines: Vec<Line<'a>>,
    },
    /// A comment, or a label that only links can see.
    Hidden,
    /// A footnote or a citation. Its label is in its brackets.
    Note {
        label: &'a str,
        lines: Vec<Line<'a>>,
    },
}

/// The directive that starts `lines`, and how many lines it takes.
pub(super) fn directive<'a>(
    lines: &[Line<'a>],
    dialect: &Dialect,
) -> Option<(Directive<'a>, usize)> {
    let is_hidden = dialect.has(Sphinx) && dialect.hides_remarks() && is_remark(lines[0].text);
    if !is_hidden && !starts_directive(lines[0].text) {
        return None;
    }
    let body = &lines[1..1 + line::indented_count(&lines[1..], lines[0].indent + 1)];
    if is_hidden {
        return Some((Directive::Hidden, 1 + body.len()));
    }
    if let Some((label, text)) = note(lines[0].text) {
        return Some((Directive::Note { label, lines: line::hanging(text, body) }, 1 + body.len()));
    }
    let (name, argument) = head(lines[0].text)?;
    let options = body.iter().take_while(|line| line.text.starts_with(':')).count();
    let code = |label| Directive::Code { label, lines: body[options..].to_vec() };
    let versioned = |label: &str| {
        let (version, text) = line::first_word(argument);
        let label = if version.is_empty() { name.to_owned() } else { format!("{label} {version}") };
        Directive::Labelled { label, lines: line::hanging(text, body) }
    };
    let directive = match name {
        "code" | "code-block" | "sourcecode" if !argument.contains([' ', '`']) => code(argument),
        "doctest" | "testcode" | "testsetup" | "testcleanup" | "ipython" | "plot"
            if body.len() > options =>
        {
            code(dialect.label)
        }
        "math" | "parsed-literal" | "testoutput" => {
            Directive::Code { label: "", lines: line::hanging(argument, body) }
        }
        "versionadded" => versioned("Added in version"),
        "versionchanged" => versioned("Changed in version"),
        "versionremoved" => versioned("Removed in version"),
        "deprecated" => versioned("Deprecated since version"),
        "admonition" | "rubric" | "topic" if !argument.is_empty() => {
            Directive::Labelled { label: argument.to_owned(), lines: body.to_vec() }
        }
        _ => {
            let label = match name {
                "seealso" => "See also".to_owned(),
                _ => name[..1].to_ascii_uppercase() + &name[1..],
            };
            Directive::Labelled { label, lines: line::hanging(argument, body) }
        }
    };
    Some((directive, 1 + body.len()))
}

pub(super) fn starts_directive(text: &str) -> bool {
    head(text).is_some() || note(text).is_some()
}

/// Whether the line starts a comment, or is a lone label. A misspelt directive is neither.
fn is_remark(text: &str) -> bool {
    let Some(text) = text.strip_prefix(".. ") else { return false };
    let (word, rest) = line::first_word(text);
    match word.starts_with('_') {
        true => word.ends_with(':') && rest.is_empty(),
        false => {
            word.starts_with(char::is_alphabetic)
                && !text.contains("::")
                && (!word.contains(':') || word.starts_with("TODO"))
        }
    }
}

/// The label with its brackets, and the text, in `.. [1] text`.
fn note(text: &str) -> Option<(&str, &str)> {
    Some(line::first_word(text.strip_prefix(".. ")?))
        .filter(|(label, _)| label.starts_with('[') && label.ends_with(']'))
}

/// The name and the argument in `.. name:: argument`.
fn head(text: &str) -> Option<(&str, &str)> {
    let (name, argument) = text.strip_prefix(".. ")?.split_once("::")?;
    let name = name.trim();
    let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic()) && !name.contains(' ');
    is_name.then_some((name, argument.trim()))
}

/// The last line of a paragraph that announces code, without the colon that does so.
pub(super) fn announcement(text: &str) -> Option<&str> {
    let bare = text.strip_suffix("::")?;
    Some(if bare.is_empty() || bare.ends_with(' ') {
        bare.trim_end()
    } else {
        &text[..text.len() - 1]
    })
}
