//! The shape of the source: each module uses only those below it, and none form a circle.

use std::collections::{BTreeMap, BTreeSet};

use crate::support::{files_under, project};

/// Modules of one entry must not use each other.
#[rustfmt::skip]
const LAYERS: &[&[&str]] = &[
    &["scan", "diagnostic", "interrupt", "paths"], &["html", "input", "language", "markdown"], &["options", "piece"],
    &["syntax", "comment", "naming"], &["marker", "doc"], &["model"], &["extract", "reference", "resolve"],
    &["read", "write", "document"], &["lossless", "tangle", "library"], &["convert"], &["include"],
    &["guide"], &["batch"], &["site"], &["lint"], &["cli"],
];

/// Each file's module path, and the paths that it names, tests and comments aside.
fn uses() -> BTreeMap<Vec<String>, BTreeSet<Vec<String>>> {
    let mut uses = BTreeMap::new();
    for (name, text) in files_under(&project("src")) {
        let Some(name) =
            name.strip_suffix(".rs").filter(|name| !["lib", "bin/codedown"].contains(name))
        else {
            continue;
        };
        let module: Vec<_> = name.trim_end_matches("/mod").split('/').map(str::to_owned).collect();
        let text = String::from_utf8(text).unwrap();
        let lines = text.split("#[cfg(test)]\nmod tests").next().unwrap().lines();
        let code =
            lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join(" ");
        let mut named = BTreeSet::new();
        for (start, base) in [("crate::", &[][..]), ("super::", &module[..module.len() - 1])] {
            for rest in code.split(start).skip(1) {
                let (path, after) = rest.split_at(
                    rest.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap(),
                );
                let group =
                    after.strip_prefix('{').and_then(|group| group.split('}').next()).unwrap_or("");
                for last in group.split(',') {
                    let whole = format!("{path}{}", last.trim());
                    named.insert(
                        base.iter().cloned().chain(whole.split("::").map(str::to_owned)).collect(),
                    );
                }
            }
        }
        uses.insert(module, named);
    }
    uses
}

#[test]
fn each_module_uses_only_the_layers_below_it() {
    let layer = |name: &str| LAYERS.iter().position(|layer| layer.contains(&name)).expect(name);
    for (module, named) in uses() {
        for path in named
            .iter()
            .filter(|path| path[0] != module[0] && path[0].starts_with(char::is_lowercase))
        {
            assert!(layer(&path[0]) < layer(&module[0]), "{module:?} uses {path:?}");
        }
    }
}

#[test]
fn no_modules_of_a_folder_use_each_other_in_a_circle() {
    let (uses, mut edges) = (uses(), BTreeSet::new());
    for (module, named) in &uses {
        for path in named {
            let shared = module.iter().zip(path).take_while(|(a, b)| a == b).count();
            let ends = module.get(..=shared).zip(path.get(..=shared));
            edges.extend(ends.filter(|(_, used)| uses.contains_key(*used)));
        }
    }
    assert!(edges.len() > 100);
    // A module in a circle both uses one and is used. Without the others, only circles are left.
    loop {
        let users: BTreeSet<_> = edges.iter().map(|&(user, _)| user).collect();
        let used: BTreeSet<_> = edges.iter().map(|&(_, used)| used).collect();
        if edges.extract_if(.., |(from, to)| !users.contains(to) || !used.contains(from)).count()
            == 0
        {
            break;
        }
    }
    assert_eq!(edges, BTreeSet::new());
}
