//! One input, and the paths of inputs. These have `/` between their names, and no `..`.

use crate::language::Language;

pub(crate) struct File {
    /// As outputs show it. It is empty for standard input.
    pub path: String,
    /// Where the part of `path` starts that lies below the directory that the user named.
    pub inner_start: usize,
    pub language: &'static Language,
    pub request: Request,
}

impl File {
    pub fn shown_path(&self) -> &str {
        if self.path.is_empty() { "<stdin>" } else { &self.path }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Request {
    Walked,
    /// The user named it, or gave a glob for it, so it is never left out.
    Asked,
}

pub(crate) fn folder_of(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}

pub(super) fn last_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// The path without its last extension.
pub(super) fn stem(path: &str) -> &str {
    let name = last_name(path);
    name.rfind('.')
        .filter(|&dot| dot > 0)
        .map_or(path, |dot| &path[..path.len() - name.len() + dot])
}

/// The folders that hold `path`, from its own up to the top.
pub(super) fn folders_above(path: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(folder_of(path)), |folder| {
        (!folder.is_empty()).then(|| folder_of(folder))
    })
}

/// What follows `folder` in `path`, if that lies in it.
pub(super) fn below<'p>(folder: &str, path: &'p str) -> Option<&'p str> {
    if folder.is_empty() { Some(path) } else { path.strip_prefix(folder)?.strip_prefix('/') }
}

pub(super) fn joined(folder: &str, name: &str) -> String {
    if folder.is_empty() { name.to_owned() } else { format!("{folder}/{name}") }
}

/// Where `relative` leads from `folder`. `None` if that is above the top.
pub(crate) fn followed(folder: &str, relative: &str) -> Option<String> {
    if relative.starts_with('/') {
        return None;
    }
    let mut names: Vec<_> = folder.split('/').filter(|name| !name.is_empty()).collect();
    for name in relative.split('/') {
        match name {
            "" | "." => {}
            ".." => _ = names.pop()?,
            _ => names.push(name),
        }
    }
    Some(names.join("/"))
}
