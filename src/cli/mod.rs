//! The command: arguments in, exit status out.

mod args;
mod defaults;
mod fitness;
mod formats;
mod help;
mod pandoc_options;
mod plan;
mod run;
mod terminal;
mod watch;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches};

use crate::batch::{Diagnostic, Exit, Listener, Reporter};
use crate::document::pandoc::Pandoc;
use args::Args;
use run::Run;
use terminal::{Terminal, Verbosity};

/// Runs the command with the process's arguments.
pub fn main() -> ExitCode {
    // Defining Pandoc's many options takes a measurable part of a short run, and few use them.
    let matches =
        Args::command().try_get_matches().or_else(|_| args::lenient_command().try_get_matches());
    let parsed =
        matches.and_then(|matches| Ok((Args::from_arg_matches(&matches)?.spelled_out(), matches)));
    let exit = match parsed {
        Ok((args, matches)) => terminal::report(&args, |reporter| act(&args, &matches, reporter)),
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

fn act(args: &Args, matches: &ArgMatches, reporter: &Reporter<'_>) -> Result<(), Diagnostic> {
    if let Some(topic) = &args.help {
        let (topic, languages) =
            (topic.as_deref().unwrap_or_default(), plan::languages(&args.languages)?);
        return print(help::topic(topic, &languages, &Pandoc::from_environment())?.as_bytes());
    }
    if args.version {
        return print(help::version().as_bytes());
    }
    if let Some(what) = args.generate {
        return print(&help::generate(what).map_err(Diagnostic::error)?);
    }
    if std::env::args_os().len() == 1 && io::stdin().is_terminal() {
        return print(help::general().as_bytes());
    }
    let run = Run::plan(args, matches, reporter)?;
    if args.watch {
        return watch::keep_converting(run, args, matches);
    }
    run.convert(reporter);
    Ok(())
}

fn print(text: &[u8]) -> Result<(), Diagnostic> {
    match io::stdout().write_all(text).and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Diagnostic::cannot_write(&error))
        }
        _ => Ok(()),
    }
}
