//! Colours the languages in which a statement is a command and its arguments.

use super::canvas::{Canvas, Colour};
use super::code::colour_of;
use crate::syntax::{self, Span, Token, TokenKind};

#[derive(Default)]
pub(super) struct Commands {
    position: Position,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Position {
    #[default]
    Command,
    /// After a keyword such as `for`, where further keywords count.
    Clause,
    /// After a command, where `done` is a word like any other.
    Arguments,
    /// The value in `NAME=value`, which a command may follow.
    Value,
}

impl Commands {
    pub fn pass_string(&mut self, string: &[u8]) {
        if string.ends_with(b"$(") {
            self.position = Position::Command;
        } else if self.position == Position::Command && !string.ends_with(b"\n") {
            self.position = Position::Arguments;
        }
    }

    pub fn paint(&mut self, span: &Span, canvas: &mut Canvas<'_>) {
        let mut start = span.start;
        for line in canvas.bytes()[span.start..span.end].split_inclusive(|&byte| byte == b'\n') {
            let mut painted = 0;
            for token in syntax::words(line, span.language) {
                if token.start >= painted
                    && let Some((end, colour)) = self.read(line, token)
                {
                    canvas.paint(start + token.start..start + end, colour);
                    painted = end;
                }
            }
            if line.ends_with(b"\n") && !line.ends_with(b"\\\n") {
                self.position = Position::Command;
            }
            start += line.len();
        }
    }

    /// Moves past `token`, and gives the end and the colour of what starts with it.
    fn read(&mut self, line: &[u8], token: Token) -> Option<(usize, Colour)> {
        let (before, text) = line.split_at(token.start);
        let is_attached = before.last().is_some_and(|byte| !byte.is_ascii_whitespace());
        if self.position == Position::Value && !is_attached && !before.is_empty() {
            self.position = Position::Command;
        }
        match (token.kind, text[0]) {
            (_, b'{') if is_attached => self.leave_command(),
            (_, b'&') if before.ends_with(b">") => {}
            (_, b';' | b'|' | b'&' | b'(' | b'{' | b'}' | b'`')
                if !is_attached || text[0] != b'}' =>
            {
                self.position = Position::Command;
            }
            (TokenKind::Keyword | TokenKind::FunctionKeyword | TokenKind::TypeKeyword, _) => {
                let is_word = !is_attached || self.position == Position::Command;
                if self.position != Position::Arguments && is_word {
                    let precedes_command = token.kind == TokenKind::FunctionKeyword;
                    self.position =
                        if precedes_command { Position::Command } else { Position::Clause };
                    return Some((token.end, Colour::Keyword));
                }
            }
            (TokenKind::Name, _) | (_, b'.' | b'/' | b'~')
                if self.position == Position::Command && token.kind != TokenKind::Directive =>
            {
                return self.read_command(line, token);
            }
            (_, b'$' | b'!' | b'@' | b'\\' | b'>') if token.kind == TokenKind::Sign => {}
            (kind, _) => {
                self.leave_command();
                let is_whole =
                    !is_attached && !line.get(token.end).is_some_and(|byte| b"-./:".contains(byte));
                if is_whole || kind != TokenKind::Number {
                    return colour_of(kind).map(|colour| (token.end, colour));
                }
            }
        }
        None
    }

    /// A command is a whole path, such as `./configure`. An assignment is not a command.
    fn read_command(&mut self, line: &[u8], token: Token) -> Option<(usize, Colour)> {
        let ends_word = |byte: &u8| byte.is_ascii_whitespace() || b";|&()[]<>=`$:,".contains(byte);
        let end =
            line[token.end..].iter().position(ends_word).map_or(line.len(), |at| token.end + at);
        let (position, colour) = match line[end..] {
            [b'=', ..] => (Position::Value, None),
            [b'[', ..] => (Position::Arguments, None),
            [b':'] | [b':', ..=b' ', ..] => (Position::Command, Some(Colour::Type)),
            _ => (Position::Arguments, Some(Colour::Function)),
        };
        self.position = position;
        colour.map(|colour| (end, colour))
    }

    fn leave_command(&mut self) {
        if self.position == Position::Command {
            self.position = Position::Arguments;
        }
    }
}
