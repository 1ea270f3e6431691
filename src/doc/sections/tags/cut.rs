//! Finds the tags of a comment, and tells them from the `@` of a decorator or of a sentence.

use super::names::{Meaning, meaning};
use crate::doc::context::CommentKind;
use crate::doc::dialect::Dialect;
use crate::doc::layout::Fences;
use crate::doc::line::{self, Line, split_while};
use crate::doc::tree::Section;
use crate::language::CommentMarkup::{Doxygen, Haddock, JsDoc, Odoc, Sphinx, Tags, Xml, Yard};

/// These commands of Doxygen's belong to running text.
const INLINE_COMMANDS: &[&str] = &["ref", "link", "endlink", "subpage", "arg", "image", "anchor"];

/// A comment whose lines are broken so that each tag starts one.
pub(crate) struct Tagged<'a> {
    pub(super) lines: Vec<Line<'a>>,
    pub(super) tags: Vec<Tag<'a>>,
    /// It ends with Doxygen's `@{`.
    pub(super) opens_group: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Tag<'a> {
    /// The index of its line.
    pub at: usize,
    pub indent: usize,
    pub name: &'a str,
    pub meaning: Option<Meaning>,
    /// The rest of its line.
    pub text: &'a str,
}

/// `None` unless the comment surely has tags.
pub(crate) fn cut<'a>(lines: &[Line<'a>], dialect: &Dialect) -> Option<Tagged<'a>> {
    let has_sign = |line: &Line<'_>| memchr::memchr2(b'@', b'\\', line.text.as_bytes()).is_some();
    if !(dialect.has(Tags) || dialect.has(Xml)) || !lines.iter().any(has_sign) {
        return None;
    }
    let opens_group = dialect.has(Doxygen) && lines.last()?.text.ends_with("@{");
    let tagged = Tagged { lines: Vec::with_capacity(lines.len()), tags: Vec::new(), opens_group };
    let mut cutter = Cutter { dialect, tagged, margin: line::margin(lines), searched: 0, inset: 0 };
    let (mut fences, mut at) = (Fences::default(), 0);
    while at < lines.len() {
        let code = fences.length(&lines[at..], dialect).or_else(|| cutter.code_length(lines, at));
        match code {
            Some(length) => lines[at..at + length].iter().for_each(|&line| cutter.push(line)),
            None => cutter.take(lines[at], lines.get(at + 1)),
        }
        at += code.unwrap_or(1);
    }
    let has_group = dialect.has(Doxygen)
        && dialect.kind == CommentKind::Doc
        && lines.iter().any(|line| without_group_marks(line.text).len() < line.text.len());
    (has_group || cutter.tagged.tags.iter().any(|tag| tag.is_proof(dialect)))
        .then_some(cutter.tagged)
}

struct Cutter<'d, 'a> {
    dialect: &'d Dialect,
    tagged: Tagged<'a>,
    margin: usize,
    /// The lines above this one have been searched for indented code.
    searched: usize,
    /// Inside Doxygen's `\parblock` lines are moved right, which keeps them with the tag above.
    inset: usize,
}

impl<'a> Cutter<'_, 'a> {
    fn push(&mut self, mut line: Line<'a>) {
        line.indent += self.inset;
        self.tagged.lines.push(line);
    }

    /// The column of the last tag, if its text is an example.
    fn example_indent(&self) -> Option<usize> {
        let last = self.tagged.tags.last().filter(|tag| tag.meaning == Some(Meaning::Example))?;
        Some(last.indent)
    }

    /// How many lines from `at` on are indented code, in which a tag is only being shown.
    fn code_length(&mut self, lines: &[Line<'a>], at: usize) -> Option<usize> {
        let above = lines[..at].last()?;
        let is_introduced = above.text.ends_with(':');
        if at < self.searched || lines[at].is_blank() || !(is_introduced || above.is_blank()) {
            return None;
        }
        let base = self.tagged.tags.last().map_or(self.margin, |tag| tag.indent);
        let run = &lines[at..at + line::indented_count(&lines[at..], base + 2)];
        self.searched = at + run.len();
        let tags =
            || run.iter().filter(|line| !line.is_blank()).map(|line| tag(line.text, self.dialect));
        let is_described = |tag: Tag<'_>| {
            !matches!(tag.meaning, None | Some(Meaning::Private))
                && (tag.is_common() || !tag.text.is_empty())
        };
        let is_code = (is_introduced || tags().any(|tag| tag.is_none()))
            && !tags().flatten().any(is_described);
        (is_code && !run.is_empty()).then_some(run.len())
    }

    fn take(&mut self, mut line: Line<'a>, next: Option<&Line<'_>>) {
        if self.dialect.has(Doxygen) {
            line = line.with_text(without_group_marks(line.text));
        }
        loop {
            let found =
                tag(line.text, self.dialect).filter(|tag| !self.is_decorator(tag, &line, next));
            match found {
                Some(mark @ Tag { name: "parblock" | "endparblock", .. }) => {
                    self.inset = usize::from(mark.name == "parblock");
                    if mark.text.is_empty() {
                        return;
                    }
                    line = line.with_text(mark.text.trim_ascii_start());
                    continue;
                }
                Some(tag) => self.tagged.tags.push(Tag {
                    at: self.tagged.lines.len(),
                    indent: line.indent,
                    ..tag
                }),
                None => {}
            }
            let Some(start) = self.next_tag(line.text) else { return self.push(line) };
            if let (Some(_), Some(tag)) = (found, self.tagged.tags.last_mut()) {
                tag.text = tag.text[..tag.text.len() - (line.text.len() - start)].trim_ascii_end();
            }
            self.push(line.with_text(line.text[..start].trim_ascii_end()));
            line = line.with_text(&line.text[start..]);
        }
    }

    /// In an example, a decorator is indented, or has no meaning and stands right above code.
    fn is_decorator(&self, tag: &Tag<'_>, line: &Line<'_>, next: Option<&Line<'_>>) -> bool {
        let Some(indent) = self.example_indent() else { return false };
        let is_above_code =
            next.is_some_and(|next| !next.is_blank() && !next.text.starts_with('@'));
        (line.indent >= indent + 2 && !tag.is_common() && tag.meaning != Some(Meaning::Example))
            || (tag.meaning.is_none() && tag.text.is_empty() && is_above_code)
    }

    /// Where a tag starts in the middle of `text`, for the tools that read such tags.
    fn next_tag(&self, text: &str) -> Option<usize> {
        let is_read = [JsDoc, Doxygen, Odoc].iter().any(|&markup| self.dialect.has(markup));
        if !is_read || self.dialect.kind != CommentKind::Doc || self.example_indent().is_some() {
            return None;
        }
        let (mut depth, mut is_in_code, mut is_quoted) = (0, false, false);
        text.bytes().enumerate().position(|(at, byte)| {
            match byte {
                b'`' => is_in_code ^= true,
                b'"' => is_quoted ^= true,
                b'{' | b'[' => depth += 1,
                b'}' | b']' => depth -= 1,
                b'@' | b'\\'
                    if depth <= 0
                        && !is_in_code
                        && !is_quoted
                        && text[..at].ends_with([' ', '\t']) =>
                {
                    let found = tag(&text[at..], self.dialect);
                    let before = text[..at].trim_ascii_end();
                    return found.is_some_and(|tag| tag.may_follow(before, self.dialect));
                }
                _ => {}
            }
            false
        })
    }
}

impl Tag<'_> {
    /// Whether it is one of the few tags that cannot be confused with a decorator or with prose.
    fn is_common(&self) -> bool {
        ["param", "tparam", "return", "returns", "retval", "throws", "raise", "brief"]
            .contains(&self.name)
    }

    /// A sentence may be about a tag, so most count only where no sentence is under way.
    fn may_follow(&self, before: &str, dialect: &Dialect) -> bool {
        let last_word = before.rsplit([' ', '\t']).next().unwrap_or(before);
        let is_between_sentences = (last_word.ends_with(['.', '!', '?', '}'])
            && !["e.g.", "i.e."].contains(&last_word))
            || (last_word.starts_with('@')
                && before.starts_with('@')
                && !["@param", "@see"].contains(&last_word));
        let is_named =
            ["the", "a", "an", "no"].iter().any(|article| last_word.eq_ignore_ascii_case(article));
        let has_text = !self.text.is_empty();
        ["parblock", "endparblock"].contains(&self.name)
            || (self.meaning.is_some() && is_between_sentences)
            || ((self.is_common() || ["deprecated", "since"].contains(&self.name))
                && has_text
                && !is_named
                // In JSDoc, a tag inside a sentence is usually only being mentioned.
                && (!dialect.has(JsDoc) || before.starts_with('@')))
    }

    /// Whether it shows that the comment has tags. In C, `@name` may as well be a parameter.
    fn is_proof(&self, dialect: &Dialect) -> bool {
        let is_doc = dialect.kind == CommentKind::Doc;
        match self.meaning {
            None => is_doc && !dialect.has(Doxygen),
            _ if is_doc || !dialect.has(Doxygen) => true,
            Some(Meaning::Entry(section, _)) => {
                section == Section::Parameters || self.name.starts_with("ret")
            }
            Some(_) => self.name == "brief",
        }
    }
}

/// The tag that `text` starts with.
fn tag<'a>(text: &'a str, dialect: &Dialect) -> Option<Tag<'a>> {
    let text = match text.as_bytes() {
        // YARD's directives start so.
        [b'@', b'!', ..] if dialect.has(Yard) => &text[2..],
        [b'@', ..] => &text[1..],
        [b'\\', ..] if dialect.has(Doxygen) => &text[1..],
        _ => return None,
    };
    let (name, rest) =
        split_while(text, |byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
    let meaning = meaning(name, dialect);
    let is_inline = dialect.has(Doxygen)
        && ((name.len() < 3 && name != "sa" && name != "fn") || INLINE_COMMANDS.contains(&name));
    // In Sphinx and Haddock, a line often starts with `@` for other reasons.
    let may_be_unknown =
        name.starts_with(char::is_lowercase) && !dialect.has(Sphinx) && !dialect.has(Haddock);
    let is_tag = match rest.bytes().next() {
        _ if is_inline => false,
        None | Some(b' ' | b'\t') => meaning.is_some() || may_be_unknown,
        Some(b'[') => meaning.is_some() || (may_be_unknown && dialect.has(Doxygen)),
        Some(b'{' | b':') => meaning.is_some(),
        _ => false,
    };
    is_tag.then(|| Tag {
        at: 0,
        indent: 0,
        name,
        meaning,
        text: rest.strip_prefix(':').unwrap_or(rest),
    })
}

/// Doxygen's `@{` and `@}` only say how far a group reaches.
fn without_group_marks(text: &str) -> &str {
    let bare = ["@{", "@}", "\\{", "\\}"].iter().find_map(|mark| text.strip_suffix(mark));
    bare.filter(|bare| bare.is_empty() || bare.ends_with(' ')).map_or(text, str::trim_end)
}
