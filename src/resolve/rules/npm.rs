//! Finds the source files that a `package.json` makes its entries, and those that imports name.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::resolve::aside::Aside;
use crate::resolve::file::{below, folder_of, followed, joined, last_name};
use crate::resolve::graph::Graph;
use crate::resolve::repository::{FileId, Gravity, Repository};
use crate::resolve::{has_word, manifest};

/// The best first: types say more than the JavaScript that they describe.
const EXTENSIONS: [&str; 11] =
    [".ts", ".tsx", ".mts", ".cts", ".d.ts", ".d.mts", ".d.cts", ".js", ".jsx", ".mjs", ".cjs"];

pub(super) struct Package {
    pub name: String,
    pub folder: String,
    /// Each file by what users import it as.
    pub entries: BTreeMap<String, FileId>,
    pub is_private: bool,
}

pub(super) fn packages(graph: &mut Graph<'_>, files: &[FileId]) -> Vec<Package> {
    let (repository, mut packages) = (graph.repository, Vec::new());
    for manifest in manifest::find(graph, files, "package.json") {
        let (Some(settings), folder) = (manifest.json(graph), manifest.folder) else { continue };
        let Some(name) = settings["name"].as_str().filter(|name| !name.is_empty()) else {
            continue;
        };
        let source_of = |value: &Value| {
            best(
                repository,
                targets(value).into_iter().filter_map(|target| source(repository, folder, target)),
            )
        };
        let exports = &settings["exports"];
        let subpaths = exports.as_object().filter(|map| map.keys().any(|key| key.starts_with('.')));
        let main_export = subpaths.map_or(exports, |_| &exports["."]);
        let usual = ["index", "src/index", &format!("src/{}", last_name(name)), "src/main"]
            .map(Value::from);
        let usual = if subpaths.is_some() && main_export.is_null() { &[][..] } else { &usual };
        let stated = [
            &settings["source"],
            main_export,
            &settings["types"],
            &settings["typings"],
            &settings["module"],
            &settings["main"],
        ];
        let main = stated.into_iter().chain(usual).find_map(source_of);
        let mut entries = BTreeMap::from_iter(main.map(|file| (name.to_owned(), file)));
        let is_withheld = |subpath: &str| {
            subpaths
                .into_iter()
                .flatten()
                .any(|(key, value)| value.is_null() && wildcard(key, subpath).is_some())
        };
        for (subpath, value) in
            subpaths.into_iter().flatten().filter(|(key, _)| key.starts_with("./"))
        {
            let found = if subpath.contains('*') {
                matches(repository, files, folder, subpath, value)
            } else {
                // A bundle may have any name, but its source is mostly named like the subpath.
                let is_code = targets(value).iter().any(|own| without_extension(own) != *own);
                let mut file = source_of(value);
                if file.is_none() && is_code {
                    file = source_of(&Value::from(format!("src/{subpath}")));
                }
                Vec::from_iter(file.map(|file| (subpath.clone(), file)))
            };
            for (subpath, file) in found.into_iter().filter(|(subpath, _)| !is_withheld(subpath)) {
                entries.entry([name, &subpath[1..]].concat()).or_insert(file);
            }
        }
        if entries.is_empty()
            && settings["private"] != true
            && stated.iter().any(|value| !value.is_null())
        {
            graph.remark(
                Gravity::Note,
                &manifest.path,
                1,
                "the source of this package's entry is not among the inputs",
            );
        }
        if !entries.is_empty() {
            packages.push(Package {
                name: name.to_owned(),
                folder: folder.to_owned(),
                entries,
                is_private: settings["private"] == true,
            });
        }
    }
    packages
}

/// The paths in a value of `exports`, whatever their conditions.
fn targets(value: &Value) -> Vec<&str> {
    match value {
        Value::String(path) => vec![path],
        Value::Array(choices) => choices.iter().flat_map(targets).collect(),
        Value::Object(conditions) => {
            let mut conditions: Vec<_> = conditions.iter().collect();
            let usual = ["source", "types", "import", "default", "require", "node"];
            conditions.sort_by_key(|(name, _)| {
                // A package may have a condition of its own, such as `@shop/source`.
                let name = name.rsplit(['/', '-', ':']).next().unwrap_or_default();
                usual.iter().position(|&own| own == name).unwrap_or(usual.len())
            });
            conditions.into_iter().flat_map(|(_, value)| targets(value)).collect()
        }
        _ => Vec::new(),
    }
}

fn best(repository: &Repository<'_>, files: impl Iterator<Item = FileId>) -> Option<FileId> {
    files.min_by_key(|&file| {
        (
            repository.aside_by_path(file).is_some(),
            repository.files[file].language.name != "typescript",
        )
    })
}

/// The paths without extensions at which the source of the built file `target` may lie.
fn source_stems(folder: &str, target: &str) -> Vec<String> {
    let names: Vec<_> =
        without_extension(target).split('/').filter(|name| !["", "."].contains(name)).collect();
    let folders = &names[..names.len().saturating_sub(1)];
    let built = folders.iter().take(3).take_while(|name| is_output_folder(name)).count();
    // Any other folder may be one of the build too, but `a/index` is never the main `index`.
    let is_index = names.last() == Some(&"index");
    let most = folders.len().saturating_sub(usize::from(is_index)).min(3);
    let mut paths = vec![names.join("/")];
    for skipped in (1..=built).chain([0]).chain(built + 1..=most) {
        paths.extend(["src", "source", "lib"].map(|top| joined(top, &names[skipped..].join("/"))));
    }
    paths.iter().filter_map(|path| followed(folder, path)).collect()
}

/// Whether a build would call a folder so: `dist`, `lib-esm`, `_cjs` or `es2015`.
fn is_output_folder(name: &str) -> bool {
    const WORDS: &str = "dist distribution lib libs build built out output pkg bundle bundles \
        compiled release src es esm fesm esnext cjs mjs js commonjs umd module modules modern \
        legacy types typings dts declarations node browser prod production dev development";
    let mut words = name.split(|sign: char| !sign.is_ascii_alphabetic());
    words.any(|word| has_word(WORDS, word))
}

fn source(repository: &Repository<'_>, folder: &str, target: &str) -> Option<FileId> {
    if target.ends_with(".json") || target.ends_with(".css") {
        return None;
    }
    let mut found =
        source_stems(folder, target).into_iter().filter_map(|stem| file_for(repository, &stem));
    let first = found.next()?;
    let is_built =
        |file| matches!(repository.aside_by_path(file), Some(Aside::Build | Aside::Minified));
    Some(if is_built(first) { found.next().unwrap_or(first) } else { first })
}

/// The entries that a subpath with `*` stands for.
fn matches(
    repository: &Repository<'_>,
    files: &[FileId],
    folder: &str,
    subpath: &str,
    value: &Value,
) -> Vec<(String, FileId)> {
    // Subpaths that expose a package's internals are meant for tools, and are not API.
    let is_inside = ["internal", "unsafe", "private"].iter().any(|word| subpath.contains(word));
    if is_inside || targets(value) == ["./*"] || targets(value) == [subpath] {
        return Vec::new();
    }
    let patterns = targets(value).into_iter().flat_map(|target| source_stems(folder, target));
    let matching = |pattern: String| -> Vec<_> {
        let entry = |&file: &FileId| {
            let stem = without_extension(repository.path(file));
            let name = wildcard(&pattern, stem)?;
            below(folder, stem)?;
            // That is the package's main entry once more.
            if name == "index" && subpath == "./*" {
                return None;
            }
            Some((subpath.replacen('*', name, 1), file_for(repository, stem)?))
        };
        files.iter().filter_map(entry).collect()
    };
    patterns
        .filter(|pattern| pattern.contains('*'))
        .map(matching)
        .find(|found| !found.is_empty())
        .unwrap_or_default()
}

/// What the `*` of `pattern` stands for in `text`.
fn wildcard<'t>(pattern: &str, text: &'t str) -> Option<&'t str> {
    match pattern.split_once('*') {
        Some((start, end)) => text.strip_prefix(start)?.strip_suffix(end),
        None => (pattern == text).then_some(""),
    }
}

fn without_extension(path: &str) -> &str {
    EXTENSIONS
        .iter()
        .filter_map(|own| path.strip_suffix(own))
        .min_by_key(|stem| stem.len())
        .unwrap_or(path)
}

fn file_for(repository: &Repository<'_>, stem: &str) -> Option<FileId> {
    let stems = [stem.to_owned(), joined(stem, "index")];
    stems
        .iter()
        .flat_map(|stem| EXTENSIONS.map(|own| [stem, own].concat()))
        .find_map(|path| repository.file_at(&path))
}

/// The file that `specifier` names in `importer`.
pub(super) fn imported(
    repository: &Repository<'_>,
    packages: &[Package],
    importer: FileId,
    specifier: &str,
) -> Option<FileId> {
    let path = repository.path(importer);
    if specifier.starts_with('.') {
        let target = followed(folder_of(path), specifier)?;
        // JavaScript means the very file that it names, and TypeScript the source of that.
        let exact = || {
            [&target[..], &format!("{target}.js")]
                .into_iter()
                .find_map(|path| repository.file_at(path))
        };
        let by_stem = || file_for(repository, without_extension(&target));
        return if repository.files[importer].language.name == "javascript" {
            exact().or_else(by_stem)
        } else {
            by_stem()
        };
    }
    packages.iter().find_map(|package| package.entries.get(specifier).copied()).or_else(|| {
        // These are the usual aliases for a package's own source.
        let inner = ["@/", "~/", "#/", "#", "src/"]
            .iter()
            .find_map(|alias| specifier.strip_prefix(alias))?;
        let own = packages.iter().rfind(|package| below(&package.folder, path).is_some())?;
        ["src", ""].iter().find_map(|top| {
            file_for(repository, &followed(&own.folder, &joined(top, without_extension(inner)))?)
        })
    })
}
