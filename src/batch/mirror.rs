//! Decides which file under the output folder each input gets.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::identity::{FileId, place_of};
use super::inputs::{Input, Origin, Reading, has_extension};
use super::job::{Job, Target};
use super::message::{Diagnostic, shown};
use super::ordered;
use super::output::{Bounds, is_generated};
use super::reporter::{Outcome, Reporter};
use crate::document::url::normalized;
use crate::language::Language;
use crate::options::BareTarget;

/// The page that stands for a folder of a site.
pub(crate) const INDEX: &str = "index.html";

/// One input and its output.
pub(crate) struct Task<'a> {
    pub input: &'a Input,
    /// The input's place in the mirrored tree.
    pub place: PathBuf,
    /// Relative to the output folder.
    pub output: PathBuf,
}

pub(crate) struct Mirror {
    pub folder: PathBuf,
    pub bounds: Bounds,
    pub working_directory: PathBuf,
    /// The place of each argument.
    places: HashMap<PathBuf, PathBuf>,
}

impl Mirror {
    pub fn new(folder: &Path, arguments: &[PathBuf]) -> io::Result<Self> {
        let working_directory = fs::canonicalize(".")?;
        let places = arguments
            .iter()
            .map(|path| (path.clone(), place_of(path, &working_directory)))
            .collect();
        if folder.exists() && !folder.is_dir() {
            return Err(io::ErrorKind::NotADirectory.into());
        }
        Ok(Self {
            folder: folder.to_owned(),
            bounds: Bounds::new(folder)?,
            working_directory,
            places,
        })
    }

    /// Whether a file under the output folder can be this run's concern. Where that folder also
    /// holds the sources, only the directories that were named are.
    pub fn covers(&self, output: &Path) -> bool {
        let is_mirrored = |(argument, place): (&PathBuf, &PathBuf)| {
            if argument.is_dir() {
                output.starts_with(place)
            } else {
                output.parent() == place.parent()
            }
        };
        !self.working_directory.starts_with(&self.bounds.resolved)
            || self.places.iter().any(is_mirrored)
    }

    pub fn only_argument(&self) -> Option<&Path> {
        self.places.keys().next().filter(|_| self.places.len() == 1).map(PathBuf::as_path)
    }

    /// Whether `place` lies in one of the directories that are walked.
    pub(super) fn is_walked(&self, place: &Path) -> bool {
        self.places.iter().any(|(argument, root)| place.starts_with(root) && argument.is_dir())
    }

    /// The paths that may hold the source for `place`.
    pub fn sources_for<'a>(&'a self, place: &'a Path) -> impl Iterator<Item = PathBuf> + 'a {
        let under_arguments = self.places.iter().filter_map(move |(argument, root)| {
            let rest = place.strip_prefix(root).ok()?;
            Some(if rest.as_os_str().is_empty() { argument.clone() } else { argument.join(rest) })
        });
        under_arguments.chain([place.to_owned()])
    }

    /// A task for each input that is of a known format and has its output to itself.
    pub fn plan<'a>(
        &self,
        job: &Job,
        inputs: &'a [Input],
        reporter: &Reporter<'_>,
    ) -> Vec<Task<'a>> {
        let outputs = ordered::map(inputs, job.jobs, |input, buffers| {
            let place = self.place(input);
            let is_known = !input.is_walked() || job.knows_format(input, buffers);
            if !is_known {
                reporter.skip(input.name());
            }
            let is_taken = is_known && !(input.is_walked() && self.is_own_page(job, input));
            is_taken.then(|| (output_for(job, input, &place), place))
        });
        let mut tasks: Vec<Task<'a>> = Vec::new();
        let mut owners: HashMap<PathBuf, usize> = HashMap::new();
        let mut refused = Vec::new();
        for (input, planned) in inputs.iter().zip(outputs) {
            let Some((output, place)) = planned else { continue };
            let first = *owners.entry(output.clone()).or_insert(tasks.len());
            match tasks.get(first) {
                None => tasks.push(Task { input, place, output }),
                Some(other) if FileId::of(other.input.name()) == FileId::of(input.name()) => {}
                Some(other) => {
                    let (other, output) = (shown(other.input.name()), self.folder.join(output));
                    let message = format_args!(
                        "this and {other} would both be written to {}; convert them apart, or \
                         rename one",
                        shown(output)
                    );
                    reporter.say(Diagnostic::error(message).about(input.name()));
                    reporter.record(Outcome::Failed);
                    refused.push(first);
                }
            }
        }
        refused.extend(self.overwriting_inputs(job, &tasks, reporter));
        refused.sort_unstable();
        refused.dedup();
        refused.iter().for_each(|_| reporter.record(Outcome::Failed));
        let mut indexes = 0..;
        tasks
            .retain(|_| indexes.next().is_some_and(|index| refused.binary_search(&index).is_err()));
        tasks
    }

    /// The tasks whose output is another's input, or their own.
    fn overwriting_inputs(
        &self,
        job: &Job,
        tasks: &[Task<'_>],
        reporter: &Reporter<'_>,
    ) -> Vec<usize> {
        // A walk leaves the output folder out, so only an argument can lead into it.
        let leads_inside = |argument: &PathBuf| {
            fs::canonicalize(argument).is_ok_and(|real| real.starts_with(&self.bounds.resolved))
        };
        if !self.places.keys().any(leads_inside) {
            return Vec::new();
        }
        let outputs =
            ordered::map(tasks, job.jobs, |task, _| FileId::of(&self.folder.join(&task.output)));
        let writers: HashMap<FileId, usize> =
            outputs.into_iter().zip(0..).filter_map(|(id, index)| Some((id?, index))).collect();

        let victims = ordered::map(tasks, job.jobs, |task, _| {
            writers.get(&FileId::of(task.input.name())?).copied()
        });
        let refuse = |(victim, writer): (&Task<'_>, Option<usize>)| {
            let message = format_args!(
                "its output would overwrite the input {}; choose another --out-dir, or narrow the \
                 inputs with --from",
                shown(victim.input.name())
            );
            reporter.say(Diagnostic::error(message).about(tasks[writer?].input.name()));
            writer
        };
        tasks.iter().zip(victims).filter_map(refuse).collect()
    }

    fn place(&self, input: &Input) -> PathBuf {
        let path = input.name();
        match &input.origin {
            Origin::Walked(root) => {
                self.places[&**root].join(path.strip_prefix(root).unwrap_or(path))
            }
            Origin::Named | Origin::Stream => self.places[path].clone(),
        }
    }

    /// Where the output folder is the one walked, an earlier run's pages lie among the inputs.
    fn is_own_page(&self, job: &Job, input: &Input) -> bool {
        let is_beside_output = || {
            normalized(&self.working_directory.join(input.name()))
                .starts_with(&self.bounds.resolved)
        };
        job.target.is_site()
            && has_extension(input.name(), &["html", "css", "js"])
            && is_beside_output()
            && is_generated(input.name())
    }
}

/// The extension that the target's files get.
pub(super) fn extension(job: &Job) -> &str {
    match &job.target {
        Target::Markdown => "md",
        Target::Files => "",
        Target::Program(language) => language
            .or(job.options.label.as_ref().and_then(|label| label.language))
            .map_or("txt", |language| language.extension()),
        Target::Html => "html",
        Target::Pandoc(format) => format.extension(),
        Target::Pdf(_) => "pdf",
    }
}

fn output_for(job: &Job, input: &Input, place: &Path) -> PathBuf {
    let is_document = matches!(input.reading, Some(Reading::Pandoc(_))) || input.is_markdown();
    let mut name = place.to_owned();
    if let (Target::Program(target), true) = (&job.target, is_document) {
        name.set_extension("");
        let extension = name.extension().and_then(|extension| extension.to_str());
        let fits = |named: &Language| match target {
            Some(target) => {
                target.name == named.name
                    || extension.is_some_and(|own| target.shared_extensions.contains(&own))
            }
            None => true,
        };
        if job.options.bare_target == BareTarget::HeldSource
            || job.options.languages.for_path(&name).is_some_and(fits)
        {
            return name;
        }
    }
    let mut name = OsString::from(name);
    // A script called `index` must leave its folder's landing page alone.
    if job.target.is_site()
        && place.file_name().is_some_and(|name| name.eq_ignore_ascii_case("index"))
    {
        name.push(".source");
    }
    name.extend([".", extension(job)].map(OsString::from));
    name.into()
}
