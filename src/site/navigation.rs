//! The markup that leads from one page of a site to the others, even without scripts.

use std::path::{Path, PathBuf};

use foldhash::HashMap;

use super::map::Map;
use crate::batch::{INDEX, SITE_FOLDER};
use crate::document::html::escape;
use crate::document::page::Surroundings;
use crate::document::url;

/// More would not be read, and would make a deep site grow with the cube of its depth.
const MOST_BREADCRUMBS: usize = 12;

pub(super) struct Navigation {
    /// What the way home is called.
    home: String,
    /// The outputs that "previous" and "next" step through, each with its name.
    steps: Vec<(PathBuf, String)>,
    /// By output. A README shares the step of its folder.
    positions: HashMap<PathBuf, usize>,
}

impl Navigation {
    pub fn new(map: &Map<'_>, title: Option<&str>) -> Self {
        let home = title.unwrap_or("Home").to_owned();
        let mut navigation =
            Self { home: home.clone(), steps: Vec::new(), positions: HashMap::default() };
        let mut ahead = vec![(Path::new(""), home)];
        while let Some((start, name)) = ahead.pop() {
            let end = map.end_of_chain(start);
            let Some(folder) = map.folders.get(end) else { break };
            let indexes = end
                .ancestors()
                .take(1 + end.iter().count() - start.iter().count())
                .map(|passed| passed.join(INDEX));
            let position = navigation.steps.len();
            navigation.positions.extend(
                indexes
                    .chain(folder.readme.map(|page| map.pages[page].output.clone()))
                    .map(|same| (same, position)),
            );
            navigation
                .steps
                .push((if position == 0 { INDEX.into() } else { end.join(INDEX) }, name));
            for page in folder
                .pages
                .iter()
                .filter(|&&page| Some(page) != folder.readme)
                .map(|&page| &map.pages[page])
            {
                navigation.positions.insert(page.output.clone(), navigation.steps.len());
                navigation.steps.push((page.output.clone(), last_name(&page.place)));
            }
            ahead.extend(
                folder.subfolders.iter().rev().map(|inner| (&**inner, chain_name(map, inner))),
            );
        }
        navigation
    }

    /// For the page `output`, which shows the file or the folder at `place`.
    pub fn surroundings(&self, map: &Map<'_>, output: &Path, place: &Path) -> Surroundings {
        Surroundings {
            breadcrumbs: self.breadcrumbs(map, output, place),
            below: self.steps_around(output),
            ..frame(output, &self.home)
        }
    }

    /// Links to each folder above `place`, and then its own name.
    fn breadcrumbs(&self, map: &Map<'_>, output: &Path, place: &Path) -> String {
        let root = Path::new("");
        if place == root {
            return String::new();
        }
        let link = |folder: &Path, name: &str| {
            format!(
                "<a href=\"{}\">{}</a> / ",
                url::between(output, &folder.join(INDEX)),
                escape(name)
            )
        };
        let mut crumbs = Vec::new();
        let mut folders = place.ancestors().skip(1).take_while(|folder| *folder != root).peekable();
        while crumbs.len() < MOST_BREADCRUMBS
            && let Some(folder) = folders.next()
        {
            let mut start = folder;
            while let Some(outer) = folders.next_if(|outer| map.is_passed_through(outer)) {
                start = outer;
            }
            crumbs.push(link(folder, &name_from(start, folder)));
        }
        crumbs.push(link(root, &self.home));
        crumbs.reverse();
        format!(
            "<nav class=\"breadcrumbs\" aria-label=\"Breadcrumbs\">{}{}</nav>\n",
            crumbs.concat(),
            escape(&last_name(place))
        )
    }

    fn steps_around(&self, output: &Path) -> String {
        let Some(&position) = self.positions.get(output) else { return String::new() };
        steps_around(&self.steps, position, output)
    }
}

/// The links on the page `output` to the `steps` before and after `position`. Each has its name.
pub(super) fn steps_around(steps: &[(PathBuf, String)], position: usize, output: &Path) -> String {
    let link = |step: Option<usize>, relation: &str, label: &str| {
        let (target, name) = steps.get(step?)?;
        Some(format!(
            "<a rel=\"{relation}\" href=\"{}\"><small>{label}</small> {}</a>\n",
            url::between(output, target),
            escape(name)
        ))
    };
    let links: String = [
        link(position.checked_sub(1), "prev", "Previous"),
        link(Some(position + 1), "next", "Next"),
    ]
    .into_iter()
    .flatten()
    .collect();
    if links.is_empty() {
        links
    } else {
        format!("<nav class=\"steps\" aria-label=\"Previous and next\">\n{links}</nav>\n")
    }
}

/// What every page has: the site's scripts, and a sidebar that leads to `home`.
pub(super) fn frame(output: &Path, home: &str) -> Surroundings {
    let own = |name: &str| url::between(output, &Path::new(SITE_FOLDER).join(name));
    let scripts = ["site.js", "search.js"].map(|name| {
        format!(
            "<script defer src=\"{}\" data-page=\"{}\"></script>\n",
            own(name),
            url::of_path(output)
        )
    });
    Surroundings {
        head: format!(
            "<link rel=\"stylesheet\" href=\"{}\">\n{}",
            own("site.css"),
            scripts.concat()
        ),
        sidebar: format!(
            "<a class=\"home\" href=\"{}\">{}</a>\n",
            url::between(output, Path::new(INDEX)),
            escape(home)
        ),
        ..Surroundings::default()
    }
}

pub(super) fn last_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// A folder with the single folders below it, as one name: `src/main/java/`.
pub(super) fn chain_name(map: &Map<'_>, start: &Path) -> String {
    name_from(start, map.end_of_chain(start)) + "/"
}

fn name_from(start: &Path, end: &Path) -> String {
    let names = end.iter().skip(start.iter().count().saturating_sub(1));
    names.map(|name| name.to_string_lossy()).collect::<Vec<_>>().join("/")
}
