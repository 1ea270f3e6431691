//! Finds the packages of Python, and the single modules that a manifest names.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use crate::resolve::file::{folder_of, folders_above, joined, last_name, stem};
use crate::resolve::graph::Graph;
use crate::resolve::manifest;
use crate::resolve::repository::FileId;

/// The folders of a project in which its packages may lie, besides its own.
const SOURCE_FOLDERS: [&str; 3] = ["src", "lib", "python"];

/// Each root by its path without an extension, with its dotted name.
pub(super) fn roots<'r>(graph: &mut Graph<'r>, files: &[FileId]) -> BTreeMap<&'r str, String> {
    let repository = graph.repository;
    let is_package = |folder: &str| {
        ["__init__.py", "__init__.pyi"]
            .iter()
            .any(|name| repository.file_at(&joined(folder, name)).is_some())
    };
    let tops: BTreeSet<_> = (files.iter().map(|&file| repository.path(file)))
        .filter_map(|path| folders_above(path).filter(|folder| is_package(folder)).last())
        .collect();
    let projects = projects(graph, files);
    // The folder from which a package's name counts, if the package lies in a project.
    let base_of = |path: &'r str| {
        let is_base = |folder: &&str| {
            projects.contains_key(folder)
                || (SOURCE_FOLDERS.contains(&last_name(folder))
                    && projects.contains_key(folder_of(folder)))
        };
        folders_above(path).find(is_base)
    };
    let project_of =
        |path: &'r str| folders_above(path).find(|folder| projects.contains_key(folder));
    let with_packages: BTreeSet<_> = tops
        .iter()
        .filter(|top| base_of(top) == Some(folder_of(top)))
        .map(|top| project_of(top))
        .collect();
    let mut roots = BTreeMap::new();
    for &top in &tops {
        let name = match base_of(top) {
            Some(base) if !top.is_empty() && base != folder_of(top) => {
                if with_packages.contains(&project_of(top)) {
                    continue;
                }
                // The folders above it are a namespace package.
                top[base.len()..].trim_start_matches('/').replace('/', ".")
            }
            _ => repository.folder_name(top),
        };
        roots.insert(top, name);
    }
    for path in files.iter().map(|&file| stem(repository.path(file))) {
        let is_named = base_of(path) == Some(folder_of(path))
            && project_of(path)
                .is_some_and(|project| projects[project].iter().any(|own| own == last_name(path)));
        if is_named && !is_package(folder_of(path)) {
            roots.insert(path, last_name(path).to_owned());
        }
    }
    roots
}

/// The folders that have a manifest, each with the single modules that it names.
fn projects<'r>(graph: &mut Graph<'r>, files: &[FileId]) -> BTreeMap<&'r str, Vec<String>> {
    let mut projects = BTreeMap::<_, Vec<String>>::new();
    for manifest in manifest::find(graph, files, "pyproject.toml") {
        let settings = manifest.toml(graph).unwrap_or_default();
        let tool = &settings["tool"];
        let listed = tool["setuptools"]["py-modules"].as_array().into_iter().flatten();
        let own = [
            &settings["project"]["name"],
            &tool["poetry"]["name"],
            &tool["flit"]["module"]["name"],
        ];
        let names = listed.chain(own).filter_map(Value::as_str).map(|name| name.replace('-', "_"));
        projects.entry(manifest.folder).or_default().extend(names);
    }
    for name in ["setup.py", "setup.cfg"] {
        for manifest in manifest::find(graph, files, name) {
            projects.entry(manifest.folder).or_default().extend(py_modules(&manifest.text));
        }
    }
    projects
}

/// The names in `py_modules=["a", "b"]`, or on the lines of that key in `setup.cfg`.
fn py_modules(text: &str) -> Vec<String> {
    let Some((_, rest)) = text.split_once("py_modules") else { return Vec::new() };
    let rest = rest.trim_start_matches([' ', '=', ':', '"', '\'']);
    let list = match rest.strip_prefix(['[', '(']) {
        Some(list) => list.split([']', ')']).next().unwrap_or(list).to_owned(),
        None => {
            let lines = rest
                .lines()
                .enumerate()
                .take_while(|(at, line)| *at == 0 || line.starts_with([' ', '\t']));
            lines.map(|(_, line)| line).collect()
        }
    };
    let names = list.split(|sign: char| !sign.is_alphanumeric() && sign != '_');
    names.filter(|name| !name.is_empty()).map(str::to_owned).collect()
}
