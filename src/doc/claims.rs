//! The parameters, references and links in a comment, which `--lint` checks against the code.

use super::facts::words_of;
use super::tree::{Block, Doc, Inline, Section, Start};
use super::write::term;

/// What the names in one list of a comment are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Listed {
    Parameters,
    TypeParameters,
    /// Those of a struct or an enum, as kernel-doc lists them.
    Members,
}

pub(crate) enum Mention {
    /// With dots between its names.
    Reference(Start, String),
    /// The URL of a link or an image.
    Link(String),
}

impl Doc {
    /// The names in each list, as typed. One entry may have several, with commas between them.
    pub fn lists(&self) -> Vec<(Listed, Vec<&str>)> {
        let (blocks, mut lists) = (self.blocks(), Vec::new());
        for (index, block) in blocks.iter().enumerate() {
            lists.extend(match (block, blocks.get(index + 1)) {
                (Block::Entries(section, entries), _) => listed(*section)
                    .map(|listed| (listed, entries.iter().map(|own| &own.name[..]).collect())),
                // Rust has no tags, only this custom.
                (Block::Heading(_, title), Some(Block::List(_, items)))
                    if ["Arguments", "Parameters"].contains(&words_of(title).trim()) =>
                {
                    let names: Option<_> = items.iter().map(|item| name_of(item)).collect();
                    names.map(|names| (Listed::Parameters, names))
                }
                _ => None,
            });
        }
        lists
    }

    /// Whether any of its lists describes `name`, as `Attributes:` does a field.
    pub fn has_entry_for(&self, name: &str) -> bool {
        self.blocks().iter().any(|block| match block {
            Block::Entries(Section::SeeAlso, _) => false,
            Block::Entries(_, entries) => entries
                .iter()
                .any(|own| own.name.trim_start_matches('$') == name.trim_start_matches('$')),
            _ => false,
        })
    }

    /// Whether a tag such as `@overload` or `@callback` describes some other signature.
    pub fn describes_other_forms(&self) -> bool {
        const LABELS: [&str; 7] =
            ["Overload", "Callback", "Type", "Function", "Method", "Event", "Documented at"];
        let is_other = |block: &Block| matches!(block, Block::Labelled(label, _) if LABELS.contains(&&label[..]));
        self.blocks().iter().any(is_other)
    }

    pub fn mentions(&self) -> Vec<Mention> {
        let mut all = Vec::new();
        add_of_blocks(self.blocks(), &mut all);
        all
    }
}

fn listed(section: Section) -> Option<Listed> {
    use Section::{
        Constants, KeywordParameters, Members, OtherParameters, Parameters, TypeParameters,
    };
    match section {
        Parameters | KeywordParameters | OtherParameters => Some(Listed::Parameters),
        TypeParameters => Some(Listed::TypeParameters),
        Members | Constants => Some(Listed::Members),
        _ => None,
    }
}

/// The name in `` `name` - text `` or `` `name`: text ``.
fn name_of(item: &[Block]) -> Option<&str> {
    let Block::Paragraph(inlines) = item.first()? else { return None };
    let [Inline::Code(name), Inline::Text(text), ..] = &inlines[..] else { return None };
    text.trim_start().starts_with(['-', ':', '–', '—']).then_some(name)
}

fn add_of_blocks(blocks: &[Block], all: &mut Vec<Mention>) {
    for block in blocks {
        match block {
            Block::Paragraph(inlines) | Block::Heading(_, inlines) => add_of_inlines(inlines, all),
            Block::List(_, items) => items.iter().for_each(|item| add_of_blocks(item, all)),
            Block::Labelled(_, inside) | Block::Quote(inside) => add_of_blocks(inside, all),
            Block::Table { rows, .. } => {
                rows.iter().flatten().for_each(|cell| add_of_inlines(cell, all))
            }
            Block::Entries(section, entries) => {
                for entry in entries {
                    if *section == Section::SeeAlso {
                        add_of_inlines(&term(*section, entry), all);
                    }
                    add_of_blocks(&entry.text, all);
                }
            }
            Block::Code { .. } | Block::Rule | Block::Definition { .. } => {}
        }
    }
}

fn add_of_inlines(inlines: &[Inline], all: &mut Vec<Mention>) {
    for inline in inlines {
        match inline {
            Inline::Reference { target, start, .. } => {
                all.push(Mention::Reference(*start, target.path.clone()))
            }
            Inline::Link { url, .. } | Inline::Image { url, .. } => {
                all.push(Mention::Link(url.clone()))
            }
            Inline::Styled(_, inside) => add_of_inlines(inside, all),
            _ => {}
        }
    }
}
