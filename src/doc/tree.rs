//! A comment as a tree of the few blocks that every markup is read into.

use super::context::Subject;
use super::line::{self, Line};
use crate::piece::Target;

/// A comment that has been read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Doc {
    pub(super) body: Body,
    /// The whole comment is about copyright or a licence.
    pub is_licence: bool,
    /// A tag such as `@private` or `:nodoc:` hides what it documents.
    pub is_private: bool,
    pub subject: Subject,
}

#[derive(Clone, Debug)]
pub(super) enum Body {
    /// Paragraphs with no markup, which are Markdown as they stand. Most comments are such.
    Plain(Vec<u8>),
    Blocks(Vec<Block>),
    /// The blocks of text that is not UTF-8. See [`super::undecoded`].
    Undecoded(Vec<Block>),
}

impl Default for Body {
    fn default() -> Self {
        Self::Blocks(Vec::new())
    }
}

impl Doc {
    /// Whether printing it gives nothing.
    pub fn is_empty(&self) -> bool {
        match &self.body {
            Body::Plain(text) => text.is_empty(),
            Body::Blocks(blocks) | Body::Undecoded(blocks) => {
                blocks.iter().all(|block| matches!(block, Block::Rule) || block.is_empty())
            }
        }
    }

    pub fn is_only_heading(&self) -> bool {
        matches!(&self.body, Body::Blocks(blocks) if matches!(blocks[..], [Block::Heading(..)]))
    }
}

#[derive(Clone, Debug)]
pub(super) enum Block {
    Paragraph(Vec<Inline>),
    Heading(u8, Vec<Inline>),
    /// `text` is whole lines. `label` may be empty.
    Code {
        label: String,
        text: String,
    },
    List(Marker, Vec<Vec<Block>>),
    /// All the parameters of a comment, or all its results, or the like.
    Entries(Section, Vec<Entry>),
    /// Text with a label, such as "Since" or "Note". It may have no blocks.
    Labelled(String, Vec<Block>),
    Quote(Vec<Block>),
    /// The first row is the head, and no row is longer than `alignments`.
    Table {
        alignments: Vec<&'static str>,
        rows: Vec<Vec<Vec<Inline>>>,
    },
    Rule,
    /// The target of a link that an earlier comment holds.
    Definition {
        label: String,
        url: String,
    },
}

/// A parameter, a result, an error or the like. Any of its fields may be empty.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub name: String,
    /// As it was typed.
    pub type_name: String,
    /// Such as Doxygen's `in`, LDoc's `opt` or YARD's `rw`.
    pub direction: String,
    pub text: Vec<Block>,
}

/// What the entries of one list are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Section {
    Parameters,
    KeywordParameters,
    OtherParameters,
    TypeParameters,
    BlockParameters,
    Options,
    Variables,
    Returns,
    BlockReturns,
    Yields,
    Receives,
    ExitCodes,
    Throws,
    Raises,
    Warns,
    Fires,
    Attributes,
    Constants,
    Fields,
    Members,
    Methods,
    Properties,
    SeeAlso,
    /// The member that the comment stands above, where that comment repeats its name.
    OwnMember,
}

impl Section {
    pub fn title(self) -> Option<&'static str> {
        Some(match self {
            Self::Parameters => "Parameters",
            Self::KeywordParameters => "Keyword parameters",
            Self::OtherParameters => "Other parameters",
            Self::TypeParameters => "Type parameters",
            Self::BlockParameters => "Block parameters",
            Self::Options => "Options",
            Self::Variables => "Variables",
            Self::Returns => "Returns",
            Self::BlockReturns => "Block returns",
            Self::Yields => "Yields",
            Self::Receives => "Receives",
            Self::ExitCodes => "Exit codes",
            Self::Throws => "Throws",
            Self::Raises => "Raises",
            Self::Warns => "Warns",
            Self::Fires => "Fires",
            Self::Attributes => "Attributes",
            Self::Constants => "Constants",
            Self::Fields => "Fields",
            Self::Members => "Members",
            Self::Methods => "Methods",
            Self::Properties => "Properties",
            Self::SeeAlso => "See also",
            Self::OwnMember => return None,
        })
    }
}

/// What the first item of a list starts with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Marker {
    Bullet(char),
    /// The number, and the `.` or `)` after it.
    Number(u32, char),
}

#[derive(Clone, Debug)]
pub(super) enum Inline {
    /// It is shown as it is, whatever it holds. A newline in it is a space to the reader.
    Text(String),
    Code(String),
    /// Code that names a definition.
    Reference {
        shown: String,
        start: Start,
        target: Target,
    },
    Styled(Style, Vec<Inline>),
    Link {
        label: Vec<Inline>,
        url: String,
    },
    Image {
        label: Vec<Inline>,
        url: String,
    },
    /// A URL or a mail address that is its own label.
    Address(String),
    Break,
    /// HTML or mathematics that the user asked to have passed on.
    Raw(String),
}

/// Where a reference is resolved from. The prefix that says so is not kept in its path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Start {
    Anywhere,
    /// `#name` or `Self::name`.
    OwnType,
    Crate,
    /// `self::name` or `super::name`.
    Module,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    Emphasis,
    Strong,
    Struck,
}

impl Block {
    pub fn code(label: &str, lines: &[Line<'_>]) -> Self {
        Self::Code { label: label.to_owned(), text: line::code_text(lines) }
    }

    pub fn is_empty(&self) -> bool {
        match self {
            Self::Paragraph(inlines) | Self::Heading(_, inlines) => {
                inlines.iter().all(Inline::is_blank)
            }
            Self::Code { text, .. } => text.is_empty(),
            Self::List(_, items) => items.iter().flatten().all(Self::is_empty),
            _ => false,
        }
    }
}

impl Inline {
    pub fn is_blank(&self) -> bool {
        match self {
            Self::Text(text) => text.trim_ascii().is_empty(),
            Self::Code(code) | Self::Reference { shown: code, .. } => code.is_empty(),
            Self::Styled(_, inside) => inside.iter().all(Self::is_blank),
            Self::Break => true,
            _ => false,
        }
    }

    /// Its text, if it is shown as code.
    pub fn as_code(&self) -> Option<&str> {
        match self {
            Self::Code(code) | Self::Reference { shown: code, .. } => Some(code),
            _ => None,
        }
    }

    /// Its text, if it holds no other inlines.
    pub fn as_words(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { self.as_code() }
    }

    pub fn text(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

/// Puts `lead` and `separator` in front of the first paragraph, or `lead` alone above the blocks.
pub(super) fn led_by(mut lead: Vec<Inline>, separator: &str, mut blocks: Vec<Block>) -> Vec<Block> {
    match blocks.first_mut() {
        _ if lead.is_empty() => {}
        Some(Block::Paragraph(inlines)) => {
            lead.push(Inline::text(separator));
            lead.append(inlines);
            *inlines = lead;
        }
        _ => blocks.insert(0, Block::Paragraph(lead)),
    }
    blocks
}
