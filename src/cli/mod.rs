//! The command: arguments in, exit status out.

mod args;
mod defaults;
mod formats;
mod help;
mod pandoc_options;
mod plan;
mod terminal;

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches};

use crate::batch::{
    self, Destination, Diagnostic, Entries, Exit, FileId, Globs, Listener, Reporter, Tree,
    WalkOptions, WarningPolicy,
};

use crate::document::pandoc::Pandoc;
use crate::options::Style;
use crate::site;
use args::Args;
use terminal::{Terminal, Verbosity};

/// Runs the command with the process's arguments.
pub fn main() -> ExitCode {
    // Defining Pandoc's many options takes a measurable part of a short run, and few use them.
    let matches =
        Args::command().try_get_matches().or_else(|_| args::lenient_command().try_get_matches());
    let parsed = matches.and_then(|matches| Ok((Args::from_arg_matches(&matches)?, matches)));
    let exit = match parsed {
        Ok((mut args, matches)) => {
            let verbosity = if args.quiet { Verbosity::Quiet } else { Verbosity::Normal };
            let policy =
                if args.fail_if_warnings { WarningPolicy::Fail } else { WarningPolicy::Tolerate };
            let terminal = Terminal::new(verbosity);
            let reporter = Reporter::new(&terminal, policy);
            run(&mut args, &matches, &reporter)
                .unwrap_or_else(|diagnostic| reporter.say(diagnostic));
            let has_made_tree =
                args.out_dir.is_some() && args.help.is_none() && !reporter.has_refused();
            if has_made_tree || terminal.has_shown_progress() {
                terminal.summarize(&reporter);
            }
            reporter.conclude()
        }
        Err(error) => {
            let message = error.to_string();
            let lines = message
                .trim_start_matches("error: ")
                .lines()
                .filter(|line| !line.is_empty() && !line.starts_with("Usage:"));
            Terminal::new(Verbosity::Normal).say(Diagnostic::usage(
                lines.chain(["For more information, try --help."]).collect::<Vec<_>>().join("\n"),
            ));
            Exit::WrongUsage
        }
    };
    ExitCode::from(exit as u8)
}

fn run(args: &mut Args, matches: &ArgMatches, reporter: &Reporter<'_>) -> Result<(), Diagnostic> {
    let pandoc_options = defaults::apply(args, matches);
    let args = &*args;
    let languages = plan::languages(&args.languages)?;
    if let Some(topic) = &args.help {
        return print(
            help::topic(
                topic.as_deref().unwrap_or_default(),
                &languages,
                &Pandoc::from_environment(),
            )?
            .as_bytes(),
        );
    }
    if args.version {
        return print(help::version().as_bytes());
    }
    if let Some(what) = args.generate {
        return print(&help::generate(what).map_err(Diagnostic::error)?);
    }
    let mut paths = plan::paths(args, matches);
    if paths.is_empty() {
        if std::env::args_os().len() == 1 && io::stdin().is_terminal() {
            return print(help::general().as_bytes());
        }
        paths.push("-".into());
    }
    let mode = plan::mode(args)?;
    let job = plan::job(args, pandoc_options, &paths, languages, reporter)?;
    let output = match (&args.out_dir, plan::output(args)) {
        (Some(folder), _) => FileId::of(folder),
        (None, Some(file)) => file.is_file().then(|| FileId::of(file)).flatten(),
        (None, None) => FileId::of_stream(io::stdout()),
    };
    check_paths(args, &paths, output.as_ref().filter(|_| args.out_dir.is_none()))?;
    if let Some(file) =
        plan::output(args).filter(|_| output.iter().any(|id| job.option_files.contains(id)))
    {
        let message =
            "an option names this file as an input, which would be lost; write to another";
        return Err(Diagnostic::usage(message).about(file));
    }
    if args.from.is_none()
        && paths.iter().any(|path| path.as_os_str() == "-")
        && io::stdin().is_terminal()
    {
        return Err(Diagnostic::usage(
            "no input; name a file, or give --from to type at the terminal",
        ));
    }

    let globs = |option: &str, globs| {
        Globs::new(globs, &paths)
            .map_err(|error| Diagnostic::usage(format_args!("{option}: {error}")))
    };
    let walk = WalkOptions {
        include: globs("--include", &args.include)?,
        exclude: globs("--exclude", &args.exclude)?,
        hidden: if args.hidden { Entries::Taken } else { Entries::Skipped },
        ignored: if args.no_ignore { Entries::Taken } else { Entries::Skipped },
        tests: if job.options.style == Style::Api { Entries::Skipped } else { Entries::Taken },
        output,
    };
    let inputs = batch::gather(&paths, &job, &walk, reporter);
    match (&args.out_dir, plan::output(args)) {
        (Some(folder), _) => {
            if let Some(tree) = Tree::plan(&job, &paths, &inputs, folder, &mode, reporter) {
                if job.target.is_site() {
                    site::write(&tree)
                } else {
                    tree.convert_plainly()
                }
                tree.finish();
            }
        }
        (None, Some(file)) => {
            let destination = match &args.region {
                Some(name) => Destination::Region(file.to_owned(), mode, name.clone()),
                None => Destination::File(file.to_owned(), mode),
            };
            batch::run_joined(&job, &inputs, &destination, reporter)
        }
        (None, None) => batch::run_joined(&job, &inputs, &Destination::Stdout, reporter),
    }
    Ok(())
}

/// Refuses inputs and outputs that cannot go together. `output` is the one output file, if any.
fn check_paths(args: &Args, paths: &[PathBuf], output: Option<&FileId>) -> Result<(), Diagnostic> {
    let is_stdin = |path: &Path| path.as_os_str() == "-";
    if args.out_dir.is_some() && paths.iter().any(|path| is_stdin(path)) {
        return Err(Diagnostic::usage(
            "--out-dir needs files or directories to name its outputs after; for standard input \
             use --output",
        ));
    }
    if args.region.is_some() && plan::output(args).is_none() {
        return Err(Diagnostic::usage("--region needs a file to fill; name it with --output"));
    }
    if let Some(folder) = plan::output(args).filter(|path| path.is_dir()) {
        return Err(Diagnostic::usage(
            "this is a directory; to fill it, give --out-dir in place of --output",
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

fn print(text: &[u8]) -> Result<(), Diagnostic> {
    match io::stdout().write_all(text).and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Diagnostic::cannot_write(&error))
        }
        _ => Ok(()),
    }
}
