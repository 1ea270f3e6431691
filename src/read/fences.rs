//! The one place that decides whether a fence is part of the program.

use crate::diagnostic::WarningKind;
use crate::language::Language;
use crate::markdown::{Blocks, Rules, label};
use crate::options::{CodeBlocks, Label, Options};

#[derive(Clone, Debug)]
pub(crate) enum Fences {
    None,
    All,
    /// All that Entangled would find.
    OfBook,
    Labelled(Label),
}

impl Fences {
    /// `target` is the language that is written, if any.
    pub fn chosen(options: &Options, target: Option<&'static Language>) -> Self {
        match (&options.label, options.code_blocks, target) {
            (Some(label), ..) => Self::Labelled(label.clone()),
            (None, CodeBlocks::Quoted, _) => Self::None,
            (None, CodeBlocks::Fenced, Some(language)) => Self::Labelled(Label::of(language)),
            (None, CodeBlocks::Fenced, None) => Self::All,
        }
    }

    /// The block parser to find these fences with.
    pub fn blocks(&self) -> Blocks {
        Blocks::new(if let Self::OfBook = self { Rules::Entangled } else { Rules::CommonMark })
    }

    /// Whether a fence with this info string is part of the program.
    pub fn takes(&self, info: &str) -> bool {
        match self {
            Self::None => false,
            _ if label::is_ignored(info) => false,
            Self::All | Self::OfBook => true,
            Self::Labelled(wanted) => label::languages(info).any(|label| wanted.matches(label)),
        }
    }

    /// What to say where there were fences, but none was taken.
    pub fn why_none_was_taken(&self) -> WarningKind {
        match self {
            Self::None => WarningKind::OnlyFences,
            Self::All | Self::OfBook => {
                WarningKind::OnlyOtherFences { wanted: "that hold code".to_owned() }
            }
            Self::Labelled(label) => {
                WarningKind::OnlyOtherFences { wanted: format!("labelled `{}`", label.text) }
            }
        }
    }
}
