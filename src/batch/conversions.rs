//! Converts each input into its own file under `--out-dir`, as it would be for `--output`.

use std::io::Write;

use super::failure::Failure;
use super::job::{Found, Pruning, Target};
use super::leftovers;
use super::message::Diagnostic;
use super::mirror::Task;
use super::output::{Mode, Provenance};
use super::tree::{Output, Tree};
use crate::convert::{Buffers, Program};
use crate::diagnostic::Fault;
use crate::document::Document;
use crate::markdown::Joiner;

pub(crate) fn write(tree: &Tree<'_>) {
    // A run for each file, as under `make`, should not search the whole folder each time.
    let seeks_leftovers = tree.mirror.folder.exists()
        && (matches!(tree.mode, Mode::Check(_))
            || tree.job.pruning == Pruning::Asked
            || tree.mirror.has_folder_argument());
    tree.convert(
        |index, buffers, output| {
            let task = &tree.tasks[index];
            if let Mode::Write = tree.mode {
                output.input = Provenance::of(tree.job, task.input);
            }
            convert(tree, task, buffers, output)
        },
        |_, ()| {},
    );
    if seeks_leftovers {
        leftovers::settle(tree, &leftovers::of_conversions(tree));
    }
}

fn convert(
    Tree { job, reporter, mirror, .. }: &Tree<'_>,
    Task { input, output: name, .. }: &Task<'_>,
    buffers: &mut Buffers,
    output: &mut Output<'_>,
) -> Result<(), Failure> {
    let log = &mut |diagnostic| output.diagnostics.push(diagnostic);
    match job.target {
        Target::Markdown => {
            let (mut joiner, mut file) = (Joiner::default(), job.text_writer(&mut output.file));
            let mut write = |lines: &[u8]| file.write_all(lines).map_err(Fault::Write);
            job.to_markdown(input, buffers, &mut |lines| joiner.pass(lines, &mut write), log)
        }
        Target::Program(language) => {
            let mut file = job.text_writer(&mut output.file);
            let mut program = Program::new(language, &job.options, &mut file, &mut buffers.output);
            program.output = Some(mirror.folder.join(name));
            job.add_to_program(input, &mut buffers.input, &mut program, log)?;
            let (has_text, is_restored) = (program.has_text(), program.is_restored);
            let warning = program.finish().map_err(|error| Failure::Output(error.into_io()))?;
            if is_restored {
                output.file.insist();
            }
            if has_text && let Some(warning) = warning {
                log(Diagnostic::of_warning(&warning, input.name()));
                output.found = Found::NoCode;
            }
            Ok(())
        }
        _ => {
            let mut document = Document::default();
            job.add_to_document(input, buffers, &mut document, log)?;
            if job.is_watched && job.embeds_images() {
                reporter.depend_on(document.image_files());
            }
            if document.has_text() {
                job.render(&document, &job.page, &mut output.file, log)
            } else {
                Ok(())
            }
        }
    }
}
