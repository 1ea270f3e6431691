//! The lines that are put around a segment, so that it is converted as it would be in its file.

use crate::Converter;
use crate::language::Language;
use crate::options::{Fidelity, SourceFormat, TargetFormat};
use crate::scan::QUOTE_PREFIX;

#[derive(Default)]
pub(super) struct Seam {
    /// For all segments but the first.
    pub above: Filler,
    /// For all segments but the last.
    pub below: Filler,
}

/// Lines of source, and what they must add to the result. If they add anything else, the cut is wrong.
#[derive(Default)]
pub(super) struct Filler {
    pub source: String,
    pub result: Vec<u8>,
}

/// It keeps the start of a segment from passing for that of the file.
const UNMARKED_LINE: &str = "\x01\n";

impl Seam {
    pub fn after_literal() -> Self {
        let above = Filler { source: UNMARKED_LINE.to_owned(), result: Vec::new() };
        Self { above, ..Self::default() }
    }

    /// For lossless Markdown. A segment starts inside a literal block, and its last block is closed.
    pub fn in_literal(language: &'static Language) -> Option<Self> {
        let markers = language.markers.literals[0];
        let (above, below) = (format!("x\n{}\nx\n", markers.open), format!("{}\n", markers.close));
        let converter = Converter::new(SourceFormat::Source(language), TargetFormat::Markdown);
        let mut start = Vec::new();
        converter
            .fidelity(Fidelity::Lossless)
            .convert([&above[..], &below].concat().as_bytes(), &mut start)
            .ok()?;
        let code = [QUOTE_PREFIX, &b"x\n"[..]].concat();
        let end = start.split_off(memchr::memmem::rfind(&start, &code)? + code.len());
        Some(Self {
            above: Filler { source: above, result: start },
            below: Filler { source: below, result: end },
        })
    }
}
