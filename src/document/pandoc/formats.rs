//! What is known of Pandoc's formats without asking Pandoc.

use std::fmt;

/// Formats that Pandoc 2.17 or 3 both reads and writes, only writes, and only reads.
const READ_AND_WRITTEN: &str = "\
    asciidoc biblatex bibtex commonmark commonmark_x csljson djot docbook docx dokuwiki epub fb2 \
    gfm haddock html ipynb jats jira json latex man markdown markdown_github markdown_mmd \
    markdown_phpextra markdown_strict mediawiki muse native odt opml org pptx rst rtf textile \
    typst";
const WRITTEN: &str = "\
    asciidoctor beamer chunkedhtml context docbook4 docbook5 dzslides epub2 epub3 html4 html5 \
    icml markua ms opendocument pdf plain revealjs s5 slideous slidy tei texinfo xwiki zimwiki";
const READ: &str = "bits creole csv endnotexml mdoc pod ris t2t tikiwiki tsv twiki vimwiki xlsx";

const BINARY: &str = "chunkedhtml docx epub epub2 epub3 odt pdf pptx xlsx";
const WEB_PAGES: &str = "chunkedhtml dzslides html html4 html5 revealjs s5 slideous slidy";

/// Extensions that differ from their format's name. The first for a format is the one written.
#[rustfmt::skip]
const EXTENSIONS: &[(&str, &str)] = &[
    ("adoc", "asciidoc asciidoctor"), ("bib", "biblatex bibtex"), ("ctx", "context"),
    ("db", "docbook docbook4 docbook5"), ("dbk", "docbook"), ("dj", "djot"),
    ("epub", "epub epub2 epub3"), ("fodt", "opendocument"),
    ("html", "html html4 html5 dzslides revealjs s5 slideous slidy"), ("htm", "html"),
    ("json", "json csljson"), ("lhs", "markdown+lhs"), ("ms", "ms"), ("roff", "ms"),
    ("md", "markdown commonmark commonmark_x gfm markdown_github markdown_mmd markdown_phpextra markdown_strict markua"),
    ("tex", "latex beamer"), ("ltx", "latex"), ("texi", "texinfo"), ("txt", "plain"),
    ("text", "markdown"),
    ("typ", "typst"), ("wiki", "mediawiki"), ("zip", "chunkedhtml"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Read,
    Write,
}

/// A format as Pandoc names it, perhaps with extensions: `markdown+smart`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PandocFormat(String);

/// The names of the formats known to work in `direction`.
pub(crate) fn known(direction: Direction) -> impl Iterator<Item = &'static str> {
    let one_way = if direction == Direction::Read { READ } else { WRITTEN };
    READ_AND_WRITTEN.split_ascii_whitespace().chain(one_way.split_ascii_whitespace())
}

impl PandocFormat {
    /// Names are lower case to Pandoc, but the path of a custom writer is left alone.
    pub fn new(name: &str) -> Self {
        Self(if name.contains(".lua") { name.to_owned() } else { name.to_lowercase() })
    }

    pub fn for_extension(extension: &str) -> Option<Self> {
        let extension = extension.to_ascii_lowercase();
        let listed = EXTENSIONS
            .iter()
            .find(|(known, _)| *known == extension)
            .and_then(|(_, formats)| formats.split(' ').next());
        let manual = matches!(extension.as_bytes(), [b'1'..=b'9']).then_some("man");
        let named = || {
            known(Direction::Read).chain(known(Direction::Write)).find(|name| *name == extension)
        };
        listed.or(manual).or_else(named).map(Self::new)
    }

    /// The name without its extensions.
    pub fn base(&self) -> &str {
        self.0.split(['+', '-']).next().unwrap_or_default()
    }

    pub fn is_custom(&self) -> bool {
        self.0.contains(".lua")
    }

    pub fn is_known(&self, direction: Direction) -> bool {
        known(direction).any(|name| name == self.base())
    }

    pub fn extension(&self) -> &str {
        let listed = EXTENSIONS.iter().find(|(_, formats)| self.is_one_of(formats));
        if self.is_custom() {
            "txt"
        } else {
            listed.map_or(self.base(), |(extension, _)| extension)
        }
    }

    pub fn is_markdown(&self) -> bool {
        self.extension() == "md" || self.base() == "md"
    }

    /// Whether it is a Markdown in which backticks and tildes make fences.
    pub fn has_fences(&self) -> bool {
        self.is_markdown() && self.base() != "markdown_strict"
    }

    pub fn is_binary(&self) -> bool {
        self.is_one_of(BINARY)
    }

    pub fn is_web_page(&self) -> bool {
        self.is_one_of(WEB_PAGES)
    }

    pub fn is_one_of(&self, names: &str) -> bool {
        names.split(' ').any(|name| name == self.base())
    }
}

impl fmt::Display for PandocFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
