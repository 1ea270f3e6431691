//! Mends the navigation of the pages that a run does not write, when pages beside them come or go.

use std::fs;
use std::io::Write;

use bstr::ByteSlice;

use super::earlier::Earlier;
use super::map::Map;
use super::navigation::Navigation;
use super::pages::Site;
use crate::batch::output::{Purpose, seal};
use crate::batch::{Failure, Tree};

pub(super) fn relink(tree: &Tree<'_>, site: &Site<'_>, earlier: &Earlier) {
    let old_map = Map::of_outputs(earlier.outputs());
    let old_navigation = Navigation::new(&old_map, site.title.as_deref());
    let (mut outputs, mut changes) = (Vec::new(), Vec::new());
    for page in site.map.pages.iter().filter(|page| page.input.is_none()) {
        let [old, new] = [(&old_navigation, &old_map), (&site.navigation, &site.map)].map(
            |(navigation, map)| {
                let around = navigation.surroundings(map, &page.output, &page.place);
                [around.breadcrumbs, around.below + "</body>"]
            },
        );
        if old != new {
            outputs.push(&*page.output);
            changes.push((old, new));
        }
    }
    tree.add(&outputs, |index, _, output| {
        let path = tree.mirror.folder.join(outputs[index]);
        let page = fs::read(&path).map_err(|error| Failure::cannot_open(&error, &path))?;
        // A new seal would pass a hand edit off as our own text.
        let (mut html, purpose) = match seal::opened(&page) {
            Some(html) => (html.to_vec(), Purpose::SitePage),
            None => (page, Purpose::Amendment),
        };
        let line_end = if html.ends_with(b"\r\n") { "\r\n" } else { "\n" };
        let (old, new) = &changes[index];
        for (old, new) in old.iter().zip(new) {
            let [old, new] = [old, new].map(|markup| markup.replace('\n', line_end));
            if let Some(start) = html.rfind(&old) {
                html.splice(start..start + old.len(), new.bytes());
            }
        }
        output.purpose = purpose;
        output.file.write_all(&html).map_err(Failure::Output)
    });
}
