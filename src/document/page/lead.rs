//! Tells which paragraphs at the top level can sum a text up.

use crate::piece::Landmark;

/// What is known of the next paragraph that can.
#[derive(Clone, Copy, Default)]
pub(super) enum Lead {
    /// The text has no notes, as Markdown that an author wrote has none.
    #[default]
    Unknown,
    /// It follows so many other paragraphs.
    After(usize),
    /// The comment has none, or it has gone by.
    Absent,
}

impl Lead {
    /// For the text that follows `landmark`.
    pub fn below(landmark: &Landmark) -> Self {
        match landmark {
            Landmark::Notes(notes) => notes.lead.map_or(Self::Absent, Self::After),
            _ => Self::Unknown,
        }
    }

    /// Takes in a paragraph, and says whether it can. `bold_end` is where its first bold words end.
    pub fn accepts(&mut self, paragraph: &str, bold_end: Option<usize>) -> bool {
        match *self {
            Self::Unknown => !is_label(paragraph, bold_end),
            Self::After(0) => {
                // Notes say nothing of the paragraphs below a row of badges, which has no words.
                let has_words = paragraph.contains(char::is_alphabetic);
                *self = if has_words { Self::Absent } else { Self::Unknown };
                true
            }
            Self::After(others) => {
                *self = Self::After(others - 1);
                false
            }
            Self::Absent => false,
        }
    }
}

/// Whether it is like `**Contents**` or `**Status:** draft`.
fn is_label(paragraph: &str, bold_end: Option<usize>) -> bool {
    bold_end.and_then(|end| paragraph.get(..end)).is_some_and(|label| {
        label.split(' ').count() <= 4 && (label == paragraph || label.ends_with(':'))
    })
}
