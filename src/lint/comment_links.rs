//! Finds the links in comments to files that the repository does not have.
//!
//! Such a link may be relative to the source, the root, or wherever a tool shows the comment. So it
//! is dead only if no file at all has a path that ends like it.

use std::path::{Component, Path, PathBuf};

use super::lines::SourceText;
use super::tree_files::TreeFiles;
use crate::batch::{Diagnostic, has_extension, shown};
use crate::doc::Mention;
use crate::document::url;
use crate::language::Language;
use crate::model::Documentation;
use crate::paths::normalized;
use crate::site::is_ignored;

/// Links to other files than these and source, such as `.html` ones, mostly lead to what a tool generates.
const EXTENSIONS: &[&str] =
    &["md", "markdown", "rst", "txt", "adoc", "pdf", "png", "svg", "jpg", "jpeg", "gif", "webp"];

pub(super) fn check(
    comment: &Documentation,
    text: &SourceText<'_>,
    files: &TreeFiles<'_>,
) -> Vec<Diagnostic> {
    let dead = |mention: Mention| {
        let Mention::Link(url) = mention else { return None };
        if !is_dead(text.input.file_path()?, &url::local(&url)?.0, files) {
            return None;
        }
        // A link with no line comes from an included file, is relative to that, and is skipped.
        let typed = url.trim_start_matches("./");
        let line = text.line_of(comment.line, typed)?;
        Some(text.warning(
            line,
            format_args!("the link to {} is dead: that does not exist", shown(typed)),
        ))
    };
    comment.doc.mentions().into_iter().filter_map(dead).collect()
}

fn is_dead(source: &Path, path: &Path, files: &TreeFiles<'_>) -> bool {
    let is_source =
        Language::for_path(path).is_some() && !has_extension(path, &["html", "htm", "php"]);
    let Ok(beside) = std::path::absolute(source.with_file_name("").join(path)) else {
        return false;
    };
    let end: PathBuf =
        path.components().filter(|own| matches!(own, Component::Normal(_))).collect();
    // Javadoc's `doc-files` are often not shipped with the source.
    let is_unshipped = || {
        end.iter().any(|name| name == "doc-files")
            && !files.has_path_ending_in("doc-files".as_ref())
    };
    (is_source || has_extension(path, EXTENSIONS))
        && !path.to_string_lossy().contains(['{', '$', '%'])
        && !beside.exists()
        && !files.has_path_ending_in(&end)
        && !is_unshipped()
        && !is_ignored(&normalized(&beside))
}
