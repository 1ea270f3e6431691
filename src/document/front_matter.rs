//! The `% Title` block or the YAML front matter at the start of an input.

use pulldown_cmark::{Event, Parser};
use yaml_rust2::parser::{Event as Yaml, Parser as YamlParser};
use yaml_rust2::scanner::TScalarStyle;

/// Front matter is a few lines. Anything larger is a document that starts with a rule.
pub(crate) const LARGEST: usize = 64 * 1024;

/// Facts about a document, as plain text. A key may repeat, as `author` does.
#[derive(Clone, Debug, Default)]
pub(crate) struct Metadata(Vec<(String, String)>);

impl Metadata {
    pub fn push(&mut self, key: &str, value: &str) {
        self.0.push((key.to_owned(), value.to_owned()));
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (&key[..], &value[..]))
    }

    pub fn all<'a>(&'a self, key: &'a str) -> impl Iterator<Item = &'a str> {
        self.pairs()
            .filter(move |&(known, value)| known == key && !value.is_empty())
            .map(|(_, value)| value)
    }

    /// The last value of `key`.
    pub fn get<'a>(&'a self, key: &'a str) -> Option<&'a str> {
        self.all(key).last()
    }

    /// Removes `key`, and returns its last value.
    pub fn take(&mut self, key: &str) -> Option<String> {
        self.0.extract_if(.., |(known, _)| known == key).last().map(|(_, value)| value)
    }

    /// Takes the keys that this lacks from `other`.
    pub fn fill_from(&mut self, mut other: Metadata) {
        other.0.retain(|(key, _)| self.get(key).is_none());
        self.0.append(&mut other.0);
    }
}

/// The metadata that `markdown` starts with, and the length of the lines that hold it.
pub(crate) fn read(markdown: &str) -> Option<(Metadata, usize)> {
    let text = markdown.trim_start_matches('\n');
    let (metadata, length) = title_block(text).or_else(|| yaml_block(text))?;
    Some((metadata, markdown.len() - text.len() + length))
}

/// Up to three fields, each after a `%` and continued by indented lines.
fn title_block(text: &str) -> Option<(Metadata, usize)> {
    let (mut metadata, mut length) = (Metadata::default(), 0);
    if !text.starts_with("% ") {
        return None;
    }
    let mut lines = text.split_inclusive('\n').peekable();
    for key in ["title", "author", "date"] {
        let Some(first) = lines.next_if(|line| line.starts_with('%')) else { break };
        let mut value = first.to_owned();
        while let Some(line) =
            lines.next_if(|line| line.starts_with(' ') && !line.trim().is_empty())
        {
            value.push_str(line);
        }
        length += value.len();
        let separators: &[char] = if key == "author" { &[';', '\n'] } else { &[] };
        value[1..].split(separators).for_each(|value| metadata.push(key, &plain_text(value)));
    }
    Some((metadata, length))
}

fn yaml_block(text: &str) -> Option<(Metadata, usize)> {
    let mut lines = text.split_inclusive('\n');
    let start = lines.next().filter(|line| line.trim_end() == "---")?.len();
    let mut end = start;
    for line in lines {
        if end > LARGEST || (end == start && line.trim().is_empty()) {
            break;
        }
        if matches!(line.trim_end(), "---" | "...") {
            return Some((yaml_mapping(&text[start..end])?, end + line.len()));
        }
        end += line.len();
    }
    None
}

/// The scalars, and lists of scalars, of a mapping. Those of a mapping inside it have keys like
/// `outer.inner`. Events are read rather than a tree, in which aliases could multiply.
fn yaml_mapping(yaml: &str) -> Option<Metadata> {
    let mut parser = YamlParser::new_from_str(yaml);
    let (mut metadata, mut key, mut nesting) = (None::<Metadata>, None::<String>, Vec::new());
    let mut inner_key = None::<String>;
    loop {
        let (event, _) = parser.next_token().ok()?;
        match (event, &nesting[..]) {
            (Yaml::StreamEnd, _) => return metadata,
            (Yaml::MappingStart(..), _) => {
                metadata.get_or_insert_default();
                nesting.push(Collection::Mapping);
            }
            (Yaml::SequenceStart(..) | Yaml::Scalar(..), []) => return None,
            (Yaml::SequenceStart(..), _) => nesting.push(Collection::Sequence),
            (Yaml::MappingEnd | Yaml::SequenceEnd, _) => {
                nesting.pop();
                if nesting.len() == 1 {
                    key = None;
                }
                if nesting.len() <= 2 {
                    inner_key = None;
                }
            }
            (Yaml::Scalar(value, style, ..), [_]) => match key.take() {
                Some(key) => metadata.as_mut()?.push(&key, &scalar_text(&value, style)),
                None => key = Some(value),
            },
            (Yaml::Scalar(value, style, ..), [_, Collection::Sequence]) => {
                metadata.as_mut()?.push(key.as_ref()?, &scalar_text(&value, style))
            }
            (Yaml::Scalar(value, ..), [_, Collection::Mapping]) => match inner_key.take() {
                Some(inner) => metadata
                    .as_mut()?
                    .push(&format!("{}.{inner}", key.as_deref().unwrap_or("")), &value),
                None => inner_key = Some(value),
            },
            (Yaml::Alias(_), [_]) => key = None,
            (Yaml::Alias(_), [_, _]) => inner_key = None,
            _ => {}
        }
    }
}

/// Without quotes, `null` and `false` say that there is no value, as they do to Pandoc.
fn scalar_text(value: &str, style: TScalarStyle) -> String {
    let is_absent = ["~", "null", "false"].iter().any(|word| word.eq_ignore_ascii_case(value));
    if is_absent && style == TScalarStyle::Plain { String::new() } else { plain_text(value) }
}

enum Collection {
    Mapping,
    Sequence,
}

/// The words of one line of Markdown. What looks like HTML is words too.
fn plain_text(markdown: &str) -> String {
    // The letter in front keeps `1. Steps` from being read as a list.
    let line = format!("x {}", markdown.split_whitespace().collect::<Vec<_>>().join(" "));
    let words = Parser::new(&line).filter_map(|event| match event {
        Event::Text(text) | Event::Code(text) | Event::InlineHtml(text) => Some(text.into_string()),
        _ => None,
    });
    words.collect::<String>()[1..].trim().to_owned()
}
