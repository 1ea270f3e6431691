//! The globs of `--include` and `--exclude`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use crate::paths::normalized;

/// Globs as a `.gitignore` file spells them, and absolute paths.
#[derive(Clone, Debug)]
pub(crate) struct Globs {
    relative: Gitignore,
    /// Matched against paths with every link resolved.
    absolute: Gitignore,
}

impl Globs {
    /// `roots` are the run's arguments.
    pub fn new(globs: &[String], roots: &[PathBuf]) -> Result<Self, ignore::Error> {
        let relative = globs.iter().map(|glob| glob.strip_prefix("./").unwrap_or(glob).to_owned());
        let absolute = globs.iter().filter_map(|glob| as_absolute_path(glob, roots));
        Ok(Self { relative: matcher(relative)?, absolute: matcher(absolute)? })
    }

    pub fn is_empty(&self) -> bool {
        self.relative.is_empty()
    }

    /// Like `matches`, for a single question.
    pub fn matches_under(&self, entry: &ignore::DirEntry, root: &Path) -> bool {
        !self.is_empty() && self.matches(entry, &Root::new(root))
    }

    /// Whether a glob names `entry`, or a folder above it.
    pub(super) fn matches(&self, entry: &ignore::DirEntry, root: &Root<'_>) -> bool {
        if self.is_empty() {
            return false;
        }
        let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
        let is_named = |globs: &Gitignore, path: &Path| {
            !path.has_root() && globs.matched_path_or_any_parents(path, is_folder).is_ignore()
        };
        // A glob may be written from the working directory or from the directory walked.
        let from = |base: &Path| entry.path().strip_prefix(base).ok();
        let mut views = [from(root.path), from(Path::new(".")), Some(entry.path())].into_iter();
        views.any(|view| view.is_some_and(|path| is_named(&self.relative, path)))
            || (!self.absolute.is_empty()
                && from(root.path)
                    .is_some_and(|rest| is_named(&self.absolute, &root.real.join(rest))))
    }
}

/// A directory that is walked.
pub(super) struct Root<'a> {
    pub path: &'a Path,
    /// Its path from the root of the file system, with every link resolved.
    real: PathBuf,
}

impl<'a> Root<'a> {
    pub fn new(path: &'a Path) -> Self {
        Self { path, real: without_root(&fs::canonicalize(path).unwrap_or_default()) }
    }
}

fn matcher(globs: impl Iterator<Item = String>) -> Result<Gitignore, ignore::Error> {
    let mut globs = globs.peekable();
    if globs.peek().is_none() {
        return Ok(Gitignore::empty());
    }
    let mut builder = GitignoreBuilder::new("");
    builder.allow_unclosed_class(false);
    globs.try_for_each(|glob| builder.add_line(None, &glob).map(drop))?;
    builder.build()
}

/// The glob for resolved paths, if `glob` is an absolute path such as `$PWD/src/*.c`.
///
/// To git, `/src` is `src` at the top of the tree. It stays that wherever the tree has a `src`.
fn as_absolute_path(glob: &str, roots: &[PathBuf]) -> Option<String> {
    let (negation, glob) = glob.split_at(usize::from(glob.starts_with('!')));
    let path = Path::new(glob);
    if !path.is_absolute() {
        return None;
    }
    let first = without_root(path).components().next()?.as_os_str().to_owned();
    let working_directory = env::current_dir().ok()?;
    let is_in_tree = |root: &PathBuf| {
        normalized(&working_directory.join(root)).parent().is_some() && root.join(&first).exists()
    };
    if roots.iter().chain([&working_directory]).any(is_in_tree) {
        return None;
    }
    // The part that exists is a name, whatever signs it holds. The rest may have wildcards.
    let (real, rest) = path
        .ancestors()
        .find_map(|start| Some((fs::canonicalize(start).ok()?, path.strip_prefix(start).ok()?)))?;
    real.parent()?;
    let escape = |c: char| r"*?[]{}\".contains(c).then_some('\\').into_iter().chain([c]);
    let literal = without_root(&real)
        .iter()
        .map(|name| name.to_string_lossy().chars().flat_map(escape).collect::<String>())
        .collect::<Vec<_>>();
    let wild = rest.iter().map(|name| name.to_string_lossy().into_owned());
    Some(format!("{negation}/{}", literal.into_iter().chain(wild).collect::<Vec<_>>().join("/")))
}

fn without_root(path: &Path) -> PathBuf {
    path.components().filter(|part| matches!(part, std::path::Component::Normal(_))).collect()
}
