//! The items that the api style found, and the anchors by which links reach them.

use foldhash::HashSet;

use super::gathered::Document;
use super::signature::Signature;
use crate::piece::{Landmark, Target};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Item {
    pub path: Box<str>,
    /// Set for a function whose path another item of its page has too.
    pub signature: Option<Signature>,
}

impl Item {
    pub fn named(path: &str) -> Self {
        Self { path: path.into(), signature: None }
    }

    /// The item with this path, whose section of a site's search has this anchor.
    pub fn stored(path: &str, anchor: &str) -> Self {
        let list =
            anchor.strip_prefix(&anchor_of(path, None)).and_then(|rest| rest.strip_prefix('('));
        // A repeated signature has a number after it.
        let signature = list.and_then(|list| list.rsplit_once(')'));
        Self { path: path.into(), signature: signature.map(|(types, _)| Signature(types.into())) }
    }
}

/// Such as `Queue.put`, or for one of its overloads `Queue.put(int,String)`.
pub(crate) fn anchor_of(path: &str, signature: Option<&Signature>) -> String {
    let name = path.replace(char::is_whitespace, "-");
    match signature {
        Some(Signature(types)) => format!("{name}({types})"),
        None => name,
    }
}

/// The paths that several items of a document have.
pub(super) struct Overloaded<'a>(HashSet<&'a str>);

impl<'a> Overloaded<'a> {
    pub fn of(document: &'a Document) -> Self {
        let (paths, mut seen) = (document.targets().map(|item| &item.path[..]), HashSet::default());
        Self(paths.filter(|path| !seen.insert(*path)).collect())
    }

    /// The parameters of `item`, if they are needed to tell it from another.
    pub fn parameters_of<'t>(&self, item: &'t Target) -> Option<&'t str> {
        if self.0.contains(&item.path[..]) { item.parameters.as_deref() } else { None }
    }
}

impl Document {
    pub fn items(&self) -> impl Iterator<Item = Item> {
        let overloaded = Overloaded::of(self);
        self.targets().map(move |target| Item {
            path: target.path[..].into(),
            signature: overloaded.parameters_of(target).map(Signature::of_types),
        })
    }

    fn targets(&self) -> impl Iterator<Item = &Target> {
        self.marks.iter().filter_map(|mark| {
            if let Landmark::Item(item) = &mark.landmark { Some(item) } else { None }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::page::{Page, PageOptions, SectionKind, Surroundings};
    use crate::document::{Origin, ProseKind};
    use crate::language::Languages;
    use crate::piece::Mark;

    #[test]
    fn a_page_has_an_anchor_for_each_overload_and_stores_its_items() {
        let (mut markdown, mut marks) = (String::new(), Vec::new());
        for (heading, parameters) in [
            ("A.f", None),
            ("A.f", Some("int")),
            ("A.f", Some("List<B>, C &")),
            ("A#f", Some("List<D>, C &")),
            ("A.g", Some("int")),
        ] {
            let (path, parameters) = (heading.replace('#', "."), parameters.map(str::to_owned));
            let landmark = Landmark::Item(Target { path, parameters });
            marks.push(Mark { offset: markdown.len(), landmark, line: 1 });
            markdown += &format!("## `{heading}`\n\n");
        }
        let origin =
            Origin { path: None, is_markdown: false, label: None, prose: ProseKind::Comments };
        let (mut document, mut html) = (Document::default(), Vec::new());
        document.append(markdown.into(), marks, origin, None);
        let page = Page {
            document: &document,
            options: &PageOptions::default(),
            languages: &Languages::default(),
            surroundings: Some(&Surroundings::default()),
            resolve: None,
        };
        let digest = page.write(&mut |_, _| None, &mut html).unwrap();

        let html = String::from_utf8(html).unwrap();
        let ids: Vec<_> =
            html.split(" id=\"").skip(1).filter_map(|id| id.split('"').next()).collect();
        let expected = "af A.f af-1 A.f(int) af-2 A.f(List,C&amp;) af-3 A.f(List,C&amp;)-1 ag A.g";
        assert_eq!(ids.join(" "), expected);
        let stored = digest.sections.iter().filter(|own| own.kind == SectionKind::Definition);
        let stored: Vec<_> = stored.map(|own| Item::stored(&own.name, &own.anchor)).collect();
        assert_eq!(stored, document.items().collect::<Vec<_>>());
    }
}
