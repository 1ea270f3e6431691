//! Chooses the engines with which Pandoc may make a PDF.

use super::formats::{Direction, PandocFormat};
use super::process::Pandoc;

/// A PDF engine, and the Pandoc format that it sets.
#[derive(Clone, Copy, Debug)]
pub(super) struct Engine {
    pub program: &'static str,
    pub format: &'static str,
}

const fn engine(program: &'static str, format: &'static str) -> Engine {
    Engine { program, format }
}

impl Engine {
    fn sets(self, format: &PandocFormat) -> bool {
        match self.format {
            _ if format.base() == "pdf" => true,
            "latex" => format.is_one_of("latex beamer"),
            "html" => format.is_web_page(),
            other => format.base() == other,
        }
    }
}

/// These find a font for any script by themselves.
const UNIVERSAL: &[Engine] =
    &[engine("typst", "typst"), engine("weasyprint", "html"), engine("wkhtmltopdf", "html")];

/// With their default fonts these drop Greek and Cyrillic, or fail on them.
const LATIN: &[Engine] = &[
    engine("pdflatex", "latex"),
    engine("xelatex", "latex"),
    engine("lualatex", "latex"),
    engine("tectonic", "latex"),
    engine("context", "context"),
    engine("pdfroff", "ms"),
];

/// Without this, engines that set HTML cut long lines of code off at the margin.
pub(super) const HTML_HEADER: &str = "<style>
body { max-width: none; margin: 0; padding: 0; background: none; }
html { background: none; }
pre, pre code, pre > code.sourceCode { white-space: pre-wrap; overflow: visible; word-wrap: \
                                      break-word; }
blockquote pre { color: #1a1a1a; }
</style>
";

/// The format that the engine `program` sets, if it is one that is known.
pub(super) fn format_of(program: &str) -> Option<&'static str> {
    let name = std::path::Path::new(program).file_stem()?;
    UNIVERSAL.iter().chain(LATIN).find(|engine| name == engine.program).map(|engine| engine.format)
}

/// The names of the engines that can set `format`.
pub(super) fn choices(format: &PandocFormat) -> String {
    let engines = UNIVERSAL.iter().chain(LATIN).filter(|engine| engine.sets(format));
    engines.map(|engine| engine.program).collect::<Vec<_>>().join(", ")
}

impl PandocFormat {
    pub fn can_become_pdf(&self) -> bool {
        !choices(self).is_empty()
    }
}

/// The installed engines that can set `markdown` by way of `format`, the best first.
pub(super) fn engines(pandoc: &Pandoc, format: &PandocFormat, markdown: &str) -> Vec<Engine> {
    let is_latin = markdown.chars().all(|c| c <= 'ÿ' || matches!(c, '‐'..='”' | '…' | '€'));
    let order = if is_latin { [LATIN, UNIVERSAL] } else { [UNIVERSAL, LATIN] };
    let is_usable =
        |engine: &Engine| engine.format != "typst" || pandoc.lists(engine.format, Direction::Write);
    let engines = order.concat().into_iter().filter(|engine| engine.sets(format));
    engines.filter(|engine| which::which(engine.program).is_ok() && is_usable(engine)).collect()
}
