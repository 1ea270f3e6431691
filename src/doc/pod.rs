//! Reads the paragraphs of Perl's POD, which has no part in common with the other markups.
//!
//! The text may be any stretch of a manual, so a list need not be opened or closed in it.

use super::layout::Layout;
use super::line::{self, Line, first_word, split_while};
use super::tree::{Block, Marker};

/// Lists inside more lists than this are not indented further.
const DEEPEST: usize = 8;

/// These end a paragraph even where their author left out the empty line.
const COMMANDS: &[&str] =
    &["head", "over", "item", "back", "begin", "end", "for", "pod", "cut", "encoding"];

pub(super) fn blocks(lines: &[Line<'_>], layout: &mut Layout<'_>) -> Vec<Block> {
    let mut reader = Reader { layout, blocks: Vec::new(), lists: Vec::new() };
    let mut rest = line::trimmed(lines);
    while !rest.is_empty() {
        rest = line::trimmed(&rest[reader.read(rest)..]);
    }
    reader.close_lists();
    reader.blocks
}

struct Reader<'l, 'r> {
    layout: &'l mut Layout<'r>,
    blocks: Vec<Block>,
    lists: Vec<OpenList>,
}

/// What has come since an `=over`.
#[derive(Default)]
struct OpenList {
    /// The blocks above the first item.
    lead: Vec<Block>,
    marker: Option<Marker>,
    items: Vec<Vec<Block>>,
}

impl Reader<'_, '_> {
    /// Reads the paragraph that starts `lines`, and returns how many lines it takes.
    fn read(&mut self, lines: &[Line<'_>]) -> usize {
        let mut length = paragraph_length(lines);
        match command(&lines[0]) {
            Some(("begin", format)) => return self.region(first_word(format).0, lines),
            // It takes no text, so what follows is a paragraph of its own.
            Some((name @ ("cut" | "pod" | "back" | "over" | "encoding"), text)) => {
                self.command(name, text);
                length = 1;
            }
            Some(("for", text)) => {
                let (format, text) = first_word(text);
                self.foreign(format, &line::hanging(text, &lines[1..length]));
            }
            Some((name, text)) => self.command(name, &joined(text, &lines[1..length])),
            None if lines[0].indent > 0 => {
                while let Some(blanks) = lines[length..].iter().position(|line| !line.is_blank())
                    && lines[length + blanks].indent > 0
                {
                    length += blanks + paragraph_length(&lines[length + blanks..]);
                }
                let label =
                    self.layout.dialect.guessed_label(lines[..length].iter().map(|line| line.text));
                self.push(Block::code(label, &lines[..length]));
            }
            None => self.paragraph(&joined(lines[0].text, &lines[1..length])),
        }
        length
    }

    fn command(&mut self, name: &str, text: &str) {
        match name {
            "head1" | "head2" | "head3" | "head4" | "head5" | "head6" => {
                self.close_lists();
                self.blocks
                    .push(Block::Heading(name.as_bytes()[4] - b'0', self.layout.inlines(text)));
            }
            "over" => {
                if self.lists.len() == DEEPEST {
                    self.close_list();
                }
                self.lists.push(OpenList::default());
                self.paragraph(text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.'));
            }
            "item" => self.item(text),
            "back" => {
                self.close_list();
                self.paragraph(text);
            }
            "pod" | "cut" => self.paragraph(text),
            "end" | "encoding" => self.paragraph(first_word(text).1),
            _ => {
                let text = if text.is_empty() {
                    Vec::new()
                } else {
                    vec![Block::Paragraph(self.layout.inlines(text))]
                };
                self.push(Block::Labelled(name.to_owned(), text));
            }
        }
    }

    fn item(&mut self, text: &str) {
        let mut list = self.lists.pop().unwrap_or_default();
        let (word, rest) = first_word(text);
        let number = word
            .strip_suffix('.')
            .or(rest.is_empty().then_some(word))
            .and_then(|digits| digits.parse::<u16>().ok());
        let (marker, text) = match (number.map(u32::from), list.marker) {
            (Some(number), None) if number < 2 || word.ends_with('.') => {
                (Marker::Number(number, '.'), rest)
            }
            (Some(number), Some(Marker::Number(first, _)))
                if number as usize == first as usize + list.items.len() =>
            {
                (Marker::Number(first, '.'), rest)
            }
            _ => (Marker::Bullet('-'), if word == "*" { rest } else { text }),
        };
        list.marker.get_or_insert(marker);
        list.items.push(Vec::new());
        self.lists.push(list);
        self.paragraph(text);
    }

    /// From `=begin` to its `=end`, or to the last line.
    fn region(&mut self, format: &str, lines: &[Line<'_>]) -> usize {
        // After a colon, the paragraphs inside are POD too.
        if format.starts_with(':') {
            return 1;
        }
        let is_end = |line: &Line<'_>| matches!(command(line), Some(("end", name)) if name.is_empty() || name == format);
        match lines.iter().position(is_end) {
            Some(end) => {
                self.foreign(format, &lines[1..end]);
                end + 1
            }
            None => {
                let end = lines.len() - usize::from(lines[lines.len() - 1].text == "=cut");
                self.push(Block::code("", &lines[1..end]));
                lines.len()
            }
        }
    }

    /// Text for one formatter. A reference leaves out what is for tools, such as a list of words to spell.
    fn foreign(&mut self, format: &str, lines: &[Line<'_>]) {
        let is_for_readers = ["text", "html", "markdown", "code"]
            .iter()
            .any(|known| format.eq_ignore_ascii_case(known));
        if !is_for_readers && self.layout.dialect.hides_remarks() {
            return;
        }
        let label = if is_for_readers { format.to_ascii_lowercase() } else { String::new() };
        if !is_for_readers && !format.is_empty() {
            self.push(Block::Labelled(format.to_owned(), Vec::new()));
        }
        self.push(Block::code(&label, lines));
    }

    fn paragraph(&mut self, text: &str) {
        let paragraph = Block::Paragraph(self.layout.inlines(text));
        self.push(paragraph);
    }

    fn push(&mut self, block: Block) {
        match self.lists.last_mut() {
            _ if block.is_empty() => {}
            Some(list) => list.items.last_mut().unwrap_or(&mut list.lead).push(block),
            None => self.blocks.push(block),
        }
    }

    fn close_list(&mut self) {
        let Some(OpenList { lead, marker, items }) = self.lists.pop() else { return };
        // Text that is indented and belongs to no item is a quotation.
        if !lead.is_empty() {
            self.push(Block::Quote(lead));
        }
        if let Some(marker) = marker {
            self.push(Block::List(marker, items));
        }
    }

    fn close_lists(&mut self) {
        while !self.lists.is_empty() {
            self.close_list();
        }
    }
}

/// The name of the command that starts the line, and its text.
fn command<'a>(line: &Line<'a>) -> Option<(&'a str, &'a str)> {
    let (name, text) = split_while(line.text.strip_prefix('=')?, |byte| {
        byte.is_ascii_alphanumeric() || byte == b'_'
    });
    let is_command = line.indent == 0
        && name.starts_with(char::is_alphabetic)
        && !text.starts_with(|c: char| !c.is_whitespace());
    is_command.then(|| (name, text.trim_ascii_start()))
}

fn paragraph_length(lines: &[Line<'_>]) -> usize {
    let is_known =
        |(name, _): (&str, &str)| COMMANDS.contains(&name.trim_end_matches(char::is_numeric));
    1 + lines[1..]
        .iter()
        .take_while(|line| !line.is_blank() && !command(line).is_some_and(is_known))
        .count()
}

fn joined(first: &str, below: &[Line<'_>]) -> String {
    below.iter().fold(first.to_owned(), |text, line| text + "\n" + line.text)
}
