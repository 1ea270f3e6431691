//! The first comment, which says what the source was and how it was read.

use super::comment::{self, CLOSER};
use crate::diagnostic::Fault;
use crate::input::ByteOrderMark;
use crate::language::{Language, Languages, Rank};
use crate::markdown::own_comment::{self, HEADER};
use crate::marker::Toggle;
use crate::options::{CodeBlocks, Margin};
use crate::scan::is_word_byte;
use crate::write::Notation;

const VERSION: &str = "1";
const FENCED: &str = "fenced";
const INDENTED: &str = "indented";
const ELEPHANTMARK: &str = "elephantmark";
const FIXED_TOP: &str = "top";
const MARKS: [(&str, ByteOrderMark); 3] = [
    ("bom", ByteOrderMark::Utf8),
    ("utf-16le", ByteOrderMark::Utf16Le),
    ("utf-16be", ByteOrderMark::Utf16Be),
];

#[derive(Clone, Copy)]
pub(super) struct Header {
    pub language: &'static Language,
    pub code_blocks: CodeBlocks,
    pub margin: Margin,
    pub toggle: Toggle,
    pub mark: Option<ByteOrderMark>,
    /// The rank of the source's first line. Nothing may be put above one that is required.
    pub first_line: Rank,
}

impl Header {
    pub fn notation(self) -> Notation<'static> {
        match (self.code_blocks, self.toggle) {
            (CodeBlocks::Fenced, _) => Notation::Fenced { label: self.language.label() },
            (CodeBlocks::Quoted, Toggle::Marker) => Notation::Indented,
            (CodeBlocks::Quoted, Toggle::Prose) => Notation::Quoted,
        }
    }

    pub fn write(self, out: &mut Vec<u8>) {
        let name = self.language.name;
        out.extend(format!("{HEADER} {VERSION} ").bytes());
        if name.bytes().all(is_word_byte) {
            out.extend(name.bytes());
        } else {
            comment::push_quoted("", name.as_bytes(), out);
            out.pop();
        }
        let words = [
            (self.code_blocks == CodeBlocks::Fenced).then_some(FENCED),
            (self.margin == Margin::Indented).then_some(INDENTED),
            (self.toggle == Toggle::Marker).then_some(ELEPHANTMARK),
            (self.first_line == Rank::Required).then_some(FIXED_TOP),
            MARKS.iter().find(|(_, mark)| Some(*mark) == self.mark).map(|(word, _)| *word),
            Some(CLOSER),
        ];
        words.into_iter().flatten().for_each(|word| out.extend(format!(" {word}").bytes()));
        out.push(b'\n');
    }

    pub fn read(line: &[u8], languages: &Languages) -> Result<Self, Fault> {
        let damage = |how: &str| Fault::Damaged(how.to_owned());
        let inside = own_comment::after(HEADER, line)
            .ok_or_else(|| damage(&format!("the line `{HEADER} ...` is missing above it")))?;
        let inside = String::from_utf8_lossy(inside);
        let inside = inside
            .trim()
            .strip_suffix(CLOSER)
            .ok_or_else(|| damage("its line does not end in `-->`"))?;
        let (version, rest) = inside.split_once(' ').unwrap_or((inside, ""));
        if version != VERSION {
            return Err(damage(&format!(
                "it has version `{version}`, and this codedown reads version {VERSION}"
            )));
        }
        let (name, rest) = if let Some((name, after)) = comment::unquoted(rest.as_bytes()) {
            (String::from_utf8_lossy(&name).into_owned(), &rest[rest.len() - after.len()..])
        } else {
            let (name, rest) = rest.split_once(' ').unwrap_or((rest, ""));
            (name.to_owned(), rest)
        };
        let language = languages.named(&name).ok_or(Fault::UnknownSourceLanguage { name })?;
        let mut header = Self {
            language,
            code_blocks: CodeBlocks::Quoted,
            margin: Margin::Flush,
            toggle: Toggle::Prose,
            mark: None,
            first_line: Rank::Ordinary,
        };
        for word in rest.split_whitespace() {
            match (word, MARKS.iter().find(|(own, _)| *own == word)) {
                (FENCED, _) => header.code_blocks = CodeBlocks::Fenced,
                (INDENTED, _) => header.margin = Margin::Indented,
                (ELEPHANTMARK, _) => header.toggle = Toggle::Marker,
                (FIXED_TOP, _) => header.first_line = Rank::Required,
                (_, Some(&(_, mark))) => header.mark = Some(mark),
                (_, None) => return Err(damage(&format!("it has the unknown word `{word}`"))),
            }
        }
        Ok(header)
    }
}
