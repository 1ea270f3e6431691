//! Lines that make a compiler name the place in the Markdown that code came from.

use std::ffi::OsStr;
use std::path::{Path, PathBuf, absolute};

use crate::language::{Language, LineDirective};
use crate::paths::{normalized, way_between};
use crate::syntax::{Scanner, Span};

/// Where code comes from, and the file that it goes to, if it goes to one.
#[derive(Clone, Default)]
pub(crate) struct Ends {
    pub input: String,
    pub output: Option<PathBuf>,
}

impl Ends {
    /// Go counts a directive's path from the folder of the file that holds it.
    fn input_from_output(&self) -> Option<String> {
        let input = Path::new(&self.input);
        if !input.is_relative() || !input.is_file() {
            return None;
        }
        let whole = |path| absolute(path).ok().map(|path| normalized(&path));
        let (input, output) = (whole(input)?, whole(self.output.as_deref()?)?);
        Some(way_between(&output, &input).map(OsStr::to_string_lossy).collect::<Vec<_>>().join("/"))
    }
}

pub(crate) struct Directives {
    form: LineDirective,
    /// A directive inside a string or a comment would become a part of it.
    scanner: Scanner,
    spans: Vec<Span>,
    ends: Ends,
    /// The number that the compiler will give the next line, if it knows the right file.
    next: Option<u64>,
    above: Above,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Above {
    Nothing,
    Line,
    /// In Go, a comment. A directive would part it from its declaration, or join it, and that of
    /// `import "C"` is compiled.
    Comment,
    /// A line that ends in a backslash, and so goes on.
    OpenLine,
}

impl Directives {
    /// `None` if the language has none.
    pub fn new(language: &'static Language, ends: &Ends) -> Option<Self> {
        let (form, scanner) = (language.line_directive?, Scanner::new(language));
        Some(Self {
            form,
            scanner,
            spans: Vec::new(),
            ends: ends.clone(),
            next: None,
            above: Above::Nothing,
        })
    }

    /// The next lines come from this file.
    pub fn come_from(&mut self, path: &str) {
        if self.ends.input != path {
            (self.ends.input, self.next) = (path.to_owned(), None);
        }
    }

    /// The directive to write above `line`, which is the line `number` of its file. Where none can
    /// stand, it comes above the first line that allows one.
    pub fn above(&mut self, line: &[u8], number: u64) -> Option<String> {
        let (text, is_go) = (line.trim_ascii(), matches!(self.form, LineDirective::Go));
        let is_comment = is_go && (text.starts_with(b"//") || text.starts_with(b"/*"));
        let is_declaration = line.first().is_some_and(u8::is_ascii_alphabetic);
        let has_room = match self.above {
            _ if is_comment && number == 1 => false,
            Above::Nothing => !line.starts_with(b"#!"),
            Above::Comment if is_comment || is_declaration || text.ends_with(b"\"C\"") => false,
            Above::Line | Above::Comment => self.scanner.is_in_plain_code(),
            Above::OpenLine => false,
        };
        let is_due = has_room && self.next != Some(number);
        self.next = if is_due { Some(number) } else { self.next }.map(|next| next + 1);
        self.above = match text {
            [.., b'\\'] => Above::OpenLine,
            _ if is_comment || (is_go && text.ends_with(b"*/")) => Above::Comment,
            _ => Above::Line,
        };
        // A directive in a branch that the preprocessor skips is skipped with it.
        let word =
            line.trim_ascii_start().strip_prefix(b"#").unwrap_or_default().trim_ascii_start();
        if !is_go && (word.starts_with(b"el") || word.starts_with(b"endif")) {
            self.next = None;
        }
        self.scanner.scan(&[line, b"\n"].concat(), &mut self.spans);
        // An empty line keeps the directive out of the comment below it.
        is_due.then(|| {
            if is_comment { self.directive(number - 1) + "\n" } else { self.directive(number) }
        })
    }

    fn directive(&self, number: u64) -> String {
        let is_go = matches!(self.form, LineDirective::Go);
        let from_output = if is_go { self.ends.input_from_output() } else { None };
        let path = from_output.as_ref().unwrap_or(&self.ends.input).replace(char::is_control, "?");
        let (escaped, bare) =
            (path.replace('\\', r"\\").replace('"', "\\\""), path.replace('"', "'"));
        match self.form {
            LineDirective::C => format!("#line {number} \"{escaped}\""),
            LineDirective::WithoutEscapes => format!("#line {number} \"{bare}\""),
            LineDirective::Go => format!("//line {path}:{number}"),
            LineDirective::Haskell => format!("{{-# LINE {number} \"{escaped}\" #-}}"),
            LineDirective::Ocaml => format!("# {number} \"{bare}\""),
        }
    }
}
