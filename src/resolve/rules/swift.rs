//! Which target a file of Swift belongs to. A target is what users import.

use crate::resolve::declaration::tokens;
use crate::resolve::file::{below, followed};
use crate::resolve::graph::Graph;
use crate::resolve::manifest;
use crate::resolve::repository::FileId;
use crate::syntax::TokenKind;

/// The folder and the name of each target to which a `Package.swift` gives a `path`.
#[derive(Default)]
pub(super) struct Targets(Vec<(String, String)>);

impl Targets {
    pub fn find(graph: &Graph<'_>, files: &[FileId]) -> Self {
        let mut targets = Vec::new();
        for manifest in manifest::find(graph, files, "Package.swift") {
            let (text, language) = (&manifest.text, graph.language(files[0]));
            // For each open bracket: whether it is that of `target(`, and its name and path so far.
            let mut open: Vec<(bool, [Option<&str>; 2])> = Vec::new();
            for window in tokens(text, language).windows(3) {
                let [before, token, next] = window else { continue };
                match (token.kind, open.last_mut()) {
                    (Some(TokenKind::Open), _) => open.push((before.text == "target", [None; 2])),
                    (Some(TokenKind::Close), _) => {
                        if let Some((true, [Some(name), Some(path)])) = open.pop() {
                            let folder = followed(manifest.folder, path);
                            targets.extend(folder.map(|folder| (folder, name.to_owned())));
                        }
                    }
                    (_, Some((_, values))) if token.text == ":" => {
                        if let Some(at) =
                            ["name", "path"].iter().position(|own| *own == before.text)
                        {
                            values[at] =
                                next.text.strip_prefix('"').and_then(|own| own.strip_suffix('"'));
                        }
                    }
                    _ => {}
                }
            }
        }
        Self(targets)
    }

    pub fn of<'a>(&'a self, path: &'a str) -> Option<&'a str> {
        let around = self.0.iter().filter(|(folder, _)| below(folder, path).is_some());
        let stated = around.max_by_key(|(folder, _)| folder.len());
        stated.map(|(_, name)| &name[..]).or_else(|| by_convention(path))
    }
}

/// The `Shop` of `Sources/Shop/Cart.swift`.
fn by_convention(path: &str) -> Option<&str> {
    let names: Vec<_> = path.split('/').collect();
    let at = names.iter().position(|name| matches!(*name, "Sources" | "Source"))?;
    if at + 2 < names.len() {
        Some(names[at + 1])
    } else {
        at.checked_sub(1).map(|above| names[above])
    }
}
