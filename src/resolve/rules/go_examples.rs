//! Go's examples: the functions of test files whose names say what they show.

use std::collections::BTreeMap;

use crate::resolve::file::folder_of;
use crate::resolve::graph::{Example, Graph};
use crate::resolve::names::Id;

/// `packages` are by their folders.
pub(super) fn add(graph: &mut Graph<'_>, packages: &BTreeMap<String, Id>) {
    let repository = graph.repository;
    for file in repository.files.iter().filter(|file| file.path.ends_with("_test.go")) {
        let Some(&package) = packages.get(folder_of(&file.path)) else { continue };
        let text = repository.disk.text(&file.path).unwrap_or_default();
        // gofmt puts the start and the end of a function at the margin.
        for function in text.split("\nfunc Example").skip(1) {
            let Some((name, rest)) = function.split_once("() {") else { continue };
            let body = match rest.strip_prefix('\n') {
                Some(lines) => lines.split_once("\n}").map(|(body, _)| body),
                None => rest
                    .lines()
                    .next()
                    .and_then(|line| line.trim().strip_suffix('}'))
                    .map(str::trim),
            };
            let Some(body) = body.filter(|body| !body.is_empty()) else { continue };
            let (path, title) = match name.rsplit_once('_') {
                Some((path, suffix)) if suffix.starts_with(char::is_lowercase) => (path, suffix),
                _ => (name, ""),
            };
            let mut names = path.split('_').filter(|name| !name.is_empty());
            let Some(shown) =
                names.try_fold(package, |holder, name| graph.bound(holder, name).next())
            else {
                continue;
            };
            let code = body
                .lines()
                .flat_map(|line| [line.strip_prefix('\t').unwrap_or(line), "\n"])
                .collect();
            graph[shown].examples.push(Example { title: title.to_owned(), code });
        }
    }
}
