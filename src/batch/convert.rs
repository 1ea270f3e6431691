//! Converts one input under a run's settings.

use std::io::Write;
use std::sync::atomic::Ordering::Relaxed;

use super::failure::{self, Failure, Log};
use super::inputs::Input;
use super::job::{Job, Target};
use crate::convert::{self, Buffers, Program};
use crate::document::page::{Page, PageOptions};
use crate::document::pandoc::{Framing, WriteOptions};
use crate::document::{Document, html};
use crate::options::SourceFormat;
use crate::tangle::Fence;
use crate::write::Outlet;

impl Job {
    pub(crate) fn to_markdown(
        &self,
        input: &Input,
        buffers: &mut Buffers,
        outlet: Outlet<'_>,
        log: Log<'_>,
    ) -> Result<(), Failure> {
        self.read(input, &mut buffers.input, log, |source| {
            convert::to_markdown(source, &self.options, &mut buffers.output, outlet).map(drop)
        })
    }

    /// `buffer` is for the input's lines.
    pub(super) fn add_to_program(
        &self,
        input: &Input,
        buffer: &mut Vec<u8>,
        program: &mut Program<'_>,
        log: Log<'_>,
    ) -> Result<(), Failure> {
        self.read(input, buffer, log, |source| program.add(source).map(drop))
    }

    pub(super) fn named_fences(
        &self,
        input: &Input,
        buffers: &mut Buffers,
        log: Log<'_>,
    ) -> Result<Vec<Fence>, Failure> {
        self.read(input, &mut buffers.input, log, |source| {
            convert::named_fences(source, &self.options)
        })
    }

    pub(crate) fn add_to_document(
        &self,
        input: &Input,
        buffers: &mut Buffers,
        document: &mut Document,
        log: Log<'_>,
    ) -> Result<(), Failure> {
        self.read(input, &mut buffers.input, log, |source| {
            let room = document.room();
            convert::add_to_document(source, &self.options, &mut buffers.output, document)?;
            if matches!(source.format, SourceFormat::Source(_)) && document.room() < room {
                self.has_documented_source.store(true, Relaxed);
            }
            Ok(())
        })
    }

    /// Writes a whole document in the target format, as a single page or file.
    pub(crate) fn render(
        &self,
        document: &Document,
        page: &PageOptions,
        destination: &mut dyn Write,
        log: Log<'_>,
    ) -> Result<(), Failure> {
        let options = WriteOptions {
            framing: self.framing,
            page,
            user: &self.pandoc_options,
            run: self.writing_run,
            line_ending: self.options.line_ending.unwrap_or_default(),
        };
        let product = match &self.target {
            Target::Pandoc(format) => self.pandoc.write(document, format, &options),
            Target::Pdf(format) => self.pandoc.write_pdf(document, format, &options),
            _ => return self.render_html(document, page, destination).map_err(Failure::Output),
        };
        let bytes = failure::from_pandoc(product, document.only_path(), log)?;
        destination.write_all(&bytes).map_err(Failure::Output)
    }

    fn render_html(
        &self,
        document: &Document,
        options: &PageOptions,
        destination: &mut dyn Write,
    ) -> std::io::Result<()> {
        let out = &mut self.text_writer(destination);
        if self.framing == Framing::Fragment {
            return html::fragment(document, options.numbering, out);
        }
        Page {
            document,
            options,
            languages: &self.options.languages,
            surroundings: None,
            resolve: None,
        }
        .write(&mut |_, _| None, out)
        .map(drop)
    }
}
