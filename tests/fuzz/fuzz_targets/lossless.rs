//! The laws of `--lossless`, for any source and any options.
#![no_main]

#[allow(dead_code)]
#[path = "../../suite/laws.rs"]
mod laws;
#[path = "../../suite/lossless_laws.rs"]
mod lossless_laws;
mod pick;

use codedown::{CodeBlocks, Converter, Margin, SourceFormat, Style, TargetFormat};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let &[index, choices, ref source @ ..] = data else { return };
    let Some(language) = pick::language(index) else { return };
    // Any input may be damaged Markdown too, which must cause no panic.
    let damaged = [format!("<!-- codedown:lossless 1 {} -->\n", language.name()).as_bytes(), source].concat();
    laws::convert(&Converter::new(SourceFormat::Markdown, TargetFormat::Source(language)), &damaged);

    let set_up = |converter: Converter| {
        converter
            .style([Style::Codedown, Style::Elephantmark][usize::from(choices & 1)])
            .code_blocks([CodeBlocks::Quoted, CodeBlocks::Fenced][usize::from(choices >> 1 & 1)])
            .margin([Margin::Flush, Margin::Indented][usize::from(choices >> 2 & 1)])
    };
    let Some(trip) = lossless_laws::Trip::new(source, language, set_up) else { return };
    trip.assert_returns();
    trip.assert_reads_do_not_matter(1 << (choices >> 5));
    // These three laws speak of lines and words, which the bytes of UTF-16 are not.
    if source.first().is_some_and(|&first| first < 0xfe) {
        trip.assert_reads_as_without_the_flag();
        trip.assert_an_editor_loses_nothing();
        let count = |word: &[u8]| source.windows(word.len()).filter(|&part| part == word).count();
        if count(b" middle ") == 1 && count(b"middle") == 1 {
            trip.assert_an_edit_stays_small("middle");
        }
    }
});
