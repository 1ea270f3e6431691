//! Picks the markups of a comment, and runs their readers and the writer.

use super::translation::{Context, Translation};
use super::{contain, strip};
use crate::language::Language;
use crate::options::Options;

pub(crate) struct Translator {
    translation: Translation,
}

impl Translator {
    pub fn new(_: &'static Language, _: &Options) -> Self {
        Self { translation: Translation::default() }
    }

    /// `text` is the comment without its tokens, in whole lines.
    pub fn translate(&mut self, text: &[u8], _: Context) -> &Translation {
        let tidy = strip::tidy(text);
        self.translation.markdown.clear();
        self.translation.markdown.extend_from_slice(&contain::contained(&tidy));
        &self.translation
    }
}
