//! Takes Pandoc's options from the command line, where they are typed as for Pandoc.
//!
//! clap knows them, so that a value is not taken for an input, and a typo gets a suggestion.

use std::ffi::{OsStr, OsString};

use bstr::ByteSlice;
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, value_parser};

use crate::document::pandoc::options::{self, PandocOption, SHORT_NAMES, Takes};

const PASSED_AS_IT_IS: &str = "pandoc_arg";

/// Stands for a switch without a value. No argument can hold a NUL.
const BARE: &str = "\0";

/// The one switch that is on unless it is turned off.
const ON_BY_DEFAULT: &str = "epub-title-page";

pub(super) fn definitions() -> impl Iterator<Item = Arg> {
    options::known().map(|(name, takes)| {
        let short = SHORT_NAMES.iter().find(|(_, long)| *long == name).map(|&(short, _)| short);
        let option = Arg::new(name).long(name).short(short).hide(true).action(ArgAction::Append);
        let option = option.value_parser(value_parser!(OsString));
        match takes {
            Takes::Nothing => {
                option.num_args(0..=1).require_equals(true).default_missing_value(BARE)
            }
            Takes::Text | Takes::File => option.allow_hyphen_values(true),
        }
    })
}

/// The options that were given, in order, each with its place on the command line.
pub(super) fn given(matches: &ArgMatches) -> Vec<(usize, PandocOption)> {
    let values = |name: &str| {
        let is_typed = matches.ids().any(|id| id == name)
            && matches.value_source(name) == Some(ValueSource::CommandLine);
        let found = || matches.indices_of(name).zip(matches.get_many::<OsString>(name));
        is_typed.then(found).flatten().into_iter().flat_map(|(places, values)| places.zip(values))
    };
    let mut given = Vec::new();
    for (name, _) in options::known() {
        given.extend(values(name).map(|(place, value)| {
            (place, PandocOption::Typed { name, value: (value != BARE).then(|| value.clone()) })
        }));
    }
    let mut passed = values(PASSED_AS_IT_IS);
    while let Some((place, text)) = passed.next() {
        let option = recognised(text, || passed.next().map(|(_, value)| value.clone()));
        given.push((place, option.unwrap_or_else(|| PandocOption::Unknown(text.clone()))));
    }
    given.sort_by_key(|&(place, _)| place);
    with_plain_switches(given)
}

/// The option that the text of a `--pandoc-arg` spells, if it is known. `next` gives the next text.
fn recognised(text: &OsStr, next: impl FnOnce() -> Option<OsString>) -> Option<PandocOption> {
    let (wanted, value) = match text.as_encoded_bytes() {
        [b'-', b'-', rest @ ..] => match rest.split_once_str("=") {
            Some((name, value)) => (name, Some(value)),
            None => (rest, None),
        },
        [b'-', short, rest @ ..] => {
            let (_, long) = SHORT_NAMES.iter().find(|(known, _)| *known == char::from(*short))?;
            (long.as_bytes(), Some(rest).filter(|rest| !rest.is_empty()))
        }
        _ => return None,
    };
    let (name, takes) = options::known().find(|(name, _)| name.as_bytes() == wanted)?;
    let value = value.map(|value| value.to_os_str().map(OsStr::to_owned)).transpose().ok()?;
    let value = if takes == Takes::Nothing { value } else { value.or_else(next) };
    Some(PandocOption::Typed { name, value })
}

/// Pandoc 2 knows no `=true` and `=false`, so `--x=true` becomes `--x`, and `--x=false` removes it.
fn with_plain_switches(given: Vec<(usize, PandocOption)>) -> Vec<(usize, PandocOption)> {
    let mut plain: Vec<(usize, PandocOption)> = Vec::new();
    for (place, option) in given {
        let is_switch = |&name: &&str| {
            name != ON_BY_DEFAULT && options::known().any(|known| known == (name, Takes::Nothing))
        };
        match (option.name().filter(is_switch), option.value().and_then(OsStr::to_str)) {
            (Some(name), Some("true")) => {
                plain.push((place, PandocOption::Typed { name, value: None }))
            }
            (Some(name), Some("false")) => plain.retain(|(_, other)| other.name() != Some(name)),
            _ => plain.push((place, option)),
        }
    }
    plain
}
