//! Tells which guides were written for a generator whose rules for links we do not know.

use std::path::Path;

use crate::batch::has_extension;
use crate::document::front_matter;

/// The settings of Sphinx, Jekyll, Documenter, Maven, Hugo, DocFX, Zensical, docsify and others.
const SETTINGS: &[&str] = &[
    "conf.py",
    "_config.yml",
    "make.jl",
    "site.xml",
    "hugo.toml",
    "docfx.json",
    "zensical.toml",
    "index.html",
    ".vitepress",
    ".vuepress",
    ".yardopts",
    "_toctree.yml",
];

/// `text` is that of `page`, which is as [`crate::site::Books::path_of`] gives it. `top` is that of its tree.
pub(super) fn is_for_other_tool(page: &Path, text: &str, top: &Path) -> bool {
    // A README and its like are read on the forge, wherever they lie.
    let stem = page.file_stem().unwrap_or_default().to_string_lossy();
    if stem
        .split(['_', '-', '.'])
        .next()
        .is_some_and(|word| !word.contains(char::is_lowercase) && word.len() > 3)
    {
        return false;
    }
    let has_settings = |folder: &Path| {
        // The sites that are made with npm have no one file in common but their own manifest.
        let manifest = (folder != top).then_some("package.json");
        // MkDocs can be given settings of any name, such as `mkdocs-offline.yml`.
        let mut names = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
        SETTINGS.iter().copied().chain(manifest).any(|name| folder.join(name).exists())
            || names.any(|own| own.file_name().as_encoded_bytes().starts_with(b"mkdocs-"))
    };
    !has_extension(page, &["md", "markdown"])
        || front_matter::read(text).is_some()
        || page.ancestors().skip(1).take_while(|folder| folder.starts_with(top)).any(has_settings)
}

/// The lines of the table of the All Contributors bot, whose links are dead by design.
pub(super) fn contributors(text: &str) -> std::ops::Range<u64> {
    let line = |marker: &str| {
        text.lines().position(|own| own.contains(marker)).map_or(0, |at| at as u64 + 1)
    };
    line("ALL-CONTRIBUTORS-LIST:START").max(1)..line("ALL-CONTRIBUTORS-LIST:END")
}
