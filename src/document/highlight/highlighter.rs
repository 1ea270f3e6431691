//! Chooses between the scanner and the few formats that are read line by line.

use super::changes;
use super::program::Program;
use super::prose::Prose;
use super::session::Session;
use crate::language::{Language, Languages, Shape};

/// Colours one text, a few lines at a time.
pub(crate) struct Highlighter(Format);

enum Format {
    Program(Program),
    Changes,
    Session(Session),
    Prose(Prose),
}

impl Highlighter {
    /// The highlighter for a fence with this label, if the label is known.
    pub fn new(label: &str, languages: &Languages) -> Option<Self> {
        languages.coloured_as(label).map(Self::of)
    }

    pub fn of(language: &'static Language) -> Self {
        Self(match language.vocabulary.shape {
            Shape::Changes => Format::Changes,
            Shape::Prose => Format::Prose(Prose::default()),
            Shape::Session(name, prompts) => {
                Format::Session(Session::new(Language::named(name).unwrap_or(language), prompts))
            }
            _ => Format::Program(Program::new(language)),
        })
    }

    /// Appends the next whole lines as HTML. No element crosses a newline.
    pub fn push(&mut self, lines: &str, html: &mut String) {
        let each = lines.split_inclusive('\n');
        match &mut self.0 {
            Format::Program(program) => program.push(lines, html),
            Format::Changes => each.for_each(|line| changes::push(line, html)),
            Format::Session(session) => each.for_each(|line| session.push(line, html)),
            Format::Prose(prose) => each.for_each(|line| prose.push(line, html)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PIECES: &str = "\n \n \n é 日 a if 1 . , : ; = - * % @ $ \\ \" ' ` ``` ( ) [ ] { } ${ < > </ & # // /* */ <? ?> \
        <style> <script> << + ! ? / ~ |";

    fn text_of(html: &str) -> String {
        let parts = html.split('<').map(|part| part.split_once('>').map_or(part, |(_, text)| text));
        let escapes = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&amp;", "&")];
        escapes
            .iter()
            .fold(parts.collect(), |text: String, (escape, sign)| text.replace(escape, sign))
    }

    #[test]
    fn any_text_comes_out_whole_with_no_element_across_a_newline() {
        let pieces: Vec<_> = PIECES.split(' ').chain([" "; 6]).collect();
        let mut rng = fastrand::Rng::with_seed(1);
        let formats = ["json", "ini", "diff", "markdown", "console", "pycon", "http", "troff"];
        for label in Language::all().map(Language::name).chain(formats) {
            for _ in 0..1000 {
                let some = (0..rng.usize(..40)).map(|_| pieces[rng.usize(..pieces.len())]);
                let (text, mut html) = (some.chain(["\n"]).collect::<String>(), String::new());
                Highlighter::new(label, &Languages::default()).unwrap().push(&text, &mut html);
                assert_eq!(text_of(&html), text, "{label}");
                let is_balanced =
                    |line: &str| line.matches("<span").count() == line.matches("</span").count();
                assert!(html.lines().all(is_balanced), "{label}: {html}");
            }
        }
    }
}
