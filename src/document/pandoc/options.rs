//! Pandoc's own options, and which run of Pandoc each is for.
//!
//! A conversion can take two runs: one reads a document into Markdown, and one writes the target.
//! Both start in the user's working directory, so paths in options count from there.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

/// What follows an option's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Takes {
    /// At most `=true`, `=false` or `=URL`.
    Nothing,
    Text,
    /// The name of a file that Pandoc reads.
    File,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Concerns {
    /// The document that is read, if Pandoc reads one.
    Reading,
    /// Where Pandoc may look and how it behaves, in whichever run.
    EveryRun,
    /// The result. Filters and the like must act once, so only the last run gets these.
    LastRun,
}

/// The options of Pandoc 2.17 and 3 that are not also ours.
#[rustfmt::skip]
const OPTIONS: [(Concerns, Takes, &str); 7] = [
    (Concerns::Reading, Takes::Text, "extract-media ipynb-output track-changes"),
    (Concerns::EveryRun, Takes::Nothing, "no-check-certificate sandbox strip-comments trace verbose"),
    (Concerns::EveryRun, Takes::Text, "data-dir default-image-extension request-header resource-path"),
    (Concerns::EveryRun, Takes::File, "abbreviations"),
    (Concerns::LastRun, Takes::Nothing, "\
        ascii atx-headers biblatex citeproc embed-resources epub-title-page file-scope gladtex \
        html-q-tags incremental katex link-images list-of-figures list-of-tables list-tables \
        listings lof lot mathjax mathml natbib no-highlight preserve-tabs reference-links \
        section-divs self-contained strip-empty-paragraphs webtex"),
    (Concerns::LastRun, Takes::Text, "\
        base-header-level chunk-template columns dpi email-obfuscation epub-chapter-level \
        epub-subdirectory figure-caption-position id-prefix indented-code-classes log \
        markdown-headings number-offset pdf-engine pdf-engine-opt reference-location \
        shift-heading-level-by slide-level split-level tab-stop table-caption-position \
        title-prefix top-level-division typst-input variable variable-json wrap"),
    (Concerns::LastRun, Takes::File, "\
        bibliography citation-abbreviations csl defaults epub-cover-image epub-embed-font \
        epub-metadata filter highlight-style include-after-body include-before-body \
        include-in-header lua-filter metadata-file reference-doc syntax-definition \
        syntax-highlighting template"),
];

#[rustfmt::skip]
pub(crate) const SHORT_NAMES: &[(char, &str)] = &[
    ('A', "include-after-body"), ('B', "include-before-body"), ('C', "citeproc"), ('d', "defaults"),
    ('F', "filter"), ('H', "include-in-header"), ('L', "lua-filter"), ('p', "preserve-tabs"),
    ('T', "title-prefix"), ('V', "variable"),
];

const MATH_METHODS: [&str; 5] = ["gladtex", "katex", "mathjax", "mathml", "webtex"];

/// Each option's long name, and what it takes.
pub(crate) fn known() -> impl Iterator<Item = (&'static str, Takes)> {
    OPTIONS.iter().flat_map(|&(_, takes, names)| names.split(' ').map(move |name| (name, takes)))
}

#[derive(Clone, Debug)]
pub(crate) enum PandocOption {
    Typed {
        name: &'static str,
        value: Option<OsString>,
    },
    /// Set by a `--defaults` file, so it is not repeated to a run that gets the file.
    Implied {
        name: &'static str,
        value: Option<OsString>,
    },
    /// From `--pandoc-arg`, and not known here.
    Unknown(OsString),
}

/// One run of Pandoc, and its place in the conversion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Run {
    Only,
    ReadingBeforeWriting,
    WritingAfterReading,
}

/// The user's options in their order, since filters run in it.
#[derive(Clone, Debug, Default)]
pub(crate) struct PandocOptions(pub Vec<PandocOption>);

impl PandocOption {
    /// As it is passed to Pandoc.
    pub fn text(&self) -> OsString {
        match self {
            Self::Unknown(text) => text.clone(),
            Self::Typed { name, value } | Self::Implied { name, value } => match value {
                Some(value) => [format!("--{name}=").into(), value.clone()].into_iter().collect(),
                None => format!("--{name}").into(),
            },
        }
    }

    pub fn name(&self) -> Option<&'static str> {
        match *self {
            Self::Typed { name, .. } | Self::Implied { name, .. } => Some(name),
            Self::Unknown(_) => None,
        }
    }

    pub fn value(&self) -> Option<&OsStr> {
        match self {
            Self::Typed { value, .. } | Self::Implied { value, .. } => value.as_deref(),
            Self::Unknown(_) => None,
        }
    }

    fn row(&self) -> (Concerns, Takes) {
        let row = OPTIONS.iter().find(|row| row.2.split(' ').any(|name| Some(name) == self.name()));
        row.map_or((Concerns::LastRun, Takes::Text), |&(concerns, takes, _)| (concerns, takes))
    }
}

impl PandocOptions {
    /// The arguments for `run`. A defaults file could undo any of `ours`, so they follow it too.
    pub(super) fn arguments(&self, run: Run, ours: &[OsString]) -> Vec<OsString> {
        let mut arguments = ours.to_vec();
        for option in &self.0 {
            let is_implied = matches!(option, PandocOption::Implied { .. });
            let is_taken = match (run, option.row().0) {
                (Run::ReadingBeforeWriting, concerns) => concerns != Concerns::LastRun,
                (Run::WritingAfterReading, Concerns::Reading) => false,
                _ => !is_implied,
            };
            if is_taken {
                arguments.push(option.text());
                if option.name() == Some("defaults") {
                    arguments.extend(ours.iter().cloned());
                }
            }
        }
        // We have converted the inputs that a defaults file names, and Pandoc must not add them.
        let names_inputs = run != Run::ReadingBeforeWriting && self.has("defaults");
        if names_inputs {
            arguments.push("--ignore-args".into());
        }
        arguments
    }

    /// The first option that built-in HTML could not obey.
    pub fn first_for_writing(&self) -> Option<&PandocOption> {
        self.0.iter().find(|option| option.row().0 != Concerns::Reading)
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.iter().any(|option| option.name() == Some(name))
    }

    pub fn values<'a>(&'a self, name: &'a str) -> impl DoubleEndedIterator<Item = &'a OsStr> {
        self.0
            .iter()
            .filter(move |option| option.name() == Some(name))
            .filter_map(PandocOption::value)
    }

    /// Whether the user said how mathematics is to be shown, and so means `$x$` as that.
    pub fn wants_mathematics(&self) -> bool {
        MATH_METHODS.iter().any(|method| self.has(method))
    }

    /// Whether a web page is to hold its images and stylesheets, rather than link them.
    pub fn embeds_resources(&self) -> bool {
        self.has("embed-resources") || self.has("self-contained")
    }

    /// The files that the options make Pandoc read.
    pub fn files(&self) -> impl Iterator<Item = PathBuf> {
        let options = self.0.iter().filter(|option| option.row().1 == Takes::File);
        options.filter_map(PandocOption::value).map(PathBuf::from)
    }
}
