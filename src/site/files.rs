//! The files that a site has besides the pages of its inputs.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use foldhash::HashSet;

use super::copies::Copies;
use super::data;
use super::earlier::{Earlier, Node, PageList};
use super::index::{Index, Readmes};
use super::pages::{SHARED_STYLESHEET, Site};
use super::search::Search;
use super::stored::Contents;
use super::text::PageText;
use crate::batch::output::is_generated;
use crate::batch::{Diagnostic, Failure, INDEX, Outcome, Pruning, SITE_FOLDER, Subject, Tree};
use crate::document::page::STYLESHEET;

/// Without this file, GitHub Pages leaves out every name that starts with `_` or `.`.
const NO_JEKYLL: &str = ".nojekyll";

const OWN_FILES: [(&str, &str); 3] = [
    ("site.css", include_str!("site.css")),
    ("site.js", include_str!("site.js")),
    ("search.js", include_str!("search.js")),
];

/// What the navigation of a site shows.
pub(super) enum Listed {
    /// Each has an index, which shows its README.
    Folders(Readmes),
    /// With the name of the site.
    Library(String, Vec<Node>),
}

enum Extra<'a> {
    Index(&'a Path),
    Fixed(&'static str),
    TextShard(usize),
    WordShard(usize),
    /// A shard from when the site was larger. It is emptied, since it may hold what was taken out.
    SurplusShard,
}

/// A file of the site's own outranks a copy of the same name, which is taken out of `copies`.
pub(super) fn write(
    tree: &Tree<'_>,
    site: &Site<'_>,
    (texts, search): (&[PageText], &Search<'_>),
    listed: Listed,
    copies: &mut Copies,
    earlier: &Earlier,
) {
    let mut extras = extras(site, search);
    copies.retain(|place| {
        !extras.contains_key(place)
            && site.map.page_at(place).is_none()
            && !place.starts_with(SITE_FOLDER)
    });

    let above_inputs: HashSet<_> =
        tree.tasks.iter().flat_map(|task| task.place.ancestors().skip(1)).collect();
    let is_stored = |path: &PathBuf, extra: &mut Extra<'_>| match *extra {
        Extra::Index(folder) => {
            search.is_patched()
                && !above_inputs.contains(folder)
                && tree.mirror.folder.join(path).is_file()
        }
        Extra::TextShard(shard) => search.is_text_stored(shard),
        Extra::WordShard(shard) => search.are_words_stored(shard),
        _ => false,
    };
    tree.keep(extras.extract_if(.., is_stored).map(|(path, _)| path));

    let (last_resort, readmes, nodes) = match listed {
        Listed::Folders(readmes) => (folder_name(site, earlier), readmes, Vec::new()),
        Listed::Library(name, nodes) => (name, Readmes::default(), nodes),
    };
    let name = OnceLock::new();
    let index = Index { site, texts, readmes, last_resort: &last_resort };
    let outputs: Vec<_> = extras.keys().map(PathBuf::as_path).collect();
    let results = tree.add(&outputs, |number, buffers, output| {
        let (path, extra) = (outputs[number], &extras[outputs[number]]);
        refuse_to_overwrite_input(tree, path)?;
        output.file.insist();
        let stem = &path.file_stem().unwrap_or_default().to_string_lossy();
        let mut text = tree.job.text_writer(&mut output.file);
        let written = match *extra {
            Extra::Index(folder) => {
                let title = index.write(folder, buffers, &mut output.file)?;
                if path == INDEX {
                    name.get_or_init(|| title);
                }
                Ok(())
            }
            Extra::Fixed(fixed) => text.write_all(fixed.as_bytes()),
            Extra::TextShard(shard) => data::write(stem, &search.text_shard(shard), &mut text),
            Extra::WordShard(shard) => data::write(stem, &search.word_shard(shard), &mut text),
            Extra::SurplusShard => data::write(stem, &[0; 0], &mut text),
        };
        written.map_err(Failure::Output)
    });

    // The checksum lets a later run patch the shards, so it comes last, and only if all are written.
    let mut contents = search.contents.clone();
    if extras.values().zip(results).any(|(extra, (outcome, _))| {
        outcome == Outcome::Failed && matches!(extra, Extra::TextShard(_) | Extra::WordShard(_))
    }) {
        contents.sum.clear();
    }
    data::add(tree, Contents::NAME, &contents);
    let name = name.into_inner().unwrap_or(last_resort);
    let list = PageList::new(name, nodes, site.map.pages.iter().map(|page| &*page.output));
    data::add(tree, PageList::NAME, &list);
}

/// By their paths in the site.
fn extras<'a>(site: &'a Site<'_>, search: &Search<'_>) -> BTreeMap<PathBuf, Extra<'a>> {
    let folder = &site.mirror.folder;
    let mut extras: BTreeMap<_, _> =
        site.map.folders.keys().map(|folder| (folder.join(INDEX), Extra::Index(folder))).collect();
    if site.job.page.stylesheets.is_empty() {
        extras.insert(SHARED_STYLESHEET.into(), Extra::Fixed(STYLESHEET));
    }
    // Whoever has settings for Jekyll here wants it to run.
    let has_own = folder.join(NO_JEKYLL).metadata().is_ok_and(|own| own.len() > 0);
    if !has_own && !folder.join("_config.yml").exists() {
        extras.insert(NO_JEKYLL.into(), Extra::Fixed(""));
    }
    extras.extend(
        OWN_FILES.map(|(name, text)| (Path::new(SITE_FOLDER).join(name), Extra::Fixed(text))),
    );
    if site.job.subject == Subject::Library {
        extras.insert(
            Path::new(SITE_FOLDER).join("library.css"),
            Extra::Fixed(include_str!("library.css")),
        );
    }
    let mut add_shards = |kind: &str, count: usize, extra: fn(usize) -> Extra<'a>| {
        let path = |shard| data::path(&format!("{kind}-{shard}"));
        extras.extend((0..count).map(|shard| (path(shard), extra(shard))));
        if site.job.pruning == Pruning::Off {
            let surplus = (count..).map(path).take_while(|path| folder.join(path).is_file());
            extras.extend(surplus.map(|path| (path, Extra::SurplusShard)));
        }
    };
    add_shards("text", search.contents.text.len(), Extra::TextShard);
    add_shards("words", search.contents.words.len(), Extra::WordShard);
    extras
}

/// The name of the one folder that is converted, or else of the working directory. A run that
/// converts only a part of the site leaves the name as it is.
pub(super) fn folder_name(site: &Site<'_>, earlier: &Earlier) -> String {
    let name =
        |path: &Path| Some(path.canonicalize().ok()?.file_name()?.to_string_lossy().into_owned());
    let so_far = earlier.list.as_ref().map(|list| list.name.clone());
    let only_folder = site.mirror.only_argument().filter(|path| path.is_dir());
    match (only_folder, so_far) {
        (_, Some(so_far)) if site.map.has_kept_pages() => Some(so_far),
        (folder, _) => name(folder.unwrap_or(Path::new("."))),
    }
    .unwrap_or_else(|| "Contents".to_owned())
}

/// Where the site is written among its sources, one of them may be called `index.html`.
pub(super) fn refuse_to_overwrite_input(tree: &Tree<'_>, output: &Path) -> Result<(), Failure> {
    let path = tree.mirror.folder.join(output);
    if tree.mirror.holds_own_source(output) && !is_generated(&path) && output != NO_JEKYLL {
        let message = "the site would overwrite this input; choose another --out-dir";
        return Err(Failure::Input(Diagnostic::error(message).about(&path)));
    }
    Ok(())
}
