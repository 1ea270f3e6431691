//! Expands the uses of a crate's own `macro_rules!` that stand where an item does.
//!
//! What a use yields takes the place of its arguments, on its first line. So the macro then only
//! wraps items, and no other line moves.

use std::ops::Range;
use std::rc::Rc;

use foldhash::HashMap;

use super::rust_macros::{Budget, apply};
use super::rust_trees::{Tree, parse, write};
use crate::language::Language;
use crate::resolve::file::folders_above;
use crate::resolve::manifest::Manifest;
use crate::resolve::repository::{FileId, Repository};

/// The limit on nested macro expansions.
const DEEPEST: usize = 16;

/// How much work the macros of a file may take, besides a share for each of its bytes.
const MOST_WORK: usize = 200_000;
const WORK_FOR_BYTE: usize = 16;

const ITEM_KEYWORDS: [&str; 7] = ["fn", "struct", "enum", "trait", "impl", "mod", "use"];

struct Macro {
    rules: Vec<Tree>,
    /// Whether some rule takes whole items.
    wraps_items: bool,
}

/// Each macro by its name. `None` if several files define one of that name.
type Macros = HashMap<String, Option<Rc<Macro>>>;

/// Has `repository` read `files` again where macros change them. Each crate has its own.
pub(super) fn expand(repository: &Repository<'_>, files: &[FileId], manifests: &[Manifest<'_>]) {
    let mut crates: HashMap<_, _> = manifests.iter().map(|own| (own.folder, Vec::new())).collect();
    for &file in files {
        let folder = folders_above(repository.path(file)).find(|own| crates.contains_key(own));
        crates.entry(folder.unwrap_or_default()).or_default().push(file);
    }
    crates.values().for_each(|files| expand_in_crate(repository, files));
}

fn expand_in_crate(repository: &Repository<'_>, files: &[FileId]) {
    let Some(language) = Language::named("rust") else { return };
    let text = |&file: &FileId| Some((file, repository.disk.text(repository.path(file))?));
    let (texts, mut shared) = (Vec::from_iter(files.iter().filter_map(text)), Macros::default());
    for (_, text) in texts.iter().filter(|(_, text)| text.contains("macro_rules!")) {
        let trees = parse(text, language).unwrap_or_default();
        for (name, found) in trees.windows(4).filter_map(definition) {
            shared.entry(name).and_modify(|known| *known = None).or_insert(Some(found));
        }
    }
    // Texts are included only into the model of a file as it is typed.
    for (file, text) in texts
        .iter()
        .filter(|(_, text)| may_change(text, &shared) && !text.contains("doc = include_str!"))
    {
        let budget = Budget(MOST_WORK + WORK_FOR_BYTE * text.len());
        let mut expander = Expander { language, own: Macros::default(), shared: &shared, budget };
        if let Some(expanded) = expander.text(text, 0).filter(|expanded| expanded != text) {
            repository.read_again(*file, &expanded);
        }
    }
}

/// Most files need not be cut into tokens.
fn may_change(text: &str, shared: &Macros) -> bool {
    let mut names = text.lines().filter_map(|line| Some(line.trim_start().split_once('!')?.0));
    names.any(|name| name == "macro_rules" || shared.contains_key(name))
}

/// The macro and its name, if `trees` start with `macro_rules! name {...}`.
fn definition(trees: &[Tree]) -> Option<(String, Rc<Macro>)> {
    match trees {
        [keyword, _, name, body, ..] if keyword.text == "macro_rules" => {
            let rules = body.inner.clone()?;
            let wraps_items = takes_item(&rules);
            Some((name.text.clone(), Rc::new(Macro { rules, wraps_items })))
        }
        _ => None,
    }
}

fn takes_item(trees: &[Tree]) -> bool {
    trees
        .windows(3)
        .any(|own| own[0].text.starts_with('$') && own[1].text == ":" && own[2].text == "item")
        || trees.iter().filter_map(|tree| tree.inner.as_deref()).any(takes_item)
}

struct Expander<'m> {
    language: &'static Language,
    /// Those that this file has defined so far. They outrank those of the whole crate.
    own: Macros,
    shared: &'m Macros,
    budget: Budget,
}

impl Expander<'_> {
    fn text(&mut self, text: &str, depth: usize) -> Option<String> {
        let (mut out, mut copied, mut changes) = (String::new(), 0, Vec::new());
        self.items(&parse(text, self.language)?, depth, &mut changes);
        for (place, items) in changes {
            out.extend([text.get(copied..place.start)?, "{ ", &items, " }"]);
            out.extend(text.get(place.clone())?.matches('\n'));
            copied = place.end;
        }
        Some(out + &text[copied..])
    }

    /// Adds the place of the arguments of each use among `trees`, with what it yields.
    fn items(&mut self, trees: &[Tree], depth: usize, changes: &mut Vec<(Range<usize>, String)>) {
        let mut start = 0;
        for (at, tree) in trees.iter().enumerate() {
            let (header, inner) = (&trees[start..at], tree.inner.as_deref().unwrap_or_default());
            let has = |words: &[&str]| header.iter().any(|own| words.contains(&&own.text[..]));
            match (header, &tree.text[..]) {
                ([_, _, _], _) if let Some((name, found)) = definition(&trees[start..]) => {
                    self.own.insert(name, Some(found));
                }
                ([name, sign], "(" | "[" | "{") if sign.text == "!" && name.text != "#" => {
                    if self.are_items(&name.text, inner) {
                        self.items(inner, depth, changes);
                    } else if let Some(items) = self.result(&name.text, inner, depth) {
                        changes.push((tree.place.clone(), items));
                    }
                }
                (_, "{") if has(&["mod", "impl", "trait", "if", "else"]) && !has(&["fn", "="]) => {
                    self.items(inner, depth, changes)
                }
                ([sign] | [sign, _], "[") if sign.text == "#" => {}
                (_, "{" | ";") => {}
                _ => continue,
            }
            start = at + 1;
        }
    }

    fn find(&self, name: &str) -> Option<Rc<Macro>> {
        self.own.get(name).or_else(|| self.shared.get(name))?.clone()
    }

    /// Whether `arguments` are items already, which are best read where they stand. A wrapped
    /// `macro_rules!` is expanded all the same, since the wrapper is what exports it.
    fn are_items(&self, name: &str, arguments: &[Tree]) -> bool {
        let has = |words: &[&str]| arguments.iter().any(|own| words.contains(&&own.text[..]));
        let is_wrapper = self.find(name).is_none_or(|own| own.wraps_items);
        has(&ITEM_KEYWORDS) || (is_wrapper && !has(&["macro_rules"]))
    }

    fn result(&mut self, name: &str, arguments: &[Tree], depth: usize) -> Option<String> {
        if depth == DEEPEST {
            return None;
        }
        let found = self.find(name)?;
        let (filled, mut line) = (apply(&found.rules, arguments, &mut self.budget)?, String::new());
        write(&parse(&filled, self.language)?, &mut line);
        self.text(&line, depth + 1)
    }
}
