//! The bridge to Pandoc, for every format that is not built in.

pub(crate) mod formats;
mod pdf;
mod process;
mod write;
mod zip;

use std::ffi::OsString;

pub(crate) use formats::PandocFormat;
pub(crate) use process::{Pandoc, PandocError, Product, Remark};
pub(crate) use write::{Framing, WriteOptions};

use process::Workspace;

/// The Markdown into which Pandoc reads a document.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Flavour {
    Pandoc,
    /// What the built-in HTML understands.
    GitHub,
}

impl Pandoc {
    /// Reads `document` into Markdown, with its literal blocks restored.
    pub fn read(
        &self,
        document: &[u8],
        format: &PandocFormat,
        flavour: Flavour,
        framing: Framing,
        arguments: &[OsString],
    ) -> Result<Product, PandocError> {
        let workspace = Workspace::new()?;
        let target = match flavour {
            // Pipe tables are the ones that every Markdown reader knows.
            Flavour::Pandoc => "--to=markdown-simple_tables-multiline_tables",
            Flavour::GitHub => "--to=gfm+footnotes+yaml_metadata_block",
        };
        let mut command = self.command();
        command.arg(format!("--from={format}")).args([
            target,
            "--wrap=preserve",
            "--preserve-tabs",
            "--eol=lf",
        ]);
        command.args((framing == Framing::Standalone).then_some("--standalone")).args(arguments);
        command.arg("--lua-filter").arg(workspace.add("literal.lua", include_str!("literal.lua"))?);
        self.run(command, document)
    }
}
