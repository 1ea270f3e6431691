//! Colours what was typed at a prompt, and leaves the output plain.

use super::canvas::{self, Colour};
use super::program::Program;
use crate::language::Language;

pub(super) struct Session {
    language: &'static Language,
    /// The first is the usual one. The others may also continue a command.
    prompts: &'static [&'static str],
    /// The command that the last line left unfinished.
    unfinished: Option<Program>,
    unprompted: Unprompted,
}

/// What the lines without a prompt are. Many authors leave out both the prompts and the output.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unprompted {
    Undecided,
    Commands,
    Output,
}

impl Session {
    pub fn new(language: &'static Language, prompts: &'static [&'static str]) -> Self {
        Self { language, prompts, unfinished: None, unprompted: Unprompted::Undecided }
    }

    pub fn push(&mut self, line: &str, html: &mut String) {
        let (prompt, command) = line.split_at(self.prompt_length(line));
        let is_fresh = prompt.ends_with(self.prompts[0]);
        self.unprompted = match self.unprompted {
            _ if is_fresh => Unprompted::Output,
            Unprompted::Undecided if prompt.is_empty() && !line.trim_ascii().is_empty() => {
                if looks_like_command(line) {
                    Unprompted::Commands
                } else {
                    Unprompted::Output
                }
            }
            known => known,
        };
        if is_fresh {
            self.unfinished = None;
        }
        let mut program = match self.unfinished.take() {
            Some(program) => program,
            None if prompt.is_empty() && self.unprompted != Unprompted::Commands => {
                return push_output(line, html);
            }
            // A lone `#` starts a remark more often than it is the prompt of an administrator.
            None if prompt == "#" => return canvas::push_whole(line, Some(Colour::Comment), html),
            None => Program::new(self.language),
        };
        canvas::push_whole(prompt, Some(Colour::Keyword), html);
        program.push(command, html);
        self.unfinished =
            (line.ends_with("\\\n") || !program.is_in_plain_code()).then_some(program);
    }

    /// A prompt may name the user and the folder, as in `ann@host:~/src$`.
    fn prompt_length(&self, line: &str) -> usize {
        let indent = line.len() - line.trim_start_matches(' ').len();
        let word = line[indent..].split([' ', '\n']).next().unwrap_or_default();
        let is_prompt = |prompt: &&str| {
            word.strip_suffix(prompt).is_some_and(|place| {
                place.is_empty() || (place.contains(['@', '~']) && !place.contains('<'))
            })
        };
        if self.prompts.iter().any(is_prompt) { indent + word.len() } else { 0 }
    }
}

fn first_word(line: &str) -> &str {
    line.split_ascii_whitespace().next().unwrap_or_default()
}

/// A message starts with a capital or with a word and a colon, and a command does not.
fn looks_like_command(line: &str) -> bool {
    let word = first_word(line);
    !word.ends_with(':')
        && (word.contains('=')
            || word.starts_with(|c: char| c.is_ascii_lowercase() || "./".contains(c)))
}

/// Output is plain, but for the word that starts an error or a warning.
fn push_output(line: &str, html: &mut String) {
    let word = first_word(line);
    let is_severity = word.ends_with(':')
        && ["error", "warning"].iter().any(|severity| line.starts_with(severity));
    let (severity, message) = line.split_at(if is_severity { word.len() } else { 0 });
    canvas::push_whole(severity, Some(Colour::Keyword), html);
    canvas::push_whole(message, None, html);
}
