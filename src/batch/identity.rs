//! Tells when two paths are one file, and where a path leads.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::paths::normalized;

/// Equal for two names of one file, hard links included.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FileId(#[cfg(unix)] (u64, u64), #[cfg(not(unix))] PathBuf);

#[cfg(unix)]
impl FileId {
    pub fn of(path: &Path) -> Option<Self> {
        fs::metadata(path).ok().map(|metadata| Self::of_metadata(&metadata))
    }

    /// The regular file that standard input or output was redirected to.
    pub fn of_stream(stream: impl std::os::fd::AsFd) -> Option<Self> {
        let metadata = fs::File::from(stream.as_fd().try_clone_to_owned().ok()?).metadata().ok()?;
        metadata.is_file().then(|| Self::of_metadata(&metadata))
    }

    /// The directory already told the inode, which spares a system call for each other entry.
    pub fn is_entry(&self, entry: &ignore::DirEntry) -> bool {
        entry.ino() == Some(self.0.1) && Self::of(entry.path()).as_ref() == Some(self)
    }

    fn of_metadata(metadata: &fs::Metadata) -> Self {
        use std::os::unix::fs::MetadataExt;
        Self((metadata.dev(), metadata.ino()))
    }
}

#[cfg(not(unix))]
impl FileId {
    pub fn of(path: &Path) -> Option<Self> {
        fs::canonicalize(path).ok().map(Self)
    }

    pub fn of_stream<T>(_: T) -> Option<Self> {
        None
    }

    pub fn is_entry(&self, entry: &ignore::DirEntry) -> bool {
        Self::of(entry.path()).as_ref() == Some(self)
    }
}

/// The folder that holds `path`, which for a bare name is the working directory.
pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Where a write to `path` lands, also if that file or its folders do not exist yet.
pub(super) fn resolved(path: &Path) -> io::Result<PathBuf> {
    match fs::canonicalize(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            let parent = folder_of(path);
            // A loop of links is reported as such above, so this ends.
            match (fs::read_link(path), path.components().next_back()) {
                (Ok(target), _) => resolved(&parent.join(target)),
                (Err(_), Some(name)) if parent != path => {
                    Ok(normalized(&resolved(parent)?.join(name)))
                }
                _ => Err(error),
            }
        }
        result => result,
    }
}

/// `file`, or what it leads to if it is a symbolic link itself.
pub(super) fn past_link(file: &Path) -> Cow<'_, Path> {
    match file.is_symlink().then(|| resolved(file)) {
        Some(Ok(target)) => target.into(),
        _ => file.into(),
    }
}

/// The nearest folder from `path` upwards that is the top of a git repository.
pub(crate) fn repository_of(path: &Path) -> Option<&Path> {
    path.ancestors().find(|folder| folder.join(".git").exists())
}

/// A path under the working directory keeps its way there; any other starts from its last name.
pub(super) fn place_of(path: &Path, working_directory: &Path) -> PathBuf {
    let by_name = normalized(&working_directory.join(path));
    let by_links = || Some(fs::canonicalize(by_name.parent()?).ok()?.join(by_name.file_name()?));
    let folder_by_links = || fs::canonicalize(path).ok().filter(|path| path.is_dir());
    let inside = |path: PathBuf| path.strip_prefix(working_directory).ok().map(Path::to_owned);
    (inside(by_name.clone()).or_else(|| inside(by_links()?)).or_else(|| inside(folder_by_links()?)))
        .unwrap_or_else(|| by_name.file_name().map(PathBuf::from).unwrap_or_default())
}
