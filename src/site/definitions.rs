//! Finds the item that a reference in a comment means.
//!
//! Thousands of pages may define the same name, so every step is a binary search.

use std::cmp::Ordering;
use std::path::Path;

use foldhash::HashMap;

use crate::batch::Checksum;
use crate::document::items::{Item, anchor_of};
use crate::document::signature::Signature;
use crate::piece::Target;

/// As the start of a name, these may stand for any page.
const ANY_MODULE: [&str; 3] = ["crate", "self", "super"];

/// Each reference is tried in each type around it, so this limit keeps the time linear.
const LONGEST_SCOPE: usize = 512;

/// The items of all the pages.
#[derive(Default)]
pub(super) struct Definitions {
    /// Each item's page and whole name, in the order of the names and then of the pages. Those of
    /// one name on one page count as one.
    items: Vec<(usize, Name<Box<str>>)>,
    /// By the index of such a name, the sorted signatures of its functions.
    overloads: HashMap<usize, Vec<Signature>>,
    /// The indexes of all items in that order, and the same sorted by their pages.
    all: Vec<usize>,
    by_page: Vec<usize>,
    /// The pages that have this name in their path, in order.
    modules: HashMap<String, Vec<usize>>,
}

#[derive(PartialEq)]
struct Name<T> {
    /// That of its last part. It settles most comparisons without a look at the text.
    hash: Checksum,
    whole: T,
}

impl<T: AsRef<str>> Name<T> {
    fn of(whole: T) -> Self {
        Self {
            hash: Checksum::of_name(whole.as_ref().rsplit('.').next().unwrap_or_default()),
            whole,
        }
    }

    /// Compares the last parts first, so that names with the same end stand together.
    fn compare(&self, other: &Name<impl AsRef<str>>) -> Ordering {
        let (own, others) = (self.whole.as_ref(), other.whole.as_ref());
        self.hash.0.cmp(&other.hash.0).then_with(|| {
            if own == others { Ordering::Equal } else { own.rsplit('.').cmp(others.rsplit('.')) }
        })
    }
}

/// The one of the sorted `signatures` that the parameters in `list` fit.
fn overload<'s>(signatures: &'s [Signature], list: &str) -> Option<&'s Signature> {
    // The others of its name are not functions, as with C's `struct stat` and `stat()`.
    if let [only] = signatures {
        return Some(only);
    }
    // `unsigned int` is a type, before it is a type and a name.
    for wanted in [Signature::of_types(list), Signature::without_names(list)] {
        match &signatures[signatures.partition_point(|own| *own < wanted)..] {
            [_, second, ..] if *second == wanted => return None,
            [first, ..] if *first == wanted => return Some(first),
            _ => {}
        }
    }
    None
}

impl Definitions {
    /// `found` are the items with their pages, and `places` those of the pages' sources.
    pub fn new<'a>(found: Vec<(usize, Item)>, places: impl Iterator<Item = &'a Path>) -> Self {
        if found.is_empty() {
            return Self::default();
        }
        let named = |(page, Item { path, signature })| (Name::of(path), (page, signature));
        let mut found: Vec<_> = found.into_iter().map(named).collect();
        found.sort_unstable_by(|a, b| a.0.compare(&b.0).then_with(|| a.1.cmp(&b.1)));
        let (mut items, mut overloads) =
            (Vec::with_capacity(found.len()), HashMap::<_, Vec<_>>::default());
        for (name, (page, signature)) in found {
            let item = (page, name);
            let is_repeated = items.last() == Some(&item);
            if !is_repeated {
                items.push(item);
            }
            if is_repeated || signature.is_some() {
                overloads.entry(items.len() - 1).or_default().extend(signature);
            }
        }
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
        Self { items, overloads, all, by_page, modules }
    }

    /// The first page that has an item of just this name.
    pub fn first_page_with(&self, name: &str) -> Option<usize> {
        self.named(&self.all, name).0.first().map(|&index| self.item(index).0)
    }

    /// The page and the anchor of what `target` means, in the comment of the item `scope` on `page`.
    pub fn find(&self, target: &Target, scope: &str, page: usize) -> Option<(usize, String)> {
        let later =
            &self.by_page[self.by_page.partition_point(|&index| self.item(index).0 < page)..];
        let own = &later[..later.partition_point(|&index| self.item(index).0 == page)];
        let index = self.member(own, target, scope).or_else(|| self.only(own, &target.path))?;
        let signature = match (&target.parameters, self.overloads.get(&index)) {
            (Some(list), Some(signatures)) => Some(overload(signatures, list)?),
            _ => None,
        };
        let (page, path) = self.item(index);
        Some((page, anchor_of(path, signature)))
    }

    /// The member that `target` names in `scope`, or else in the nearest type around that. Only
    /// brackets make a type's own name mean its constructor.
    fn member(&self, own: &[usize], target: &Target, scope: &str) -> Option<usize> {
        if scope.len() > LONGEST_SCOPE {
            return None;
        }
        // A method's comment often names the free function that it is named after.
        let is_top_level = !self.named(own, &target.path).0.is_empty();
        let outer = scope.rmatch_indices('.').map(|(dot, _)| &scope[..dot]);
        std::iter::once(scope).chain(outer).find_map(|owner| {
            let is_constructor = owner.rsplit('.').next() == Some(&target.path);
            let is_meant = if is_constructor { target.parameters.is_some() } else { !is_top_level };
            if !is_meant {
                return None;
            }
            self.named(own, &format!("{owner}.{}", target.path)).0.first().copied()
        })
    }

    /// The one item that `name` fits among a page's `own`, or else in the site.
    fn only(&self, own: &[usize], name: &str) -> Option<usize> {
        for among in [own, &self.all] {
            // The whole name outranks its end, so `Queue` is the type and not its constructor.
            let found = match self.named(among, name) {
                ([], []) => &self.in_named_module(among, name),
                ([], found) | (found, _) => found,
            };
            match found {
                [] => {}
                [only] => return Some(*only),
                _ => return None,
            }
        }
        None
    }

    fn item(&self, index: usize) -> (usize, &str) {
        (self.items[index].0, &self.items[index].1.whole)
    }

    /// Those of `among` that have just this name, and those whose names end in it.
    fn named<'s>(&self, among: &'s [usize], name: &str) -> (&'s [usize], &'s [usize]) {
        let own = |index: &usize| self.item(*index).1;
        let wanted = Name::of(name);
        let rest =
            &among[among.partition_point(|&index| self.items[index].1.compare(&wanted).is_lt())..];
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Each of `items` and `reference` is a path, with or without brackets.
    fn link(items: &[&str], scope: &str, reference: &str) -> Option<String> {
        let target = |typed: &str| {
            let (path, list) =
                typed.split_once('(').map_or((typed, None), |(a, b)| (a, b.strip_suffix(')')));
            Target { path: path.to_owned(), parameters: list.map(str::to_owned) }
        };
        let item = |typed: &&str| {
            let Target { path, parameters } = target(typed);
            let mut item = Item::named(&path);
            if items.iter().filter(|other| target(other).path == path).count() > 1 {
                item.signature = parameters.as_deref().map(Signature::of_types);
            }
            (0, item)
        };
        let definitions =
            Definitions::new(items.iter().map(item).collect(), [Path::new("a")].into_iter());
        definitions.find(&target(reference), scope, 0).map(|(_, anchor)| anchor)
    }

    #[test]
    fn brackets_choose_one_overload_or_none() {
        let items = [
            "A.fill(int)",
            "A.fill(String)",
            "A.fill()",
            "A.fill(int, Map<K, V>, String...)",
            "A.fill(List<B>)",
            "A.fill(List<C>)",
            "A.fill(unsigned)",
            "A.fill(unsigned int)",
        ];
        for (reference, expected) in [
            ("fill", Some("A.fill")),
            ("fill()", Some("A.fill()")),
            ("fill(String)", Some("A.fill(String)")),
            ("A.fill(java.lang.String s)", Some("A.fill(String)")),
            ("fill(int n, Map{K,V}, String[] all)", Some("A.fill(int,Map,String[])")),
            ("fill(unsigned int)", Some("A.fill(unsigned-int)")),
            ("fill(int, int)", None),
            ("fill(List)", None),
            ("fill(List all)", None),
        ] {
            assert_eq!(link(&items, "", reference).as_deref(), expected, "{reference}");
        }
    }

    #[test]
    fn brackets_need_not_fit_the_only_function_of_a_name() {
        assert_eq!(link(&["f(int)"], "", "f()").unwrap(), "f");
        assert_eq!(link(&["stat", "stat(int)"], "", "stat()").unwrap(), "stat(int)");
    }

    #[test]
    fn overloads_that_were_stored_without_signatures_get_no_guess() {
        assert_eq!(link(&["f", "f"], "", "f(int)"), None);
        assert_eq!(link(&["f", "f"], "", "f").unwrap(), "f");
    }

    #[test]
    fn the_nearest_type_comes_first_but_its_name_is_not_its_constructor() {
        let items = [
            "Q",
            "Q.Q(int)",
            "Q.put()",
            "Q.In.put()",
            "Q.size()",
            "S.put()",
            "S.size()",
            "Q.new()",
            "new()",
        ];
        for (scope, reference, expected) in [
            ("Q.size", "put", Some("Q.put")),
            ("Q", "put", Some("Q.put")),
            ("Q.In.get", "put", Some("Q.In.put")),
            ("Q.In.get", "size", Some("Q.size")),
            ("Q.size", "S.put", Some("S.put")),
            ("Q.size", "Q", Some("Q")),
            ("Q.size", "Q(int)", Some("Q.Q")),
            ("Q.put", "new", Some("new")),
            ("", "put", None),
        ] {
            assert_eq!(link(&items, scope, reference).as_deref(), expected, "{scope}: {reference}");
        }
    }
}
