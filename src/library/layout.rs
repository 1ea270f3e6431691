//! What a page shows, and in which order, apart from any markup.

use foldhash::HashSet;

use super::pages::Pages;
use super::words::{self, KINDS};
use crate::model::Kind;
use crate::resolve::{
    Api, Ecosystem, EntryId, Example, Exposure, Implementation, Part, Text, import_lines, parts,
    texts,
};

/// The home page lists only the libraries if they have more modules than this.
const MOST_MODULES_AT_HOME: usize = 100;

/// Inherited members are listed for at most this many ancestors.
const MOST_ANCESTORS: usize = 12;

pub(super) enum Block<'a> {
    Title(EntryId),
    /// A heading of level 2.
    Section(&'static str),
    /// A heading of level 3.
    Heading {
        entry: EntryId,
    },
    /// The line that imports the entry.
    Import(EntryId, String),
    /// `is_overload` is set if the entry is a function with several declarations.
    Declaration {
        entry: EntryId,
        part: Part<'a>,
        is_overload: bool,
    },
    /// A comment below a heading of this level.
    Text {
        entry: EntryId,
        text: Text<'a>,
        level: u8,
    },
    /// An entry of a compact list, such as a field, nested `depth` levels deep.
    Line {
        entry: EntryId,
        texts: Vec<Text<'a>>,
        depth: usize,
    },
    /// Names with the first sentences of their entries.
    Table(&'static str, Vec<(&'a str, EntryId)>),
    Related(&'static str, Vec<EntryId>),
    /// A base, and the members that come from it.
    Inherited(EntryId, Vec<EntryId>),
    /// The header of the block that a member stands in, which says when a type has that member.
    Condition(Part<'a>, String),
    OtherPaths(EntryId),
    Implementations(&'static str, Vec<Implementation<'a>>),
    Example(EntryId, &'a Example),
}

pub(super) fn blocks<'a>(pages: &Pages<'a, 'a>, page: usize) -> Vec<Block<'a>> {
    let mut layout = Layout { pages, api: pages.api, blocks: Vec::new() };
    match pages.all[page].entry {
        Some(entry) => layout.page(entry),
        None => layout.home(),
    }
    layout.blocks
}

/// `Color.RED` on the page of the module that has `Color`.
pub(super) fn name_on_page(pages: &Pages<'_, '_>, entry: EntryId) -> String {
    let inside = pages.api.chain(entry).take_while(|&own| !pages.has_page(own));
    let mut names: Vec<_> = inside.map(|own| &pages.api[own].name[..]).collect();
    names.reverse();
    names.join(".")
}

/// The name in the heading of an entry. In a single document, it is the full path.
pub(super) fn name_in_heading<'a>(pages: &Pages<'a, '_>, entry: EntryId) -> &'a str {
    let own = &pages.api[entry];
    if pages.form.is_joined() || pages.has_page(entry) { &own.path } else { &own.name }
}

/// GitHub gives no anchor to a heading of only punctuation, such as `[]`, so its kind goes first.
pub(super) fn label_of_signs(pages: &Pages<'_, '_>, entry: EntryId) -> String {
    let has_words = name_in_heading(pages, entry).contains(char::is_alphanumeric);
    if has_words { String::new() } else { format!("{} ", words::label(pages.api, entry)) }
}

/// The words of the heading that `block` is in Markdown, if it is one.
pub(super) fn heading_text(pages: &Pages<'_, '_>, block: &Block<'_>) -> Option<String> {
    Some(match *block {
        Block::Title(entry) => {
            format!("{} {}", words::label(pages.api, entry), name_in_heading(pages, entry))
        }
        Block::Section(title) => title.to_owned(),
        Block::Heading { entry } => label_of_signs(pages, entry) + name_in_heading(pages, entry),
        _ => return None,
    })
}

/// Whether it has a heading on another's page, and not just a line.
pub(super) fn has_heading(pages: &Pages<'_, '_>, entry: EntryId) -> bool {
    let (api, own) = (pages.api, &pages.api[entry]);
    let is_in_group =
        || api.parts(entry).any(|part| part.block.is_some_and(|block| block.kind == Kind::Group));
    let is_line =
        matches!(own.kind, Kind::Field | Kind::Variant) || (!own.kind.is_type() && is_in_group());
    !pages.has_page(entry) && !is_line && own.parent.is_none_or(|parent| pages.has_page(parent))
}

struct Layout<'p, 'a> {
    pages: &'p Pages<'a, 'a>,
    api: &'a Api<'a>,
    blocks: Vec<Block<'a>>,
}

impl<'a> Layout<'_, 'a> {
    fn home(&mut self) {
        let (api, pages) = (self.api, self.pages);
        let modules = pages
            .all
            .iter()
            .filter_map(|page| page.entry)
            .filter(|&own| api[own].kind == Kind::Module);
        let mut modules: Vec<_> = modules.collect();
        if modules.len() > MOST_MODULES_AT_HOME {
            modules.retain(|&own| api[own].parent.is_none());
        }
        let others: Vec<_> =
            api.top.iter().copied().filter(|&own| api[own].kind != Kind::Module).collect();
        // A document of one module starts with that, and needs no list.
        if pages.form.is_joined() && modules.len() < 2 && others.is_empty() {
            return;
        }
        if !api.top.is_empty() {
            self.blocks.push(Block::Section("Reference"));
        }
        self.table(
            "Modules",
            modules.into_iter().map(|own| (words::listed_name(api, own), own)).collect(),
        );
        self.tables(&others);
        self.details(&others);
    }

    fn page(&mut self, entry: EntryId) {
        let (api, own) = (self.api, &self.api[entry]);
        self.blocks.push(Block::Title(entry));
        self.blocks
            .extend(import_lines::of_entry(api, entry).map(|line| Block::Import(entry, line)));
        self.describe(entry, 1);
        let start = self.blocks.len();
        self.tables(&own.children);
        self.inherited(entry);
        self.table(
            "Re-exports",
            own.reexports.iter().map(|(name, target)| (&name[..], *target)).collect(),
        );
        if self.blocks.len() > start {
            self.blocks.insert(start, Block::Section("Summary"));
        }
        self.details(&own.children);
        let start = self.blocks.len();
        self.implementations(entry);
        if self.blocks.len() > start {
            self.blocks.insert(start, Block::Section("Implementations"));
        }
    }

    /// The entries of each kind, with the title of their list. What cannot be imported comes last.
    fn groups(&self, entries: &[EntryId]) -> Vec<(&'static str, Vec<EntryId>)> {
        let api = self.api;
        let is_apart = |own: EntryId| api.is_unexported_type(own);
        let of_kind = |kind| {
            entries.iter().copied().filter(|&own| api[own].kind == kind && !is_apart(own)).collect()
        };
        let apart = entries.iter().copied().filter(|&own| is_apart(own)).collect();
        let groups = KINDS
            .iter()
            .map(|&(kind, _, title)| (title, of_kind(kind)))
            .chain([("Not exported", apart)]);
        groups.filter(|(_, own): &(_, Vec<_>)| !own.is_empty()).collect()
    }

    fn tables(&mut self, entries: &[EntryId]) {
        let api = self.api;
        for (title, mut group) in self.groups(entries) {
            // Their list below is as short as a table would be.
            group.retain(|&own| !matches!(api[own].kind, Kind::Field | Kind::Variant));
            group.sort_by_cached_key(|&own| api[own].name.to_lowercase());
            self.table(title, group.into_iter().map(|own| (&api[own].name[..], own)).collect());
        }
    }

    fn table(&mut self, title: &'static str, rows: Vec<(&'a str, EntryId)>) {
        if !rows.is_empty() {
            self.blocks.push(Block::Table(title, rows));
        }
    }

    fn details(&mut self, entries: &[EntryId]) {
        let (api, pages) = (self.api, self.pages);
        let mut groups = self.groups(entries);
        // Functions come first, since types without methods are mostly their parameters.
        groups.sort_by_key(|(_, group)| api[group[0]].kind.is_type());
        for (title, mut group) in groups {
            group.retain(|&own| !pages.has_page(own));
            let Some(&first) = group.first() else { continue };
            // The order of a header or a type is its author's, but a module gathers from many files.
            let is_in_module =
                api[first].parent.is_some_and(|parent| api[parent].kind == Kind::Module);
            let is_value =
                matches!(api[first].kind, Kind::Constant | Kind::Variable | Kind::Variant);
            if is_in_module && !is_value && api.definition(first).ecosystem != Ecosystem::C {
                group.sort_by_cached_key(|&own| api[own].name.to_lowercase());
            }
            self.blocks.push(Block::Section(title));
            self.list(&group, 0);
        }
    }

    fn list(&mut self, entries: &[EntryId], depth: usize) {
        let (api, mut last_shared) = (self.api, None);
        let mut is_new = |text: Text<'_>| {
            let address = std::ptr::from_ref(text.documentation);
            last_shared.replace(address) != Some(address)
        };
        for &entry in entries {
            if has_heading(self.pages, entry) {
                // The comment of a block of methods stands above the first of them.
                if let Some(text) = api.parts(entry).next().and_then(Part::text_of_extension)
                    && is_new(text)
                {
                    self.blocks.push(Block::Text {
                        entry: api[entry].parent.unwrap_or(entry),
                        text,
                        level: 2,
                    });
                }
                self.blocks.push(Block::Heading { entry });
                self.describe(entry, 3);
                self.list(&api[entry].children, 0);
                self.implementations(entry);
                continue;
            }
            // The comment of a group stands once, above its members.
            let block =
                api.parts(entry).next().and_then(|part| part.block?.documentation.as_deref());
            let is_shared =
                |text: &Text<'_>| block.is_some_and(|own| std::ptr::eq(own, text.documentation));
            let (shared, texts): (Vec<_>, Vec<_>) =
                texts::of_entry(api, entry).into_iter().partition(is_shared);
            if let Some(&text) = shared.first()
                && is_new(text)
            {
                self.blocks.push(Block::Text { entry, text, level: 3 });
            }
            self.blocks.push(Block::Line { entry, texts, depth });
            self.list(&api[entry].children, depth + 1);
        }
    }

    /// Its declarations, each with its text, and what else is known of it.
    fn describe(&mut self, entry: EntryId, level: u8) {
        let (api, own) = (self.api, &self.api[entry]);
        let parts = if own.kind == Kind::Module { Vec::new() } else { parts::distinct(api, entry) };
        let is_overload = parts.len() > 1 && own.kind.is_callable();
        let text = |text| Block::Text { entry, text, level };
        for &part in &parts {
            self.blocks.push(Block::Declaration { entry, part, is_overload });
            self.blocks
                .extend(parts::condition(api, part).map(|header| Block::Condition(part, header)));
            if is_overload {
                self.blocks.extend(texts::of_part(api, entry, part).map(text));
            }
        }
        if !own.also.is_empty() && own.parent.is_none_or(|id| api[id].kind == Kind::Module) {
            self.blocks.push(Block::OtherPaths(entry));
        }
        self.relatives(entry);
        if !is_overload {
            self.blocks.extend(texts::of_entry(api, entry).into_iter().map(text));
        }
        self.blocks.extend(
            api.definition(entry).examples.iter().map(|example| Block::Example(entry, example)),
        );
    }

    fn relatives(&mut self, entry: EntryId) {
        let api = self.api;
        let words = |heir: EntryId, base: EntryId| match api[base].kind {
            _ if api.definition(heir).ecosystem == Ecosystem::Go => ["Embeds", "Embedded in"],
            Kind::Interface if api[heir].kind != Kind::Interface => {
                ["Implements", "Implemented by"]
            }
            _ => ["Inherits from", "Inherited by"],
        };
        let bases = api[entry].bases.iter().map(|&base| (0, words(entry, base)[0], base));
        let heirs = api[entry].heirs.iter().map(|&heir| (1, words(heir, entry)[1], heir));
        let mut all: Vec<_> = bases.chain(heirs).collect();
        all.sort_by_key(|&(side, label, other)| (side, std::cmp::Reverse(label), &api[other].name));
        for run in all.chunk_by(|a, b| a.1 == b.1) {
            self.blocks
                .push(Block::Related(run[0].1, run.iter().map(|&(.., other)| other).collect()));
        }
    }

    /// The members that it takes from each public ancestor, the nearest first.
    fn inherited(&mut self, entry: EntryId) {
        let (api, mut ancestors, mut next) = (self.api, self.api[entry].bases.to_vec(), 0);
        let mut known: HashSet<_> = api[entry].children.iter().map(|&own| &api[own].name).collect();
        while next < MOST_ANCESTORS
            && let Some(&base) = ancestors.get(next)
        {
            next += 1;
            let is_inherited = |&own: &EntryId| {
                matches!(api[own].kind, Kind::Method | Kind::Property | Kind::Field)
                    && api[own].exposure == Exposure::Public
                    && !api[own].name.starts_with('~')
                    && !parts::is_static_in_interface(api, own)
                    && known.insert(&api[own].name)
            };
            let mut members: Vec<_> =
                api[base].children.iter().copied().filter(is_inherited).collect();
            members.sort_by_key(|&own| &api[own].name);
            if !members.is_empty() {
                self.blocks.push(Block::Inherited(base, members));
            }
            ancestors.extend(&api[base].bases);
        }
    }

    fn implementations(&mut self, entry: EntryId) {
        let parts = parts::implementations(self.api, entry);
        let label =
            if self.api[entry].kind == Kind::Trait { "Implemented by" } else { "Implements" };
        if !parts.is_empty() {
            self.blocks.push(Block::Implementations(label, parts));
        }
    }
}
