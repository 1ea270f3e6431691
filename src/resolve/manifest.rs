//! Finds and reads the files that say where a library is and what it is called.

use std::collections::BTreeSet;

use serde_json::Value;

use super::file::{folders_above, joined};
use super::graph::Graph;
use super::has_word;
use super::repository::{FileId, Gravity};
use crate::scan::count_newlines;

/// Whether a change to a file of this name can change what is public.
pub(crate) fn is_manifest(name: &str) -> bool {
    const NAMES: &str = "Cargo.toml package.json go.mod pyproject.toml setup.cfg pubspec.yaml dune";
    has_word(NAMES, name) || name.ends_with(".cabal")
}

pub(super) struct Manifest<'r> {
    pub folder: &'r str,
    pub path: String,
    pub text: String,
}

/// Those called `name` in the folders that hold `files`, the outer ones first.
pub(super) fn find<'r>(graph: &Graph<'r>, files: &[FileId], name: &str) -> Vec<Manifest<'r>> {
    let repository = graph.repository;
    let paths = files.iter().map(|&file| repository.path(file)).filter(|path| !path.is_empty());
    let folders: BTreeSet<_> = paths.flat_map(folders_above).collect();
    let read = |folder| {
        let path = joined(folder, name);
        Some(Manifest { folder, text: repository.disk.text(&path)?, path })
    };
    folders.into_iter().filter_map(read).collect()
}

impl Manifest<'_> {
    pub fn json(&self, graph: &mut Graph<'_>) -> Option<Value> {
        let error = match serde_json::from_str(&self.text) {
            Ok(value @ Value::Object(_)) => return Some(value),
            Ok(_) => (1, "it is not an object".to_owned()),
            Err(error) => (error.line(), error.to_string()),
        };
        self.warn(graph, error.0, error.1.split(" at line ").next().unwrap_or_default());
        None
    }

    pub fn toml(&self, graph: &mut Graph<'_>) -> Option<Value> {
        let warn = |error: toml::de::Error| {
            let start = error.span().map_or(0, |span| span.start.min(self.text.len()));
            self.warn(graph, 1 + count_newlines(&self.text.as_bytes()[..start]), error.message());
        };
        toml::from_str(&self.text).map_err(warn).ok()
    }

    pub fn yaml(&self, graph: &mut Graph<'_>) -> Option<yaml_rust2::Yaml> {
        let documents = yaml_rust2::YamlLoader::load_from_str(&self.text);
        let warn =
            |error: yaml_rust2::ScanError| self.warn(graph, error.marker().line(), error.info());
        documents.map_err(warn).ok()?.into_iter().next()
    }

    pub fn warn(&self, graph: &mut Graph<'_>, line: usize, cause: &str) {
        let message =
            format_args!("cannot read this manifest, so files are taken as modules: {cause}");
        graph.remark(Gravity::Warning, &self.path, line.max(1) as u64, message);
        graph.damaged.push(self.folder.to_owned());
    }
}
