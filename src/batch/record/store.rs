//! Keeps the entries on disk, in one file for each folder of the user's.
//!
//! The first line names the folder. Each other line has the checksum of a file's name and its entry,
//! and the last line for a name counts. The line for a program is appended as soon as that is in
//! place, so a run that is killed causes no false warning. Those for documents, which only `--prune`
//! reads, are appended together.

use std::env;
use std::fs::{self, DirBuilder, File};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::UNIX_EPOCH;

use bstr::{ByteSlice, ByteVec};
use foldhash::{HashMap, HashSet};

use super::entry::{Entry, Keep};
use crate::batch::checksum::Checksum;

/// A file may have so many outdated lines, or as many as it has entries, before it is rewritten.
const MOST_OUTDATED: usize = 64;
/// About one new file in so many starts a search for those whose folders are gone.
const SWEEP_INTERVAL: u64 = 64;

pub(super) struct FolderRecord {
    folder: PathBuf,
    key: Checksum,
    entries: HashMap<Checksum, Entry>,
    /// Lines that wait for the end of the run.
    unwritten: String,
    /// Whether this run made its file.
    is_new: bool,
}

impl FolderRecord {
    /// `folder` is a real path. `None` if there is no such folder.
    pub fn load(folder: PathBuf) -> Option<Self> {
        let mut record = Self {
            key: key_of(&folder)?,
            folder,
            entries: HashMap::default(),
            unwritten: String::new(),
            is_new: false,
        };
        record.reload();
        Some(record)
    }

    pub fn reload(&mut self) {
        self.flush();
        let _ = self.try_reload();
    }

    pub fn get(&self, name: Checksum) -> Option<&Entry> {
        self.entries.get(&name)
    }

    pub fn set(&mut self, name: Checksum, entry: Entry) {
        if self.get(name) == Some(&entry) {
            return;
        }
        self.unwritten += &format!("{name} {entry}\n");
        let is_guarded = |entry: &Entry| entry.keep != Keep::Never;
        if is_guarded(&entry) | self.entries.insert(name, entry).is_some_and(|old| is_guarded(&old))
        {
            self.flush();
        }
    }

    fn flush(&mut self) {
        let lines = std::mem::take(&mut self.unwritten);
        if !lines.is_empty() {
            let _ = self.append(&lines);
        }
    }

    fn try_reload(&mut self) -> io::Result<()> {
        let (mut file, mut text) = (self.open(File::options().read(true))?, String::new());
        file.read_to_string(&mut text)?;
        let parse = |line: &str| {
            let (name, entry) = line.split_once(' ')?;
            Checksum::parse(name).zip(Entry::parse(entry))
        };
        self.entries.extend(text.lines().skip(1).filter_map(parse));
        if text.lines().count() > 2 * self.entries.len() + MOST_OUTDATED {
            let lines = self.entries.iter().map(|(name, entry)| format!("{name} {entry}\n"));
            file.set_len(0)?;
            file.write_all((self.first_line() + &lines.collect::<String>()).as_bytes())?;
        }
        Ok(())
    }

    fn append(&mut self, lines: &str) -> io::Result<()> {
        let mut file = self.open(File::options().create(true))?;
        if file.metadata()?.len() > 0 {
            return file.write_all(lines.as_bytes());
        }
        self.is_new = true;
        file.write_all((self.first_line() + lines).as_bytes())
    }

    /// The file, locked and open for appending.
    fn open(&self, options: &mut fs::OpenOptions) -> io::Result<File> {
        let path = home().ok_or(io::ErrorKind::NotFound)?.join(self.key.to_string());
        let file = options.read(true).append(true).open(path)?;
        // Without locks, the worst that can happen is a lost line, and so a needless copy.
        let _ = file.lock();
        Ok(file)
    }

    fn first_line(&self) -> String {
        format!("{}\n", self.folder.as_os_str().as_encoded_bytes().escape_bytes())
    }
}

/// Ends a run's use of `records`.
pub(super) fn close(records: impl Iterator<Item = FolderRecord>) {
    let (mut in_use, mut is_sweep_due) = (HashSet::default(), false);
    for mut record in records {
        record.flush();
        is_sweep_due |= record.is_new && record.key.0.is_multiple_of(SWEEP_INTERVAL);
        in_use.insert(record.key);
    }
    if is_sweep_due && let Some(home) = home() {
        sweep(home, &in_use);
    }
}

/// A fresh clone at an old path is a new folder, so the time of its making is a part of the key.
fn key_of(folder: &Path) -> Option<Checksum> {
    let made = fs::metadata(folder).ok()?.created().ok();
    let age = made.and_then(|time| time.duration_since(UNIX_EPOCH).ok()).unwrap_or_default();
    Some(Checksum::of_name(folder.join(age.as_nanos().to_string())))
}

/// Removes the records of folders that are gone, which those `in_use` are not.
fn sweep(home: &Path, in_use: &HashSet<Checksum>) {
    for record in fs::read_dir(home).into_iter().flatten().flatten() {
        let is_outdated = || {
            let key = Checksum::parse(record.file_name().to_str()?)
                .filter(|key| !in_use.contains(key))?;
            let line = BufReader::new(File::open(record.path()).ok()?).lines().next()?.ok()?;
            Some(key_of(&Vec::unescape_bytes(line).into_path_buf_lossy()) != Some(key))
        };
        if is_outdated() == Some(true) {
            let _ = fs::remove_file(record.path());
        }
    }
}

/// The folder of the records: the user's folder for state, or failing that the temporary one.
fn home() -> Option<&'static Path> {
    static HOME: OnceLock<Option<PathBuf>> = OnceLock::new();
    let choose = || {
        let under = |variable, rest| Some(Path::new(&env::var_os(variable)?).join(rest));
        let choices = [
            under("XDG_STATE_HOME", "codedown"),
            under("LOCALAPPDATA", "codedown"),
            under("HOME", ".local/state/codedown"),
            Some(env::temp_dir().join(format!("codedown-state-{}", user()))),
        ];
        choices.into_iter().flatten().find(|path| path.is_absolute() && prepare(path).is_ok())
    };
    HOME.get_or_init(choose).as_deref()
}

fn prepare(home: &Path) -> io::Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(home)?;
    // Whoever can write the record can keep copies from being made.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&fs::symlink_metadata(home)?) != user() {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    // A home folder can lie in a repository. Opening the file also shows that the folder is writable.
    let mut ignore = File::options().append(true).create(true).open(home.join(".gitignore"))?;
    if ignore.metadata()?.len() == 0 { ignore.write_all(b"*\n") } else { Ok(()) }
}

fn user() -> u32 {
    #[cfg(unix)]
    return rustix::process::geteuid().as_raw();
    #[cfg(not(unix))]
    0
}
