//! Source to a reference: no panic, and the same result for any reads.
#![no_main]

#[allow(dead_code)]
#[path = "../../suite/laws.rs"]
mod laws;
mod pick;

use codedown::{Converter, SourceFormat, Style, TargetFormat, Visibility};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let &[index, choices, ref source @ ..] = data else { return };
    let Some(language) = pick::language(index) else { return };
    let target = if choices & 1 == 0 { TargetFormat::Markdown } else { TargetFormat::Html };
    let converter = Converter::new(SourceFormat::Source(language), target)
        .style(Style::Api)
        .visibility(if choices & 2 == 0 { Visibility::All } else { Visibility::Public })
        .source_url("{line}");
    laws::assert_reads_do_not_matter(&converter, source, 1 << (choices >> 5));
});
