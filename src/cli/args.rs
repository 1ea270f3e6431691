//! The command line. The help, the manual page and the completions all come from here.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgAction, Command, CommandFactory, Parser, ValueEnum, ValueHint};

use super::pandoc_options;
use crate::batch::Subject;
use crate::document::page::Layout;
use crate::lint::Percent;
use crate::options::{LineEnding, RawHtml, Style};

pub(super) const EXAMPLES: &str = concat!(
    "  codedown --site                 build a site of this project's API and guides\n",
    "  codedown --lint                 find outdated doc comments and dead links\n",
    "  codedown hello.c -o hello.md    extract marked comments (or to .html, .pdf)\n",
    "  codedown notes.md -o notes.py   turn Markdown back into a program",
);

/// The options that are about an output, which `--refresh` and `--lint` do not have.
const OUTPUTS: [&str; 24] = [
    "output",
    "out_dir",
    "site",
    "to",
    "region",
    "prune",
    "watch",
    "eol",
    "source_url",
    "fenced",
    "lang",
    "lossless",
    "line_directives",
    "indented",
    "standalone",
    "toc",
    "toc_depth",
    "number_sections",
    "css",
    "metadata",
    "layout",
    "raw_html",
    "engine",
    "pandoc_arg",
];

const NOT_FOR_LINT: [&str; 3] = ["refresh", "check", "style"];

const SITES: &str = "Sites and checks";
const FILES: &str = "Input and output";
const SOURCE: &str = "Source and code";
pub(super) const DOCUMENTS: &str = "Documents";
const DIRECTORIES: &str = "Directories";
const GENERAL: &str = "General";

pub(super) const LIBRARY_STYLE: (Subject, Style) = (Subject::Library, Style::Api);
const STYLES: &[(&str, (Subject, Style))] = &[
    ("codedown", (Subject::Files, Style::Codedown)),
    ("library", LIBRARY_STYLE),
    ("api", (Subject::Files, Style::Api)),
    ("docco", (Subject::Files, Style::Docco)),
    ("elephantmark", (Subject::Files, Style::Elephantmark)),
];
const LINE_ENDINGS: &[(&str, LineEnding)] = &[
    ("lf", LineEnding::Lf),
    ("crlf", LineEnding::Crlf),
    ("native", if cfg!(windows) { LineEnding::Crlf } else { LineEnding::Lf }),
];
const LAYOUTS: &[(&str, Layout)] =
    &[("linear", Layout::Linear), ("side-by-side", Layout::SideBySide)];
const RAW_HTML: &[(&str, RawHtml)] = &[("keep", RawHtml::Keep), ("escape", RawHtml::Escape)];

#[derive(Clone, Debug, Parser)]
#[command(
    name = "codedown",
    version,
    about = "Generates and checks documentation from source code",
    override_usage = "codedown [OPTIONS] [FILE|DIR ...]",
    args_override_self = true,
    disable_help_flag = true,
    disable_version_flag = true
)]
pub(super) struct Args {
    /// Files and directories to read; - is standard input. Default: the working directory with --site, --lint or --refresh, and otherwise standard input
    #[arg(value_name = "FILE|DIR", value_hint = ValueHint::AnyPath, hide_short_help = true)]
    pub paths: Vec<PathBuf>,

    /// The inputs to use if none are given: `.`, or those that a Pandoc defaults file names.
    #[arg(skip)]
    pub default_paths: Vec<PathBuf>,

    /// Build a documentation site in DIR (default: site)
    #[arg(long, value_name = "DIR", num_args = 0..=1, require_equals = true, default_missing_value = "site")]
    #[arg(conflicts_with_all = ["output", "out_dir", "to", "style"], value_hint = ValueHint::DirPath, help_heading = SITES)]
    pub site: Option<PathBuf>,
    /// Report docs that do not match the code, and dead links
    #[arg(long, conflicts_with_all = OUTPUTS, conflicts_with_all = NOT_FOR_LINT, help_heading = SITES)]
    pub lint: bool,
    /// Run --lint, and fail if less than PERCENT of the public API is documented
    #[arg(long, value_name = "PERCENT", conflicts_with_all = OUTPUTS, conflicts_with_all = NOT_FOR_LINT)]
    #[arg(help_heading = SITES, hide_short_help = true)]
    pub min_coverage: Option<Percent>,
    /// Update the text at codedown:include markers in Markdown
    #[arg(long, conflicts_with_all = OUTPUTS, conflicts_with_all = ["style", "private"], help_heading = SITES)]
    pub refresh: bool,
    /// Write nothing; fail if the output is out of date
    #[arg(long, help_heading = SITES)]
    pub check: bool,
    /// Include private definitions
    #[arg(long, help_heading = SITES)]
    pub private: bool,
    /// In the library and api styles, link each definition to its source at URL, with {path} and {line} filled in
    #[arg(long, value_name = "URL", help_heading = SITES, hide_short_help = true)]
    pub source_url: Option<String>,

    /// Input language or format (default: detected)
    #[arg(short, long, short_alias = 'r', alias = "read", value_name = "FORMAT", help_heading = FILES)]
    pub from: Option<String>,
    /// Output format, or code, files, outline or jsonl
    #[arg(short, long, short_alias = 'w', alias = "write", value_name = "FORMAT", help_heading = FILES)]
    pub to: Option<String>,
    /// More inputs, separated by spaces or commas
    #[arg(short, long, num_args = 1.., value_name = "FILE", value_hint = ValueHint::AnyPath)]
    #[arg(help_heading = FILES, hide_short_help = true)]
    pub input: Vec<PathBuf>,
    /// Write to FILE instead of standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = FILES)]
    pub output: Option<PathBuf>,
    /// Write one file per input; HTML output is a site
    #[arg(long, value_name = "DIR", conflicts_with = "output", value_hint = ValueHint::DirPath)]
    #[arg(help_heading = FILES)]
    pub out_dir: Option<PathBuf>,
    /// With -o, replace only the lines between <!-- codedown:begin NAME --> and <!-- codedown:end -->
    #[arg(long, value_name = "NAME", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "", requires = "output", help_heading = FILES, hide_short_help = true)]
    pub region: Option<String>,
    /// With --out-dir, delete outputs whose source is gone
    #[arg(long, help_heading = FILES, hide_short_help = true)]
    pub prune: bool,
    /// Convert again whenever an input changes
    #[arg(long, conflicts_with = "check", help_heading = FILES)]
    pub watch: bool,
    /// Encoding of the input, such as windows-1252 (default: UTF-8)
    #[arg(long, value_name = "LABEL", help_heading = FILES, hide_short_help = true)]
    pub encoding: Option<String>,
    /// Line endings to write: lf, crlf or native
    #[arg(long, ignore_case = true, hide_possible_values = true, value_parser = one_of(LINE_ENDINGS))]
    #[arg(help_heading = FILES, hide_short_help = true)]
    pub eol: Option<LineEnding>,

    /// codedown (default), library, api, docco or elephantmark
    #[arg(long, ignore_case = true, hide_possible_values = true, value_parser = one_of(STYLES))]
    #[arg(help_heading = SOURCE)]
    pub style: Option<(Subject, Style)>,
    /// In the docco style, show docstrings as prose
    #[arg(long, help_heading = SOURCE, hide_short_help = true)]
    pub docstrings: bool,
    /// Read and write code as fenced code blocks
    #[arg(long, help_heading = SOURCE)]
    pub fenced: bool,
    /// Read code only from fences labelled NAME
    #[arg(long, value_name = "NAME", help_heading = SOURCE)]
    pub lang: Option<String>,
    /// Write Markdown that converts back to the exact source
    #[arg(long, conflicts_with = "encoding", help_heading = SOURCE)]
    pub lossless: bool,
    /// With --to=code or --to=files, add line directives so that compiler errors point to the Markdown
    #[arg(long, help_heading = SOURCE, hide_short_help = true)]
    pub line_directives: bool,
    /// Recognise indented markers too
    #[arg(long, help_heading = SOURCE, hide_short_help = true)]
    pub indented: bool,
    /// Add or change languages with a TOML file
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    #[arg(help_heading = SOURCE, hide_short_help = true)]
    pub languages: Vec<PathBuf>,

    /// Write a complete page instead of a fragment
    #[arg(short, long, help_heading = DOCUMENTS)]
    pub standalone: bool,
    /// Add a table of contents
    #[arg(long, alias = "table-of-contents", help_heading = DOCUMENTS)]
    pub toc: bool,
    /// Number of heading levels in the table of contents (default: 3)
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=6))]
    #[arg(help_heading = DOCUMENTS, hide_short_help = true)]
    pub toc_depth: Option<u8>,
    /// Number the headings
    #[arg(short = 'N', long, help_heading = DOCUMENTS, hide_short_help = true)]
    pub number_sections: bool,
    /// Use this stylesheet instead of the built-in one
    #[arg(short, long, value_name = "URL", value_hint = ValueHint::FilePath, help_heading = DOCUMENTS)]
    pub css: Vec<String>,
    /// Set title, author, date, lang and so on
    #[arg(short = 'M', long, value_name = "KEY=VAL", help_heading = DOCUMENTS)]
    pub metadata: Vec<String>,
    /// Layout of prose and code: linear or side-by-side
    #[arg(long, ignore_case = true, hide_possible_values = true, value_parser = one_of(LAYOUTS))]
    #[arg(help_heading = DOCUMENTS)]
    pub layout: Option<Layout>,
    /// What to do with raw HTML in prose: keep or escape
    #[arg(long, value_name = "MODE", ignore_case = true, hide_possible_values = true)]
    #[arg(value_parser = one_of(RAW_HTML), help_heading = DOCUMENTS, hide_short_help = true)]
    pub raw_html: Option<RawHtml>,
    /// Which HTML writer to use: builtin or pandoc
    #[arg(long, ignore_case = true, hide_possible_values = true)]
    #[arg(help_heading = DOCUMENTS, hide_short_help = true)]
    pub engine: Option<Engine>,
    /// Pass ARG to Pandoc. Its common options can also be given directly
    #[arg(long, value_name = "ARG", allow_hyphen_values = true)]
    #[arg(help_heading = DOCUMENTS, hide_short_help = true)]
    pub pandoc_arg: Vec<OsString>,
    /// Ignored, since the HTML is always HTML5
    #[arg(short = '5', long, help_heading = DOCUMENTS, hide_short_help = true)]
    pub html5: bool,

    /// Read only the files that match GLOB
    #[arg(long, value_name = "GLOB", help_heading = DIRECTORIES)]
    pub include: Vec<String>,
    /// Skip the files and directories that match GLOB
    #[arg(long, value_name = "GLOB", help_heading = DIRECTORIES)]
    pub exclude: Vec<String>,
    /// Read hidden files too
    #[arg(long, help_heading = DIRECTORIES, hide_short_help = true)]
    pub hidden: bool,
    /// Also read the files that .gitignore and .ignore exclude
    #[arg(long, help_heading = DIRECTORIES, hide_short_help = true)]
    pub no_ignore: bool,
    /// Number of parallel jobs (default: one per core)
    #[arg(short, long, value_name = "N", help_heading = DIRECTORIES)]
    pub jobs: Option<usize>,

    /// Exit with status 1 if there are warnings
    #[arg(long, help_heading = GENERAL)]
    pub fail_if_warnings: bool,
    /// Show only errors
    #[arg(short, long, help_heading = GENERAL)]
    pub quiet: bool,
    /// Print the manual page or shell completions: man, bash, zsh, fish
    #[arg(long, value_name = "WHAT", ignore_case = true, hide_possible_values = true)]
    #[arg(help_heading = GENERAL, hide_short_help = true)]
    pub generate: Option<Generated>,
    /// Topics: codes, docs, symbols, pandoc, STYLE, LANGUAGE
    #[arg(short, long, value_name = "TOPIC", num_args = 0..=1, help_heading = GENERAL)]
    pub help: Option<Option<String>>,
    /// Print the version
    #[arg(short, long, action = ArgAction::SetTrue, help_heading = GENERAL)]
    pub version: bool,
}

impl Args {
    /// Sets the options that `--site`, `--lint` and `--refresh` imply.
    pub fn spelled_out(mut self) -> Self {
        if let Some(folder) = self.site.take() {
            (self.style, self.to, self.out_dir) =
                (Some(LIBRARY_STYLE), Some("html".to_owned()), Some(folder));
            self.default_paths.push(".".into());
        }
        if self.lint || self.min_coverage.is_some() {
            (self.lint, self.style, self.to) =
                (true, Some(LIBRARY_STYLE), Some("markdown".to_owned()));
            // With `--from` alone, the input is standard input as usual.
            self.default_paths.extend(self.from.is_none().then(|| ".".into()));
        }
        if self.refresh {
            self.from.get_or_insert_with(|| "markdown".to_owned());
            self.to = Some("markdown".to_owned());
            self.default_paths.push(".".into());
        }
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Engine {
    #[value(alias = "built-in")]
    Builtin,
    Pandoc,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum Generated {
    Man,
    Bash,
    Zsh,
    Fish,
}

/// Our own options and Pandoc's.
pub(super) fn command() -> Command {
    Args::command().args(pandoc_options::definitions())
}

/// Like [`command`], but the switches that we share with Pandoc also take `=true` and `=false`.
/// The help and the completions leave that out.
pub(super) fn lenient_command() -> Command {
    let shared = ["standalone", "toc", "number_sections", "fail_if_warnings"];
    shared.into_iter().fold(command(), |command, id| {
        command.mut_arg(id, |switch| switch.num_args(0..=1).require_equals(true))
    })
}

/// A parser for a library enum, which must not depend on clap.
fn one_of<T: Copy + Send + Sync + 'static>(
    choices: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|&(name, _)| name)).try_map(|given| {
        choices
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(&given))
            .map(|&(_, value)| value)
            .ok_or("no such choice")
    })
}
