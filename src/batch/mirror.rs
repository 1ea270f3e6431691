//! Decides which file under the output folder each input gets.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use foldhash::{HashMap, HashSet};

use super::identity::{FileId, place_of};
use super::inputs::{Input, Origin, Reading, has_extension};
use super::job::{Job, Target};
use super::message::{Diagnostic, shown};
use super::ordered;
use super::output::{Bounds, is_generated};
use super::reporter::{Outcome, Reporter};
use super::walk::WalkOptions;
use crate::language::Language;
use crate::options::BareTarget;
use crate::paths::normalized;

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
        if self.places.len() == 1 { self.places.keys().next().map(PathBuf::as_path) } else { None }
    }

    pub fn place_of_only_folder(&self) -> Option<&Path> {
        Some(&self.places[self.only_argument().filter(|path| path.is_dir())?])
    }

    pub(super) fn has_folder_argument(&self) -> bool {
        self.places.keys().any(|argument| argument.is_dir())
    }

    /// The places of the arguments that lie outside the working directory.
    pub fn places_from_elsewhere(&self) -> impl Iterator<Item = &Path> {
        let arguments = self.places.iter();
        arguments
            .filter(|(argument, place)| is_elsewhere(argument, place))
            .map(|(_, place)| &**place)
    }

    /// The places of all that a walk of the arguments comes to, whatever its format.
    pub(super) fn places_reached(&self, walk: &WalkOptions) -> HashSet<PathBuf> {
        let mut reached = HashSet::default();
        for (argument, root) in &self.places {
            let place = |path: &Path| Some(root.join(path.strip_prefix(argument).ok()?));
            reached.extend(walk.entries(argument).filter_map(|entry| place(entry.path())));
        }
        reached
    }

    /// Whether the file `output` is itself the source for its place, as under `--out-dir .`.
    pub fn holds_own_source(&self, output: &Path) -> bool {
        FileId::of(&self.folder.join(output)).is_some_and(|id| {
            self.sources_for(output).any(|path| FileId::of(&path).as_ref() == Some(&id))
        })
    }

    /// Whether `place` lies in one of the directories that are walked.
    pub fn is_walked(&self, place: &Path) -> bool {
        self.places.iter().any(|(argument, root)| place.starts_with(root) && argument.is_dir())
    }

    /// The paths that may hold the source for `place`.
    pub fn sources_for<'a>(&'a self, place: &'a Path) -> impl Iterator<Item = PathBuf> + 'a {
        let under_arguments = self.places.iter().filter_map(move |(argument, root)| {
            match place.strip_prefix(root) {
                Ok(rest) if rest.as_os_str().is_empty() => Some(argument.clone()),
                Ok(rest) => Some(argument.join(rest)),
                // A file from elsewhere has only its name as its place, and so have its neighbours.
                Err(_) => {
                    (place.iter().count() == 1 && root.iter().count() == 1 && argument != root)
                        .then(|| argument.with_file_name(place))
                }
            }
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
        let mut owners: HashMap<PathBuf, usize> = HashMap::default();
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
                        "this and {other} would both be written to {}; rename one, or convert them \
                         into separate directories",
                        shown(output)
                    );
                    reporter.fail_input(Diagnostic::error(message).about(input.name()));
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

fn is_elsewhere(argument: &Path, place: &Path) -> bool {
    argument != place && FileId::of(argument) != FileId::of(&Path::new(".").join(place))
}

/// The place of the source that gives the page `output`.
pub(crate) fn place_of_page(output: &Path) -> PathBuf {
    let place = output.with_extension("");
    let is_renamed =
        place.file_name().is_some_and(|name| name.eq_ignore_ascii_case("index.source"));
    if is_renamed { place.with_extension("") } else { place }
}

/// The extension that the target's files get.
pub(super) fn extension(job: &Job) -> &str {
    match &job.target {
        Target::Markdown => "md",
        Target::Files | Target::Listing(_) => "",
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
