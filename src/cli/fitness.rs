//! Refuses options that conflict, and warns about options that have no effect.

use super::args::Args;
use crate::batch::{Diagnostic, Job, Reading, Reporter, Subject, Target};
use crate::document::pandoc::options::Run;
use crate::options::{BareTarget, SourceFormat, Style};

pub(super) fn refuse_conflicts(args: &Args, job: &Job) -> Result<(), Diagnostic> {
    let is_to_markdown = matches!(job.target, Target::Markdown);
    let is_listing = matches!(job.target, Target::Listing(_));
    let conflicts = [
        (args.prune && args.out_dir.is_none(), "--prune needs --out-dir"),
        (
            is_listing && job.subject != Subject::Library,
            "--to=outline and --to=jsonl need the library style; drop --style",
        ),
        (
            is_listing && args.out_dir.is_some(),
            "--to=outline and --to=jsonl write one file; give --output instead of --out-dir",
        ),
        (
            job.subject == Subject::Library
                && args.out_dir.is_some()
                && matches!(job.target, Target::Files | Target::Program(_)),
            "the pages of the library style need a document format; choose one with --to",
        ),
        (
            args.region.is_some() && job.target.is_binary(),
            "--region needs a text format; choose one with --to",
        ),
        (
            args.line_directives
                && (!matches!(job.target, Target::Files | Target::Program(None))
                    || job.options.bare_target == BareTarget::HeldSource),
            "--line-directives needs --to=files or --to=code",
        ),
        (
            args.lossless && matches!(job.options.style, Style::Api | Style::Docco),
            "--lossless needs a style with markers, so it cannot be used with docco, api or library",
        ),
        (
            args.lossless && matches!(job.from, Some(Reading::Native(SourceFormat::Code))),
            "--lossless needs the source's language; give --from=LANG instead of --from=code",
        ),
        (
            args.lossless && is_to_markdown && job.joins_inputs,
            "--lossless cannot join several sources in one file; give one input, or --out-dir",
        ),
        (
            args.lossless
                && is_to_markdown
                && (args.region.is_some() || job.options.heading_shift != 0),
            "--lossless cannot be combined with --region or --shift-heading-level-by, which change the Markdown",
        ),
    ];
    conflicts
        .into_iter()
        .find(|(is_there, _)| *is_there)
        .map_or(Ok(()), |(_, message)| Err(Diagnostic::usage(message)))
}

pub(super) fn warn_of_idle_options(args: &Args, job: &Job, reporter: &Reporter<'_>) {
    let Job { target, pandoc_options, .. } = job;
    let is_written_by_pandoc = matches!(target, Target::Pandoc(_) | Target::Pdf(_));
    let idle_pandoc_option = if matches!(job.writing_run, Run::Only) && !is_written_by_pandoc {
        pandoc_options.0.first().map(|option| option.text().to_string_lossy().into_owned())
    } else {
        None
    };
    if let Some(option) = idle_document_option(args, target).or(idle_pandoc_option.as_deref()) {
        reporter.say(Diagnostic::warning(format_args!(
            "{option} has no effect on this output format; choose a document format with --to"
        )));
    }

    if args.prune && matches!(target, Target::Files) {
        reporter.say(Diagnostic::note(
            "--prune deletes nothing with --to=files, since it cannot tell old outputs from \
             your own files",
        ));
    }

    let style = job.options.style;
    let for_style = [
        ("--private", args.private && style != Style::Api, "api"),
        ("--source-url", args.source_url.is_some() && style != Style::Api, "api"),
        ("--docstrings", args.docstrings && !matches!(style, Style::Api | Style::Docco), "docco"),
    ];
    for (option, _, wanted) in for_style.into_iter().filter(|&(_, is_idle, _)| is_idle) {
        reporter.say(Diagnostic::warning(format_args!(
            "{option} has no effect without --style={wanted}"
        )));
    }
}

/// An option that was given, but only affects HTML and the formats that Pandoc writes.
fn idle_document_option(args: &Args, target: &Target) -> Option<&'static str> {
    let options = [
        ("--toc", args.toc),
        ("--toc-depth", args.toc_depth.is_some()),
        ("--number-sections", args.number_sections),
        ("--css", !args.css.is_empty()),
        ("--metadata", !args.metadata.is_empty()),
        ("--layout", args.layout.is_some()),
        ("--raw-html", args.raw_html.is_some()),
        ("--engine", args.engine.is_some()),
    ];
    let is_text = matches!(
        target,
        Target::Markdown | Target::Program(_) | Target::Files | Target::Listing(_)
    );
    options.into_iter().find(|&(_, is_given)| is_given && is_text).map(|(name, _)| name)
}
