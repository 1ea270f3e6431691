//! Source to Markdown in every style: no panic, the same result for any reads, and the way back.
#![no_main]

#[allow(dead_code)]
#[path = "../../suite/laws.rs"]
mod laws;
mod pick;

use codedown::{CodeBlocks, Converter, Margin, SourceFormat, Style, TargetFormat};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let &[index, choices, ref source @ ..] = data else { return };
    let Some(language) = pick::language(index) else { return };
    let to = |target| {
        Converter::new(SourceFormat::Source(language), target)
            .style(
                [Style::Codedown, Style::Docco, Style::Elephantmark, Style::Docco]
                    [usize::from(choices & 3)],
            )
            .code_blocks([CodeBlocks::Quoted, CodeBlocks::Fenced][usize::from(choices >> 2 & 1)])
            .margin([Margin::Flush, Margin::Indented][usize::from(choices >> 3 & 1)])
    };
    let read_size = 1 << (choices >> 5);
    laws::assert_reads_do_not_matter(&to(TargetFormat::Markdown), source, read_size);
    if choices & 16 != 0 {
        laws::assert_reads_do_not_matter(&to(TargetFormat::Source(language)), source, read_size);
        laws::convert(&to(TargetFormat::Html), source);
    }
    laws::assert_directions_are_inverses(
        &laws::convert(&to(TargetFormat::Markdown), source).bytes,
        language,
    );
});
