//! Source of Rust as the trees of tokens that its macros work on.

use std::ops::Range;

use crate::language::Language;
use crate::resolve::declaration::tokens;

/// A file whose brackets nest deeper is not read.
const DEEPEST: usize = 64;

#[derive(Clone)]
pub(super) struct Tree {
    /// The token, or the opening bracket of a group.
    pub text: String,
    /// What the brackets of a group hold.
    pub inner: Option<Vec<Tree>>,
    pub is_spaced: bool,
    pub place: Range<usize>,
}

/// `None` if the brackets do not match. A doc comment becomes the attribute that it stands for.
pub(super) fn parse(text: &str, language: &'static Language) -> Option<Vec<Tree>> {
    let (mut open, mut trees, mut end) = (Vec::<(Tree, Vec<Tree>)>::new(), Vec::<Tree>::new(), 0);
    for token in tokens(text, language) {
        let gap = text.get(end..token.place.start).unwrap_or_default();
        let leaf = |text: &str, is_spaced| Tree {
            text: text.to_owned(),
            inner: None,
            is_spaced,
            place: token.place.clone(),
        };
        let comments = gap.lines().filter_map(|line| line.trim_start().strip_prefix("///"));
        for comment in comments.filter(|comment| !comment.starts_with('/')) {
            let inner =
                Some(vec![leaf("doc", false), leaf("=", true), leaf(&quoted(comment), true)]);
            trees.extend([leaf("#", true), Tree { inner, ..leaf("[", false) }]);
        }
        end = token.place.end;
        match (token.text, trees.last_mut()) {
            ("(" | "[" | "{", _) if open.len() == DEEPEST => return None,
            ("(" | "[" | "{", _) => {
                open.push((leaf(token.text, !gap.is_empty()), std::mem::take(&mut trees)))
            }
            (")" | "]" | "}", _) => {
                let (mut group, outer) = open.pop()?;
                (group.inner, group.place.end) = (Some(std::mem::replace(&mut trees, outer)), end);
                trees.push(group);
            }
            // A lifetime is one token, and so is a variable of a macro.
            (_, Some(last)) if matches!(&last.text[..], "'" | "$") && token.is_word() => {
                last.text += token.text
            }
            (text, Some(last))
                if matches!(&last.text[..], "b" | "c" | "r" | "br")
                    && gap.is_empty()
                    && text.ends_with(['"', '\'']) =>
            {
                last.text += text
            }
            _ => trees.push(leaf(token.text, !gap.is_empty())),
        }
    }
    open.is_empty().then_some(trees)
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

impl Tree {
    pub fn closer(&self) -> &'static str {
        match &self.text[..] {
            "(" => ")",
            "[" => "]",
            _ => " }",
        }
    }

    /// Appends `text` in the place of this tree, with a space where one is needed.
    pub fn put(&self, text: &str, out: &mut String) {
        let is_in_word = |sign: char| sign.is_alphanumeric() || sign == '_';
        if self.is_spaced && !out.ends_with(['(', '[', '<'])
            || (out.ends_with(is_in_word) && text.starts_with(is_in_word))
        {
            out.push(' ');
        }
        out.push_str(text);
    }
}

/// Appends `trees` on one line. The text of a `#[doc]` is worked out, since macros often build it.
pub(super) fn write(trees: &[Tree], out: &mut String) {
    for tree in trees {
        // A string may hold newlines, which would move all that follows.
        tree.put(&tree.text.replace("\\\n", "").replace('\n', "\\n"), out);
        match tree.inner.as_deref() {
            Some([name, sign, value @ ..])
                if name.text == "doc" && sign.text == "=" && value.len() > 1 =>
            {
                out.extend(["doc = \"", &joined(value), "\"]"]);
            }
            Some(inner) => {
                write(inner, out);
                out.push_str(tree.closer());
            }
            None => {}
        }
    }
}

/// The inside of the string that `concat!` and `stringify!` make of `trees`.
fn joined(trees: &[Tree]) -> String {
    let mut text = String::new();
    for (at, tree) in trees.iter().enumerate() {
        let callee = at.checked_sub(2).map_or("", |at| &trees[at].text[..]);
        match (&tree.inner, tree.text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'))) {
            (Some(inner), _) if callee == "stringify" => {
                let mut code = String::new();
                write(inner, &mut code);
                text += &code.trim().replace('\\', "\\\\").replace('"', "\\\"");
            }
            (Some(inner), _) if callee == "concat" => text += &joined(inner),
            (None, Some(string)) => text += &string.replace("\\\n", "").replace('\n', "\\n"),
            (None, None) if tree.text.starts_with(|sign: char| sign.is_ascii_digit()) => {
                text += &tree.text
            }
            _ => {}
        }
    }
    text
}
