//! Resolves the names that `--from` and `--to` take.

use crate::batch::{Diagnostic, Reading, Target};
use crate::diagnostic::nearest;
use crate::document::pandoc::formats::{self, Direction};
use crate::document::pandoc::{Pandoc, PandocFormat};
use crate::language::Languages;
use crate::options::SourceFormat;

/// Whether `name` stands for something other than a language.
pub(super) fn is_reserved(name: &str) -> bool {
    let format = PandocFormat::new(canonical(name));
    name.eq_ignore_ascii_case("code")
        || format.is_known(Direction::Read)
        || format.is_known(Direction::Write)
}

pub(super) fn resolve(
    name: &str,
    direction: Direction,
    languages: &Languages,
    pandoc: &Pandoc,
) -> Result<Reading, Diagnostic> {
    let name = canonical(name);
    if name.eq_ignore_ascii_case("markdown") {
        return Ok(Reading::Native(SourceFormat::Markdown));
    }
    if name.eq_ignore_ascii_case("code") {
        return Ok(Reading::Native(SourceFormat::Code));
    }
    if let Some(language) = languages.named(name) {
        return Ok(Reading::Native(SourceFormat::Source(language)));
    }
    let format = PandocFormat::new(name);
    if format.is_known(direction) || format.is_custom() || pandoc.lists(format.base(), direction) {
        return Ok(Reading::Pandoc(format));
    }
    let (option, ability) =
        if direction == Direction::Read { ("--from", "read") } else { ("--to", "written") };
    if is_reserved(name) {
        return Err(Diagnostic::usage(format_args!(
            "{format} cannot be {ability}, so it is not valid for {option}; --help=docs lists \
             the formats"
        )));
    }
    if let Some(language) = languages.labelled(name) {
        return Ok(Reading::Native(SourceFormat::Source(language)));
    }
    let hint = suggestion(
        name,
        language_names(languages)
            .chain(["code", "files", "source", "outline", "jsonl"])
            .chain(formats::known(direction)),
    );
    Err(Diagnostic::usage(format_args!(
        "unknown format `{name}` for {option}; {hint}--help=codes and --help=docs list the formats"
    )))
}

impl From<Reading> for Target {
    fn from(format: Reading) -> Self {
        match format {
            Reading::Native(SourceFormat::Markdown) | Reading::PlainText => Self::Markdown,
            Reading::Native(SourceFormat::Source(language)) => Self::Program(Some(language)),
            Reading::Native(SourceFormat::Code) => Self::Program(None),
            Reading::Pandoc(format) if format == PandocFormat::new("html") => Self::Html,
            Reading::Pandoc(format) if format.base() == "pdf" => Self::Pdf(format),
            Reading::Pandoc(format) => Self::Pandoc(format),
        }
    }
}

pub(super) fn language_names(languages: &Languages) -> impl Iterator<Item = &'static str> {
    languages
        .iter()
        .flat_map(|language| [language.name].into_iter().chain(language.aliases.iter().copied()))
}

/// "did you mean ...? " if one of `names` is near `given`, and else nothing.
pub(super) fn suggestion<'a>(given: &str, names: impl Iterator<Item = &'a str>) -> String {
    let given = given.to_lowercase();
    let names: Vec<_> = names.collect();
    let as_code = names.iter().copied().find(|name| name.strip_suffix("_code") == Some(&given));
    let is_near = |name: &&str| strsim::osa_distance(&given, name) <= given.len().div_ceil(2);
    as_code
        .or_else(|| nearest(&given, names.into_iter()).filter(is_near))
        .map(|name| format!("did you mean `{name}`? "))
        .unwrap_or_default()
}

fn canonical(name: &str) -> &str {
    [("md", "markdown"), ("tex", "latex")]
        .iter()
        .find(|(short, _)| name.eq_ignore_ascii_case(short))
        .map_or(name, |(_, long)| long)
}
