//! Runs the checks, and reports what they find in the order of files and lines.

use super::coverage::{Coverage, Percent};
use super::lines::SourceText;
use super::tree_files::TreeFiles;
use super::{comment_links, guide_links, parameters};
use crate::batch::library::split_off_guides;
use crate::batch::{Diagnostic, Input, Job, Reporter, Severity, Sources, WalkOptions, ordered};
use crate::library::{self, Settings};
use crate::model::{Documentation, Item};
use crate::paths::normalized;
use crate::resolve::{Api, absence};
use crate::site::Books;

pub(crate) fn run(
    job: &Job,
    inputs: Vec<Input>,
    walk: &WalkOptions,
    least: Option<Percent>,
    reporter: &Reporter<'_>,
) {
    let (mut guides, mut sources) = split_off_guides(inputs);
    sources.iter_mut().chain(&mut guides).for_each(Input::keep_stream);
    let books = Books::find(&guides, job, walk, reporter);
    let mut findings = books.select(&mut guides, job, walk, reporter);
    let sources = Sources::new(job, &sources).with_all_comments();
    sources.with_api(reporter, |api| {
        findings.extend(of_sources(job, api, &sources, walk));
        let pages = || library::pages(api, Settings::of_excerpts());
        findings.extend(guide_links::check(job, &guides, &books, pages, reporter));
        let coverage = Coverage::of(api, &sources.inputs);
        let unmet = least.filter(|&own| coverage.is_below(own));
        if unmet.is_some() {
            findings.extend(coverage.warnings());
        }
        // A walk spells `./a.md` where an include spells `a.md`.
        findings
            .iter_mut()
            .filter_map(|own| own.file.as_mut())
            .for_each(|file| *file = normalized(file));
        findings.sort();
        findings.dedup();
        if findings.iter().any(|own| own.severity != Severity::Note) {
            reporter.fail();
        }
        findings.into_iter().for_each(|finding| reporter.say(finding));
        reporter.say(match unmet {
            Some(least) => {
                Diagnostic::error(format_args!("{coverage}, and --min-coverage asks for {least}"))
            }
            None => Diagnostic::note(&coverage),
        });
    });
}

fn of_sources(
    job: &Job,
    api: &Api<'_>,
    sources: &Sources<'_>,
    walk: &WalkOptions,
) -> Vec<Diagnostic> {
    let files: Vec<_> = api.own_files().collect();
    let texts: Vec<_> = sources.inputs.iter().map(|input| SourceText::new(job, input)).collect();
    let tree = TreeFiles::around(&sources.inputs, walk);
    let of_files = ordered::map(&files, job.jobs, |&(file, module), _| {
        let (text, mut comments) = (&texts[file], Vec::from_iter(&module.documentation));
        add_comments(&module.items, &mut comments);
        let mut findings = parameters::check(module, api.language_of(file), text);
        findings.extend(
            comments.into_iter().flat_map(|comment| comment_links::check(comment, text, &tree)),
        );
        findings
    });
    let references = absence::in_comments(api).into_iter().filter(|(comment, absent)| {
        api.language_of(comment.file).name != "python" || !tree.is_declared_for_sphinx(&absent.name)
    });
    let references = references.map(|(comment, absent)| {
        let text = &texts[comment.file];
        text.warning(
            text.line_of_member(comment.documentation.line, &absent.typed_holder, &absent.name),
            absent,
        )
    });
    of_files.into_iter().flatten().chain(references).collect()
}

fn add_comments<'m>(items: &'m [Item], all: &mut Vec<&'m Documentation>) {
    for item in items {
        all.extend(item.documentation.as_deref());
        add_comments(&item.members, all);
    }
}
