//! The files that a site has besides its pages: folder indexes, stylesheets and images.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::pages::{SHARED_STYLESHEET, Site};
use crate::batch::output::{Purpose, Update, is_generated};
use crate::batch::{Diagnostic, Failure, FileId, INDEX, Task, Tree};
use crate::convert::Buffers;
use crate::document::Document;
use crate::document::html::escape;
use crate::document::page::STYLESHEET;
use crate::document::url::{self, normalized};

#[derive(Default)]
struct Folder<'a> {
    subfolders: BTreeSet<&'a Path>,
    /// With their titles, by output.
    pages: BTreeMap<&'a Path, (&'a Task<'a>, &'a str)>,
}

enum Extra<'a> {
    Index(&'a Path),
    Stylesheet,
    Copy(PathBuf),
}

/// Writes the extra files, once the pages' titles and images are known.
pub(super) fn complete_site(
    tree: &Tree<'_>,
    site: &Site<'_>,
    titles: &BTreeMap<PathBuf, String>,
    mut images: BTreeMap<PathBuf, PathBuf>,
) {
    let mut folders: BTreeMap<&Path, Folder<'_>> = BTreeMap::new();
    for (task, title) in
        tree.tasks.iter().filter_map(|task| Some((task, titles.get(&task.output)?)))
    {
        for (child, parent) in task.output.ancestors().zip(task.output.ancestors().skip(1)) {
            let folder = folders.entry(parent).or_default();
            if child == task.output {
                folder.pages.insert(child, (task, title));
            } else if !folder.subfolders.insert(child) {
                break;
            }
        }
    }
    let mut extras: Vec<_> =
        folders.keys().map(|folder| (folder.join(INDEX), Extra::Index(folder))).collect();
    if tree.job.page.stylesheets.is_empty() {
        extras.push((SHARED_STYLESHEET.into(), Extra::Stylesheet));
    }
    // A stylesheet that is not here may well be put into the site by other means.
    let own_stylesheets =
        tree.job.page.stylesheets.iter().filter_map(|url| Some(normalized(&url::local(url)?.0)));
    images.extend(
        own_stylesheets
            .filter(|path| path.is_file() && !path.starts_with(".."))
            .map(|path| (path.clone(), path)),
    );
    extras.extend(images.into_iter().map(|(place, source)| (place, Extra::Copy(source))));

    let outputs: Vec<_> = extras.iter().map(|(output, _)| &**output).collect();
    tree.add(&outputs, |index, buffers, output| match &extras[index] {
        (_, Extra::Copy(source)) => {
            output.purpose = Purpose::SiteCopy;
            copy(source, &mut output.file)
        }
        (name, Extra::Stylesheet) => {
            refuse_to_overwrite_input(tree, name)?;
            tree.job
                .text_writer(&mut output.file)
                .write_all(STYLESHEET.as_bytes())
                .map_err(Failure::Output)
        }
        (name, Extra::Index(folder)) => {
            refuse_to_overwrite_input(tree, name)?;
            write_index(tree, site, folder, &folders, buffers, &mut output.file)
        }
    });
}

/// Where the site is written among its sources, one of them may be called `index.html`.
fn refuse_to_overwrite_input(tree: &Tree<'_>, output: &Path) -> Result<(), Failure> {
    let path = tree.mirror.folder.join(output);
    let id = FileId::of(&path);
    if id.is_some()
        && !is_generated(&path)
        && tree.mirror.sources_for(output).any(|source| FileId::of(&source) == id)
    {
        return Err(Failure::Input(
            Diagnostic::error("the site would overwrite this input; choose another --out-dir")
                .about(&path),
        ));
    }
    Ok(())
}

fn copy(source: &Path, file: &mut Update<'_>) -> Result<(), Failure> {
    let mut source = File::open(source).map_err(|error| Failure::cannot_open(&error, source))?;
    io::copy(&mut source, file).map(drop).map_err(Failure::Output)
}

/// The folder's README, and then what the folder holds.
fn write_index(
    tree: &Tree<'_>,
    site: &Site<'_>,
    path: &Path,
    folders: &BTreeMap<&Path, Folder<'_>>,
    buffers: &mut Buffers,
    file: &mut dyn Write,
) -> Result<(), Failure> {
    let (output, folder) = (path.join(INDEX), &folders[path]);
    let readme = folder.readme().map(|(task, _)| task);
    let mut document = Document::default();
    // The README's own page has reported all there is to say of it.
    readme
        .map(|task| tree.job.add_to_document(task.input, buffers, &mut document, &mut drop))
        .transpose()?;

    let item = |target: &Path, name: String, title: Option<&str>| {
        let title = title
            .filter(|title| *title != name)
            .map(|title| format!(" <span>{}</span>", escape(title)));
        format!(
            "<li><a href=\"{}\">{}</a>{}</li>\n",
            url::between(&output, target),
            escape(&name),
            title.unwrap_or_default()
        )
    };
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let subfolders = folder.subfolders.iter().map(|path| {
        item(&path.join(INDEX), name(path) + "/", folders[path].readme().map(|(_, title)| title))
    });
    let pages = folder
        .pages
        .values()
        .map(|(task, title)| item(&task.output, name(&task.place), Some(title)));
    let listing =
        format!("<ul class=\"pages\">\n{}</ul>\n", subfolders.chain(pages).collect::<String>());

    site.index_page(path, readme, &document, listing, file).map_err(Failure::Output)
}

impl<'a> Folder<'a> {
    fn readme(&self) -> Option<(&'a Task<'a>, &'a str)> {
        let is_readme = |task: &Task<'_>| {
            task.place.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("readme"))
        };
        self.pages.values().copied().find(|(task, _)| is_readme(task) && task.input.is_markdown())
    }
}
