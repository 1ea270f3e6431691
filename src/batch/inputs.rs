//! An input, and what its name says of its format.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::identity::place_of;
use crate::document::pandoc::PandocFormat;
use crate::document::pandoc::formats::Direction;
use crate::input::whole;
use crate::language::{Language, Languages};
use crate::options::SourceFormat;
use crate::paths::normalized;
use crate::resolve::Request;

const MARKDOWN_EXTENSIONS: [&str; 11] =
    ["md", "markdown", "mdown", "mkd", "mkdn", "mkdown", "mdwn", "mdx", "rmd", "qmd", "livemd"];

/// How an input is read.
#[derive(Clone, Debug)]
pub(crate) enum Reading {
    Native(SourceFormat),
    Pandoc(PandocFormat),
    /// A README that is shown as it is, since no reader knows its format.
    PlainText,
}

#[derive(Debug)]
pub(crate) struct Input {
    /// `None` is standard input.
    pub path: Option<PathBuf>,
    pub origin: Origin,
    /// `None` leaves it to the `#!` line.
    pub reading: Option<Reading>,
    /// Set where the file was opened to be cut into segments. Any later reading uses it too.
    pub opened: OnceLock<File>,
    /// Set for Markdown that the run has made itself, and for a pipe that is kept.
    pub text: Option<Vec<u8>>,
    pub request: Request,
}

#[derive(Clone, Debug)]
pub(crate) enum Origin {
    Named,
    /// A pipe or a device, whose reads can block.
    Stream,
    /// Found under this directory.
    Walked(Arc<Path>),
}

impl Input {
    pub fn new(path: Option<PathBuf>, origin: Origin, reading: Option<Reading>) -> Self {
        Self {
            path,
            origin,
            reading,
            opened: OnceLock::new(),
            text: None,
            request: Request::Walked,
        }
    }

    pub fn of_markdown(text: Vec<u8>) -> Self {
        let reading = Reading::Native(SourceFormat::Markdown);
        Self { text: Some(text), ..Self::new(None, Origin::Stream, Some(reading)) }
    }

    /// The same file, to be read anew.
    pub fn again(&self) -> Self {
        Self {
            request: self.request,
            ..Self::new(self.path.clone(), self.origin.clone(), self.reading.clone())
        }
    }

    /// Reads a pipe whole, so that it can be read twice.
    pub fn keep_stream(&mut self) {
        if let Origin::Stream = self.origin {
            self.text = match &self.path {
                Some(path) => File::open(path).ok().and_then(|file| whole::bytes(file).ok()),
                None => whole::bytes(std::io::stdin()).ok(),
            };
        }
    }

    /// Whether it was named, or lies directly in a directory that was.
    pub fn is_at_top(&self) -> bool {
        if let Origin::Walked(root) = &self.origin {
            self.name().parent() == Some(root)
        } else {
            true
        }
    }

    pub fn is_walked(&self) -> bool {
        matches!(self.origin, Origin::Walked(_))
    }

    pub fn is_markdown(&self) -> bool {
        self.reading.as_ref().is_some_and(Reading::is_markdown)
    }

    /// Whether it is known not to be source in some language.
    pub(super) fn is_document(&self) -> bool {
        self.reading.as_ref().is_some_and(|reading| reading.language().is_none())
    }

    /// Its path, unless it is a pipe or a device.
    pub fn file_path(&self) -> Option<&Path> {
        if let Origin::Stream = self.origin { None } else { self.path.as_deref() }
    }

    /// Its path as outputs show it, which says nothing of the machine. `None` for a pipe.
    pub fn shown_path(&self) -> Option<String> {
        let path = self.file_path()?;
        let is_plain = |text: &&str| {
            !text.contains('\\')
                && !text.contains(':')
                && text.split('/').all(|name| !matches!(name, "" | "." | ".."))
        };
        if let Some(text) = path.to_str().map(|text| text.trim_start_matches("./")).filter(is_plain)
        {
            return Some(text.to_owned());
        }
        let mut place = normalized(path);
        if place.is_absolute() || place.starts_with("..") {
            let root = if let Origin::Walked(root) = &self.origin { root } else { path };
            place =
                place_of(root, &fs::canonicalize(".").ok()?).join(path.strip_prefix(root).ok()?);
        }
        Some(place.iter().map(|name| name.to_string_lossy()).collect::<Vec<_>>().join("/"))
    }

    /// The name that diagnostics give it.
    pub fn name(&self) -> &Path {
        self.path.as_deref().unwrap_or(Path::new("<stdin>"))
    }
}

impl Reading {
    /// What the name of a file says, where the user named it. `.html` is then a document.
    pub fn of_named(path: &Path, languages: &Languages) -> Option<Self> {
        let extension =
            path.extension().and_then(|extension| extension.to_str()).unwrap_or_default();
        let document = if languages.is_added_for(path) {
            None
        } else {
            PandocFormat::for_extension(extension)
        };
        match (Self::of_walked(path, languages), document) {
            (markdown @ Some(Self::Native(SourceFormat::Markdown)), _) => markdown,
            // `.txt` says nothing of what is inside.
            (source, Some(format)) if format.base() == "plain" => source,
            (None, Some(format)) if format.to_string() == "markdown" => {
                Some(Self::Native(SourceFormat::Markdown))
            }
            (source, format) => format.map(Self::Pandoc).or(source),
        }
    }

    /// What the name of a file says, where a walk found it. `.html` is then source.
    pub fn of_walked(path: &Path, languages: &Languages) -> Option<Self> {
        if Self::is_markdown_name(path) && !languages.is_added_for(path) {
            return Some(Self::Native(SourceFormat::Markdown));
        }
        languages.for_path(path).map(|language| Self::Native(SourceFormat::Source(language)))
    }

    /// How Pandoc reads a document that a walk takes only because `--include` names its kind.
    pub fn of_included(path: &Path, languages: &Languages) -> Option<Self> {
        let is_readable =
            |format: &PandocFormat| format.is_known(Direction::Read) && !format.is_one_of("json");
        match (Self::of_walked(path, languages), Self::of_named(path, languages)?) {
            (None, Self::Pandoc(format)) if is_readable(&format) => Some(Self::Pandoc(format)),
            _ => None,
        }
    }

    pub fn is_markdown_name(path: &Path) -> bool {
        has_extension(path, &MARKDOWN_EXTENSIONS)
    }

    /// Whether `path` is named like a text that can introduce its folder.
    pub fn is_document_name(path: &Path) -> bool {
        Self::is_markdown_name(path) || has_extension(path, &["rst", "org", "adoc", "textile"])
    }

    pub fn is_markdown(&self) -> bool {
        matches!(self, Self::Native(SourceFormat::Markdown))
    }

    pub fn language(&self) -> Option<&'static Language> {
        match *self {
            Self::Native(SourceFormat::Source(language)) => Some(language),
            _ => None,
        }
    }
}

/// Whether `path` is named like a README that is not Markdown.
pub(crate) fn is_plain_readme(path: &Path) -> bool {
    const EXTENSIONS: &[&str] =
        &["txt", "text", "rdoc", "rst", "org", "adoc", "asciidoc", "textile"];
    has_stem(path, "readme") && (path.extension().is_none() || has_extension(path, EXTENSIONS))
}

/// Whether the name of `path` without its extension is `stem`, in any case.
pub(super) fn has_stem(path: &Path, stem: &str) -> bool {
    path.file_stem().is_some_and(|own| own.eq_ignore_ascii_case(stem))
}

/// Whether the extension of `path` is one of these, in any case.
pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|own| extensions.iter().any(|known| own.eq_ignore_ascii_case(known)))
}
