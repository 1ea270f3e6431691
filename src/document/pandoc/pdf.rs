//! Chooses the engines with which Pandoc may make a PDF.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;

use super::formats::{Direction, PandocFormat};
use super::process::Pandoc;
use super::settings::WriteOptions;
use crate::document::Document;

/// A PDF engine, and the Pandoc format that it typesets.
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
pre, pre code, pre > code.sourceCode { white-space: pre-wrap; overflow: visible; word-wrap: break-word; }
blockquote pre { color: #1a1a1a; }
</style>
";

/// Options, and variables of Pandoc's template, that only LaTeX acts on.
const LATEX_OPTIONS: [&str; 4] = ["biblatex", "listings", "natbib", "top-level-division"];
const LATEX_VARIABLES: [&str; 10] = [
    "classoption",
    "colorlinks",
    "documentclass",
    "fontenc",
    "fontfamily",
    "geometry",
    "linestretch",
    "papersize",
    "secnumdepth",
    "CJKmainfont",
];

/// What the options say of the format through which a PDF should go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wish {
    None,
    /// Another format would ignore something that the user set.
    Prefers(&'static str),
    /// A template or an included file is in this format, and any other would print it as text.
    Needs(&'static str),
}

impl Wish {
    pub fn of(document: &Document, options: &WriteOptions<'_>) -> Self {
        let includes =
            ["template", "include-in-header", "include-before-body", "include-after-body"];
        let mut files = includes.into_iter().flat_map(|name| options.user.values(name));
        if let Some(format) = files.find_map(|file| format_of_file(Path::new(file))) {
            return Self::Needs(format);
        }
        let variables = options.user.values("variable").filter_map(OsStr::to_str);
        let variables = variables.map(|pair| pair.split_once(['=', ':']).unwrap_or((pair, "")));
        let mut settings =
            variables.chain(options.page.metadata.pairs()).chain(document.metadata.pairs());
        let is_for_latex = |(key, value): (&str, &str)| {
            LATEX_VARIABLES.contains(&key) || (key == "header-includes" && !value.starts_with('<'))
        };
        // A template that is not a file here is in Pandoc's data folder, and most of those are LaTeX.
        if settings.any(is_for_latex)
            || LATEX_OPTIONS.iter().chain(&["template"]).any(|name| options.user.has(name))
        {
            return Self::Prefers("latex");
        }
        if options.page.stylesheets.is_empty() { Self::None } else { Self::Prefers("html") }
    }

    /// The format to go through, where the user has said no more than `pdf`.
    pub fn narrow(self, format: &PandocFormat) -> PandocFormat {
        match self {
            Self::Needs(needed) if format.base() == "pdf" => PandocFormat::new(needed),
            _ => format.clone(),
        }
    }
}

fn format_of_file(path: &Path) -> Option<&'static str> {
    match path.extension().and_then(OsStr::to_str) {
        Some("tex" | "latex" | "ltx" | "sty") => Some("latex"),
        Some("html" | "htm" | "html5") => Some("html"),
        Some("typ" | "typst") => Some("typst"),
        _ => match fs::read(path).ok()?.trim_ascii_start().first()? {
            b'\\' | b'%' => Some("latex"),
            b'<' => Some("html"),
            _ => None,
        },
    }
}

/// The format that the engine `program` sets, if it is one that is known.
pub(super) fn format_of(program: &OsStr) -> Option<&'static str> {
    let name = Path::new(program).file_stem()?;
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
pub(super) fn engines(
    pandoc: &Pandoc,
    format: &PandocFormat,
    wish: Wish,
    markdown: &str,
) -> Vec<Engine> {
    let is_latin = markdown.chars().all(|c| c <= 'ÿ' || matches!(c, '‐'..='”' | '…' | '€'));
    let mut engines = if is_latin { [LATIN, UNIVERSAL] } else { [UNIVERSAL, LATIN] }.concat();
    if let Wish::Prefers(preferred) = wish {
        engines.sort_by_key(|engine| engine.format != preferred);
    }
    let is_usable =
        |engine: &Engine| engine.format != "typst" || pandoc.lists(engine.format, Direction::Write);
    engines.retain(|engine| {
        engine.sets(format) && which::which(engine.program).is_ok() && is_usable(engine)
    });
    engines
}
