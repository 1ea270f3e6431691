//! Gathers an input whole, up to the limit for one document.

use std::borrow::Cow;
use std::io::Read;

use super::lines::LineReader;
use crate::diagnostic::{Error, Fault, Warning, Warnings};

/// The most that one document may hold.
pub(crate) const LARGEST: usize = 256 << 20;

/// All the text of an input, as UTF-8.
pub(crate) fn text(
    reader: &mut LineReader<'_, impl Read>,
    warn: &mut dyn FnMut(Warning),
) -> Result<String, Error> {
    let (mut bytes, mut warnings) = (Vec::new(), Warnings::default());
    while let Some(chunk) = reader.next_chunk()? {
        chunk.check_encoding(chunk.text, &mut warnings);
        warnings.take().for_each(&mut *warn);
        append_within(LARGEST, &mut bytes, chunk.text)?;
    }
    Ok(into_utf8(bytes))
}

/// All of an input in a binary format.
pub(crate) fn bytes(source: impl Read) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    source.take(LARGEST as u64 + 1).read_to_end(&mut bytes).map_err(Fault::Read)?;
    if bytes.len() > LARGEST { Err(Fault::DocumentTooLarge.into()) } else { Ok(bytes) }
}

pub(crate) fn append_within(limit: usize, bytes: &mut Vec<u8>, more: &[u8]) -> Result<(), Fault> {
    let length = bytes.len() + more.len();
    if length > limit {
        return Err(Fault::DocumentTooLarge);
    }
    // Growth stops at the limit, so a refusal never needs twice that much.
    if length > bytes.capacity() {
        bytes.reserve_exact((2 * length).min(limit) - bytes.len());
    }
    bytes.extend_from_slice(more);
    Ok(())
}

/// Reads each line that is not UTF-8 as Windows-1252.
pub(crate) fn into_utf8(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| {
        let lines = error.as_bytes().split_inclusive(|&byte| byte == b'\n');
        let legacy = |line| encoding_rs::WINDOWS_1252.decode_without_bom_handling(line).0;
        lines
            .map(|line| str::from_utf8(line).map_or_else(|_| legacy(line), Cow::Borrowed))
            .collect()
    })
}
