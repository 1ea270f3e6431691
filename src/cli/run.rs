//! One conversion of all the inputs, as the command line asks for it.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::args::Args;
use super::{defaults, plan};
use crate::batch::output::Mode;
use crate::batch::{
    self, Destination, Diagnostic, Entries, FileId, Globs, Input, Job, Reporter, Subject, Target,
    Tree, WalkOptions,
};
use crate::options::Style;
use crate::site::Books;
use crate::{lint, site};

pub(super) struct Run {
    /// With what Pandoc's defaults files add.
    pub args: Args,
    pub paths: Vec<PathBuf>,
    pub job: Job,
    pub walk: WalkOptions,
    mode: Mode,
}

impl Run {
    pub fn plan(
        args: &Args,
        matches: &ArgMatches,
        reporter: &Reporter<'_>,
    ) -> Result<Self, Diagnostic> {
        let mut args = args.clone();
        let pandoc_options = defaults::apply(&mut args, matches);
        let languages = plan::languages(&args.languages)?;
        let mut paths = plan::paths(&args, matches);
        if paths.is_empty() {
            paths.push("-".into());
        }
        check_detached_values(&args, matches)?;
        let mode = plan::mode(&args)?;
        let job = plan::job(&args, pandoc_options, &paths, languages, reporter)?;
        let output = output_id(&args);
        let only_output = if args.out_dir.is_none() { output.as_ref() } else { None };
        check_paths(&args, &job.target, &paths, only_output)?;
        if let Some(file) = plan::output(&args)
            && let Some(id) = &output
            && job.is_option_file(id)
        {
            let message =
                "an option names this file as an input, so it would be lost; write to another file";
            return Err(Diagnostic::usage(message).about(file));
        }
        if args.from.is_none()
            && paths.iter().any(|path| is_stdin(path))
            && io::stdin().is_terminal()
        {
            return Err(Diagnostic::usage(
                "no input; name a file, or give --from to type at the terminal",
            ));
        }
        let walk = walk_options(&args, &job, &paths, output)?;
        Ok(Self { args, paths, job, walk, mode })
    }

    pub fn convert(&self, reporter: &Reporter<'_>) {
        self.write(reporter);
        self.job.record.close();
    }

    /// Converts just these of the inputs of a site again.
    pub fn update_pages(&self, inputs: &[Input], reporter: &Reporter<'_>) {
        let Self { args, paths, job, walk, mode } = self;
        let plan = |folder| Tree::plan(job, paths, inputs, walk, folder, mode, reporter);
        if let Some(mut tree) = args.out_dir.as_deref().and_then(plan) {
            tree.is_walk_whole = false;
            site::write(&tree);
            tree.finish();
        }
    }

    fn write(&self, reporter: &Reporter<'_>) {
        let Self { args, paths, job, walk, mode } = self;
        let mut inputs = batch::gather(paths, job, walk, reporter);
        if args.refresh {
            return batch::refresh::run(job, &inputs, walk, mode, reporter);
        }
        if args.lint {
            return lint::run(job, inputs, walk, args.min_coverage, reporter);
        }
        let destination = match (&args.out_dir, plan::output(args), &args.region) {
            (Some(folder), ..) if job.subject == Subject::Library => {
                return self.fill_with_library(folder, inputs, reporter);
            }
            (Some(folder), ..) => {
                self.fill(folder, &inputs, reporter);
                if job.is_watched && job.target.is_site() {
                    reporter.note_page_inputs(inputs);
                }
                return;
            }
            (None, Some(file), Some(name)) => {
                Destination::Region(file.to_owned(), mode.clone(), name.clone())
            }
            (None, Some(file), None) => Destination::File(file.to_owned(), mode.clone()),
            (None, None, _) => Destination::Stdout,
        };
        if job.subject == Subject::Library {
            inputs = batch::library::joined(job, inputs, reporter);
        }
        batch::run_joined(job, &inputs, &destination, reporter);
    }

    fn fill_with_library(&self, folder: &Path, inputs: Vec<Input>, reporter: &Reporter<'_>) {
        let Self { paths, job, walk, mode, .. } = self;
        let (mut guides, sources) = batch::library::split_off_guides(inputs);
        let books =
            matches!(job.target, Target::Html).then(|| Books::find(&guides, job, walk, reporter));
        let warnings =
            books.iter().flat_map(|books| books.select(&mut guides, job, walk, reporter));
        warnings.for_each(|warning| reporter.say(warning));
        let mirrored = if books.is_some() { &guides[..] } else { &[] };
        let Some(mut tree) = Tree::plan(job, paths, mirrored, walk, folder, mode, reporter) else {
            return;
        };
        match &books {
            Some(books) => site::library::write(&mut tree, books, &sources),
            None => batch::library::write_pages(&tree, &guides, &sources),
        }
        tree.finish();
    }

    fn fill(&self, folder: &Path, inputs: &[Input], reporter: &Reporter<'_>) {
        let Self { paths, job, walk, mode, .. } = self;
        // With `--to=files` the fences name the outputs, and no input has one of its own.
        let mirrored = if let Target::Files = job.target { &[] } else { inputs };
        let Some(tree) = Tree::plan(job, paths, mirrored, walk, folder, mode, reporter) else {
            return;
        };
        match &job.target {
            Target::Files => batch::files::write(&tree, inputs),
            target if target.is_site() => site::write(&tree),
            _ => batch::conversions::write(&tree),
        }
        tree.finish();
    }
}

/// The file or the folder that the run writes, as it is now.
pub(super) fn output_id(args: &Args) -> Option<FileId> {
    match (&args.out_dir, plan::output(args)) {
        (Some(folder), _) => FileId::of(folder),
        (None, Some(file)) => file.is_file().then(|| FileId::of(file)).flatten(),
        (None, None) => FileId::of_stream(io::stdout()),
    }
}

fn walk_options(
    args: &Args,
    job: &Job,
    paths: &[PathBuf],
    output: Option<FileId>,
) -> Result<WalkOptions, Diagnostic> {
    let globs = |option: &str, globs: &[String]| {
        Globs::new(globs, paths)
            .map_err(|error| Diagnostic::usage(format_args!("{option}: {error}")))
    };
    let for_tests: Vec<_> =
        args.include.iter().filter(|glob| batch::names_tests(glob)).cloned().collect();
    let only_picks_language = |glob: &&String| glob.trim_start_matches("**/").starts_with("*.");
    let specific: Vec<_> =
        args.include.iter().filter(|glob| !only_picks_language(glob)).cloned().collect();
    let is_site = args.out_dir.is_some() && job.target.is_site();
    Ok(WalkOptions {
        include: globs("--include", &args.include)?,
        exclude: globs("--exclude", &args.exclude)?,
        hidden: if args.hidden { Entries::Taken } else { Entries::Skipped },
        ignored: if args.no_ignore { Entries::Taken } else { Entries::Skipped },
        wanted_tests: (job.subject == Subject::Files && job.options.style == Style::Api)
            .then(|| globs("--include", &for_tests))
            .transpose()?,
        asked: (job.subject == Subject::Library)
            .then(|| globs("--include", &specific))
            .transpose()?,
        named_extensions: plan::included_extensions(args).map(str::to_owned).collect(),
        other_readmes: if is_site && job.from.is_none() {
            Entries::Taken
        } else {
            Entries::Skipped
        },
        output,
    })
}

fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// In `--region usage` and `--site docs`, the word after the option is read as an input.
fn check_detached_values(args: &Args, matches: &ArgMatches) -> Result<(), Diagnostic> {
    for (option, what, usual) in [("region", "a region", ""), ("site", "the site's folder", "site")]
    {
        let has_no_value =
            matches.get_raw(option).is_some_and(|mut values| values.all(|own| own == usual));
        let Some(place) = matches.index_of(option) else { continue };
        let mut inputs = matches.indices_of("paths").into_iter().flatten().zip(&args.paths);
        if has_no_value
            && let Some((_, name)) = inputs.find(|(own, _)| *own == place + 1)
            && !is_stdin(name)
            && !name.exists()
        {
            let message = format!(
                "there is no such file; to name {what}, write --{option}={}",
                batch::shown(name)
            );
            return Err(Diagnostic::error(message).about(name));
        }
    }
    Ok(())
}

/// Refuses inputs and outputs that cannot go together. `output` is the one output file, if any.
fn check_paths(
    args: &Args,
    target: &Target,
    paths: &[PathBuf],
    output: Option<&FileId>,
) -> Result<(), Diagnostic> {
    if args.watch
        && (paths.iter().any(|path| is_stdin(path))
            || (args.out_dir.is_none() && plan::output(args).is_none()))
    {
        return Err(Diagnostic::usage(
            "--watch needs files or directories to watch, and --output or --out-dir",
        ));
    }
    if args.out_dir.is_some()
        && !matches!(target, Target::Files)
        && paths.iter().any(|path| is_stdin(path))
    {
        return Err(Diagnostic::usage(
            "--out-dir needs files or directories as input; for standard input use --output",
        ));
    }
    if args.region.is_some() && plan::output(args).is_none() {
        return Err(Diagnostic::usage("--region needs a file to update; name it with --output"));
    }
    if let Some(folder) = plan::output(args).filter(|path| path.is_dir()) {
        return Err(Diagnostic::usage(
            "this is a directory; to write into it, give --out-dir instead of --output",
        )
        .about(folder));
    }
    let id = |path: &Path| {
        if is_stdin(path) { FileId::of_stream(io::stdin()) } else { FileId::of(path) }
    };
    match output.and_then(|output| paths.iter().find(|path| id(path).as_ref() == Some(output))) {
        Some(path) => Err(Diagnostic::usage(
            "this input is also the output, and would be lost; write to another file",
        )
        .about(path)),
        None => Ok(()),
    }
}
