//! What the record says of a file that is about to be replaced, and what it learns from a run.

use std::path::{Path, PathBuf, absolute};

use bstr::ByteSlice;

use super::authorship::start_of;
use super::committed;
use crate::batch::checksum::Checksum;
use crate::batch::inputs::Input;
use crate::batch::job::{Job, Target};
use crate::batch::record::{Entry, Keep};
use crate::markdown::own_comment;
use crate::options::{BareTarget, Fidelity, Style};
use crate::paths::normalized;

/// Where the text of a file came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum History {
    /// codedown wrote all of it.
    Generated,
    /// Its text is safe: the input holds it, or its own source does, or git.
    Safe,
    /// There is no record of it, but git has it.
    Committed,
    /// It has changed since codedown wrote or converted it.
    Edited,
    /// It has the user's text, and the input was not made from that.
    NotInInput,
    /// It has the user's text, and nothing is known of the input, which may be a copy or a pipe.
    PerhapsNotInInput,
    /// There is no record of it, and it differs from what git has.
    Uncommitted,
    Unknown,
}

/// The one input that an output is made from, as it was before it was read.
pub(crate) struct Provenance {
    path: PathBuf,
    /// Set where input and output are a pair: a source and its Markdown, in either direction.
    pair: Option<Entry>,
}

impl Provenance {
    /// `None` unless `input` is a regular file.
    pub fn of(job: &Job, input: &Input) -> Option<Self> {
        let path = input.file_path()?.to_owned();
        Some(Self { pair: paired_entry(job, input, &path), path })
    }

    fn holds(&self, text: Checksum) -> bool {
        self.pair.as_ref().is_some_and(|entry| entry.holds.contains(&text))
    }
}

/// The entry that `input` gets, if the run carries its text into a file that can bring it back.
fn paired_entry(job: &Job, input: &Input, path: &Path) -> Option<Entry> {
    let can_return = match job.target {
        Target::Markdown => !input.is_markdown(),
        Target::Program(Some(_)) => input.is_markdown(),
        Target::Program(None) => job.options.bare_target == BareTarget::HeldSource,
        _ => false,
    };
    if !can_return || matches!(job.options.style, Style::Api | Style::Docco) {
        return None;
    }
    let is_lossless = || {
        if input.is_markdown() {
            is_lossless_markdown(path)
        } else {
            job.options.fidelity == Fidelity::Lossless
        }
    };
    // Most sources only ever go one way, and need not be read a second time.
    let old = job.record.entry(path);
    if !input.is_markdown() && !is_lossless() && old.is_none() {
        return None;
    }
    let checksum = Checksum::of_file(path).ok()?;
    Some(match old {
        Some(old) if old.keep == Keep::Never && !is_lossless() => old,
        Some(old) if old.keep == Keep::IfEdited && old.checksum == checksum => old,
        Some(old) => {
            let mut entry = Entry::new(checksum, Keep::UnlessHeld, old.source);
            entry.follow(&old);
            // An edit builds on all that the file held. A step back to an earlier text does not.
            if old.checksum == checksum || !old.has_had(checksum) {
                entry.holds = old.holds;
            }
            entry
        }
        None => Entry::new(checksum, Keep::UnlessHeld, Checksum(0)),
    })
}

fn is_lossless_markdown(path: &Path) -> bool {
    start_of(path).contains_str(own_comment::HEADER)
}

/// The history of `file`, which the run is about to replace with what it made from `input`.
pub(super) fn of(job: &Job, file: &Path, input: Option<&Provenance>) -> History {
    let entry = job.record.entry(file);
    let is_guarded = match &entry {
        Some(entry) => entry.keep != Keep::Never,
        None => keep_for(job) != Keep::Never || is_lossless_markdown(file),
    };
    if !is_guarded {
        return History::Unknown;
    }
    let Ok(checksum) = Checksum::of_file(file) else { return History::Unknown };
    if input.is_some_and(|input| input.holds(checksum)) {
        return History::Safe;
    }
    let entry = match entry {
        Some(entry) if entry.checksum != checksum => job.record.latest_entry(file),
        entry => entry,
    };
    let history = match entry {
        None => History::Unknown,
        Some(entry) if !entry.has_had(checksum) => History::Edited,
        Some(entry) if entry.keep == Keep::UnlessHeld => {
            match input.and_then(|input| input.pair.as_ref()) {
                Some(pair) if !pair.holds.is_empty() => History::NotInInput,
                _ => History::PerhapsNotInInput,
            }
        }
        Some(entry) if entry.holds.is_empty() => return History::Generated,
        Some(_) => return History::Safe,
    };
    match (committed::checksum(file), history) {
        (Some(committed), History::Unknown) if committed == checksum => History::Committed,
        (Some(committed), _) if committed == checksum => History::Safe,
        (Some(_), History::Unknown) => History::Uncommitted,
        _ => history,
    }
}

fn keep_for(job: &Job) -> Keep {
    match job.target {
        Target::Program(_) | Target::Files => Keep::IfEdited,
        Target::Markdown if job.options.fidelity == Fidelity::Lossless => Keep::IfEdited,
        _ => Keep::Never,
    }
}

/// Records that `file` now has the text with this checksum, made from `input`.
pub(super) fn remember(job: &Job, file: &Path, checksum: Checksum, input: Option<&Provenance>) {
    let (keep, pair) = (keep_for(job), input.and_then(|input| input.pair.as_ref()));
    // Of a document that `--output` names, nothing is ever asked, unless it can become an input.
    let is_needed =
        keep != Keep::Never || matches!(job.target, Target::Markdown) || job.output_file.is_none();
    if !is_needed && job.record.entry(file).is_none() {
        return;
    }
    let source = input.map_or(Checksum(0), |input| source_key(&input.path));
    job.record.update(file, |old| {
        let mut entry = Entry::new(checksum, keep, source);
        if let Some(old) = old {
            let is_same = old.checksum == checksum;
            let is_carried_on = is_same || input.is_some_and(|input| input.holds(old.checksum));
            if old.keep == Keep::UnlessHeld && is_carried_on {
                entry.keep = Keep::UnlessHeld;
            }
            entry.follow(old);
            if is_same {
                entry.holds.clone_from(&old.holds);
            }
        }
        if let Some(pair) = pair {
            entry.hold(pair.checksum);
        }
        entry
    });
    if let (Some(input), Some(mut pair)) = (input, pair.cloned()) {
        pair.hold(checksum);
        job.record.update(&input.path, |_| pair);
    }
}

/// Whether `file` is just as a run wrote it from one of `sources`.
pub(crate) fn is_unedited_output(job: &Job, file: &Path, sources: &[PathBuf]) -> bool {
    job.record.latest_entry(file).is_some_and(|entry| {
        // Once its source is gone, one of a pair has the only copy of their text.
        entry.keep != Keep::UnlessHeld
            && sources.iter().any(|source| source_key(source) == entry.source)
            && Checksum::of_file(file).is_ok_and(|checksum| checksum == entry.checksum)
    })
}

fn source_key(path: &Path) -> Checksum {
    Checksum::of_name(normalized(&absolute(path).unwrap_or_default()))
}
