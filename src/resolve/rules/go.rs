//! Go: a folder is a package, and its capitalised names are public.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::go_examples;
use super::work::{Rules, Source, Work};
use crate::model::{Imported, Item, Kind};
use crate::resolve::declaration::{shown_declaration, tokens};
use crate::resolve::ecosystem::Ecosystem;
use crate::resolve::file::{below, folder_of, joined, last_name};
use crate::resolve::graph::{Graph, Part, Place};
use crate::resolve::names::{Id, Reach};
use crate::resolve::repository::FileId;
use crate::resolve::{define, manifest, variables};

/// How many preceding constants are searched for a constant's type. Beyond that, the first of its
/// group counts.
const LONGEST_RUN: usize = 512;

#[derive(Default)]
pub(super) struct Go {
    /// Each package by its folder.
    folders: BTreeMap<String, Id>,
}

impl Rules for Go {
    fn add_libraries(&mut self, work: &mut Work<'_>, files: &[FileId]) {
        let mut modules = Vec::new();
        for manifest in manifest::find(&work.graph, files, "go.mod") {
            let path = manifest
                .text
                .lines()
                .find_map(|line| line.trim().strip_prefix("module")?.split_whitespace().next());
            match path {
                Some(path) => modules.push((manifest.folder, path.trim_matches('"').to_owned())),
                None => manifest.warn(&mut work.graph, 1, "it has no `module` line"),
            }
        }
        let address = |folder: &str| {
            modules.iter().rev().find_map(|(top, path)| match below(top, folder) {
                _ if *top == folder => Some(path.clone()),
                inner => Some(joined(path, inner?)),
            })
        };
        self.add(work, files, &address, Reach::Public);
    }

    fn add_loose(&mut self, work: &mut Work<'_>, files: &[FileId], reach: Reach) {
        self.add(work, files, &|_| Some(String::new()), reach);
    }

    fn finish(&mut self, work: &mut Work<'_>) {
        let graph = &mut work.graph;
        for &package in self.folders.values() {
            let own: Vec<_> = graph.bindings(package).map(|(_, own)| own.target).collect();
            for id in own {
                graph[id].companion =
                    graph[id].parts.first().and_then(|&part| companion(graph, package, part));
            }
        }
        go_examples::add(graph, &self.folders);
    }
}

impl Go {
    /// `address` gives the import path of a folder, which is empty if that is unknown.
    fn add(
        &mut self,
        work: &mut Work<'_>,
        files: &[FileId],
        address: &dyn Fn(&str) -> Option<String>,
        reach: Reach,
    ) {
        let graph = &mut work.graph;
        let (repository, root) = (graph.repository, graph.root(Ecosystem::Go));
        let (mut packages, mut scopes) = (BTreeMap::new(), Vec::new());
        for &file in files {
            let (own, model) = (&repository.files[file], repository.module(file));
            let (folder, name) = (folder_of(&own.path), model.package.as_deref().unwrap_or("main"));
            let Some(address) = address(folder) else { continue };
            let is_hidden = |name: &str| name == "internal" || name.starts_with(['_', '.']);
            let is_asked = own.request == crate::resolve::Request::Asked;
            let is_public = is_asked
                || (name != "main" && !own.path[own.inner_start..].split('/').any(is_hidden));
            let package = *packages.entry((folder, name)).or_insert_with(|| {
                let package = graph.add(root, name, Kind::Module);
                let key = if address.is_empty() { joined(folder, name) } else { address.clone() };
                graph[package].address = (!address.is_empty()).then_some(address);
                graph.bind(root, &key, package, if is_public { reach } else { Reach::Own });
                if name != "main" {
                    self.folders.entry(folder.to_owned()).or_insert(package);
                }
                package
            });
            graph.claimed.insert(file);
            let scope = graph.add(package, "", Kind::Module);
            graph.describe(package, file, scope);
            if last_name(&own.path) == "doc.go" {
                graph[package].file = Some(file);
                graph[package].texts.sort_by_key(|text| text.file != file);
            }
            define::items(graph, Place { file, holder: package, scope }, &model.items);
            scopes.push((file, scope));
        }
        let by_address: HashMap<_, _> = (packages.iter().filter(|((_, name), _)| *name != "main"))
            .filter_map(|(_, &id)| Some((graph[id].address.clone()?, id)))
            .collect();
        for (file, scope) in scopes {
            for import in &repository.module(file).imports {
                let package = by_address.get(&import.module).copied();
                let name = package.map_or_else(
                    || usual_name(&import.module).to_owned(),
                    |id| work.graph[id].name.clone(),
                );
                if import.name == Imported::Module || package.is_some() {
                    work.import((file, scope), import, Source::module(package), &name, Reach::Own);
                }
            }
        }
    }
}

/// `yaml` for `example.org/yaml/v3`.
fn usual_name(address: &str) -> &str {
    let is_version =
        |name: &&str| name.strip_prefix('v').is_some_and(|number| number.parse::<u32>().is_ok());
    let name = address.rsplit('/').find(|name| !is_version(name)).unwrap_or(address);
    name.split('.').next().unwrap_or(name)
}

/// The one type of the package that a function returns, or that a constant or a variable has.
fn companion(graph: &Graph<'_>, package: Id, part: Part<'_>) -> Option<Id> {
    let types_after_name = |item: &Item| {
        let text = shown_declaration(item);
        let tokens = tokens(&text, graph.language(part.file));
        let variables = variables::declared(&tokens, item, graph.language(part.file));
        let (mut depth, mut lists, mut types) = (0, 0, Vec::new());
        let start = tokens.iter().position(|token| token.text == item.name).map_or(0, |at| at + 1);
        for (at, token) in
            tokens.iter().enumerate().skip(start).take_while(|(_, token)| token.text != "=")
        {
            match token.text {
                "(" | "[" => depth += 1,
                ")" | "]" => {
                    depth -= 1;
                    lists += usize::from(depth == 0 && token.text == ")");
                }
                "func" | "map" | "chan" if lists > 0 || item.kind != Kind::Function => {
                    return Vec::new();
                }
                name if variables.contains(&name) => {}
                name if (lists > 0 || item.kind != Kind::Function)
                    && tokens[at - 1].text != "." =>
                {
                    types.extend(
                        graph
                            .bound(package, name)
                            .filter(|&id| graph[id].kind.is_type() && !graph[id].is_private()),
                    )
                }
                _ => {}
            }
        }
        types.dedup();
        types
    };
    let item = match (part.item.kind, part.block) {
        // A constant with no value repeats the type of the last that has one.
        (Kind::Constant, Some(group)) => {
            let above =
                &group.members[..group.members.partition_point(|own| own.line <= part.item.line)];
            let mut near = above.iter().rev().take(LONGEST_RUN);
            near.find(|own| own.declaration.contains(&b'=')).or(above.first())?
        }
        (Kind::Constant | Kind::Variable | Kind::Function, _) => part.item,
        _ => return None,
    };
    if let [only] = types_after_name(item)[..] { Some(only) } else { None }
}
