//! An input that is read more than once, by several threads.

use std::fs::File;
use std::io::{self, Read};

/// Reads an open file from an offset of its own. Since the file is opened once, every reader sees
/// the same version, even if an editor renames another over it meanwhile.
pub(super) struct ReaderAt<'a> {
    pub file: &'a File,
    pub offset: u64,
}

impl Read for ReaderAt<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        #[cfg(unix)]
        let length = std::os::unix::fs::FileExt::read_at(self.file, buffer, self.offset)?;
        #[cfg(windows)]
        let length = std::os::windows::fs::FileExt::seek_read(self.file, buffer, self.offset)?;
        self.offset += length as u64;
        Ok(length)
    }
}
