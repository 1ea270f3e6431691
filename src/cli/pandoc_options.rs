//! Pandoc's own options, which are typed as for Pandoc and passed on.
//!
//! They are listed so that a value is not taken for an input, and a typo gets a suggestion.

use std::ffi::OsString;

use clap::{Arg, ArgAction, ArgMatches, value_parser};

/// Those of Pandoc 2.17 and 3 that take a value, and those that take at most an `=value`.
const WITH_VALUE: &str = "\
    abbreviations base-header-level bibliography chunk-template citation-abbreviations columns \
    csl data-dir default-image-extension defaults dpi email-obfuscation epub-chapter-level \
    epub-cover-image epub-embed-font epub-metadata epub-subdirectory extract-media \
    figure-caption-position filter highlight-style id-prefix include-after-body \
    include-before-body include-in-header indented-code-classes ipynb-output log lua-filter \
    markdown-headings metadata-file number-offset pdf-engine pdf-engine-opt reference-doc \
    reference-location request-header resource-path shift-heading-level-by slide-level \
    split-level syntax-definition syntax-highlighting tab-stop table-caption-position template \
    title-prefix top-level-division track-changes variable variable-json wrap";
const SWITCHES: &str = "\
    ascii atx-headers biblatex citeproc embed-resources epub-title-page file-scope gladtex \
    html-q-tags incremental katex link-images list-of-figures list-of-tables list-tables \
    listings lof lot mathjax mathml natbib no-check-certificate no-highlight preserve-tabs \
    reference-links sandbox section-divs self-contained strip-comments strip-empty-paragraphs \
    trace verbose webtex";

#[rustfmt::skip]
const SHORT: &[(char, &str)] = &[
    ('A', "include-after-body"), ('B', "include-before-body"), ('C', "citeproc"), ('d', "defaults"),
    ('F', "filter"), ('H', "include-in-header"), ('L', "lua-filter"), ('p', "preserve-tabs"),
    ('T', "title-prefix"), ('V', "variable"),
];

/// Those that only concern a document that Pandoc reads.
const FOR_READING: &[&str] = &["extract-media", "ipynb-output", "track-changes"];

const PASSED_AS_IT_IS: &str = "pandoc_arg";

/// Stands for a switch without a value. No argument can hold a NUL.
const BARE: &str = "\0";

pub(super) struct PandocOption {
    pub text: OsString,
    pub step: Step,
}

/// Which run of Pandoc an option concerns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Reading,
    /// The one that writes if there is one, and else the one that reads.
    Any,
}

pub(super) fn definitions() -> impl Iterator<Item = Arg> {
    let option = |name: &'static str| {
        let short = SHORT.iter().find(|(_, long)| *long == name).map(|&(short, _)| short);
        Arg::new(name)
            .long(name)
            .short(short)
            .hide(true)
            .action(ArgAction::Append)
            .value_parser(value_parser!(OsString))
    };
    let with_value = WITH_VALUE.split(' ').map(move |name| option(name).allow_hyphen_values(true));
    with_value.chain(SWITCHES.split(' ').map(move |name| {
        option(name).num_args(0..=1).require_equals(true).default_missing_value(BARE)
    }))
}

/// The options that were given, in their order, since filters run in it.
pub(super) fn given(matches: &ArgMatches) -> Vec<PandocOption> {
    let mut options = Vec::new();
    let is_passed = |name: &&str| {
        WITH_VALUE
            .split(' ')
            .chain(SWITCHES.split(' '))
            .chain([PASSED_AS_IT_IS])
            .any(|known| known == *name)
    };
    let typed = matches
        .ids()
        .map(|id| id.as_str())
        .filter(|name| matches.value_source(name) == Some(clap::parser::ValueSource::CommandLine));
    for name in typed.filter(is_passed) {
        for (value, index) in matches
            .get_many::<OsString>(name)
            .into_iter()
            .flatten()
            .zip(matches.indices_of(name).into_iter().flatten())
        {
            let text = match name {
                PASSED_AS_IT_IS => value.clone(),
                _ if value == BARE => format!("--{name}").into(),
                _ => [format!("--{name}=").into(), value.clone()].into_iter().collect(),
            };
            let step = if FOR_READING.contains(&name) { Step::Reading } else { Step::Any };
            options.push((index, PandocOption { text, step }));
        }
    }
    options.sort_by_key(|&(index, _)| index);
    options.into_iter().map(|(_, option)| option).collect()
}
