//! The four laws of `--lossless`. The property tests and a fuzz target share these checks.

use codedown::{Converter, Fidelity, Language, SourceFormat, TargetFormat};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::laws::{assert_reads_do_not_matter, convert};

/// A source, and its Markdown without and with `--lossless`.
pub struct Trip<'a> {
    source: &'a [u8],
    language: &'static Language,
    out: Converter,
    plain: Vec<u8>,
    markdown: Vec<u8>,
}

impl<'a> Trip<'a> {
    /// `None` if the source is refused, which it must be with a line.
    pub fn new(
        source: &'a [u8],
        language: &'static Language,
        set_up: impl Fn(Converter) -> Converter,
    ) -> Option<Self> {
        let out = set_up(Converter::new(SourceFormat::Source(language), TargetFormat::Markdown));
        let (plain, lossless) =
            (convert(&out, source), convert(&out.clone().fidelity(Fidelity::Lossless), source));
        if let Err((line, message)) = &lossless.messages {
            assert!(
                line.is_some() && (plain.messages.is_err() || message.contains("would be taken")),
                "{message}"
            );
            return None;
        }
        Some(Self { source, language, out, plain: plain.bytes, markdown: lossless.bytes })
    }

    fn shown(&self) -> String {
        let [source, markdown] = [self.source, &self.markdown].map(String::from_utf8_lossy);
        format!("{:?}\n{source:?}\n{markdown}", self.language)
    }

    fn back(&self, markdown: &[u8]) -> Vec<u8> {
        let outcome = convert(
            &Converter::new(SourceFormat::Markdown, TargetFormat::Source(self.language)),
            markdown,
        );
        assert!(outcome.messages.is_ok(), "{:?} in {}", outcome.messages, self.shown());
        outcome.bytes
    }

    pub fn assert_returns(&self) {
        let back = self.back(&self.markdown);
        assert!(back == self.source, "{:?} from {}", String::from_utf8_lossy(&back), self.shown());
    }

    pub fn assert_reads_do_not_matter(&self, size: usize) {
        assert_reads_do_not_matter(
            &self.out.clone().fidelity(Fidelity::Lossless),
            self.source,
            size,
        );
        let back = Converter::new(SourceFormat::Markdown, TargetFormat::Source(self.language));
        assert_reads_do_not_matter(&back, &self.markdown, size);
    }

    pub fn assert_reads_as_without_the_flag(&self) {
        assert_eq!(rendering(&self.markdown), rendering(&self.plain), "{}", self.shown());
    }

    /// Changes `word`, which stands once in the source, in a line that no comment finds risky.
    pub fn assert_an_edit_stays_small(&self, word: &str) {
        let edited = |text: &[u8]| {
            let at = text.windows(word.len()).rposition(|part| part == word.as_bytes())?;
            Some([&text[..at], b"changed", &text[at + word.len()..]].concat())
        };
        if edited(&self.plain).is_some() {
            let back = self.back(&edited(&self.markdown).unwrap());
            assert!(
                Some(&back) == edited(self.source).as_ref(),
                "{word}: {:?} from {}",
                String::from_utf8_lossy(&back),
                self.shown()
            );
        }
    }

    pub fn assert_an_editor_loses_nothing(&self) {
        let saved: Vec<u8> = self
            .markdown
            .split(|&byte| byte == b'\n')
            .flat_map(|line| [without_blanks(line), b"\r\n"].concat())
            .collect();
        let lines = |text: &[u8]| -> Vec<Vec<u8>> {
            let lines = text.split(|byte| b"\r\n".contains(byte)).map(without_blanks);
            lines.filter(|line| !line.is_empty()).map(<[u8]>::to_vec).collect()
        };
        assert!(lines(&self.back(&saved)) == lines(self.source), "{}", self.shown());
    }
}

fn without_blanks(line: &[u8]) -> &[u8] {
    &line[..line.iter().rposition(|byte| !b" \t".contains(byte)).map_or(0, |last| last + 1)]
}

/// What a renderer makes of `markdown`, less our comments, and with each run of blanks as one.
fn rendering(markdown: &[u8]) -> String {
    let markdown = String::from_utf8_lossy(markdown);
    let (mut words, mut is_ours) = (String::new(), false);
    for (event, range) in
        Parser::new_ext(&markdown, Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES)
            .into_offset_iter()
    {
        match event {
            Event::Start(Tag::HtmlBlock) => {
                is_ours = ["<!-- codedown:source", "<!-- codedown:lossless"]
                    .iter()
                    .any(|start| markdown[range.start..].starts_with(start))
            }
            Event::End(TagEnd::HtmlBlock) => is_ours = false,
            _ if is_ours => {}
            Event::Text(text) | Event::Html(text) => words += &text,
            other => words += &format!(" {other:?} "),
        }
    }
    words.split_whitespace().collect::<Vec<_>>().join(" ")
}
