//! The choices that shape a conversion.

use encoding_rs::Encoding;

use crate::language::{Language, Languages};

/// What a conversion reads.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum SourceFormat {
    /// Markdown, in which literal blocks are the program.
    Markdown,
    /// Source code in this language, with Markdown in its comments.
    Source(&'static Language),
    /// Any text, taken whole as one literal block.
    Code,
}

/// What a conversion writes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum TargetFormat {
    /// Markdown, with the code in literal blocks.
    Markdown,
    /// Source code in this language, with the prose in its comments.
    Source(&'static Language),
    /// The program's lines alone.
    Code,
    /// An HTML fragment.
    Html,
}

/// How prose is told from code in source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Marked comments are prose, and marked code is shown.
    #[default]
    Codedown,
    /// Like `Codedown`, but a line of `// // //` both opens and closes a literal block.
    Elephantmark,
    /// Every comment that stands alone is prose, and all the code is shown.
    Docco,
    /// A reference: each documented definition, with its declaration and its documentation.
    Api,
}

/// Whether the docco style takes docstrings as prose. The api style always does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Docstrings {
    /// They are strings, and are shown with the code.
    #[default]
    Code,
    /// They are read like comments.
    Prose,
}

/// Which definitions the api style shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Visibility {
    /// Those that neither the language nor a tag calls private.
    #[default]
    Public,
    /// All that have documentation.
    All,
}

/// How much of a source its Markdown holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fidelity {
    /// The prose and the literal blocks.
    #[default]
    Marked,
    /// The rest too, in HTML comments, so that the way back gives the same bytes.
    Lossless,
}

/// Whether code tells the compiler where in the Markdown it stood.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum LineDirectives {
    #[default]
    None,
    /// With the language, if the output's name gives one.
    Written(Option<&'static Language>),
}

/// What a page in the docco style lists, if it lists anything.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Outline {
    #[default]
    Headings,
    WithDefinitions,
}

/// What a program is that has no language of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum BareTarget {
    #[default]
    Code,
    /// The source that lossless Markdown holds, in whatever language.
    HeldSource,
}

/// What `$x$` in an unmarked comment is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dollars {
    #[default]
    Text,
    /// The user has said how to show mathematics, so it must reach Pandoc untouched.
    Mathematics,
}

/// Where markers count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Margin {
    /// Only at the start of a line.
    #[default]
    Flush,
    /// Also after indentation, which comes off the block's lines.
    Indented,
}

/// How code stands in Markdown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CodeBlocks {
    /// Behind `>` and five spaces. Fences are prose.
    #[default]
    Quoted,
    /// Code is written in fences, and read from fences as well as from quoted blocks.
    Fenced,
}

/// The line ends that are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LineEnding {
    /// `\n`
    #[default]
    Lf,
    /// `\r\n`
    Crlf,
}

/// What HTML inside prose does in a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RawHtml {
    /// It is markup.
    Keep,
    /// It is text, and links that would run a script lead nowhere.
    Escape,
}

/// A fence label that the user asked for.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub text: String,
    pub language: Option<&'static Language>,
}

impl Label {
    pub fn of(language: &'static Language) -> Self {
        Self { text: language.label().to_owned(), language: Some(language) }
    }

    pub fn matches(&self, label: &str) -> bool {
        self.text.eq_ignore_ascii_case(label)
            || self.language.is_some_and(|language| language.has_label(label))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub style: Style,
    pub margin: Margin,
    pub code_blocks: CodeBlocks,
    pub label: Option<Label>,
    pub encoding: Option<&'static Encoding>,
    /// `None` is LF, except that a lossless source gets its own back.
    pub line_ending: Option<LineEnding>,
    /// `None` leaves it to the style.
    pub raw_html: Option<RawHtml>,
    pub docstrings: Docstrings,
    pub dollars: Dollars,
    pub visibility: Visibility,
    /// A URL with `{path}` and `{line}` in it.
    pub source_url: Option<String>,
    /// What is added to the level of each heading.
    pub heading_shift: i8,
    pub outline: Outline,
    pub bare_target: BareTarget,
    pub fidelity: Fidelity,
    pub line_directives: LineDirectives,
    pub languages: Languages,
}
