//! What must hold for any input. The property tests and the fuzz targets share these checks.

use std::io::{self, Read};

use codedown::{CodeBlocks, Converter, Language, SourceFormat, Style, TargetFormat};
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

type Message = (Option<u64>, String);

/// All that a conversion gives: its output, and its warnings or its error with their lines.
#[derive(Debug, PartialEq, Eq)]
pub struct Outcome {
    pub output: String,
    pub messages: Result<Vec<Message>, Message>,
    pub bytes: Vec<u8>,
}

struct Trickle<'a> {
    rest: &'a [u8],
    size: usize,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.size.min(buffer.len());
        self.rest.read(&mut buffer[..length])
    }
}

pub fn convert_in_reads(converter: &Converter, input: &[u8], size: usize) -> Outcome {
    let mut bytes = Vec::new();
    let messages = match converter.convert(Trickle { rest: input, size }, &mut bytes) {
        Ok(report) => Ok(report
            .warnings
            .iter()
            .map(|warning| (warning.line(), warning.to_string()))
            .collect()),
        Err(error) => Err((error.line(), error.to_string())),
    };
    Outcome { output: String::from_utf8_lossy(&bytes).into_owned(), messages, bytes }
}

pub fn convert(converter: &Converter, input: &[u8]) -> Outcome {
    convert_in_reads(converter, input, usize::MAX)
}

pub fn assert_reads_do_not_matter(converter: &Converter, input: &[u8], size: usize) {
    let shown = String::from_utf8_lossy(input);
    assert_eq!(
        convert_in_reads(converter, input, size),
        convert(converter, input),
        "{converter:?}, reads of {size}, {shown:?}"
    );
}

/// Returns whether the Markdown could be written as source at all.
pub fn assert_directions_are_inverses(markdown: &[u8], language: &'static Language) -> bool {
    let source =
        convert(&Converter::new(SourceFormat::Markdown, TargetFormat::Source(language)), markdown);
    if source.messages.is_err() {
        return false;
    }
    let back = convert(
        &Converter::new(SourceFormat::Source(language), TargetFormat::Markdown),
        &source.bytes,
    );
    // This only unifies line ends and encodings.
    let original =
        convert(&Converter::new(SourceFormat::Markdown, TargetFormat::Markdown), markdown);
    let context =
        || format!("{language:?}\n{:?}\n{:?}\n{:?}", original.output, source.output, back.output);
    assert!(back.messages.is_ok(), "{}", context());
    assert!(firm_lines(&back.bytes) == firm_lines(&original.bytes), "{}", context());
    true
}

/// The lines, less the empty ones in and around literal blocks and at the end.
fn firm_lines(markdown: &[u8]) -> Vec<&[u8]> {
    let is_soft = |line: &[u8]| {
        line.is_empty() || (line[0] == b'>' && line[1..].iter().all(|byte| b" \t".contains(byte)))
    };
    let is_code = |line: &[u8]| line.starts_with(b">     ");
    let lines: Vec<&[u8]> = markdown.split(|&byte| byte == b'\n').collect();
    let mut kept = Vec::new();
    for run in lines.chunk_by(|a, b| (is_soft(a) || is_code(a)) == (is_soft(b) || is_code(b))) {
        let has_code = run.iter().any(|line| is_code(line));
        kept.extend(run.iter().copied().filter(|line| !(has_code && is_soft(line))));
    }
    while kept.pop_if(|line| line.is_empty()).is_some() {}
    kept
}

/// The label and the text of each fence, as a CommonMark parser reads them.
pub fn fences(markdown: &str) -> Vec<(String, String)> {
    let (mut fences, mut is_inside) = (Vec::<(String, String)>::new(), false);
    for event in Parser::new(markdown) {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                fences.push((info.into_string(), String::new()));
                is_inside = true;
            }
            Event::Text(text) if is_inside => fences.last_mut().unwrap().1.push_str(&text),
            Event::End(TagEnd::CodeBlock) => is_inside = false,
            _ => {}
        }
    }
    fences
}

/// Checks that the docco style's Markdown has no fence in or around which code could go missing:
/// a parser finds the program's lines in the labelled fences, once each and in order.
pub fn assert_docco_shows_all_code(source: &str, language: &'static Language, program: &[&str]) {
    let converter = Converter::new(SourceFormat::Source(language), TargetFormat::Markdown)
        .style(Style::Docco)
        .code_blocks(CodeBlocks::Fenced);
    let markdown = convert(&converter, source.as_bytes()).output;
    let label = language.name().trim_end_matches("_code");
    // Once as it is, and once as it is read where HTML is shown as text.
    for text in [markdown.clone(), markdown.replace('<', "\u{2039}")] {
        let shown: String = fences(&text)
            .into_iter()
            .filter(|(info, _)| info == label)
            .map(|(_, code)| code.replace('\u{2039}', "<"))
            .collect();
        let shown: Vec<_> = shown.lines().filter(|line| !line.trim().is_empty()).collect();
        assert_eq!(shown, program, "{source:?}\n{markdown}");
    }
}
