//! The chunks and files of all the inputs, with each reference resolved.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Component, Path, PathBuf};

use super::collect::Fence;
use super::mistake::{Mistake, Place};
use super::names::Names;
use crate::naming;
use crate::scan;

pub(crate) struct Book {
    /// In the order of the inputs, each with the number of its input.
    pub(super) fences: Vec<(usize, Fence)>,
    /// The snippets of each fence.
    pub(super) snippets: Vec<Vec<Snippet>>,
    pub(super) chunks: Vec<Chunk>,
    /// In the order of their paths.
    pub files: Vec<File>,
}

pub(super) struct Chunk {
    pub name: String,
    pub fences: Vec<usize>,
}

pub(crate) struct File {
    /// Relative, and with no `.` or `..` in it.
    pub path: PathBuf,
    /// The first fence that names it.
    pub place: Place,
    pub mode: Option<u32>,
    pub(super) fences: Vec<usize>,
    /// The chunks that it is, under another name.
    pub(super) chunks: Vec<usize>,
}

/// Some lines of a fence, of which `bytes` are a range of its code.
pub(super) struct Snippet {
    pub place: Place,
    /// For a reference, just its indentation.
    pub bytes: Range<usize>,
    pub chunk: Option<usize>,
}

impl Book {
    /// Also returns what is wrong, in the order of the inputs. Files can be written only if that is
    /// no more than unused chunks.
    pub fn new(inputs: Vec<Vec<Fence>>) -> (Self, Vec<(Place, Mistake)>) {
        let numbered = |(input, fences): (usize, Vec<Fence>)| {
            fences.into_iter().map(move |fence| (input, fence))
        };
        let fences: Vec<_> = inputs.into_iter().enumerate().flat_map(numbered).collect();
        let (mut chunks, mut names, mut mistakes) =
            (Vec::<Chunk>::new(), Names::default(), Vec::new());
        let mut files = BTreeMap::new();
        for (index, (input, fence)) in fences.iter().enumerate() {
            let (naming, place) = (&fence.naming, Place { input: *input, line: fence.line });
            let (chunk, name) = names.define(*input, &fence.namespace, naming);
            if chunk == chunks.len() {
                chunks.push(Chunk { name, fences: Vec::new() });
            }
            chunks[chunk].fences.push(index);
            let Some(path) = &naming.file else { continue };
            match (checked_path(path), naming.mode.as_deref().map(checked_mode).transpose()) {
                (Ok(path), Ok(mode)) => {
                    let new = File {
                        path: path.clone(),
                        place,
                        mode,
                        fences: Vec::new(),
                        chunks: Vec::new(),
                    };
                    let file = files.entry(path).or_insert(new);
                    file.mode = mode.or(file.mode);
                    file.chunks.push(chunk);
                }
                (Err(mistake), _) | (_, Err(mistake)) => mistakes.push((place, mistake)),
            }
        }
        let mut files: Vec<File> = files.into_values().collect();
        for file in &mut files {
            file.chunks.sort_unstable();
            file.chunks.dedup();
            file.fences = file
                .chunks
                .iter()
                .flat_map(|&chunk| chunks[chunk].fences.iter().copied())
                .collect();
            file.fences.sort_unstable();
        }
        let snippets = fences
            .iter()
            .map(|(input, fence)| snippets(*input, fence, &names, &mut mistakes))
            .collect();
        let book = Self { fences, snippets, chunks, files };
        book.verify(&mut mistakes);
        mistakes.sort_by_key(|(place, _)| *place);
        (book, mistakes)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.chunks.iter().map(|chunk| &chunk.name[..])
    }

    /// The info string of the first fence of `file`.
    pub fn info(&self, file: &File) -> &str {
        &self.fences[file.fences[0]].1.info
    }

    /// Whether the fences of `file` hold nothing at all.
    pub fn is_blank(&self, file: &File) -> bool {
        file.fences.iter().all(|&fence| self.fences[fence].1.code.trim_ascii().is_empty())
    }

    pub(super) fn bytes(&self, fence: usize, snippet: &Snippet) -> &[u8] {
        &self.fences[fence].1.code[snippet.bytes.clone()]
    }
}

fn snippets(
    input: usize,
    fence: &Fence,
    names: &Names<'_>,
    mistakes: &mut Vec<(Place, Mistake)>,
) -> Vec<Snippet> {
    let (mut snippets, mut start) = (Vec::<Snippet>::new(), 0);
    for (index, text) in scan::whole_lines(&fence.code).enumerate() {
        let (place, end) =
            (Place { input, line: fence.line + 1 + index as u64 }, start + text.len());
        let reference = naming::reference(text)
            .map(|(indent, name)| (indent, name, names.find(input, &fence.namespace, name)));
        match (reference, snippets.last_mut().filter(|last| last.bytes.end == start)) {
            _ if fence.naming.own_lines.binary_search(&index).is_ok() => {}
            (Some((indent, _, Some(chunk))), _) => snippets.push(Snippet {
                place,
                bytes: start..start + indent.len(),
                chunk: Some(chunk),
            }),
            // Erlang's `<<1, 2>>` is no misspelled name.
            (Some((_, name, None)), _)
                if name.chars().all(|c| c.is_alphanumeric() || "_-:./".contains(c)) =>
            {
                mistakes.push((place, Mistake::MissingChunk { name: name.to_owned() }));
            }
            (_, Some(Snippet { bytes, chunk: None, .. })) => bytes.end = end,
            _ => snippets.push(Snippet { place, bytes: start..end, chunk: None }),
        }
        start = end;
    }
    snippets
}

fn checked_path(text: &str) -> Result<PathBuf, Mistake> {
    let refuse = |flaw| Err(Mistake::BadPath { path: text.to_owned(), flaw });
    // No shell reads the path, so these would become folders of just those names.
    if ["~/", "$HOME/", "${HOME}/"].iter().any(|home| text.starts_with(home)) {
        return refuse("lies in the home folder");
    }
    let mut path = PathBuf::new();
    for component in Path::new(text).components() {
        match component {
            Component::Prefix(_) | Component::RootDir => return refuse("has an absolute path"),
            Component::ParentDir if !path.pop() => return refuse("lies outside"),
            Component::Normal(name) if name.eq_ignore_ascii_case(".git") => {
                return refuse("lies in .git");
            }
            Component::Normal(name) => path.push(name),
            Component::CurDir | Component::ParentDir => {}
        }
    }
    if path.as_os_str().is_empty() || text.ends_with('/') {
        refuse("is a folder")
    } else {
        Ok(path)
    }
}

fn checked_mode(text: &str) -> Result<u32, Mistake> {
    let digits = text.strip_prefix("0o").unwrap_or(text);
    let mode =
        u32::from_str_radix(digits, 8).ok().filter(|&mode| mode <= 0o777 && digits.len() >= 3);
    mode.ok_or_else(|| Mistake::BadMode(text.to_owned()))
}
