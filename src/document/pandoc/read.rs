//! From any format that Pandoc reads to Markdown.

use std::ffi::OsString;
use std::fs;
use std::path::Path;

use super::formats::PandocFormat;
use super::options::{PandocOptions, Run};
use super::process::{Pandoc, PandocError, Product, Workspace};
use super::settings::Framing;
use crate::markdown::{Blocks, Role};
use crate::scan;

/// The Markdown into which Pandoc reads a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flavour {
    Pandoc,
    /// The same, but a fence stays a fence, and keeps its label as it was typed.
    PandocWithFences,
    /// What the built-in HTML understands.
    GitHub,
    /// The same, with HTML for all that it has no notation for.
    GitHubWithHtml,
}

pub(crate) struct ReadOptions<'a> {
    pub flavour: Flavour,
    pub framing: Framing,
    pub user: &'a PandocOptions,
    pub run: Run,
}

impl Pandoc {
    /// Reads `document` into Markdown, with its literal blocks restored. `path` is its file.
    pub fn read(
        &self,
        document: &[u8],
        path: Option<&Path>,
        format: &PandocFormat,
        options: &ReadOptions<'_>,
    ) -> Result<Product, PandocError> {
        let workspace = Workspace::new()?;
        let target = match options.flavour {
            // Pipe tables are the ones that every Markdown reader knows.
            Flavour::Pandoc | Flavour::PandocWithFences => {
                "markdown-simple_tables-multiline_tables"
            }
            Flavour::GitHub | Flavour::GitHubWithHtml => "gfm+footnotes+yaml_metadata_block",
        };
        let mut command = self.command();
        command.args(["--wrap=preserve", "--preserve-tabs", "--eol=lf"]);
        command.args((options.framing == Framing::Standalone).then_some("--standalone"));
        let ours = [format!("--from={format}"), format!("--to={target}")].map(OsString::from);
        let user_arguments = options.user.arguments(options.run, &ours);
        command.args(&user_arguments).arg("--output=-");

        // The user's filters must see the real labels.
        let hides_labels = options.flavour == Flavour::PandocWithFences
            && format.has_fences()
            && !options.user.has("filter")
            && !options.user.has("lua-filter");
        let fences = format!("LABELS_ARE_HIDDEN = {hides_labels}\n{}", include_str!("fences.lua"));
        let filters = [
            Some(("surroundings.lua", include_str!("surroundings.lua"))),
            (options.flavour == Flavour::GitHubWithHtml)
                .then_some(("html.lua", include_str!("html.lua"))),
            Some(("literal.lua", include_str!("literal.lua"))),
            (options.flavour == Flavour::PandocWithFences).then_some(("fences.lua", &fences[..])),
        ];
        for (name, script) in filters.into_iter().flatten() {
            command.arg("--lua-filter").arg(workspace.add(name, script)?);
        }
        if hides_labels {
            return self.run(command, &with_hidden_labels(document), Some(&workspace));
        }

        // Pandoc seeks what a document includes beside its file, so it is given the file itself
        // unless that had to be decoded. It then starts in the file's folder, if no path in an
        // option depends on where it starts. LaTeX always counts from the working directory.
        match path {
            _ if user_arguments.iter().any(|argument| argument == "--ignore-args") => {}
            Some(path) if is_as_stored(document, path) => {
                command.arg(Path::new(".").join(path));
                return self.run(command, b"", Some(&workspace));
            }
            Some(path)
                if user_arguments == ours
                    && format.base() != "latex"
                    && self.is_found_anywhere() =>
            {
                command.current_dir(Path::new(".").join(path).with_file_name(""));
            }
            _ => {}
        }
        self.run(command, document, Some(&workspace))
    }
}

/// Whether Pandoc, which minds neither a UTF-8 mark nor CRLF, would read `document` from `path`.
fn is_as_stored(document: &[u8], path: &Path) -> bool {
    fs::read(path).is_ok_and(|stored| {
        let text = stored.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&stored).trim_ascii_end();
        stored == document
            || text.iter().filter(|&&byte| byte != b'\r').eq(document.trim_ascii_end())
    })
}

/// Pandoc keeps little of a fence's label, and cannot tell a fence without one from indented code.
/// So each label is spelled in hexadecimal, as one word that `fences.lua` turns back.
fn with_hidden_labels(markdown: &[u8]) -> Vec<u8> {
    let (mut hidden, mut blocks) = (Vec::with_capacity(markdown.len()), Blocks::default());
    for line in scan::lines(markdown) {
        if let Role::Opener { info, .. } = blocks.read(line) {
            let line = line.trim_ascii_end();
            hidden.extend_from_slice(&line[..line.len() - info.len()]);
            hidden.extend_from_slice(b"codedown-");
            hidden.extend(info.iter().flat_map(|byte| format!("{byte:02x}").into_bytes()));
        } else {
            hidden.extend_from_slice(line);
        }
        hidden.push(b'\n');
    }
    hidden
}
