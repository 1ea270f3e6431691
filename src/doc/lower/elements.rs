//! Walks over a comment and rewrites its block elements.

use super::fence::fenced;
use super::{indent, snippet, table};
use crate::doc::dialect::Dialect;
use crate::doc::element::{self, Side, Tag};
use crate::doc::line::{self, split_while};
use crate::doc::program;
use crate::language::CommentMarkup::{Javadoc, Xml};
use crate::markdown::code_span;

#[rustfmt::skip]
const HTML_BLOCKS: &[&str] = &[
    "p", "pre", "ul", "ol", "li", "dl", "dt", "dd", "table", "blockquote", "hr", "h1", "h2", "h3",
    "h4", "h5", "h6",
];

#[rustfmt::skip]
const XML_BLOCKS: &[&str] = &[
    "summary", "remarks", "param", "typeparam", "returns", "value", "exception", "example", "code",
    "para", "list", "listheader", "item", "term", "description", "seealso", "note",
];

/// `text` without block elements, or `None` if it has none.
pub(super) fn lowered(text: &str, dialect: &Dialect) -> Option<String> {
    let mut lowering = Lowering {
        dialect,
        rest: text,
        out: String::with_capacity(text.len()),
        lists: Vec::new(),
        open: Vec::new(),
        unclosed: Vec::new(),
        is_at_block_start: false,
        has_changed: false,
    };
    while !lowering.rest.is_empty() {
        lowering.step();
    }
    lowering.has_changed.then_some(lowering.out)
}

struct Lowering<'a> {
    dialect: &'a Dialect,
    rest: &'a str,
    out: String,
    /// For each open list, the number of its last item if it is numbered.
    lists: Vec<Option<u32>>,
    /// The elements whose closers are markup, because their openers were.
    open: Vec<&'static str>,
    /// The elements that have no closer below. Not searching again keeps reading linear.
    unclosed: Vec<&'static str>,
    /// White space means nothing here, since no text has come since the last tag.
    is_at_block_start: bool,
    has_changed: bool,
}

impl<'a> Lowering<'a> {
    fn step(&mut self) {
        if self.is_at_block_start {
            self.rest = self.rest.trim_ascii_start();
        }
        if self.rest.starts_with('\n') {
            self.rest = &self.rest[1..];
            self.out.push('\n');
            if !self.lists.is_empty() || (self.dialect.has(Xml) && self.has_changed) {
                self.rest = self.rest.trim_start_matches([' ', '\t']);
                self.out.push_str(indent(self.lists.len()));
            }
        } else if self.block_tag().or_else(|| self.snippet()).or_else(|| self.section()).is_some() {
            self.has_changed = true;
        } else if !self.rest.is_empty() {
            let (text, rest) = self.rest.split_at(self.text_length());
            // A tag such as `@param` counts only at the start of its line, and ends all lists.
            if text.starts_with('@') && self.is_at_line_start() {
                self.lists.clear();
                self.out.truncate(self.out.trim_end_matches(' ').len());
            }
            self.out.push_str(text);
            (self.rest, self.is_at_block_start) = (rest, false);
        }
    }

    /// How much can be copied. Tags inside code are not looked at.
    fn text_length(&self) -> usize {
        let (ticks, after) = split_while(self.rest, |byte| byte == b'`');
        if !ticks.is_empty() {
            let reach = if ticks.len() < 3 {
                line::within_reach(after).lines().next().unwrap_or("")
            } else {
                after
            };
            let marks = &ticks[..ticks.len().min(3)];
            return ticks.len()
                + reach
                    .find(marks)
                    .map_or(0, |at| at + split_while(&after[at..], |byte| byte == b'`').0.len());
        }
        let braced =
            line::bracketed(self.rest, b'{', b'}').filter(|(inside, _)| inside.starts_with('@'));
        let next = self.rest.bytes().skip(1).position(|byte| b"<\n`{".contains(&byte));
        braced.map_or(next.map_or(self.rest.len(), |at| at + 1), |(inside, _)| inside.len() + 2)
    }

    fn is_at_line_start(&self) -> bool {
        matches!(self.out.trim_end_matches([' ', '\t']).as_bytes(), [] | [.., b'\n'])
    }

    /// Starts a block, unless one has just been started, as by the marker of an item.
    fn new_block(&mut self) {
        if !self.is_at_block_start {
            self.out.push_str("\n\n");
            self.out.push_str(indent(self.lists.len()));
        }
        self.is_at_block_start = true;
    }

    /// Writes lines that form blocks of their own.
    fn push_lines(&mut self, lines: &str) {
        self.out.push('\n');
        for line in lines.lines() {
            self.out.push('\n');
            self.out.push_str(indent(self.lists.len()));
            self.out.push_str(line);
        }
        self.is_at_block_start = false;
        self.new_block();
    }

    fn snippet(&mut self) -> Option<()> {
        let text = self.rest.strip_prefix("{@snippet")?;
        if !self.dialect.has(Javadoc) || self.unclosed.contains(&"snippet") {
            return None;
        }
        let Some((lines, after)) = snippet::lowered(text, self.dialect.label) else {
            self.unclosed.push("snippet");
            return None;
        };
        self.push_lines(&lines);
        self.rest = after;
        Some(())
    }

    /// A remark, which may hold any blocks, or character data, which holds none.
    fn section(&mut self) -> Option<()> {
        // Elsewhere it may stand in an example that no element marks as code.
        let is_markup = self.dialect.has(Javadoc) || self.dialect.has(Xml);
        let (opener, closer) = match self.rest.as_bytes() {
            [b'<', b'!', b'-', ..] if is_markup && self.dialect.hides_remarks() => ("<!--", "-->"),
            [b'<', b'!', b'[', ..] if is_markup => ("<![CDATA[", "]]>"),
            _ => return None,
        };
        if self.unclosed.contains(&opener) {
            return None;
        }
        let Some((inside, after)) = self.rest.strip_prefix(opener)?.split_once(closer) else {
            self.unclosed.push(opener);
            return None;
        };
        if opener != "<!--" {
            self.out.push_str(&inside.replace('&', "&amp;").replace('<', "&lt;"));
            self.is_at_block_start = false;
        }
        self.rest = after;
        Some(())
    }

    fn block_tag(&mut self) -> Option<()> {
        let tag = Tag::read(self.rest)?;
        let names = HTML_BLOCKS.iter().chain(if self.dialect.has(Xml) { XML_BLOCKS } else { &[] });
        let after = &self.rest[tag.length..];
        // Authors mean a block by `<code><pre>`, and by a `<code>` that has a line to itself.
        let holds_block = after.trim_ascii_start().starts_with("<pre>")
            || (self.is_at_line_start() && after.starts_with('\n'));
        let names = names.chain(&["div", "style"]).chain(holds_block.then_some(&"code"));
        let name = names.copied().find(|name| *name == tag.name)?;
        self.rest = match tag.side {
            Side::Close => self.close(name).map(|()| after)?,
            Side::Open | Side::Both => self.open(name, &tag, after)?,
        };
        Some(())
    }

    /// Returns the text after what the element has taken.
    fn open(&mut self, name: &'static str, tag: &Tag<'_>, after: &'a str) -> Option<&'a str> {
        let is_in_list = !self.lists.is_empty();
        let is_at_edge =
            self.is_at_line_start() || self.is_at_block_start || after.starts_with('\n');
        // `List<P>` is a type, and a sentence may well be about `<p>`.
        let is_lower_case = self.rest[1..].starts_with(name);
        match name {
            "p" if self.out.trim_end_matches(' ').ends_with("@param") => return None,
            "p" | "hr" if is_at_edge || (self.dialect.has(Javadoc) && is_lower_case) => {
                self.new_block()
            }
            "li" | "item" | "listheader" | "dt" if is_in_list => self.item(),
            "dd" if is_in_list => self.separator(),
            "term" | "description" if is_in_list => {}
            "seealso" if self.is_at_line_start() || self.is_at_block_start => {
                let length = tag.length + tag.content(line::within_reach(after))?.1;
                self.out.extend(["\n@see ", &self.rest[..length]]);
                self.is_at_block_start = false;
                return Some(&self.rest[length..]);
            }
            "p" | "hr" | "li" | "item" | "listheader" | "dt" | "dd" | "term" | "description"
            | "seealso" => return None,
            "div" | "style" if !self.dialect.has(Javadoc) => return None,
            "code" if tag.side == Side::Both => {
                // The example is in another file, which is not read.
                self.push_lines(&code_span(&tag.attribute("source")?));
            }
            "list" if tag.attribute("type").is_some_and(|kind| kind == "table") => {
                let (inside, length) = self.content(name, tag, after)?;
                self.push_lines(&table::lowered(inside));
                return Some(&after[length..]);
            }
            "pre" | "code" | "style" | "table" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => {
                let reach =
                    if name == "code" && !is_at_edge { line::within_reach(after) } else { after };
                let (inside, length) = self.content(name, tag, reach)?;
                return self.whole(name, tag, inside).map(|()| &after[length..]);
            }
            "example" if let Some(code) = self.bare_code(name, tag, after) => {
                self.container(name, tag, after)?;
                self.push_lines(&self.fence("code", code));
                self.open.push(name);
                return Some(&after[code.len()..]);
            }
            _ => self.container(name, tag, after)?,
        }
        if tag.side == Side::Open && !self.open.contains(&name) {
            self.open.push(name);
        }
        Some(after)
    }

    fn content(
        &mut self,
        name: &'static str,
        tag: &Tag<'_>,
        after: &'a str,
    ) -> Option<(&'a str, usize)> {
        let content = (!self.unclosed.contains(&name)).then(|| tag.content(after))?;
        self.unclosed.extend(content.is_none().then_some(name));
        content
    }

    /// The content of an element whose author wrote a program in it, and left out `<code>`.
    fn bare_code(&mut self, name: &'static str, tag: &Tag<'_>, after: &'a str) -> Option<&'a str> {
        if self.open.contains(&name) {
            return None;
        }
        let (inside, _) = self.content(name, tag, after)?;
        let has_markup = ["</", "/>", "```"].iter().any(|sign| inside.contains(sign));
        (!has_markup && program::is_likely(inside.lines())).then_some(inside)
    }

    /// An element that is rewritten together with all that it holds.
    fn whole(&mut self, name: &str, tag: &Tag<'_>, inside: &str) -> Option<()> {
        let lines = match name.as_bytes() {
            b"table" => table::lowered(inside),
            [b'h', level] => {
                format!("{} {}", "#".repeat(usize::from(level - b'0')), line::one_line(inside))
            }
            b"code" if !inside.contains('\n') && !self.is_at_block_start => return None,
            _ => match tag.attribute("language").or_else(|| tag.attribute("lang")) {
                Some(label) => fenced(
                    &label.to_lowercase().replace("c#", "csharp"),
                    &element::code_text(inside),
                ),
                None => self.fence(name, inside),
            },
        };
        self.push_lines(&lines);
        Some(())
    }

    fn fence(&self, name: &str, inside: &str) -> String {
        let code = element::code_text(inside);

        let is_example = (name == "code" && self.dialect.has(Xml))
            || ["{@code", "<code"].iter().any(|start| inside.trim_start().starts_with(start))
            || code.lines().any(|line| line.trim_end().ends_with([';', '{']));

        let label = match name {
            "style" => "css",
            _ if is_example => self.dialect.label,
            _ => self.dialect.guessed_label(code.lines()),
        };
        fenced(label, &code)
    }

    /// An element that holds blocks. It counts only if it is closed.
    fn container(&mut self, name: &'static str, tag: &Tag<'_>, after: &'a str) -> Option<()> {
        if !self.open.contains(&name) {
            self.content(name, tag, after)?;
        }
        let is_empty = tag.side == Side::Both
            || after
                .trim_ascii_start()
                .strip_prefix("</")
                .is_some_and(|closer| closer.starts_with(name));
        let attribute = |name| tag.attribute(name).unwrap_or_default();
        let (doc_tag, argument) = match name {
            "ul" | "ol" | "dl" | "list" => {
                self.is_at_block_start = true;
                self.out.push('\n');
                self.lists.push((name == "ol" || attribute("type") == "number").then_some(0));
                return Some(());
            }
            "param" | "typeparam" => (name, attribute("name")),
            "exception" => ("throws", attribute("cref").trim_start_matches("T:").to_owned()),
            "value" | "example" if is_empty => ("remarks", String::new()),
            "returns" | "value" | "summary" | "remarks" => (name, String::new()),
            "example" => ("exampletext", String::new()),
            _ => {
                self.new_block();
                return Some(());
            }
        };
        self.lists.clear();
        self.out.extend(["\n@", doc_tag, " ", &argument, " "]);
        self.is_at_block_start = true;
        Some(())
    }

    fn item(&mut self) {
        self.out.truncate(self.out.trim_ascii_end().len());
        self.out.push_str("\n\n");
        self.out.push_str(indent(self.lists.len() - 1));
        match self.lists.last_mut() {
            Some(Some(number)) => {
                *number += 1;
                self.out.push_str(&format!("{:<4}", format!("{number}. ")));
            }
            _ => self.out.push_str("-   "),
        }
        self.is_at_block_start = true;
    }

    /// Parts a term from its description.
    fn separator(&mut self) {
        self.out.truncate(self.out.trim_ascii_end().len());
        self.out.push_str(if self.out.ends_with(':') { " " } else { ": " });
        self.is_at_block_start = true;
    }

    fn close(&mut self, name: &'static str) -> Option<()> {
        if !(self.open.contains(&name) || (name == "p" && self.dialect.has(Javadoc))) {
            return None;
        }
        match name {
            "term" if !self.lists.is_empty() => self.separator(),
            "li" | "item" | "listheader" | "dt" | "dd" | "term" | "description" => {}
            "ul" | "ol" | "dl" | "list" => {
                self.lists.pop();
                self.is_at_block_start = false;
                self.new_block();
            }
            "param" | "typeparam" | "exception" | "returns" | "value" | "example" => {
                self.lists.clear();
                self.out.push_str("\n@remarks\n");
                self.is_at_block_start = true;
            }
            _ => self.new_block(),
        }
        Some(())
    }
}
