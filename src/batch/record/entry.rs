//! What is remembered of one file.

use std::fmt;

use crate::batch::checksum::Checksum;

/// The longest list of checksums. The oldest is forgotten first.
const MOST_HELD: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    /// Of its text when it was last written, or last converted into its counterpart.
    pub checksum: Checksum,
    pub keep: Keep,
    /// Of the absolute path of the input that it was made from.
    pub source: Checksum,
    /// Of the texts that it was converted from or into, where a source and its Markdown are a pair.
    /// Whatever is made from this file later contains those texts, with the user's edits.
    pub holds: Vec<Checksum>,
    /// Of its texts before this one, to which a checkout or an undo can take it back.
    pub earlier: Vec<Checksum>,
}

/// When the file needs a copy before it is replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keep {
    /// It is a document, which is only ever an output.
    Never,
    /// It is a program or lossless Markdown, and codedown wrote it.
    IfEdited,
    /// It has the user's own text.
    UnlessHeld,
}

const WORDS: [(&str, Keep); 3] =
    [("document", Keep::Never), ("generated", Keep::IfEdited), ("own", Keep::UnlessHeld)];

fn add_to(list: &mut Vec<Checksum>, text: Checksum) {
    if !list.contains(&text) {
        list.insert(0, text);
        list.truncate(MOST_HELD);
    }
}

impl Entry {
    pub fn new(checksum: Checksum, keep: Keep, source: Checksum) -> Self {
        Self { checksum, keep, source, holds: Vec::new(), earlier: Vec::new() }
    }

    pub fn hold(&mut self, text: Checksum) {
        add_to(&mut self.holds, text);
    }

    /// Takes over the past of the file's `old` entry. The user's own text must never come to count
    /// as something that codedown wrote.
    pub fn follow(&mut self, old: &Self) {
        if self.keep == old.keep || self.keep == Keep::UnlessHeld {
            self.earlier.clone_from(&old.earlier);
            if old.checksum != self.checksum && self.keep != Keep::Never {
                add_to(&mut self.earlier, old.checksum);
            }
        }
    }

    pub fn has_had(&self, text: Checksum) -> bool {
        self.checksum == text || self.earlier.contains(&text)
    }

    pub(super) fn parse(line: &str) -> Option<Self> {
        let (line, earlier) = line.split_once(" after")?;
        let mut words = line.split(' ');
        let first = words.next()?;
        let &(_, keep) = WORDS.iter().find(|(word, _)| *word == first)?;
        let mut checksums = words.map(Checksum::parse);
        Some(Self {
            keep,
            checksum: checksums.next()??,
            source: checksums.next()??,
            holds: checksums.collect::<Option<_>>()?,
            earlier: earlier.split(' ').skip(1).map(Checksum::parse).collect::<Option<_>>()?,
        })
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = WORDS.iter().find(|(_, keep)| *keep == self.keep).map_or("", |(word, _)| word);
        write!(f, "{word} {} {}", self.checksum, self.source)?;
        self.holds.iter().try_for_each(|text| write!(f, " {text}"))?;
        f.write_str(" after")?;
        self.earlier.iter().try_for_each(|text| write!(f, " {text}"))
    }
}
