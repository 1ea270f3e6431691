//! The READMEs that a walk takes only for a site, where a folder has no other text for its page.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashSet;

use super::identity::repository_of;
use super::inputs::{Input, Origin, Reading, has_stem, is_plain_readme};
use crate::options::SourceFormat;

/// Whether `path` has the name of a README, in any format.
pub(crate) fn is_candidate(path: &Path) -> bool {
    is_plain_readme(path) || has_stem(path, "readme") && Reading::is_document_name(path)
}

/// Adds one of `candidates` for each folder that `inputs` do not introduce. Returns the others.
pub(super) fn add(
    mut candidates: Vec<PathBuf>,
    root: &Arc<Path>,
    inputs: &mut Vec<Input>,
) -> Vec<PathBuf> {
    let introduces = |path: &&Path| {
        (has_stem(path, "readme") || has_stem(path, "index")) && Reading::is_document_name(path)
    };
    let mut introduced: HashSet<_> = inputs
        .iter()
        .map(Input::name)
        .filter(introduces)
        .map(|path| path.with_file_name(""))
        .collect();
    candidates.sort_by_cached_key(|path| (is_plain_readme(path), path.clone()));
    candidates.retain(|path| {
        let Some(reading) = reading(path, root) else { return true };
        let is_first = introduced.insert(path.with_file_name(""));
        if is_first {
            inputs.push(Input::new(
                Some(path.clone()),
                Origin::Walked(root.clone()),
                Some(reading),
            ));
        }
        !is_first
    });
    candidates
}

/// `None` for a link that leads out of the tree or its repository, or to something other than a
/// document.
fn reading(path: &Path, root: &Path) -> Option<Reading> {
    let real = fs::canonicalize(path).ok().filter(|real| real.is_file())?;
    let (root, folder) = (fs::canonicalize(root).ok()?, fs::canonicalize(path.parent()?).ok()?);
    let is_inside =
        real.starts_with(root) && repository_of(&folder).is_none_or(|own| real.starts_with(own));
    let is_markdown = Reading::is_markdown_name(&real) || Reading::is_markdown_name(path);
    (is_inside && (is_plain_readme(&real) || Reading::is_document_name(&real))).then_some(
        if is_markdown { Reading::Native(SourceFormat::Markdown) } else { Reading::PlainText },
    )
}
