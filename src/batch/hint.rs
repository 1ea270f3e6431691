//! What to say when a run finds no documentation in its source.

use std::collections::BTreeMap;
use std::sync::atomic::Ordering::Relaxed;

use super::inputs::Input;
use super::job::{Found, Job, Subject, Target};
use super::message::Diagnostic;
use super::reporter::Reporter;
use crate::options::Style;

impl Job {
    pub(super) fn hint(&self, inputs: &[Input], found: Found, reporter: &Reporter<'_>) {
        self.advice(inputs, found, reporter).into_iter().for_each(|hint| reporter.say(hint));
    }

    fn advice(
        &self,
        inputs: &[Input],
        found: Found,
        reporter: &Reporter<'_>,
    ) -> Option<Diagnostic> {
        let skipped_tests = reporter.skipped_tests();
        let has_markers = matches!(self.options.style, Style::Codedown | Style::Elephantmark);
        let advice = |topic: &str| {
            format!(
                "--style=api writes a reference from source as it is, --style=docco shows all of \
                 it, and --help={topic} shows the markers"
            )
        };
        if found != Found::NoDocumentation {
            // A manual beside source without markers is no mistake, so this must not fail a run.
            let is_due = has_markers
                && !matches!(self.target, Target::Markdown | Target::Program(_))
                && !self.has_documented_source.load(Relaxed);
            let topic = is_due.then(|| commonest_language(inputs))??;
            return Some(Diagnostic::note(format_args!(
                "only documents gave text, since no source has markers; {}",
                advice(topic)
            )));
        }
        let is_all_prose = inputs.iter().all(Input::is_document);
        let tests = match skipped_tests {
            0 => String::new(),
            1 => "1 file was skipped as a test (name it, or give --include '*'); ".to_owned(),
            count => format!("{count} files were skipped as tests (--include '*' takes them); "),
        };
        Some(Diagnostic::warning(match self.options.style {
            _ if self.subject == Subject::Library => {
                let left_out = reporter
                    .left_out()
                    .map(|files| format!("left out: {files}, which naming a file brings back; "))
                    .unwrap_or_default();
                format!(
                    "found no public definitions; {left_out}--private lists the private ones too"
                )
            }
            _ if inputs.is_empty() && skipped_tests > 0 => {
                format!("found no file to convert; {}", tests.trim_end_matches("; "))
            }
            _ if inputs.is_empty() => "found no file to convert; --help=codes lists the \
                                       languages, and --hidden and --no-ignore widen the walk"
                .to_owned(),
            _ if is_all_prose => "found no documentation: the input is empty".to_owned(),
            _ if has_markers => format!(
                "found no documentation; {}",
                advice(commonest_language(inputs).unwrap_or("LANG"))
            ),
            Style::Api => format!(
                "found no documented definitions; {tests}--private shows the private ones too, and \
                 --style=docco shows all of the source"
            ),
            _ => "found no documentation: the input is empty".to_owned(),
        }))
    }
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
