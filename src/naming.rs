//! How a fence is named, sent to a file and referred to, in Entangled's syntax.

use crate::language::Languages;
use crate::markdown::{Blocks, Role, label};
use crate::scan;

/// What separates the words of an info string.
const SEPARATORS: [char; 5] = [' ', '\t', ',', '{', '}'];

/// The attributes of a fence.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Naming {
    pub name: Option<String>,
    pub file: Option<String>,
    pub title: Option<String>,
    pub mode: Option<String>,
    /// The indexes of the lines like `#| id: name` in its code. Those with other keys stay code.
    pub own_lines: Vec<usize>,
}

impl Naming {
    pub fn of(info: &str, code: &[u8], languages: &Languages) -> Self {
        let mut naming = Self::default();
        if label::is_ignored(info) {
            return naming;
        }
        for (key, value) in attributes(info) {
            match (key.strip_prefix('#'), value) {
                (Some(name), None) if !name.is_empty() => naming.set("id", name),
                // Sites use `id=` for the id of the element.
                (None, Some(value)) if key != "id" => naming.set(key, value),
                _ => {}
            }
        }
        let first = usize::from(code.starts_with(b"#!"));
        let options = scan::lines(code).skip(first).map_while(|line| option(line, info, languages));
        for (option, index) in options.zip(first..) {
            let (key, value) = option.split_once(':').unwrap_or_default();
            if ["id", "file", "mode"].contains(&key.trim()) {
                naming.set(key.trim(), yaml_value(value));
                naming.own_lines.push(index);
            }
        }
        naming
    }

    fn set(&mut self, key: &str, value: &str) {
        let field = match key {
            "id" => &mut self.name,
            "file" => &mut self.file,
            "title" => &mut self.title,
            "mode" => &mut self.mode,
            _ => return,
        };
        *field = Some(value.to_owned());
    }

    /// Whether the fence is a part of some file or chunk.
    pub fn is_code(&self) -> bool {
        self.name.is_some() || self.file.is_some()
    }

    /// The name by which `<<name>>` finds it. A file that has no other goes by its path.
    pub fn chunk(&self) -> Option<&str> {
        self.name.as_deref().or(self.file.as_deref())
    }
}

/// The words of an info string, and the value of each that has one.
fn attributes(mut rest: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(SEPARATORS);
        if rest.is_empty() {
            return None;
        }
        let key;
        (key, rest) =
            rest.split_at(rest.find(|c| c == '=' || SEPARATORS.contains(&c)).unwrap_or(rest.len()));
        let after = match rest.trim_start().strip_prefix('=') {
            None => return Some((key, None)),
            // In `file= title=a` the value is missing, and in `file = a` it is not.
            Some(after) if rest.starts_with('=') && quoted(after.trim_start()).is_none() => after,
            Some(after) => after.trim_start(),
        };
        let value;
        (value, rest) = quoted(after).unwrap_or_else(|| after.split_at(bare_length(after)));
        Some((key, Some(value)))
    })
}

/// What stands in the quotes that `text` starts with, and what follows them.
fn quoted(text: &str) -> Option<(&str, &str)> {
    let quote = text.chars().next().filter(|first| matches!(first, '"' | '\''))?;
    text[1..].split_once(quote)
}

/// A comma ends a value, as in `file=a.rs,no_run`, unless a path goes on after it, as in `a,b.py`.
fn bare_length(text: &str) -> usize {
    let (mut length, mut start) = (0, 0);
    for part in text.split(SEPARATORS) {
        let end = start + part.len();
        match part {
            _ if start == 0 => length = end,
            _ if part.contains('=') || part.starts_with(['.', '#']) => break,
            _ if part.contains(['.', '/']) => length = end,
            _ => {}
        }
        if !text[end..].starts_with(',') {
            break;
        }
        start = end + 1;
    }
    length
}

/// An option's value is YAML, and so may be quoted, or have a comment after it.
fn yaml_value(text: &str) -> &str {
    let bare = || text.split_once(" #").map_or(text, |(value, _)| value).trim();
    quoted(text.trim()).map_or_else(bare, |(value, _)| value)
}

/// What follows `#|`, or the comment token of the fence's language and a `|`.
fn option<'a>(line: &'a [u8], info: &str, languages: &Languages) -> Option<&'a str> {
    let (token, option) = str::from_utf8(line).ok()?.split_once('|')?;
    let token = token.trim();
    if !(1..=4).contains(&token.len()) {
        return None;
    }
    let Some(language) = label::language(info).and_then(|label| languages.labelled(label)) else {
        return ["#", "//", "--", ";", "%", "%%"].contains(&token).then_some(option);
    };
    let blocks = language.syntax.block_comments;
    match blocks.iter().find(|block| block.open == token) {
        Some(block) => option.trim_end().strip_suffix(block.close),
        None if token == "#" && blocks.iter().all(|block| block.open != "#|") => Some(option),
        None => language.syntax.line_comments.contains(&token).then_some(option),
    }
}

/// The indentation and the name, if `line` is `<<name>>` alone.
pub(crate) fn reference(line: &[u8]) -> Option<(&[u8], &str)> {
    let (indent, rest) =
        line.split_at(line.iter().take_while(|byte| b" \t".contains(byte)).count());
    let name = rest.strip_prefix(b"<<")?.trim_ascii_end().strip_suffix(b">>")?;
    Some((indent, str::from_utf8(name).ok().filter(|name| !name.is_empty())?))
}

/// The names of the chunks that `markdown` defines, with repeats.
pub(crate) fn chunks_in(markdown: &[u8], languages: &Languages) -> Vec<String> {
    let (mut blocks, mut names, mut fence) = (Blocks::default(), Vec::new(), None);
    for line in scan::lines(markdown).chain([&b""[..]]) {
        let role = blocks.read(line);
        if let (Role::Content { text, .. }, Some((_, start))) = (role, &mut fence)
            && (text.contains(&b'|') || text.starts_with(b"#!"))
        {
            Vec::extend(start, text.iter().chain(b"\n"));
            continue;
        }
        if let Some((info, start)) = fence.take() {
            names.extend(
                Naming::of(&String::from_utf8_lossy(info), &start, languages)
                    .chunk()
                    .map(str::to_owned),
            );
        }
        if let Role::Opener { info, .. } = role {
            fence = Some((info, Vec::new()));
        }
    }
    names
}
