//! Which inputs have a page, and where it is.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use crate::batch::{Mirror, Origin, Reading, Task, Tree, ordered};
use crate::document::url::normalized;

pub(super) struct Map<'a> {
    pub mirror: &'a Mirror,
    /// The tasks that give a page, by the absolute path of their input.
    pages: HashMap<PathBuf, &'a Task<'a>>,
    /// The folders that hold a page at any depth, relative to the site's root.
    folders: HashSet<&'a Path>,
}

impl<'a> Map<'a> {
    /// Learns which inputs give a page, so that no link is made to one that does not.
    pub fn survey(tree: &'a Tree<'a>) -> Self {
        let Tree { job, mirror, tasks, .. } = tree;
        let has_page = ordered::map(tasks, job.jobs, |task, buffers| {
            // These cannot be read twice, or only at great cost.
            if matches!(task.input.reading, Some(Reading::Pandoc(_)))
                || matches!(task.input.origin, Origin::Stream)
            {
                return true;
            }
            let mut has_text = false;
            let mut outlet = |lines: &[u8]| {
                has_text = has_text || lines.iter().any(|&byte| byte != b'\n');
                Ok(())
            };
            job.to_markdown(task.input, buffers, &mut outlet, &mut drop).is_ok() && has_text
        });
        let with_pages =
            || tasks.iter().zip(&has_page).filter(|&(_, &has_page)| has_page).map(|(task, _)| task);
        Self {
            mirror,
            pages: with_pages()
                .map(|task| (normalized(&mirror.working_directory.join(task.input.name())), task))
                .collect(),
            folders: with_pages().flat_map(|task| task.output.ancestors().skip(1)).collect(),
        }
    }

    /// The page of the input at the absolute path `source`.
    pub fn page_for(&self, source: &Path) -> Option<PathBuf> {
        self.pages.get(source).map(|task| task.output.clone())
    }

    pub fn has_folder(&self, place: &Path) -> bool {
        self.folders.contains(place)
    }
}
