//! Markdown to source: no panic, the same result for any reads, and the way back.
#![no_main]

#[allow(dead_code)]
#[path = "../../suite/laws.rs"]
mod laws;
mod pick;

use codedown::{CodeBlocks, Converter, SourceFormat, TargetFormat};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let &[index, choices, ref markdown @ ..] = data else { return };
    let Some(language) = pick::language(index) else { return };
    let target = [TargetFormat::Source(language), TargetFormat::Code][usize::from(choices & 1)];
    let blocks = [CodeBlocks::Quoted, CodeBlocks::Fenced][usize::from(choices >> 1 & 1)];
    let converter = Converter::new(SourceFormat::Markdown, target).code_blocks(blocks);
    laws::assert_reads_do_not_matter(&converter, markdown, 1 << (choices >> 5));
    laws::assert_directions_are_inverses(markdown, language);
});
