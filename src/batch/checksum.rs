//! Tells whether a file still has the text that it had.

use std::fs::File;
use std::hash::Hasher;
use std::io::{self, BufReader, Write};
use std::path::Path;
use std::{fmt, str};

use twox_hash::XxHash3_64;

/// XXH3 of the bytes without carriage returns, since git and editors change line ends unasked.
/// Sites store these, so the method must never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Checksum(pub u64);

impl Checksum {
    pub fn of(bytes: &[u8]) -> Self {
        let mut summer = Summer::default();
        summer.add(bytes);
        summer.checksum()
    }

    pub fn of_file(path: &Path) -> io::Result<Self> {
        let mut summer = Summer::default();
        io::copy(&mut BufReader::with_capacity(64 * 1024, File::open(path)?), &mut summer)?;
        Ok(summer.checksum())
    }

    pub fn of_name(name: impl AsRef<Path>) -> Self {
        Self(XxHash3_64::oneshot(name.as_ref().as_os_str().as_encoded_bytes()))
    }

    pub fn parse(digits: &str) -> Option<Self> {
        if digits.len() == 16 { u64::from_str_radix(digits, 16).ok().map(Self) } else { None }
    }
}

impl fmt::Display for Checksum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}

/// Works out the checksum of bytes that come in parts.
#[derive(Default)]
pub(super) struct Summer(XxHash3_64);

impl Summer {
    pub fn add(&mut self, bytes: &[u8]) {
        let mut start = 0;
        for end in memchr::memchr_iter(b'\r', bytes).chain([bytes.len()]) {
            self.0.write(&bytes[start..end]);
            start = end + 1;
        }
    }

    pub fn checksum(&self) -> Checksum {
        Checksum(self.0.finish())
    }
}

impl Write for Summer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.add(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Passes bytes on to a writer, and sums them on the way.
pub(super) struct Summed<W>(pub W, pub Summer);

impl<W: Write> Write for Summed<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).inspect(|&length| self.1.add(&bytes[..length]))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
