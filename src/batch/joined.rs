//! Converts all the inputs into one output.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::checksum::{Summed, Summer};
use super::inputs::Input;
use super::job::{Found, Job, Target};
use super::lock::FolderLock;
use super::message::Diagnostic;
use super::output::{
    Guard, Mode, NOT_COMPARED, Permissions, Provenance, Purpose, Replacement, Update, Verdict,
};
use super::reporter::{Outcome, Reporter};
use super::segments::{self, Progress, Skipping};
use super::{files, identity, merge, pipe, region};
use crate::convert::{Buffers, Program};
use crate::diagnostic::Error;
use crate::document::Document;
use crate::language::Language;

const NOT_FOR_TERMINAL: &str =
    "this format is binary, and is not written to a terminal; name a file with --output";

pub(crate) enum Destination {
    Stdout,
    File(PathBuf, Mode),
    /// The part of a file between the markers of this name.
    Region(PathBuf, Mode, String),
}

type Stream<'a> = &'a mut (dyn Write + Send);

pub(crate) fn run(job: &Job, inputs: &[Input], destination: &Destination, reporter: &Reporter<'_>) {
    if !matches!(destination, Destination::Stdout) || !io::stdout().is_terminal() {
        reporter.expect(inputs.len());
    }
    let (name, result) = match destination {
        Destination::Stdout => (Path::new("<stdout>"), to_stdout(job, inputs, reporter)),
        Destination::File(path, Mode::Write) => (&**path, to_file(job, inputs, path, reporter)),
        Destination::File(path, mode) => (&**path, check(job, inputs, path, mode, reporter)),
        Destination::Region(path, mode, name) => {
            (&**path, to_region(job, inputs, path, mode, name, reporter))
        }
    };
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            reporter.say(Diagnostic::cannot_write(&error).about(name));
        }
        _ => {}
    }
}

fn to_stdout(job: &Job, inputs: &[Input], reporter: &Reporter<'_>) -> io::Result<()> {
    if job.target.is_binary() && io::stdout().is_terminal() {
        reporter.say(Diagnostic::error(NOT_FOR_TERMINAL));
        return Ok(());
    }
    pipe::enlarge(io::stdout());
    // A file of its own has no line buffer to search and to copy through.
    #[cfg(unix)]
    let mut stdout =
        std::fs::File::from(std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?);
    #[cfg(not(unix))]
    let mut stdout = io::stdout();
    convert(job, inputs, &mut stdout, reporter)?;
    stdout.flush()
}

/// A document that lacks one of its inputs does not replace a whole one.
fn to_file(job: &Job, inputs: &[Input], path: &Path, reporter: &Reporter<'_>) -> io::Result<()> {
    let file = Replacement::begin(path)?;
    if job.target.is_binary() && file.is_terminal() {
        reporter.say(Diagnostic::error(NOT_FOR_TERMINAL));
        return Ok(());
    }
    let input = if let [input] = inputs { Provenance::of(job, input) } else { None };
    let mut file = Summed(file, Summer::default());
    let found = convert(job, inputs, &mut file, reporter)?;
    if !reporter.has_failed() {
        let (Summed(file, summer), _lock) = (file, FolderLock::around(path));
        let guard = Guard { job, found, purpose: Purpose::Conversion, input: input.as_ref() };
        if let Some(warning) = file.commit(guard, summer.checksum(), Permissions::Usual)? {
            reporter.say(warning);
        }
        return Ok(());
    }
    if inputs.len() > 1 {
        reporter.say(Diagnostic::note("left as it was, since the run failed").about(path));
    }
    Ok(())
}

fn check(
    job: &Job,
    inputs: &[Input],
    path: &Path,
    mode: &Mode,
    reporter: &Reporter<'_>,
) -> io::Result<()> {
    if !job.target.is_reproducible() && path.is_file() {
        reporter.say(Diagnostic::note(NOT_COMPARED));
        return convert(job, inputs, &mut io::sink(), reporter).map(drop);
    }
    let mut update = Update::new(path.to_owned(), mode, None);
    let found = convert(job, inputs, &mut update, reporter)?;
    if !reporter.has_failed_input()
        && let Verdict::Stale(diagnostic) =
            update.finish(Guard { job, found, purpose: Purpose::Conversion, input: None })?
    {
        reporter.say(diagnostic);
        match region::option_for(path) {
            Some(option) => mode.advise_adding(&option, reporter),
            None => mode.advise(reporter),
        }
    }
    Ok(())
}

fn to_region(
    job: &Job,
    inputs: &[Input],
    path: &Path,
    mode: &Mode,
    name: &str,
    reporter: &Reporter<'_>,
) -> io::Result<()> {
    let mut content = Vec::new();
    let found = convert(job, inputs, &mut content, reporter)?;
    // Another run may be filling another region of the same file.
    let _lock = FolderLock::around(path);
    let old = fs::read(path).or_else(|error| {
        if error.kind() == io::ErrorKind::NotFound { Ok(Vec::new()) } else { Err(error) }
    })?;
    let host = region::Host::decode(path, &old);
    let filled = host.and_then(|host| host.filled(name, &content, &job.target));
    let filled = filled.map_err(|fault| reporter.say(fault.about(path)));
    let has_failed =
        if let Mode::Write = mode { reporter.has_failed() } else { reporter.has_failed_input() };
    if has_failed {
        return Ok(());
    }
    let Ok(filled) = filled else { return Ok(()) };
    let mut update = Update::new(path.to_owned(), mode, None);
    update.write_all(&filled)?;
    match update.finish(Guard { job, found, purpose: Purpose::Amendment, input: None })? {
        Verdict::Unchanged | Verdict::Written(None) => {}
        Verdict::Written(Some(warning)) => reporter.say(warning),
        Verdict::Stale(diagnostic) => {
            reporter.say(diagnostic);
            mode.advise(reporter);
        }
    }
    Ok(())
}

/// Reports each input that fails, and goes on. It returns an error only if the output fails.
fn convert(
    job: &Job,
    inputs: &[Input],
    stream: Stream<'_>,
    reporter: &Reporter<'_>,
) -> io::Result<Found> {
    let found = match job.target {
        Target::Markdown => {
            to_text(job, inputs, stream, |stream| merge::markdown(job, inputs, stream, reporter))?
        }
        Target::Program(language) => to_text(job, inputs, stream, |stream| {
            to_program(job, language, inputs, stream, reporter)
        })?,
        Target::Listing(_) => {
            let text = inputs.last().and_then(|input| input.text.as_deref()).unwrap_or_default();
            job.text_writer(stream).write_all(text)?;
            if text.is_empty() { Found::NoDocumentation } else { Found::Text }
        }
        Target::Files => {
            reporter.say(files::without_folder(&files::read_book(job, inputs, reporter)));
            Found::Text
        }
        Target::Html | Target::Pandoc(_) | Target::Pdf(_) => {
            to_document(job, inputs, stream, reporter)?
        }
    };
    if !reporter.has_failed_input() {
        job.hint(inputs, found, reporter);
    }
    Ok(found)
}

/// Lets segments do what they can, and `convert` the rest.
fn to_text(
    job: &Job,
    inputs: &[Input],
    stream: Stream<'_>,
    convert: impl FnOnce(Stream<'_>) -> io::Result<Found>,
) -> io::Result<Found> {
    let mut stream = job.text_writer(stream);
    match segments::convert(job, inputs, &mut stream)? {
        Progress::Complete => Ok(Found::Text),
        Progress::Partial(skipped) => convert(&mut Skipping { skipped, stream }),
    }
}

/// One program has one top and one open comment, so its inputs go through one writer in turn.
fn to_program(
    job: &Job,
    language: Option<&'static Language>,
    inputs: &[Input],
    stream: Stream<'_>,
    reporter: &Reporter<'_>,
) -> io::Result<Found> {
    let Buffers { input: lines, output } = &mut Buffers::default();
    let mut program = Program::new(language, &job.options, stream, output);
    program.output = job.output_file.clone();
    for input in inputs {
        let log = &mut |diagnostic| reporter.say(diagnostic);
        let result = job.add_to_program(input, lines, &mut program, log);
        reporter.settle(Some(input), result.map(|()| Outcome::Converted))?;
    }
    let has_text = program.has_text();
    match (program.finish().map_err(Error::into_io)?, inputs) {
        (Some(_), _) if reporter.has_failed_input() => {}
        (Some(_), _) if !has_text && !inputs.iter().all(Input::is_markdown) => {
            return Ok(Found::NoDocumentation);
        }
        (Some(warning), [input]) => reporter.say(Diagnostic::of_warning(&warning, input.name())),
        (Some(warning), _) => reporter.say(Diagnostic::warning(warning)),
        (None, _) => return Ok(Found::Text),
    }
    Ok(Found::NoCode)
}

fn to_document(
    job: &Job,
    inputs: &[Input],
    stream: Stream<'_>,
    reporter: &Reporter<'_>,
) -> io::Result<Found> {
    let (mut document, mut buffers) = (Document::default(), Buffers::default());
    let log = &mut |diagnostic| reporter.say(diagnostic);
    for input in inputs {
        let result = job.add_to_document(input, &mut buffers, &mut document, log);
        reporter.settle(Some(input), result.map(|()| Outcome::Converted))?;
    }
    if document.has_text() || !reporter.has_failed_input() {
        if job.is_watched && job.embeds_images() {
            reporter.depend_on(document.image_files());
        }
        // Pandoc fetches images from the working directory, but a web page links them.
        let folder = match &job.output_file {
            Some(file) if job.target.is_web_page() && !job.pandoc_options.embeds_resources() => {
                identity::folder_of(file)
            }
            _ => Path::new("."),
        };
        document.keep_inputs_apart(folder);
        let result = job.render(&document, &job.page, stream, log);
        result.or_else(|failure| reporter.settle(None, Err(failure)))?;
    }
    Ok(if document.has_text() { Found::Text } else { Found::NoDocumentation })
}
