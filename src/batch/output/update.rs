//! Compares new output with the old file as it streams, and writes only once they differ.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::PathBuf;

use super::bounds::Bounds;
use super::compare::{LARGEST_DIFFED, continues_with, diff};
use super::guard::Guard;
use super::mode::Mode;
use super::permissions::Permissions;
use super::replacement::Replacement;
use crate::batch::checksum::{Checksum, Summer};
use crate::batch::message::Diagnostic;

pub(crate) struct Update<'a> {
    path: PathBuf,
    mode: &'a Mode,
    /// The folder that the file must lie in, wherever links lead.
    bounds: Option<&'a Bounds>,
    state: State,
    /// How many bytes have been given.
    length: u64,
    summer: Summer,
    /// For a diff, the start of those bytes.
    kept: Vec<u8>,
    /// Whether there is to be a file even if no bytes come.
    is_insisted_on: bool,
    pub permissions: Permissions,
}

enum State {
    Unopened,
    Same(File),
    Replacing(Replacement),
    Missing,
    Different,
}

pub(crate) enum Verdict {
    Unchanged,
    /// With the warning, if a copy of the old file was kept.
    Written(Option<Diagnostic>),
    Stale(Diagnostic),
}

impl<'a> Update<'a> {
    /// Touches nothing until bytes come.
    pub fn new(path: PathBuf, mode: &'a Mode, bounds: Option<&'a Bounds>) -> Self {
        Self {
            path,
            mode,
            bounds,
            state: State::Unopened,
            length: 0,
            summer: Summer::default(),
            kept: Vec::new(),
            is_insisted_on: false,
            permissions: Permissions::Usual,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.length == 0 && !self.is_insisted_on
    }

    pub fn insist(&mut self) {
        self.is_insisted_on = true;
    }

    /// Of the bytes that have been given.
    pub fn checksum(&self) -> Checksum {
        self.summer.checksum()
    }

    pub fn finish(mut self, guard: Guard<'_>) -> io::Result<Verdict> {
        self.open()?;
        if let State::Same(old) = &mut self.state
            && old.read(&mut [0])? > 0
        {
            self.diverge()?;
        }
        let checksum = self.checksum();
        if let (State::Same(_), Mode::Write) = (&self.state, self.mode) {
            guard.remember(&self.path, checksum);
        }
        let stale =
            |message: String| Ok(Verdict::Stale(Diagnostic::error(message).about(&self.path)));
        match self.state {
            State::Same(old) if !self.permissions.are_those_of(&old)? => match self.mode {
                Mode::Write => self.permissions.give_to(&old).map(|()| Verdict::Written(None)),
                Mode::Check(_) => stale("this output has other permissions".to_owned()),
            },
            State::Unopened | State::Same(_) => Ok(Verdict::Unchanged),
            State::Replacing(replacement) => {
                replacement.commit(guard, checksum, self.permissions).map(Verdict::Written)
            }
            State::Missing => stale("this output is missing".to_owned()),
            State::Different => stale(format!(
                "this output is out of date{}",
                diff(&self.path, &self.kept).unwrap_or_default()
            )),
        }
    }

    fn open(&mut self) -> io::Result<()> {
        if !matches!(self.state, State::Unopened) {
            return Ok(());
        }
        // Opening a FIFO to compare with it would block.
        match fs::metadata(&self.path) {
            Ok(old) if old.is_file() => self.state = State::Same(File::open(&self.path)?),
            _ => self.diverge()?,
        }
        Ok(())
    }

    fn diverge(&mut self) -> io::Result<()> {
        let old = match std::mem::replace(&mut self.state, State::Missing) {
            State::Same(old) => Some(old),
            _ => None,
        };
        if let Mode::Check(_) = self.mode {
            self.state = if old.is_some() { State::Different } else { State::Missing };
            return Ok(());
        }
        if let Some(bounds) = self.bounds {
            bounds.make_way_for(&self.path)?;
        }
        let mut replacement = Replacement::begin(&self.path)?;
        if let Some(mut old) = old {
            old.rewind()?;
            io::copy(&mut old.take(self.length), &mut replacement)?;
        }
        self.state = State::Replacing(replacement);
        Ok(())
    }
}

impl Write for Update<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.open()?;
        if let State::Same(old) = &mut self.state
            && !continues_with(old, bytes)?
        {
            self.diverge()?;
        }
        if let State::Replacing(replacement) = &mut self.state {
            replacement.write_all(bytes)?;
        }
        if matches!(self.mode, Mode::Check(_)) && self.kept.len() <= LARGEST_DIFFED {
            self.kept.extend_from_slice(&bytes[..bytes.len().min(LARGEST_DIFFED + 1)]);
        }
        self.summer.add(bytes);
        self.length += bytes.len() as u64;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
