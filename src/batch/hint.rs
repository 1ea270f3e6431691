//! What to say when a run finds no documentation in its source.

use std::collections::BTreeMap;
use std::sync::atomic::Ordering::Relaxed;

use super::inputs::Input;
use super::job::{Found, Job, Subject, Target};
use super::message::Diagnostic;
use super::reporter::Reporter;
use crate::options::Style;

const WIDER_SEARCH: &str =
    "--help=codes lists the supported languages, and --hidden and --no-ignore search more files";

impl Job {
    pub(super) fn hint(&self, inputs: &[Input], found: Found, reporter: &Reporter<'_>) {
        if found == Found::NoDocumentation {
            return reporter.say(Diagnostic::warning(self.why_nothing_was_found(inputs, reporter)));
        }
        // A manual beside source without markers is no mistake, so this must not fail a run.
        if self.needs_markers()
            && !matches!(self.target, Target::Markdown | Target::Program(_))
            && !self.has_documented_source.load(Relaxed)
            && let Some(language) = commonest_language(inputs)
        {
            reporter.say(Diagnostic::note(format_args!(
                "only documents were converted, since no source has markers; {}",
                other_styles(language)
            )));
        }
    }

    fn needs_markers(&self) -> bool {
        matches!(self.options.style, Style::Codedown | Style::Elephantmark)
    }

    fn why_nothing_was_found(&self, inputs: &[Input], reporter: &Reporter<'_>) -> String {
        if self.subject == Subject::Library {
            if !reporter.has_found_source() {
                return format!("found no source code to document; {WIDER_SEARCH}");
            }
            let left_out = reporter
                .left_out()
                .map(|files| format!("left out: {files} (name a file to include it); "))
                .unwrap_or_default();
            return format!(
                "found no public definitions; {left_out}--private lists the private ones too"
            );
        }
        let tests = match reporter.skipped_tests() {
            0 => None,
            1 => Some("1 file was skipped as a test (name it, or give --include '*')".to_owned()),
            count => {
                Some(format!("{count} files were skipped as tests (--include '*' includes them)"))
            }
        };
        let has_source = !inputs.iter().all(Input::is_document);
        if inputs.is_empty() {
            format!("found no file to convert; {}", tests.as_deref().unwrap_or(WIDER_SEARCH))
        } else if has_source && self.needs_markers() {
            let language = commonest_language(inputs).unwrap_or("LANG");
            format!("found no documentation; {}", other_styles(language))
        } else if has_source && self.options.style == Style::Api {
            format!(
                "found no documented definitions; {}--private shows the private ones too, and \
                 --style=docco shows all of the source",
                tests.map(|tests| tests + "; ").unwrap_or_default()
            )
        } else {
            "found no documentation: the input is empty".to_owned()
        }
    }
}

fn other_styles(language: &str) -> String {
    format!(
        "--style=api writes a reference from ordinary doc comments, --style=docco shows all \
         comments and code, and --help={language} shows the markers"
    )
}

/// Languages of programs come before those of settings and markup, however many files those have.
fn commonest_language(inputs: &[Input]) -> Option<&'static str> {
    let mut counts = BTreeMap::new();
    for language in inputs.iter().filter_map(|input| input.reading.as_ref()?.language()) {
        *counts
            .entry((!language.definitions.words.is_empty(), language.name))
            .or_insert(0_usize) += 1;
    }
    let commonest = counts
        .into_iter()
        .rev()
        .max_by_key(|&((has_definitions, _), count)| (has_definitions, count));
    commonest.map(|((_, name), _)| name)
}
