//! One run's settings, and the conversion of inputs under them.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;

use super::identity::FileId;
use super::inputs::Reading;
use super::record::Record;
use crate::document::page::PageOptions;
use crate::document::pandoc::options::{PandocOptions, Run};
use crate::document::pandoc::{Framing, Pandoc, PandocFormat};
use crate::document::url;
use crate::language::Language;
use crate::library::Listing;
use crate::options::Options;
use crate::write::TextWriter;

#[derive(Clone, Debug)]
pub(crate) enum Target {
    Markdown,
    /// Source in this language, or with none the code alone.
    Program(Option<&'static Language>),
    /// The files that fences name.
    Files,
    /// A line for each definition of a library.
    Listing(Listing),
    /// The built-in HTML.
    Html,
    Pandoc(PandocFormat),
    /// A PDF by way of this format, which may be `pdf` itself.
    Pdf(PandocFormat),
}

impl Target {
    pub fn is_web_page(&self) -> bool {
        matches!(self, Self::Html) || matches!(self, Self::Pandoc(format) if format.is_web_page())
    }

    /// Whether `--out-dir` makes a site of it.
    pub fn is_site(&self) -> bool {
        matches!(self, Self::Html)
            || matches!(self, Self::Pandoc(format) if format.is_one_of("html html4 html5"))
    }

    /// PDF engines write the time, and notebooks get random cell ids.
    pub fn is_reproducible(&self) -> bool {
        !matches!(self, Self::Pdf(_))
            && !matches!(self, Self::Pandoc(format) if format.base() == "ipynb")
    }

    pub fn is_binary(&self) -> bool {
        matches!(self, Self::Pdf(_)) || matches!(self, Self::Pandoc(format) if format.is_binary())
    }
}

/// What the inputs of a run held, all told.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Found {
    Text,
    NoDocumentation,
    /// There was prose, but the target is a program.
    NoCode,
}

/// What the output of a run is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    /// Each input by itself.
    Files,
    /// What users can import from all the inputs together. Its comments are read as in the api style.
    Library,
}

/// Whether outputs that are left over get deleted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pruning {
    Off,
    Asked,
}

pub(crate) struct Job {
    pub from: Option<Reading>,
    pub target: Target,
    pub subject: Subject,
    pub options: Options,
    pub framing: Framing,
    pub page: PageOptions,
    pub pandoc: Pandoc,
    pub pandoc_options: PandocOptions,
    /// The place of the run of Pandoc that writes, if there is one.
    pub writing_run: Run,
    /// The files that options name for the run to read, such as a template.
    pub option_files: Vec<PathBuf>,
    /// What `--output` names.
    pub output_file: Option<PathBuf>,
    /// Whether several inputs may go into one output.
    pub joins_inputs: bool,
    pub pruning: Pruning,
    /// Whether `--watch` will ask what the run has read.
    pub is_watched: bool,
    pub jobs: usize,
    /// Set once any source, as opposed to a document, has given text for a document.
    pub has_documented_source: AtomicBool,
    pub record: Record,
}

impl Job {
    /// Whether the output may hold the bytes of its images, and not just their names.
    pub fn embeds_images(&self) -> bool {
        self.target.is_binary() || self.pandoc_options.embeds_resources()
    }

    pub fn is_option_file(&self, id: &FileId) -> bool {
        self.option_files.iter().any(|path| FileId::of(path).as_ref() == Some(id))
    }

    /// Where `--source-url` says that the file at `place` is shown.
    pub fn source_url_of(&self, place: &Path) -> Option<String> {
        let pattern = self.options.source_url.as_ref()?;
        let without_line = pattern.split_once('#').filter(|(_, anchor)| anchor.contains("{line}"));
        let pattern = without_line.map_or(&pattern[..], |(start, _)| start);
        Some(pattern.replace("{line}", "1").replace("{path}", &url::of_path(place)))
    }

    pub(crate) fn text_writer<W: Write>(&self, destination: W) -> TextWriter<W> {
        TextWriter::new(destination, self.options.line_ending)
    }
}
