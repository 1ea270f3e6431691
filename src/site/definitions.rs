//! Finds the item that a reference in a comment means.
//!
//! Thousands of pages may define the same name, so every step is a binary search.

use std::cmp::Ordering;
use std::path::Path;

use foldhash::HashMap;

/// As the start of a name, these may stand for any page.
const ANY_MODULE: [&str; 3] = ["crate", "self", "super"];

/// The items of all the pages.
#[derive(Default)]
pub(super) struct Definitions {
    /// Each item's page and whole name, in the order of [`from_the_end`] and then of the pages.
    items: Vec<(usize, Box<str>)>,
    /// The indexes of all items in that order, and the same sorted by their pages.
    all: Vec<usize>,
    by_page: Vec<usize>,
    /// The pages that have this name in their path, in order.
    modules: HashMap<String, Vec<usize>>,
}

/// Compares names by their last parts first, so that those with the same end stand together.
fn from_the_end(a: &str, b: &str) -> Ordering {
    a.rsplit('.').cmp(b.rsplit('.'))
}

impl Definitions {
    /// `places` are those of the pages' sources. Overloads on one page count as one item.
    pub fn new<'a>(
        mut items: Vec<(usize, Box<str>)>,
        places: impl Iterator<Item = &'a Path>,
    ) -> Self {
        if items.is_empty() {
            return Self::default();
        }
        items.sort_unstable_by(|a, b| from_the_end(&a.1, &b.1).then(a.0.cmp(&b.0)));
        items.dedup();
        items.shrink_to_fit();
        let all = Vec::from_iter(0..items.len());
        let mut by_page = all.clone();
        by_page.sort_unstable_by_key(|&index| (items[index].0, index));
        let mut modules = HashMap::<_, Vec<_>>::default();
        for (page, place) in places.enumerate() {
            for name in &place.with_extension("") {
                modules.entry(name.to_string_lossy().into_owned()).or_default().push(page);
            }
        }
        Self { items, all, by_page, modules }
    }

    /// The first page that has an item of just this name, and the name.
    pub fn first(&self, name: &str) -> Option<(usize, &str)> {
        self.named(&self.all, name).0.first().map(|&index| self.item(index))
    }

    /// The page and the name of the one item that `target` fits on `page`, or else in the site.
    pub fn find(&self, target: &str, page: usize) -> Option<(usize, &str)> {
        let later =
            &self.by_page[self.by_page.partition_point(|&index| self.item(index).0 < page)..];
        let own = &later[..later.partition_point(|&index| self.item(index).0 == page)];
        for among in [own, &self.all] {
            // The whole name outranks its end, so `Queue` is the type and not its constructor.
            let found = match self.named(among, target) {
                ([], []) => &self.in_named_module(among, target),
                ([], found) | (found, _) => found,
            };
            match found {
                [] => {}
                [only] => return Some(self.item(*only)),
                _ => return None,
            }
        }
        None
    }

    fn item(&self, index: usize) -> (usize, &str) {
        (self.items[index].0, &self.items[index].1)
    }

    /// Those of `among` that have just this name, and those whose names end in it.
    fn named<'s>(&self, among: &'s [usize], name: &str) -> (&'s [usize], &'s [usize]) {
        let own = |index: &usize| self.item(*index).1;
        let rest = &among[among.partition_point(|index| from_the_end(own(index), name).is_lt())..];
        let (whole, rest) = rest.split_at(rest.partition_point(|index| own(index) == name));
        let has_end =
            |index: &usize| own(index).strip_suffix(name).is_some_and(|start| start.ends_with('.'));
        (whole, &rest[..rest.partition_point(has_end)])
    }

    /// Items such as `push` on the page of `queue`, for `queue.push`. It stops at two, since the
    /// name is then ambiguous.
    fn in_named_module(&self, among: &[usize], target: &str) -> Vec<usize> {
        let mut found = Vec::new();
        for (dot, _) in target.match_indices('.') {
            let module = target[..dot].rsplit('.').next().unwrap_or_default();
            let mut items = self.named(among, &target[dot + 1..]).0;
            if ANY_MODULE.contains(&module) {
                found.extend(items.iter().take(2));
                continue;
            }
            // Both lists are in the order of the pages, so each can skip to the other's next.
            let mut pages = self.modules.get(module).map_or(&[][..], Vec::as_slice);
            while let ([item, ..], [page, ..], 0 | 1) = (items, pages, found.len()) {
                match self.item(*item).0 {
                    own if own < *page => {
                        items = &items[items.partition_point(|&index| self.item(index).0 < *page)..]
                    }
                    own if own > *page => {
                        pages = &pages[pages.partition_point(|&page| page < own)..]
                    }
                    _ => {
                        found.push(*item);
                        items = &items[1..];
                    }
                }
            }
        }
        found
    }
}
