//! The documents of a library's site.
//!
//! They are read ahead, so that lists can have their titles and no link leads to a missing anchor.

use std::path::Path;

use super::anchors::Anchors;
use super::drafts::{Drafts, Finding};
use super::map::Entry;
use super::navigation::last_name;
use crate::batch::{INDEX, Task, Tree, ordered};

pub(super) struct Guide<'a> {
    pub task: &'a Task<'a>,
    pub title: String,
    /// Whether its text gives it that title.
    pub is_titled: bool,
}

/// Those that have text, and the anchors of each unless its conversion is put off.
pub(super) fn read<'a>(
    tree: &'a Tree<'a>,
    drafts: &Drafts,
    findings: &[Finding],
) -> (Vec<Guide<'a>>, Vec<Option<Anchors>>) {
    let tasks: Vec<_> =
        (0..findings.len()).filter(|&task| matches!(findings[task], Finding::Page(_))).collect();
    let guides = ordered::map(&tasks, tree.job.jobs, |&index, _| {
        let (task, digest) = (&tree.tasks[index], drafts.digest(index, tree.job));
        let anchors = digest.as_ref().map(|digest| Anchors::of(digest, task.input));
        let title = digest.map_or_else(|| last_name(&task.place), |digest| digest.title);
        let is_titled = title != last_name(task.input.name());
        // Many folders have a README, so one without a heading goes by its folder.
        let folder = task.place.parent().filter(|folder| folder.file_name().is_some());
        let title = match folder {
            Some(folder) if ["README", "README.md"].contains(&&title[..]) => last_name(folder),
            _ => title,
        };
        (Guide { task, title, is_titled }, anchors)
    });
    guides.into_iter().unzip()
}

impl<'a> Guide<'a> {
    /// Whether it is the README that the home page shows.
    pub fn is_home(&self) -> bool {
        self.task.output == Path::new(INDEX)
    }

    pub fn entry(&self) -> Entry<'a> {
        let Task { input, place, output } = self.task;
        Entry { output: output.clone(), place: place.clone(), input: Some(input) }
    }
}
