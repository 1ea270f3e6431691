//! Runs the command in a scratch folder.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, thread};

use codedown::Language;

pub const CODEDOWN: &str = env!("CARGO_BIN_EXE_codedown");

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn language(name: &str) -> &'static Language {
    Language::named(name).unwrap()
}

/// The standard output of a run that must succeed without a word.
#[track_caller]
pub fn pipe(arguments: &str, input: impl AsRef<[u8]>) -> String {
    Sandbox::new().pipe(arguments, input).clean()
}

#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command, input: impl AsRef<[u8]>) -> Self {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
        let output = thread::scope(|scope| {
            // A program is free to stop before it has read everything.
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        Self {
            status: output.status.code(),
            stdout: output.stdout,
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into_owned()
    }

    /// Standard output, after checking that the run succeeded.
    #[track_caller]
    pub fn succeeded(&self) -> String {
        assert_eq!(self.status, Some(0), "{}{}", self.stderr, self.text());
        self.text()
    }

    /// Standard output, after checking that the run succeeded and said nothing.
    #[track_caller]
    pub fn clean(&self) -> String {
        assert_eq!(self.stderr, "");
        self.succeeded()
    }

    /// Checks the exit status, and that standard error holds each of `words`.
    #[track_caller]
    pub fn says(&self, status: i32, words: &[&str]) -> &Self {
        assert_eq!(self.status, Some(status), "{}", self.stderr);
        assert_contains(&self.stderr, words);
        self
    }
}

#[track_caller]
pub fn assert_contains(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no `{part}` in:\n{text}");
    }
}

#[track_caller]
pub fn assert_lacks(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(!text.contains(part), "`{part}` in:\n{text}");
    }
}

/// Whether `word` stands in `text` with no letter, digit, `_` or `-` on either side.
pub fn has_word(text: &str, word: &str) -> bool {
    let is_in_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-');
    text.match_indices(word).any(|(at, _)| {
        (word.starts_with(' ') || !text[..at].ends_with(is_in_word))
            && !text[at + word.len()..].starts_with(is_in_word)
    })
}

/// Waits for another process. The limit of a minute only ends a test that would hang.
#[track_caller]
pub fn wait_until(is_done: impl Fn() -> bool) {
    let pause = || thread::sleep(std::time::Duration::from_millis(10));
    assert!((0..6000).inspect(|_| pause()).any(|_| is_done()));
}

/// A working directory, and a folder for the record of what was written there.
pub struct Sandbox(tempfile::TempDir, tempfile::TempDir);

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap())
    }

    pub fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self::new();
        files.iter().for_each(|(name, contents)| sandbox.write(name, contents));
        sandbox
    }

    /// The same files on another machine, which has no record of them.
    pub fn cloned(&self) -> Self {
        let clone = Self::new();
        self.files("").into_iter().for_each(|(name, bytes)| clone.write(name, bytes));
        clone
    }

    pub fn append(&self, name: &str, text: &str) {
        self.write(name, self.read(name) + text);
    }

    pub fn remove(&self, name: &str) {
        fs::remove_file(self.path(name)).unwrap();
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// The files under `folder`, by their relative paths.
    pub fn files(&self, folder: &str) -> BTreeMap<String, Vec<u8>> {
        files_under(&self.path(folder))
    }

    pub fn names(&self, folder: &str) -> Vec<String> {
        self.files(folder).into_keys().collect()
    }

    /// The copies and the temporary files that runs have left.
    pub fn copies(&self) -> Vec<String> {
        let is_left = |name: &String| name.ends_with('~') || name.ends_with(".tmp");
        self.names("").into_iter().filter(is_left).collect()
    }

    pub fn program(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("XDG_STATE_HOME", self.1.path());
        command
    }

    /// The command, with `arguments` split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.program(CODEDOWN);
        command.args(arguments.split_whitespace());
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        self.pipe(arguments, "")
    }

    pub fn pipe(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        Run::of(&mut self.command(arguments), input)
    }

    /// Runs a shell script, with the command on the path.
    pub fn shell(&self, script: &str) -> Run {
        let others = std::env::var_os("PATH").unwrap_or_default();
        let folders = [Path::new(CODEDOWN).parent().unwrap().to_owned()]
            .into_iter()
            .chain(std::env::split_paths(&others));
        Run::of(
            self.program("sh")
                .args(["-ec", script])
                .env("PATH", std::env::join_paths(folders).unwrap()),
            "",
        )
    }
}

pub fn files_under(root: &Path) -> BTreeMap<String, Vec<u8>> {
    let (mut files, mut folders) = (BTreeMap::new(), vec![root.to_owned()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder).into_iter().flatten().map(Result::unwrap) {
            let (path, kind) = (entry.path(), entry.file_type().unwrap());
            if kind.is_dir() {
                folders.push(path);
            } else if kind.is_file() {
                let name = path.strip_prefix(root).unwrap().to_string_lossy().replace('\\', "/");
                files.insert(name, fs::read(path).unwrap());
            }
        }
    }
    files
}

/// The text of an HTML document, as a browser would copy it.
pub fn text_of(html: &str) -> String {
    let body = html.split_once("<body").map_or(html, |(_, body)| body.split_once('>').unwrap().1);
    let mut parts = body.split('<');
    let text: String =
        parts.next().into_iter().chain(parts.map(|part| part.split_once('>').unwrap().1)).collect();
    text.replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&")
}

/// The values of every `name="..."` in `html`.
pub fn attributes<'a>(html: &'a str, name: &str) -> Vec<&'a str> {
    let start = format!(" {name}=\"");
    html.match_indices(&start)
        .map(|(at, _)| html[at + start.len()..].split('"').next().unwrap())
        .collect()
}
