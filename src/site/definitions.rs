//! Finds the item that a reference in a comment means.

/// Whether the item of this page and name is the one that is sought.
type Fit<'a> = &'a dyn Fn(usize, &str) -> bool;

/// The items of all the pages.
#[derive(Default)]
pub(super) struct Definitions {
    /// Each item's page and whole name, in the order of the names' last parts and then of the pages.
    items: Vec<(usize, Box<str>)>,
}

impl Definitions {
    /// Overloads on one page count as one item.
    pub fn new(mut items: Vec<(usize, Box<str>)>) -> Self {
        items.sort_unstable_by(|a, b| own_name(&a.1).cmp(own_name(&b.1)).then_with(|| a.cmp(b)));
        items.dedup();
        items.shrink_to_fit();
        Self { items }
    }

    /// The items whose last part is that of `name`.
    fn namesakes(&self, name: &str) -> &[(usize, Box<str>)] {
        let wanted = own_name(name);
        let rest = &self.items[self.items.partition_point(|(_, own)| own_name(own) < wanted)..];
        &rest[..rest.partition_point(|(_, own)| own_name(own) == wanted)]
    }

    /// The first page that has an item of just this name, and the name.
    pub fn first(&self, name: &str) -> Option<(usize, &str)> {
        let mut items = self.namesakes(name).iter();
        items.find(|(_, own)| **own == *name).map(|(page, own)| (*page, &**own))
    }

    /// The page and the name of the one item that `target` fits on `page`, or else in the site.
    ///
    /// `is_module` tells whether a leading part of the target names what holds another page.
    pub fn find(
        &self,
        target: &str,
        page: usize,
        is_module: impl Fn(&str, usize) -> bool,
    ) -> Option<(usize, &str)> {
        let items = self.namesakes(target);
        let start = items.partition_point(|(other, _)| *other < page);
        let own = &items
            [start..start + items[start..].iter().take_while(|(other, _)| *other == page).count()];
        // The whole name outranks its end, so `Queue` is the type and not its constructor.
        let fits: [Fit<'_>; 3] =
            [&|_, name| name == target, &|_, name| ends_with_name(name, target), &|page, name| {
                ends_with_name(target, name)
                    && is_module(own_name(&target[..target.len() - name.len() - 1]), page)
            }];
        for (items, fits) in
            [own, items].into_iter().flat_map(|items| fits.map(|fits| (items, fits)))
        {
            let mut found = items.iter().filter(|(page, name)| fits(*page, name));
            if let Some((page, name)) = found.next() {
                return found.next().is_none().then_some((*page, name));
            }
        }
        None
    }
}

fn own_name(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

fn ends_with_name(whole: &str, end: &str) -> bool {
    whole.strip_suffix(end).is_some_and(|start| start.ends_with('.'))
}
