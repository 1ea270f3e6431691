//! Turns the parsed arguments into a job, or into a usage error.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use clap::ArgMatches;

use super::args::{Args, Engine, LIBRARY_STYLE};
use super::{fitness, formats};
use crate::batch::output::Mode;
use crate::batch::{Diagnostic, Job, Pruning, Reading, Reporter, Subject, Target};
use crate::diagnostic::describe;
use crate::document::Metadata;
use crate::document::html::Numbering;
use crate::document::page::{Contents, Layout, PageOptions};
use crate::document::pandoc::formats::Direction;
use crate::document::pandoc::options::{PandocOptions, Run};
use crate::document::pandoc::{Framing, Pandoc, PandocFormat};
use crate::input::{LineReader, encoding_named, whole};
use crate::language::Languages;
use crate::library::Listing;
use crate::options::{
    BareTarget, CodeBlocks, Docstrings, Dollars, Fidelity, Label, LineDirectives, Margin, Options,
    Outline, Style, Visibility,
};

/// More threads than this only cost memory.
const MOST_JOBS: usize = 256;

pub(super) fn languages(files: &[PathBuf]) -> Result<Languages, Diagnostic> {
    let mut languages = Languages::default();
    for path in files {
        let file = fs::File::open(path).map_err(|error| {
            Diagnostic::usage(format_args!("cannot open: {}", describe(&error))).about(path)
        })?;
        let toml = whole::text(&mut LineReader::new(file, None, &mut Vec::new()), &mut drop)
            .map_err(|error| Diagnostic::usage(&error).about(path).at(error.line()))?;
        languages.add(&toml, formats::is_reserved).map_err(|mistake| {
            Diagnostic::usage(mistake.message).about(path).at(Some(mistake.line))
        })?;
    }
    Ok(languages)
}

/// The positional inputs and those of `--input`, in the order in which they were typed.
pub(super) fn paths(args: &Args, matches: &ArgMatches) -> Vec<PathBuf> {
    let indexes = |id| matches.indices_of(id).into_iter().flatten();
    let split = |list: &PathBuf| match list.as_os_str().as_encoded_bytes() {
        bytes if bytes.contains(&b',') && list.symlink_metadata().is_err() => {
            let names = bytes.split(|&byte| byte == b',').filter(|name| !name.is_empty());
            names.map(|name| bstr::ByteSlice::to_path_lossy(name).into_owned()).collect()
        }
        _ => vec![list.clone()],
    };
    let positional = indexes("paths").zip(args.paths.iter().map(|path| vec![path.clone()]));
    let mut lists: Vec<_> =
        positional.chain(indexes("input").zip(args.input.iter().map(split))).collect();
    lists.sort_by_key(|&(index, _)| index);
    if lists.is_empty() {
        return args.default_paths.clone();
    }
    lists.into_iter().flat_map(|(_, paths)| paths).collect()
}

/// The output file, unless that is standard output.
pub(super) fn output(args: &Args) -> Option<&Path> {
    args.output.as_deref().filter(|path| path.as_os_str() != "-")
}

/// The extensions that the globs of `--include` end in, as `*.rst` and `*.{rst,org}` do.
pub(super) fn included_extensions(args: &Args) -> impl Iterator<Item = &str> {
    let choices =
        args.include.iter().filter(|glob| !glob.starts_with('!')).flat_map(|glob| glob.split(','));
    choices
        .map(|choice| choice.rsplit('.').next().unwrap_or_default().trim_matches(['{', '}']))
        .filter(|extension| extension.chars().all(char::is_alphanumeric))
}

pub(super) fn mode(args: &Args) -> Result<Mode, Diagnostic> {
    if !args.check {
        return Ok(Mode::Write);
    }
    if output(args).is_none() && args.out_dir.is_none() && !args.refresh {
        return Err(Diagnostic::usage(
            "--check needs an output to compare with; give --output or --out-dir",
        ));
    }
    let words = env::args_os().skip(1).filter(|word| word != "--check").map(|word| quoted(&word));
    Ok(Mode::Check(["codedown".to_owned()].into_iter().chain(words).collect::<Vec<_>>().join(" ")))
}

/// `word` as any POSIX shell reads it back, on one line.
fn quoted(word: &OsStr) -> String {
    let in_quotes = |text: &str| format!("'{}'", text.replace('\'', r"'\''"));
    let is_plain = |c: char| c.is_alphanumeric() || "-_=./,:+".contains(c);
    match word.to_str().filter(|text| !text.contains(char::is_control)) {
        Some(text) if !text.is_empty() && text.chars().all(is_plain) => text.to_owned(),
        Some(text) => in_quotes(text),
        None => {
            let escape = |&byte: &u8| match char::from(byte) {
                c if c.is_ascii() && is_plain(c) => c.to_string(),
                _ => format!(r"\0{byte:03o}"),
            };
            // `$(...)` drops newlines at the end, and only the newer `$'...'` can spell them.
            let bytes = word.as_encoded_bytes();
            let newlines = bytes.iter().rev().take_while(|&&byte| byte == b'\n').count();
            let escaped: String = bytes[..bytes.len() - newlines].iter().map(escape).collect();
            format!("\"$(printf %b '{escaped}')\"{}", r"$'\n'".repeat(newlines))
        }
    }
}

pub(super) fn job(
    args: &Args,
    mut pandoc_options: PandocOptions,
    paths: &[PathBuf],
    languages: Languages,
    reporter: &Reporter<'_>,
) -> Result<Job, Diagnostic> {
    let pandoc = Pandoc::from_environment();
    let from = args
        .from
        .as_ref()
        .map(|name| formats::resolve(name, Direction::Read, &languages, &pandoc))
        .transpose()?;
    let readings: Vec<_> = paths
        .iter()
        .map(|path| from.clone().or_else(|| Reading::of_named(path, &languages)))
        .collect();
    let target = match (&args.to, output(args).and_then(|path| Reading::of_named(path, &languages)))
    {
        _ if is_target(args, "files", &languages) => Target::Files,
        _ if is_target(args, "source", &languages) => Target::Program(None),
        _ if is_target(args, "outline", &languages) => Target::Listing(Listing::Outline),
        _ if is_target(args, "jsonl", &languages) => Target::Listing(Listing::JsonLines),
        (Some(name), _) => formats::resolve(name, Direction::Write, &languages, &pandoc)?.into(),
        (None, Some(format)) => format.into(),
        (None, None)
            if readings
                .iter()
                .all(|reading| reading.as_ref().is_some_and(Reading::is_markdown)) =>
        {
            Target::Html
        }
        (None, None) => Target::Markdown,
    };
    let usual = if let Target::Listing(_) = target {
        LIBRARY_STYLE
    } else {
        (Subject::Files, Style::default())
    };
    let (subject, style) = args.style.unwrap_or(usual);
    let has_folder = paths.iter().any(|path| path.is_dir());
    let is_included_document = |extension| {
        Reading::of_included(&Path::new("any").with_extension(extension), &languages).is_some()
    };
    let is_read_by_pandoc = readings
        .iter()
        .any(|reading| matches!(reading, Some(Reading::Pandoc(_))))
        || (has_folder && from.is_none() && included_extensions(args).any(is_included_document));
    let is_ours = matches!(target, Target::Markdown | Target::Html)
        && !is_read_by_pandoc
        && args.engine != Some(Engine::Pandoc);
    let heading_shift = if is_ours { take_heading_shift(&mut pandoc_options)? } else { 0 };
    let target = with_engine(target, args, &pandoc_options)?;
    let is_page = args.toc || !args.css.is_empty() || args.layout == Some(Layout::SideBySide);
    let cores = || thread::available_parallelism().map_or(1, usize::from);
    let outline = if args.out_dir.is_some() && target.is_site() {
        Outline::WithDefinitions
    } else {
        Outline::Headings
    };
    let job = Job {
        from,
        subject,
        options: Options {
            style,
            heading_shift,
            outline,
            ..options(args, languages, &pandoc_options)?
        },
        has_documented_source: Default::default(),
        record: Default::default(),
        framing: if args.standalone || is_page || (args.out_dir.is_some() && target.is_web_page()) {
            Framing::Standalone
        } else {
            Framing::Fragment
        },
        option_files: option_files(args, &pandoc_options, &target),
        target,
        page: page_options(args),
        pandoc,
        pandoc_options,
        output_file: output(args).map(Path::to_owned),
        joins_inputs: args.out_dir.is_none() && (paths.len() > 1 || has_folder),
        pruning: if args.prune { Pruning::Asked } else { Pruning::Off },
        is_watched: args.watch,
        writing_run: if is_read_by_pandoc { Run::WritingAfterReading } else { Run::Only },
        jobs: args.jobs.filter(|&jobs| jobs > 0).unwrap_or_else(cores).min(MOST_JOBS),
    };
    fitness::refuse_conflicts(args, &job)?;
    fitness::warn_of_idle_options(args, &job, reporter);
    Ok(job)
}

/// Whether `--to` is this word, and no user-defined language has that name.
fn is_target(args: &Args, word: &str, languages: &Languages) -> bool {
    args.to.as_ref().is_some_and(|name| name.eq_ignore_ascii_case(word))
        && languages.named(word).is_none()
}

/// `--shift-heading-level-by` needs no Pandoc, unless another option does anyway.
fn take_heading_shift(options: &mut PandocOptions) -> Result<i8, Diagnostic> {
    const NAME: &str = "shift-heading-level-by";
    if options.0.iter().any(|option| option.name() != Some(NAME)) {
        return Ok(0);
    }
    let last = options.values(NAME).next_back();
    let Some(text) = last.map(|text| text.to_string_lossy().into_owned()) else { return Ok(0) };
    options.0.clear();
    text.parse().map_err(|_| {
        Diagnostic::usage(format_args!("--{NAME} takes a small whole number, not `{text}`"))
    })
}

/// The files that the run reads because an option names them.
fn option_files(args: &Args, pandoc_options: &PandocOptions, target: &Target) -> Vec<PathBuf> {
    let ours = args.css.iter().chain(&args.from).chain(&args.to).map(PathBuf::from);
    // Of the formats, only the script of a custom reader or writer is a file.
    let ours = ours.filter(|path| path.extension().is_some()).chain(args.languages.iter().cloned());
    // Pandoc gives a template without an extension that of the format.
    let templates = pandoc_options.values("template").filter_map(|name| match target {
        Target::Pandoc(format) => Some(Path::new(name).with_added_extension(format.base())),
        _ => None,
    });
    ours.chain(pandoc_options.files()).chain(templates).collect()
}

/// Hands HTML to Pandoc where an option needs that, and makes a PDF where the output's name asks.
fn with_engine(
    mut target: Target,
    args: &Args,
    pandoc_options: &PandocOptions,
) -> Result<Target, Diagnostic> {
    let is_pdf_file = output(args)
        .and_then(Path::extension)
        .is_some_and(|extension| extension.eq_ignore_ascii_case("pdf"));
    let needs_pandoc = pandoc_options.first_for_writing();
    if let Target::Html = target {
        if let (Some(Engine::Builtin), Some(option)) = (args.engine, needs_pandoc) {
            return Err(Diagnostic::usage(format_args!(
                "{} needs Pandoc; drop it, or drop --engine=builtin",
                option.text().display()
            )));
        }
        if args.engine == Some(Engine::Pandoc) || needs_pandoc.is_some() || is_pdf_file {
            target = Target::Pandoc(PandocFormat::new("html"));
        }
    }
    match target {
        Target::Pandoc(_) | Target::Pdf(_) if args.layout == Some(Layout::SideBySide) => {
            Err(Diagnostic::usage(
                "--layout=side-by-side needs the built-in HTML, but this output goes through \
                 Pandoc",
            ))
        }
        Target::Pandoc(format)
            if !format.is_known(Direction::Write)
                && format.is_known(Direction::Read)
                && args.to.is_none() =>
        {
            Err(Diagnostic::usage(format_args!(
                "{format} cannot be written; name the format with --to"
            )))
        }
        Target::Pandoc(format) if is_pdf_file && format.can_become_pdf() => Ok(Target::Pdf(format)),
        target => Ok(target),
    }
}

fn options(
    args: &Args,
    languages: Languages,
    pandoc_options: &PandocOptions,
) -> Result<Options, Diagnostic> {
    let encoding = |label: &String| {
        let known = encoding_named(label);
        known.ok_or_else(|| {
            Diagnostic::usage(format_args!(
                "unknown encoding `{label}`; try a label such as windows-1252, utf-16le or \
                 shift_jis"
            ))
        })
    };
    let label = |text: &String| {
        if text.is_empty() || text.contains(|c: char| c.is_whitespace() || c == '`') {
            return Err(Diagnostic::usage("--lang takes one word, as in --lang=python"));
        }
        Ok(Label { text: text.clone(), language: languages.labelled(text) })
    };
    Ok(Options {
        style: Style::default(),
        margin: if args.indented { Margin::Indented } else { Margin::Flush },
        code_blocks: if args.fenced { CodeBlocks::Fenced } else { CodeBlocks::Quoted },
        label: args.lang.as_ref().map(label).transpose()?,
        encoding: args.encoding.as_ref().map(encoding).transpose()?,
        line_ending: args.eol,
        raw_html: args.raw_html,
        docstrings: if args.docstrings { Docstrings::Prose } else { Docstrings::Code },
        dollars: if pandoc_options.wants_mathematics() {
            Dollars::Mathematics
        } else {
            Dollars::Text
        },
        visibility: if args.private { Visibility::All } else { Visibility::Public },
        source_url: args.source_url.clone(),
        heading_shift: 0,
        bare_target: if is_target(args, "source", &languages) {
            BareTarget::HeldSource
        } else {
            BareTarget::Code
        },
        outline: Outline::default(),
        fidelity: if args.lossless { Fidelity::Lossless } else { Fidelity::Marked },
        line_directives: if args.line_directives {
            LineDirectives::Written(output(args).and_then(|path| languages.for_path(path)))
        } else {
            LineDirectives::None
        },
        languages,
    })
}

fn page_options(args: &Args) -> PageOptions {
    let mut metadata = Metadata::default();
    for pair in &args.metadata {
        let (key, value) = pair.split_once(['=', ':']).unwrap_or((pair, "true"));
        if key == "title" {
            metadata.take(key);
        }
        metadata.push(key, value);
    }
    PageOptions {
        contents: if args.toc { Contents::Listed } else { Contents::None },
        contents_depth: args.toc_depth,
        numbering: if args.number_sections { Numbering::Headings } else { Numbering::None },
        layout: args.layout.unwrap_or_default(),
        stylesheets: args.css.clone(),
        metadata,
    }
}
