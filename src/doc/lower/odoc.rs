//! The blocks of OCaml's doc comments: headings, lists and code.
//!
//! Indentation means nothing there, so each line is given that of the lists around it.

use super::fence::fenced;
use super::indent;
use crate::doc::dialect::Dialect;
use crate::doc::line::{bracketed, one_line, split_while};

const BULLET: &str = "-   ";
const NUMBER: &str = "1.  ";

/// What an open brace belongs to.
#[derive(Clone, Copy)]
enum Brace {
    /// A list, with the marker of its items.
    List(&'static str),
    /// An item, or a paragraph with an alignment.
    Block,
    Inline,
}

pub(super) fn lowered(text: &str, dialect: &Dialect) -> String {
    let mut lowering = Lowering {
        label: dialect.label,
        rest: text,
        out: String::with_capacity(text.len()),
        braces: Vec::new(),
        depth: 0,
        is_in_light_item: false,
        unclosed: Vec::new(),
    };
    lowering.start_line();
    while let Some(at) = lowering.rest.find(['\n', '\\', '[', '{', '}']) {
        lowering.copy(at);
        lowering.step();
    }
    lowering.out + lowering.rest
}

struct Lowering<'a> {
    label: &'a str,
    rest: &'a str,
    out: String,
    braces: Vec<Brace>,
    /// How many of the braces are those of lists.
    depth: usize,
    /// An item that starts with `-` or `+` is open. An empty line ends it.
    is_in_light_item: bool,
    /// The closers that do not come again. Not searching again keeps reading linear.
    unclosed: Vec<&'static str>,
}

impl Lowering<'_> {
    fn copy(&mut self, length: usize) {
        let (text, rest) = self.rest.split_at(length);
        self.out.push_str(text);
        self.rest = rest;
    }

    fn step(&mut self) {
        match self.rest.as_bytes() {
            [b'\n', ..] => {
                self.copy(1);
                self.start_line();
            }
            [b'\\', b'[' | b']' | b'{' | b'}', ..] => self.copy(2),
            // A line of code in running text must not be taken for an item or a tag.
            [b'[', ..] if let Some((code, after)) = bracketed(self.rest, b'[', b']') => {
                self.out.extend([
                    "[",
                    &if code.contains('\n') { one_line(code) } else { code.to_owned() },
                    "]",
                ]);
                self.rest = after;
            }
            [b'{', ..] => {
                if self.code().or_else(|| self.block()).is_none() {
                    self.braces.push(Brace::Inline);
                    self.copy(1);
                }
            }
            [b'}', ..] => match self.braces.pop() {
                Some(Brace::List(_)) => {
                    (self.depth, self.rest) = (self.depth - 1, &self.rest[1..]);
                    self.new_block();
                }
                Some(Brace::Block) => self.rest = &self.rest[1..],
                Some(Brace::Inline) | None => self.copy(1),
            },
            _ => self.copy(1),
        }
    }

    fn text_depth(&self) -> usize {
        self.depth + usize::from(self.is_in_light_item)
    }

    fn start_line(&mut self) {
        self.rest = self.rest.trim_start_matches([' ', '\t']);
        match self.rest.as_bytes() {
            [sign @ (b'-' | b'+'), b' ', ..] => {
                self.rest = &self.rest[1..];
                self.item(self.depth, if *sign == b'-' { BULLET } else { NUMBER });
                self.is_in_light_item = true;
                return;
            }
            [b'\n' | b'@', ..] => self.is_in_light_item = false,
            _ => {}
        }
        self.out.push_str(indent(self.text_depth()));
    }

    fn item(&mut self, depth: usize, marker: &str) {
        self.out.push_str("\n\n");
        self.out.push_str(indent(depth));
        self.out.push_str(marker);
        self.rest = self.rest.trim_ascii_start();
    }

    fn new_block(&mut self) {
        self.out.push_str("\n\n");
        self.out.push_str(indent(self.text_depth()));
        self.rest = self.rest.trim_start_matches([' ', '\t']);
    }

    fn push_lines(&mut self, lines: &str) {
        self.out.push('\n');
        for line in lines.lines() {
            self.out.push('\n');
            self.out.push_str(indent(self.text_depth()));
            self.out.push_str(line);
        }
        self.new_block();
    }

    /// `{[ code ]}`, `{@sh[ code ]}`, `{v text v}`, and `{%html: text %}` for one kind of output.
    fn code(&mut self) -> Option<()> {
        let text = &self.rest[1..];
        let (name, after) = split_while(text.get(1..)?, |byte| byte.is_ascii_alphanumeric());
        let (label, text, closer) = match text.as_bytes() {
            [b'[', ..] => (self.label, &text[1..], "]}"),
            [b'v', b' ' | b'\n' | b'\t', ..] => ("", &text[1..], "v}"),
            [b'@', ..] => (name, after.strip_prefix('[')?, "]}"),
            [b'%', ..] => {
                after.strip_prefix(':').map_or(("", &text[1..], "%}"), |text| (name, text, "%}"))
            }
            _ => return None,
        };
        if self.unclosed.contains(&closer) {
            return None;
        }
        let Some((code, after)) = text.split_once(closer) else {
            self.unclosed.push(closer);
            return None;
        };
        self.rest = after;
        self.push_lines(&fenced(label, code));
        Some(())
    }

    fn block(&mut self) -> Option<()> {
        let (name, after) =
            split_while(&self.rest[1..], |byte| byte.is_ascii_alphanumeric() || byte == b'-');
        let is_apart = after.starts_with(|c: char| c.is_ascii_whitespace() || c == '{');
        match (name, self.braces.last()) {
            ("0" | "1" | "2" | "3" | "4" | "5" | "6", _) if is_apart || after.starts_with(':') => {
                let (inside, after) = bracketed(self.rest, b'{', b'}')?;
                // The first word has the level, and perhaps a label for links.
                let (_, title) = inside.split_once(char::is_whitespace)?;
                let marks = "#".repeat(name.parse::<usize>().ok()?.max(1));
                (self.rest, self.is_in_light_item) = (after, false);
                self.push_lines(&format!("{marks} {}", one_line(title)));
            }
            ("ul" | "ol", _) if is_apart => {
                self.braces.push(Brace::List(if name == "ul" { BULLET } else { NUMBER }));
                (self.rest, self.depth) = (after, self.depth + 1);
            }
            (_, Some(&Brace::List(marker))) if name == "li" || name.starts_with('-') => {
                self.braces.push(Brace::Block);
                self.rest = if name == "li" { after } else { &self.rest[2..] };
                self.is_in_light_item = false;
                self.item(self.depth - 1, marker);
            }
            ("C" | "L" | "R", _) if is_apart => {
                self.braces.push(Brace::Block);
                self.rest = after;
                self.new_block();
            }
            _ => return None,
        }
        Some(())
    }
}
