//! All the files of the tree, whether or not they are inputs. They are listed on first use.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use foldhash::{HashMap, HashSet};

use crate::batch::{Input, Origin, WalkOptions, has_extension};

pub(super) struct TreeFiles<'a> {
    walk: &'a WalkOptions,
    roots: BTreeSet<&'a Path>,
    /// Folders too.
    by_name: OnceLock<HashMap<OsString, Vec<PathBuf>>>,
    declared: OnceLock<HashSet<String>>,
}

impl<'a> TreeFiles<'a> {
    pub fn around(inputs: &[&'a Input], walk: &'a WalkOptions) -> Self {
        let root = |input: &&'a Input| match &input.origin {
            Origin::Walked(root) if root.is_absolute() || root.starts_with("..") => Some(&**root),
            Origin::Stream => None,
            _ => Some(Path::new(".")),
        };
        let roots = inputs.iter().filter_map(root).collect();
        Self { walk, roots, by_name: OnceLock::new(), declared: OnceLock::new() }
    }

    fn by_name(&self) -> &HashMap<OsString, Vec<PathBuf>> {
        self.by_name.get_or_init(|| {
            let mut paths = HashMap::<_, Vec<_>>::default();
            for entry in self.roots.iter().flat_map(|root| self.walk.walker(root).build()).flatten()
            {
                paths.entry(entry.file_name().to_owned()).or_default().push(entry.into_path());
            }
            paths
        })
    }

    pub fn has_path_ending_in(&self, end: &Path) -> bool {
        let named = end.file_name().and_then(|name| self.by_name().get(name));
        named.is_some_and(|all| all.iter().any(|own| own.ends_with(end)))
    }

    /// Whether a page for Sphinx declares `name`, as `.. attribute:: Cart.name` does. It then need not be in the code.
    pub fn is_declared_for_sphinx(&self, name: &str) -> bool {
        const DIRECTIVES: [&str; 8] =
            ["attribute", "class", "method", "function", "data", "exception", "property", "module"];
        let declared = |line: &str| {
            let (directive, rest) = line.trim_start().strip_prefix(".. ")?.split_once(":: ")?;
            let name = rest.split(['(', ':', '[']).next()?.trim().rsplit('.').next()?;
            DIRECTIVES.contains(&directive.trim_start_matches("py:")).then(|| name.to_owned())
        };
        let all = self.declared.get_or_init(|| {
            let pages = self
                .by_name()
                .values()
                .flatten()
                .filter(|own| has_extension(own, &["rst"]) && own.is_file());
            let texts = pages.filter_map(|page| fs::read_to_string(page).ok());
            texts.flat_map(|text| text.lines().filter_map(declared).collect::<Vec<_>>()).collect()
        });
        all.contains(name)
    }
}
