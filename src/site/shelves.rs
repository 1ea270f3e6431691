//! How the site of a library lists its guides: each book in its own order, and the rest by folder.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};

use super::earlier::Node;
use super::guides::Guide;
use super::navigation::{last_name, steps_around};
use super::pages::Site;
use crate::document::html::escape;
use crate::document::url;
use crate::guide::{Book, Chapter, Target};

pub(super) struct Shelves<'a> {
    /// Each has a title. The guides that are in no book come last.
    shelves: Vec<(String, Vec<Node>)>,
    /// For each book, the output and the title of its pages in reading order.
    steps: Vec<Vec<(PathBuf, String)>>,
    /// By output, the book and the place in its steps.
    positions: HashMap<&'a Path, (usize, usize)>,
}

/// Pages by their paths in their books.
type Pages<'a> = BTreeMap<PathBuf, &'a Guide<'a>>;

impl<'a> Shelves<'a> {
    pub fn of(site: &Site<'_>, guides: &'a [Guide<'a>]) -> Self {
        let (mut by_book, mut others) = (HashMap::<_, Pages<'a>>::default(), Vec::new());
        for guide in guides {
            match site.books.of(guide.task.input) {
                Some((book, path)) => {
                    _ = by_book.entry(&book.folder).or_default().insert(path, guide)
                }
                None if guide.is_home() => {}
                None => others.push(guide),
            }
        }
        let mut all =
            Self { shelves: Vec::new(), steps: Vec::new(), positions: HashMap::default() };
        for book in &site.books.all {
            let Some(pages) = by_book.get(&book.folder) else { continue };
            all.steps.push(Vec::new());
            let nodes = all.nodes(&chapters(book, pages), pages);
            let title = match &book.title {
                Some(title) if by_book.len() > 1 || !others.is_empty() => title,
                _ => "Guides",
            };
            all.shelves.push((title.to_owned(), nodes));
        }
        let title = if all.shelves.is_empty() { "Guides" } else { "Other guides" };
        all.shelves.push((title.to_owned(), by_folder(site, &others)));
        all.shelves.retain(|(_, nodes)| !nodes.is_empty());
        all
    }

    /// A chapter whose page is not in the site is left out, unless it holds others.
    fn nodes(&mut self, chapters: &[Chapter], pages: &Pages<'a>) -> Vec<Node> {
        let mut nodes = Vec::new();
        for chapter in chapters {
            let guide = chapter.path().and_then(|path| pages.get(path));
            let title =
                chapter.title.clone().or(guide.map(|own| own.title.clone())).unwrap_or_default();
            let address = match (&chapter.target, guide) {
                (_, Some(guide)) => {
                    self.add_step(&guide.task.output, &title);
                    url::of_path(&guide.task.output)
                }
                (Target::Url(address), _) => address.clone(),
                _ => String::new(),
            };
            let inner = self.nodes(&chapter.inner, pages);
            if !address.is_empty() || !inner.is_empty() {
                nodes.push(Node(title, address, inner));
            }
        }
        nodes
    }

    fn add_step(&mut self, output: &'a Path, title: &str) {
        let book = self.steps.len() - 1;
        self.positions.entry(output).or_insert_with(|| {
            self.steps[book].push((output.to_owned(), title.to_owned()));
            (book, self.steps[book].len() - 1)
        });
    }

    pub fn is_empty(&self) -> bool {
        self.shelves.is_empty()
    }

    pub fn groups(&self) -> Vec<(String, Vec<Node>)> {
        self.shelves.clone()
    }

    pub fn title_of<'g>(&'g self, guide: &'g Guide<'_>) -> &'g str {
        let position = self.positions.get(&*guide.task.output);
        position.map_or(&guide.title, |&(book, step)| &self.steps[book][step].1)
    }

    pub fn steps_around(&self, output: &Path) -> String {
        let position = self.positions.get(output);
        position
            .map(|&(book, step)| steps_around(&self.steps[book], step, output))
            .unwrap_or_default()
    }

    /// The markup for the home page.
    pub fn lists(&self) -> String {
        let mut html = String::new();
        for (title, nodes) in &self.shelves {
            if self.shelves.len() > 1 {
                html += &format!("<p class=\"kind\">{}</p>\n", escape(title));
            }
            html += &format!("<ul class=\"guides\">\n{}</ul>\n", items(nodes));
        }
        html
    }
}

fn items(nodes: &[Node]) -> String {
    let item = |Node(title, address, inner): &Node| {
        let label = match &address[..] {
            "" => escape(title),
            _ => format!("<a href=\"{}\">{}</a>", escape(address), escape(title)),
        };
        let list = if inner.is_empty() {
            String::new()
        } else {
            format!("\n<ul>\n{}</ul>\n", items(inner))
        };
        format!("<li>{label}{list}</li>\n")
    };
    nodes.iter().map(item).collect()
}

/// Its chapters, with the pages of each folder that it lists, and then those that it does not list.
fn chapters(book: &Book, pages: &Pages<'_>) -> Vec<Chapter> {
    let listed: HashSet<_> =
        Chapter::in_order(&book.chapters).into_iter().filter_map(Chapter::path).collect();
    let mut unlisted: Vec<_> =
        pages.keys().map(PathBuf::as_path).filter(|own| !listed.contains(own)).collect();
    let mut chapters = book.chapters.clone();
    fill_folders(&mut chapters, pages, &mut unlisted);
    let rest = by_name(&unlisted, &book.folder);
    if chapters.is_empty() {
        return rest;
    }
    chapters.push(Chapter { title: Some("More".to_owned()), inner: rest, ..Chapter::default() });
    chapters
}

fn fill_folders(chapters: &mut [Chapter], pages: &Pages<'_>, unlisted: &mut Vec<&Path>) {
    for chapter in chapters {
        fill_folders(&mut chapter.inner, pages, unlisted);
        if let Some(folder) = chapter.path().filter(|&own| !pages.contains_key(own)) {
            let inside: Vec<_> = unlisted.extract_if(.., |own| own.starts_with(folder)).collect();
            let inner = by_name(&inside, folder);
            chapter.inner.extend(inner);
        }
    }
}

/// MkDocs' own order: the index of `folder`, its other pages, and then its folders. `paths` are sorted.
fn by_name(paths: &[&Path], folder: &Path) -> Vec<Chapter> {
    let depth = folder.iter().count();
    let (mut own, deeper): (Vec<&Path>, Vec<_>) =
        paths.iter().partition(|path| path.iter().count() <= depth + 1);
    own.sort_by_key(|path| {
        !path.file_stem().is_some_and(|stem| stem == "index" || stem == "README")
    });
    let page =
        |path: &Path| Chapter { target: Target::Local(path.to_owned()), ..Chapter::default() };
    let section = |run: &[&Path]| {
        let inner: PathBuf = run[0].iter().take(depth + 1).collect();
        let mut title = last_name(&inner).replace(['-', '_'], " ");
        if let Some(first) = title.get_mut(..1) {
            first.make_ascii_uppercase();
        }
        Chapter { title: Some(title), inner: by_name(run, &inner), ..Chapter::default() }
    };
    let folders = deeper.chunk_by(|a, b| a.iter().nth(depth) == b.iter().nth(depth));
    own.into_iter().map(page).chain(folders.map(section)).collect()
}

fn by_folder(site: &Site<'_>, guides: &[&Guide<'_>]) -> Vec<Node> {
    let top = site.mirror.place_of_only_folder().unwrap_or(Path::new(""));
    let mut folders = BTreeMap::<_, Vec<_>>::new();
    for Guide { task, title, .. } in guides {
        let folder = task.place.parent().map(|own| own.strip_prefix(top).unwrap_or(own));
        let folder = folder.unwrap_or(Path::new("")).to_string_lossy().replace('\\', "/");
        folders.entry(folder).or_default().push(Node(
            title.clone(),
            url::of_path(&task.output),
            Vec::new(),
        ));
    }
    let (is_only, mut nodes) = (folders.len() == 1, Vec::new());
    for (folder, own) in folders {
        if folder.is_empty() || own.len() == 1 || is_only {
            nodes.extend(own);
        } else {
            nodes.push(Node(folder, String::new(), own));
        }
    }
    nodes
}
