//! Byte-order marks and line ends, which reading normalises and `--lossless` restores.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ByteOrderMark {
    Utf8,
    Utf16Le,
    Utf16Be,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum LineEnd {
    #[default]
    Lf,
    Crlf,
    Cr,
}

impl LineEnd {
    pub fn bytes(self) -> &'static [u8] {
        match self {
            Self::Lf => b"\n",
            Self::Crlf => b"\r\n",
            Self::Cr => b"\r",
        }
    }
}

/// Notes the lines whose line end differs from that of the line above.
#[derive(Debug, Default)]
pub(super) struct LineEnds {
    current: LineEnd,
    /// The number of each such line in the buffer, and its end.
    pub changes: Vec<(u64, LineEnd)>,
    /// A CR that ended a read. It waits for the next byte, which says what it is.
    pub has_held_cr: bool,
}

impl LineEnds {
    pub fn is_lf(&self) -> bool {
        self.current == LineEnd::Lf
    }

    /// Takes in fresh bytes, the first of which belong to the line `number`.
    pub fn note(&mut self, text: &[u8], mut number: u64) {
        for at in memchr::memchr2_iter(b'\r', b'\n', text) {
            let end = match text[at..] {
                [b'\r', b'\n', ..] => LineEnd::Crlf,
                [b'\r', ..] => LineEnd::Cr,
                _ if text[..at].ends_with(b"\r") => continue,
                _ => LineEnd::Lf,
            };
            if std::mem::replace(&mut self.current, end) != end {
                self.changes.push((number, end));
            }
            number += 1;
        }
    }
}
