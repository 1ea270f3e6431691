//! Runs the rules of all languages, and decides which files outside their roots are listed.

use std::collections::BTreeMap;

use super::api::Api;
use super::aside::Aside;
use super::ecosystem::Ecosystem;
use super::file::{Request, below};
use super::graph::Graph;
use super::imports::Imports;
use super::names::Reach;
use super::repository::{FileId, Gravity, Repository};
use super::rules::{self, Work};
use super::{join, publish};
use crate::options::Visibility;

/// Beside a library, a language that needs no root is listed if it has a fifth as many files.
const SMALLEST_SHARE: usize = 5;

/// What a language mostly does in a repository. The last is the least likely to be its subject.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Purpose {
    Library,
    Support,
    Build,
}

impl Purpose {
    fn of(language: &str) -> Self {
        match language {
            "make" | "cmake" | "meson" | "dockerfile" => Self::Build,
            "bash" | "powershell" | "awk" | "batch" | "nix" | "css" | "scss" | "less" | "sql"
            | "hcl" | "vim" => Self::Support,
            _ => Self::Library,
        }
    }
}

pub(crate) fn resolve<'r>(repository: &'r Repository<'r>, visibility: Visibility) -> Api<'r> {
    let mut work = Work { graph: Graph::new(repository), imports: Imports::default() };
    let mut groups = BTreeMap::<_, Vec<FileId>>::new();
    for (id, file) in repository.files.iter().enumerate() {
        groups.entry(Ecosystem::of(file.language)).or_default().push(id);
    }
    let mut all_rules: Vec<_> = groups.keys().map(|&ecosystem| rules::of(ecosystem)).collect();
    for (rules, files) in all_rules.iter_mut().zip(groups.values()) {
        let own: Vec<_> =
            files.iter().copied().filter(|&file| repository.aside(file).is_none()).collect();
        rules.add_libraries(&mut work, &own);
    }
    let has_library =
        |files: &&Vec<FileId>| files.iter().any(|file| work.graph.claimed.contains(file));
    let in_libraries = groups.values().filter(has_library).flatten();
    let rooted = in_libraries
        .filter(|&&file| repository.aside(file).is_none())
        .count()
        .max(work.graph.claimed.len());
    let mut counts = BTreeMap::<_, usize>::new();
    for (file, own) in repository.files.iter().enumerate() {
        if !work.graph.claimed.contains(&file) && repository.aside(file).is_none() {
            *counts.entry(own.language.name).or_default() += 1;
        }
    }
    for (rules, files) in all_rules.iter_mut().zip(groups.values()) {
        let public = loose_files(&work.graph, files, rooted, &counts);
        rules.add_loose(&mut work, &public, Reach::Public);
        if visibility == Visibility::All {
            let is_left = |&file: &FileId| {
                !work.graph.claimed.contains(&file) && repository.aside(file) != Some(Aside::Test)
            };
            let private: Vec<_> = files.iter().copied().filter(is_left).collect();
            rules.add_loose(&mut work, &private, Reach::Own);
        }
    }
    work.imports.settle(&mut work.graph);
    join::members(&mut work.graph);
    all_rules.iter_mut().for_each(|rules| rules.finish(&mut work));
    work.imports.settle(&mut work.graph);
    join::bases(&mut work.graph);

    // Imports that were given up halfway would give a wrong API.
    if work.graph.remarks.iter().any(|remark| remark.gravity == Gravity::Error) {
        for root in Vec::from_iter(work.graph.roots.values().copied()) {
            work.graph.names_mut(root).slots.clear();
        }
    }
    let mut left_out = BTreeMap::new();
    for file in (0..repository.files.len()).filter(|file| !work.graph.claimed.contains(file)) {
        *left_out.entry(repository.aside(file).unwrap_or(Aside::OutsideRoots)).or_default() += 1;
    }
    Api { left_out, ..publish::publish(work.graph, visibility) }
}

/// Those of `files` that lie outside all roots and are listed all the same. The languages that have
/// a root have `rooted` files, and `counts` says how many each language has outside the roots.
fn loose_files(
    graph: &Graph<'_>,
    files: &[FileId],
    rooted: usize,
    counts: &BTreeMap<&str, usize>,
) -> Vec<FileId> {
    let repository = graph.repository;
    let (claimed, loose): (Vec<FileId>, Vec<_>) =
        files.iter().partition(|file| graph.claimed.contains(file));
    let loose: Vec<_> =
        loose.into_iter().filter(|&file| repository.aside(file).is_none()).collect();
    // A library in C needs no root, and the few scripts beside it are no part of it.
    let in_c: usize = ["c", "cpp"].iter().filter_map(|name| counts.get(name)).sum();
    let is_listed = |&file: &FileId| {
        let own = &repository.files[file];
        let name = own.language.name;
        let (count, purpose) = (counts.get(name).copied().unwrap_or(0), Purpose::of(name));
        let is_outranked = || {
            counts.iter().any(|(other, &more)| Purpose::of(other) < purpose && more >= count)
                || (Ecosystem::of(own.language) != Ecosystem::C && count * SMALLEST_SHARE < in_c)
        };
        let is_library_too = claimed.is_empty()
            && matches!(Ecosystem::of(own.language), Ecosystem::C | Ecosystem::Files)
            && count * SMALLEST_SHARE >= rooted
            && purpose == Purpose::Library;
        own.request == Request::Asked
            || (rooted == 0 && !is_outranked())
            || is_library_too
            || graph
                .damaged
                .iter()
                .any(|folder| claimed.is_empty() && below(folder, &own.path).is_some())
    };
    loose.into_iter().filter(is_listed).collect()
}
