//! Converts inputs to Markdown in parallel, and writes them as one stream in their own order.

use std::cell::RefCell;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::MutexGuard;

use super::failure::Failure;
use super::inputs::{Input, Origin};
use super::job::{Found, Job};
use super::message::Diagnostic;
use super::ordered::{self, Consumer, Turn};
use super::reporter::{Outcome, Reporter};
use crate::diagnostic::Fault;
use crate::markdown::Joiner;

/// How much Markdown the workers hold ahead of their turn, and as much again for finished inputs.
/// A walk gets more, so that a few huge files among many do not leave the other cores idle.
const HELD_FOR_FILES: usize = 2 << 20;
const HELD_FOR_WALK: usize = 20 << 20;

/// Reports each input that fails, and goes on. It returns an error only if the output fails.
pub(super) fn markdown(
    job: &Job,
    inputs: &[Input],
    stream: &mut (dyn Write + Send),
    reporter: &Reporter<'_>,
) -> io::Result<Found> {
    let room = if inputs.iter().any(Input::is_walked) { HELD_FOR_WALK } else { HELD_FOR_FILES };
    let merger = Merger {
        joiner: Joiner::default(),
        stream,
        reporter,
        inputs: inputs.iter(),
        room,
        error: None,
    };
    let merger = ordered::for_each(inputs.len(), job.jobs, merger, |turn, buffers| {
        let input = &inputs[turn.index];
        let mut output =
            OrderedOutput { turn, held: Held::default(), room: room / job.jobs, merger: None };
        // What a pipe has delivered must not be held while its next read blocks.
        if matches!(input.origin, Origin::Stream) {
            output.merger = Some(turn.wait());
        }
        let (output, mut outcome) = (RefCell::new(output), Outcome::Undocumented);
        let mut outlet = |lines: &[u8]| {
            outcome = if lines.is_empty() { outcome } else { Outcome::Converted };
            output.borrow_mut().write(lines).map_err(Fault::Write)
        };
        let result = job.to_markdown(input, buffers, &mut outlet, &mut |diagnostic| {
            output.borrow_mut().say(diagnostic)
        });
        (output.into_inner().held, result.map(|()| outcome))
    });
    match merger.error {
        Some(error) => Err(error),
        None if merger.joiner.has_text() => Ok(Found::Text),
        None => Ok(Found::NoDocumentation),
    }
}

/// What one input has made while it was not its turn.
#[derive(Default)]
struct Held {
    markdown: Vec<u8>,
    /// Each with its place in `markdown`, so that the two streams interleave as with one job.
    diagnostics: Vec<(usize, Diagnostic)>,
}

/// Writes the inputs' Markdown one after another.
struct Merger<'a> {
    joiner: Joiner,
    stream: &'a mut (dyn Write + Send),
    reporter: &'a Reporter<'a>,
    /// The inputs whose turn is still to come.
    inputs: std::slice::Iter<'a, Input>,
    room: usize,
    error: Option<io::Error>,
}

impl Merger<'_> {
    fn write(&mut self, lines: &[u8]) -> io::Result<()> {
        match &self.error {
            Some(error) => Err(error.kind().into()),
            None => self.joiner.pass(lines, |lines| self.stream.write_all(lines)),
        }
    }

    fn unload(&mut self, held: Held) -> io::Result<()> {
        let mut written = 0;
        for (place, diagnostic) in held.diagnostics {
            self.write(&held.markdown[std::mem::replace(&mut written, place)..place])?;
            self.reporter.say(diagnostic);
        }
        self.write(&held.markdown[written..])
    }
}

impl Consumer for Merger<'_> {
    type Parcel = (Held, Result<Outcome, Failure>);

    fn parking(&self) -> usize {
        self.room
    }

    fn size((held, _): &Self::Parcel) -> usize {
        size_of::<Self::Parcel>()
            + held.markdown.capacity()
            + held.diagnostics.iter().map(|(_, diagnostic)| diagnostic.size()).sum::<usize>()
    }

    fn accept(&mut self, (held, result): Self::Parcel) -> ControlFlow<()> {
        let result =
            self.unload(held).and_then(|()| self.reporter.settle(self.inputs.next(), result));
        self.joiner.start_input();
        self.error = self.error.take().or(result.err());
        if self.error.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

/// One input's way to the merger: held at first, and straight through once it has the turn.
struct OrderedOutput<'t, 'a> {
    turn: &'t Turn<'t, Merger<'a>>,
    held: Held,
    room: usize,
    merger: Option<MutexGuard<'t, Merger<'a>>>,
}

impl OrderedOutput<'_, '_> {
    fn write(&mut self, lines: &[u8]) -> io::Result<()> {
        if self.merger.is_none() {
            let is_full = self.held.markdown.len() + lines.len() > self.room;
            if let Some(merger) =
                if is_full { Some(self.turn.wait()) } else { self.turn.try_take() }
            {
                self.merger.insert(merger).unload(std::mem::take(&mut self.held))?;
            }
        }
        match &mut self.merger {
            Some(merger) => merger.write(lines)?,
            None => self.held.markdown.extend_from_slice(lines),
        }
        Ok(())
    }

    fn say(&mut self, diagnostic: Diagnostic) {
        match &self.merger {
            Some(merger) => merger.reporter.say(diagnostic),
            None => self.held.diagnostics.push((self.held.markdown.len(), diagnostic)),
        }
    }
}
