//! What the fuzz targets have found, each cut down to its cause.

use codedown::{CodeBlocks, Converter, SourceFormat, Style, TargetFormat};

use crate::laws::{assert_reads_do_not_matter, convert};
use crate::support::language;

#[test]
fn warnings_within_one_run_of_code_do_not_depend_on_the_reads() {
    let converter = Converter::new(SourceFormat::Markdown, TargetFormat::Source(language("ruby")));
    let markdown = b">     __END__\n>     __END__\n>     \xe9\n";
    assert_reads_do_not_matter(&converter, markdown, 1);
    let lines: Vec<_> =
        convert(&converter, markdown).messages.unwrap().iter().map(|(line, _)| *line).collect();
    assert_eq!(lines, [Some(1), Some(2), Some(3)]);
}

#[test]
fn a_comment_that_its_script_cuts_short_stays_in_its_place() {
    let converter =
        Converter::new(SourceFormat::Source(language("svelte")), TargetFormat::Markdown)
            .style(Style::Docco);
    assert_reads_do_not_matter(&converter, b"<script>\n/*\na\n</script>\n<p>\n", 1);
}

#[test]
fn the_warning_about_an_open_fence_keeps_its_place_for_any_reads() {
    let converter =
        Converter::new(SourceFormat::Markdown, TargetFormat::Code).code_blocks(CodeBlocks::Fenced);
    assert_reads_do_not_matter(&converter, b"```c\n\xe9\n```c\nx\n```\n", 1);
}
