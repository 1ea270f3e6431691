//! The files that a site has besides the pages of its inputs.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::data;
use super::earlier::{Earlier, PageList};
use super::index::Index;
use super::pages::{SHARED_STYLESHEET, Site};
use super::search::Search;
use super::text::PageText;
use crate::batch::output::{Purpose, is_generated};
use crate::batch::{Diagnostic, Failure, FileId, INDEX, Output, Tree};
use crate::document::page::STYLESHEET;
use crate::document::url::{self, normalized};

const OWN_FILES: [(&str, &str); 3] = [
    ("site.css", include_str!("site.css")),
    ("site.js", include_str!("site.js")),
    ("search.js", include_str!("search.js")),
];

enum Extra<'a> {
    Index(&'a Path),
    Fixed(&'static str),
    Copy(&'a Path),
    TextShard(usize),
    WordShard(usize),
    SearchContents,
}

/// `copies` has the source of each file to take along, by its place.
pub(super) fn write(
    tree: &Tree<'_>,
    site: &Site<'_>,
    texts: &[PageText],
    mut copies: BTreeMap<PathBuf, PathBuf>,
    earlier: &Earlier,
) {
    // A stylesheet that is not here may well be put into the site by other means.
    let stylesheets =
        tree.job.page.stylesheets.iter().filter_map(|url| Some(normalized(&url::local(url)?.0)));
    copies.extend(
        stylesheets
            .filter(|path| path.is_file() && !path.starts_with(".."))
            .map(|path| (path.clone(), path)),
    );
    let paths = site.map.pages.iter().map(|page| page.place.to_string_lossy().replace('\\', "/"));
    let search = Search::new(texts, &paths.collect::<Vec<_>>(), tree.job.jobs);
    let extras = extras(site, &search, &copies);

    let (last_resort, name, earlier_copies) =
        (folder_name(site, earlier), OnceLock::new(), earlier.copies());
    let index = Index { site, texts, last_resort: &last_resort };
    // A site from before there was a list cannot say which files it copied.
    let has_unlisted_copies =
        earlier.list.is_none() && is_generated(&tree.mirror.folder.join(INDEX));
    let outputs: Vec<_> = extras.keys().map(PathBuf::as_path).collect();
    tree.add(&outputs, |number, buffers, output| {
        let (path, extra) = (outputs[number], &extras[outputs[number]]);
        if let Extra::Copy(source) = extra {
            output.purpose = if has_unlisted_copies || earlier_copies.contains(path) {
                Purpose::SiteCopy
            } else {
                output.purpose
            };
            return copy(source, output);
        }
        refuse_to_overwrite_input(tree, path)?;
        let (file, stem) =
            (&mut output.file, &path.file_stem().unwrap_or_default().to_string_lossy());
        let written = match *extra {
            Extra::Index(folder) => {
                let title = index.write(folder, buffers, file)?;
                if path == INDEX {
                    name.get_or_init(|| title);
                }
                Ok(())
            }
            Extra::Fixed(text) => tree.job.text_writer(file).write_all(text.as_bytes()),
            Extra::TextShard(shard) => {
                data::write(stem, &search.text_shard(shard), &mut tree.job.text_writer(file))
            }
            Extra::WordShard(shard) => {
                data::write(stem, &search.word_shard(shard), &mut tree.job.text_writer(file))
            }
            Extra::SearchContents | Extra::Copy(_) => {
                data::write(stem, &search.contents, &mut tree.job.text_writer(file))
            }
        };
        written.map_err(Failure::Output)
    });

    let name = name.into_inner().unwrap_or(last_resort);
    write_page_list(tree, site, name, copies.into_keys(), earlier_copies);
}

/// By their paths in the site. A file of the site's own outranks a copy of the same name.
fn extras<'a>(
    site: &'a Site<'_>,
    search: &Search<'_>,
    copies: &'a BTreeMap<PathBuf, PathBuf>,
) -> BTreeMap<PathBuf, Extra<'a>> {
    let mut extras: BTreeMap<_, _> =
        copies.iter().map(|(place, source)| (place.clone(), Extra::Copy(source))).collect();
    extras.retain(|place, _| site.map.page_at(place).is_none() && !place.starts_with(data::FOLDER));
    extras.extend(site.map.folders.keys().map(|folder| (folder.join(INDEX), Extra::Index(folder))));
    if site.job.page.stylesheets.is_empty() {
        extras.insert(SHARED_STYLESHEET.into(), Extra::Fixed(STYLESHEET));
    }
    extras.extend(
        OWN_FILES.map(|(name, text)| (Path::new(data::FOLDER).join(name), Extra::Fixed(text))),
    );
    extras.extend(
        (0..search.contents.text.len())
            .map(|shard| (data::path(&format!("text-{shard}")), Extra::TextShard(shard))),
    );
    extras.extend(
        (0..search.contents.words.len())
            .map(|shard| (data::path(&format!("words-{shard}")), Extra::WordShard(shard))),
    );
    extras.insert(data::path("shards"), Extra::SearchContents);
    extras
}

fn write_page_list(
    tree: &Tree<'_>,
    site: &Site<'_>,
    name: String,
    copies: impl Iterator<Item = PathBuf>,
    earlier: HashSet<PathBuf>,
) {
    // The pages that were kept may still need what was copied for them.
    let has_kept_pages = site.map.has_kept_pages();
    let copies: BTreeSet<_> =
        copies.chain(earlier.into_iter().filter(|_| has_kept_pages)).collect();
    let list = PageList::new(
        name,
        site.map.pages.iter().map(|page| &*page.output),
        copies.iter().map(PathBuf::as_path),
    );
    tree.add(&[&data::path(PageList::NAME)], |_, _, output| {
        data::write(PageList::NAME, &list, &mut tree.job.text_writer(&mut output.file))
            .map_err(Failure::Output)
    });
}

/// The name of the one folder that is converted, or else of the working directory. A run that
/// converts only a part of the site leaves the name as it is.
fn folder_name(site: &Site<'_>, earlier: &Earlier) -> String {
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
fn refuse_to_overwrite_input(tree: &Tree<'_>, output: &Path) -> Result<(), Failure> {
    let path = tree.mirror.folder.join(output);
    let id = FileId::of(&path);
    if id.is_some()
        && tree.mirror.sources_for(output).any(|source| FileId::of(&source) == id)
        && !is_generated(&path)
    {
        let message = "the site would overwrite this input; choose another --out-dir";
        return Err(Failure::Input(Diagnostic::error(message).about(&path)));
    }
    Ok(())
}

fn copy(source: &Path, output: &mut Output<'_>) -> Result<(), Failure> {
    let mut file = File::open(source).map_err(|error| Failure::cannot_open(&error, source))?;
    io::copy(&mut file, &mut output.file).map(drop).map_err(Failure::Output)
}
