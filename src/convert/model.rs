//! Makes the model of one input.

use std::io::Read;

use crate::diagnostic::{Error, Warning, Warnings};
use crate::extract::{Detail, Extractor};
use crate::input::LineReader;
use crate::language::Language;
use crate::model::Module;
use crate::options::Options;
use crate::syntax::Scanner;

pub(crate) fn model(
    language: &'static Language,
    detail: Detail,
    lines: &mut LineReader<'_, impl Read>,
    options: &Options,
    warn: &mut dyn FnMut(Warning),
) -> Result<Module, Error> {
    let (mut spans, mut warnings) = (Vec::new(), Warnings::default());
    let (mut scanner, mut extractor) =
        (Scanner::for_any_start(language), Extractor::new(language, options, detail));
    while let Some(chunk) = lines.next_chunk()? {
        chunk.check_encoding(chunk.text, &mut warnings);
        warnings.take().for_each(&mut *warn);
        scanner.scan(chunk.text, &mut spans);
        extractor.read(&chunk, &spans);
    }
    Ok(extractor.finish())
}

/// The whole model of source that is in memory. It gives no warnings.
pub(crate) fn model_of_text(
    language: &'static Language,
    text: &[u8],
    options: &Options,
) -> Result<Module, Error> {
    let mut buffer = Vec::new();
    model(
        language,
        Detail::Everything,
        &mut LineReader::new(text, None, &mut buffer),
        options,
        &mut drop,
    )
}
