//! What is derived from a language's row, once for the whole run.

use std::cell::Cell;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::finder::StartFinder;
use super::lexicon::Lexicon;
use super::opening;
use crate::language::Language;

pub(super) struct Tables {
    language: &'static Language,
    pub starts: StartFinder,
    lexicon: OnceLock<Lexicon>,
}

/// The tables are leaked, since they live as long as the rows do.
static ALL: Mutex<Vec<&'static Tables>> = Mutex::new(Vec::new());

thread_local! {
    /// Most calls ask for the same language as the call before, and so take no lock.
    static LAST: Cell<Option<&'static Tables>> = const { Cell::new(None) };
}

impl Tables {
    #[inline]
    pub fn of(language: &'static Language) -> &'static Self {
        LAST.get()
            .filter(|last| std::ptr::eq(last.language, language))
            .unwrap_or_else(|| Self::find_or_make(language))
    }

    #[cold]
    fn find_or_make(language: &'static Language) -> &'static Self {
        let mut all = ALL.lock().unwrap_or_else(PoisonError::into_inner);
        let known = all.iter().copied().find(|tables| std::ptr::eq(tables.language, language));
        let tables = known.unwrap_or_else(|| {
            let starts = StartFinder::new(opening::prefixes(&language.syntax));
            let tables = &*Box::leak(Box::new(Self { language, starts, lexicon: OnceLock::new() }));
            all.push(tables);
            tables
        });
        LAST.set(Some(tables));
        tables
    }

    #[inline]
    pub fn lexicon(&self) -> &Lexicon {
        self.lexicon.get_or_init(|| Lexicon::new(&self.language.vocabulary))
    }
}
