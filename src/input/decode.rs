//! Turns whatever an editor saved into UTF-8, or leaves it alone.

use std::io::{self, Read};

use encoding_rs::{DecoderResult, Encoding, UTF_8};

use super::form::ByteOrderMark;
use crate::diagnostic::Fault;

const MARKS: [&[u8]; 3] = [b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"];
const RAW_SIZE: usize = 32 * 1024;

/// Drops a byte-order mark, and decodes by that mark or else by the user's choice.
///
/// It never waits for more bytes than it needs, so a live pipe stays live, and it refuses
/// malformed text rather than replace it.
pub(super) struct Decoder<R> {
    source: R,
    mode: Mode,
    pub mark: Option<ByteOrderMark>,
}

enum Mode {
    Undecided(Option<&'static Encoding>),
    Unchanged,
    Transcoding(Box<Transcoder>),
}

struct Transcoder {
    decoder: encoding_rs::Decoder,
    raw: Vec<u8>,
    progress: Progress,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Reading,
    Finished,
    Malformed,
}

impl<R: Read> Decoder<R> {
    pub fn new(source: R, encoding: Option<&'static Encoding>) -> Self {
        Self { source, mode: Mode::Undecided(encoding), mark: None }
    }

    /// Fills a part of `out`, which must have room for a few characters. Zero means the end.
    pub fn read(&mut self, out: &mut [u8]) -> Result<usize, Fault> {
        match &mut self.mode {
            Mode::Unchanged => read_some(&mut self.source, out),
            Mode::Transcoding(transcoder) => transcoder.read(&mut self.source, out),
            &mut Mode::Undecided(chosen) => self.read_first(chosen, out),
        }
    }

    fn read_first(
        &mut self,
        chosen: Option<&'static Encoding>,
        out: &mut [u8],
    ) -> Result<usize, Fault> {
        let mut length = 0;
        while MARKS.iter().any(|mark| mark.len() > length && mark.starts_with(&out[..length])) {
            match read_some(&mut self.source, &mut out[length..])? {
                // A terminal reports its end once, so it must not be asked again.
                0 if length == 0 => return Ok(0),
                0 => break,
                more => length += more,
            }
        }
        let (encoding, mark) =
            Encoding::for_bom(&out[..length]).unwrap_or((chosen.unwrap_or(UTF_8), 0));
        self.mark = (mark > 0).then(|| match out[0] {
            0xff => ByteOrderMark::Utf16Le,
            0xfe => ByteOrderMark::Utf16Be,
            _ => ByteOrderMark::Utf8,
        });
        if encoding != UTF_8 {
            let decoder = encoding.new_decoder_without_bom_handling();
            let raw = out[mark..length].to_vec();
            self.mode = Mode::Transcoding(Box::new(Transcoder {
                decoder,
                raw,
                progress: Progress::Reading,
            }));
            return self.read(out);
        }
        self.mode = Mode::Unchanged;
        if mark > 0 {
            out.copy_within(mark..length, 0);
        }
        if length > mark { Ok(length - mark) } else { self.read(out) }
    }
}

impl Transcoder {
    fn read(&mut self, source: &mut impl Read, out: &mut [u8]) -> Result<usize, Fault> {
        loop {
            match self.progress {
                Progress::Reading => {}
                Progress::Finished => return Ok(0),
                Progress::Malformed => {
                    return Err(Fault::Undecodable { encoding: self.decoder.encoding().name() });
                }
            }
            if self.raw.is_empty() {
                let room = out.len().min(RAW_SIZE);
                let length = read_some(source, &mut out[..room])?;
                self.raw.extend_from_slice(&out[..length]);
            }
            let is_last = self.raw.is_empty();
            let (result, used, written) =
                self.decoder.decode_to_utf8_without_replacement(&self.raw, out, is_last);
            self.raw.drain(..used);
            match result {
                DecoderResult::Malformed(..) => self.progress = Progress::Malformed,
                DecoderResult::InputEmpty if is_last => self.progress = Progress::Finished,
                DecoderResult::InputEmpty | DecoderResult::OutputFull => {}
            }
            if written > 0 {
                return Ok(written);
            }
        }
    }
}

fn read_some(source: &mut impl Read, out: &mut [u8]) -> Result<usize, Fault> {
    loop {
        match source.read(out) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result.map_err(Fault::Read),
        }
    }
}
