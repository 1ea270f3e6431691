//! Reads a `--languages` file into rows like the built-in ones.
//!
//! Users keep these files, so a key may be added here but never removed or given a new meaning.
//! Rows are leaked: they are read once, and live as long as the built-in ones.

use std::ops::Range;

use serde::Deserialize;
use toml::Spanned;

use super::{
    BlockComment, FirstLine, Form, InsideComments, Language, Languages, Markers, Nesting, Pair,
    Quote, Syntax, Vocabulary,
};
use crate::scan;

/// A mistake in a `--languages` file.
#[derive(Debug)]
pub(crate) struct Mistake {
    pub line: u64,
    pub message: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(default)]
    language: Vec<Row>,
}

type Text = Spanned<String>;
type TextPair = Spanned<Vec<Text>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Row {
    name: Text,
    #[serde(default)]
    aliases: Vec<Text>,
    #[serde(default)]
    extensions: Vec<Text>,
    #[serde(default)]
    file_names: Vec<Text>,
    #[serde(default)]
    interpreters: Vec<Text>,
    line_comment: Option<Text>,
    block_comment: Option<TextPair>,
    nested: Option<Spanned<bool>>,
    multiline_strings: Option<Vec<TextPair>>,
    #[serde(default)]
    keywords: Vec<Text>,
    doc_line: Option<Text>,
    doc_block: Option<TextPair>,
    literal_block: Option<TextPair>,
}

type Checked<T> = Result<T, (Range<usize>, String)>;

impl Languages {
    /// Adds the rows of `toml` above those there are. `is_taken` tells reserved names.
    pub fn add(&mut self, toml: &str, is_taken: impl Fn(&str) -> bool) -> Result<(), Mistake> {
        let mistake = |(span, message): (Range<usize>, String)| Mistake {
            line: 1 + scan::count_newlines(&toml.as_bytes()[..span.start.min(toml.len())]) as u64,
            message,
        };
        let file: File = toml::from_str(toml)
            .map_err(|error| mistake((error.span().unwrap_or(0..0), error.message().to_owned())))?;
        for row in file.language {
            if let Some(name) =
                row.aliases.iter().chain([&row.name]).find(|name| is_taken(name.get_ref()))
            {
                let message =
                    format!("`{name}` names a document format; call the language `{name}_code`");
                return Err(mistake((name.span(), message)));
            }
            let language = row.build(self.base_of(&row)).map_err(mistake)?;
            self.added.retain(|earlier| earlier.name != language.name);
            self.added.insert(0, Box::leak(Box::new(language)));
        }
        Ok(())
    }

    /// The language that `row` changes, if any.
    ///
    /// A table that has comment tokens may have been written before its name was built in, and then
    /// made a new language. It still does. Without tokens it was a mistake, so it is free to change
    /// the built-in one.
    fn base_of(&self, row: &Row) -> Option<&'static Language> {
        let name = row.name.get_ref();
        if row.has_own_tokens() { self.named_in_first_rank(name) } else { self.named(name) }
    }

    /// Whether the language of `path` comes from the user's `--languages` file.
    pub fn is_added_for(&self, path: &std::path::Path) -> bool {
        !self.added.is_empty()
            && self
                .for_path(path)
                .is_some_and(|found| self.added.iter().any(|row| row.name == found.name))
    }
}

impl Row {
    /// A row with a known name changes that language, and keeps all that it does not mention.
    fn build(&self, known: Option<&'static Language>) -> Checked<Language> {
        let name = word(&self.name)?;
        let fresh = Language {
            name: name.to_lowercase().leak(),
            title: name,
            syntax: Syntax { quotes: &[Quote::Short("\"")], ..Syntax::NONE },
            first_lines: &[FirstLine::Shebang],
            definitions: super::table::definitions::USUAL,
            ..Language::BLANK
        };
        let base = known.unwrap_or(&fresh);
        let names = |added: &[Text],
                     old: &[&'static str],
                     tidy: fn(&str) -> String|
         -> Checked<&'static [&'static str]> {
            let added = added.iter().map(|name| word(name).map(|name| &*tidy(name).leak()));
            Ok(old.iter().copied().map(Ok).chain(added).collect::<Checked<Vec<_>>>()?.leak())
        };
        if let Some(extension) = self
            .extensions
            .iter()
            .find(|text| text.get_ref().trim_start_matches('.').contains(['.', '*']))
        {
            return Err((
                extension.span(),
                "an extension is what follows a name's last dot, such as \"nim\"".to_owned(),
            ));
        }
        let syntax = self.syntax(base.syntax)?;
        Ok(Language {
            aliases: names(&self.aliases, base.aliases, str::to_owned)?,
            extensions: names(&self.extensions, base.extensions, |text| {
                text.trim_start_matches('.').to_lowercase()
            })?,
            file_names: names(&self.file_names, base.file_names, str::to_owned)?,
            interpreters: names(&self.interpreters, base.interpreters, str::to_owned)?,
            markers: self.markers(&syntax, base.markers)?,
            syntax,
            vocabulary: self.vocabulary(base.vocabulary)?,
            ..*base
        })
    }

    fn has_own_tokens(&self) -> bool {
        self.line_comment.is_some() || self.block_comment.is_some()
    }

    fn vocabulary(&self, inherited: Vocabulary) -> Checked<Vocabulary> {
        let added = self.keywords.iter().map(keyword).collect::<Checked<Vec<_>>>()?;
        let is_new_sign = |c: &char| c.is_ascii_punctuation() && *c != '_';
        let signs = added.iter().flat_map(|word| word.chars()).filter(is_new_sign);
        Ok(Vocabulary {
            name_signs: inherited.name_signs.chars().chain(signs).collect::<String>().leak(),
            keywords: [inherited.keywords, &added].concat().leak(),
            ..inherited
        })
    }

    fn syntax(&self, mut syntax: Syntax) -> Checked<Syntax> {
        if let Some(token) = &self.line_comment {
            syntax.line_comments = vec![marker(token)?].leak();
        }
        let nesting = if self.nested.as_ref().is_some_and(|nested| *nested.get_ref()) {
            Nesting::Nested
        } else {
            Nesting::Flat
        };
        match (&self.block_comment, &self.nested) {
            (Some(tokens), _) => {
                let Pair { open, close } = pair(tokens)?;
                syntax.block_comments = vec![BlockComment { open, close, nesting }].leak();
                syntax.inside_comments = InsideComments::Text;
            }
            (None, Some(nested)) => {
                return Err((
                    nested.span(),
                    "`nested` needs a `block_comment` beside it".to_owned(),
                ));
            }
            (None, None) => {}
        }
        if let Some(strings) = &self.multiline_strings {
            let quote = |tokens| {
                pair(tokens).map(|Pair { open, close }| {
                    if open.len() == 1 {
                        Quote::Escaped(open, close)
                    } else {
                        Quote::Raw(open, close)
                    }
                })
            };
            syntax.quotes = strings
                .iter()
                .map(quote)
                .chain(syntax.quotes.iter().copied().map(Ok))
                .collect::<Checked<Vec<_>>>()?
                .leak();
        }
        if syntax.line_comments.is_empty() && syntax.block_comments.is_empty() {
            return Err((
                self.name.span(),
                "a new language needs a `line_comment` or a `block_comment`".to_owned(),
            ));
        }
        Ok(syntax)
    }

    /// Markers that are spelled out must be comments, or prose would become code.
    fn markers(&self, syntax: &Syntax, inherited: Markers) -> Checked<Markers> {
        let mut markers =
            if self.has_own_tokens() { super::pattern::markers(syntax) } else { inherited };
        let is_line_comment =
            |text: &str| syntax.line_comments.iter().any(|token| text.starts_with(token));
        let is_block_comment = |open: &str, close: &str| {
            syntax.block_comments.iter().any(|&comment| encloses(comment, open, close))
        };
        let refuse = |span, rule: &str| {
            Err((span, format!("the language has no comment like this marker: {rule}")))
        };
        if let Some(text) = &self.doc_line {
            markers.line = Some(marker(text)?);
            if !markers.line.is_some_and(is_line_comment) {
                return refuse(text.span(), "`doc_line` must start with the `line_comment`");
            }
        }
        if let Some(texts) = &self.doc_block {
            let block = pair(texts)?;
            if !is_block_comment(block.open, block.close) {
                return refuse(
                    texts.span(),
                    "`doc_block` must start and end as the `block_comment` does",
                );
            }
            (markers.blocks, markers.prose) = (vec![block].leak(), Form::Block);
        }
        if let Some(texts) = &self.literal_block {
            let literal = pair(texts)?;
            if ![literal.open, literal.close]
                .iter()
                .all(|text| is_line_comment(text) || is_block_comment(text, text))
            {
                return refuse(texts.span(), "each `literal_block` marker must be a whole comment");
            }
            markers.literals = vec![literal].leak();
        }
        let Pair { open, close } = markers.literals[0];
        let doc_line = markers.line.map(|line| format!("{line} "));
        let starts = [Some(open), Some(close), doc_line.as_deref()];
        let overlaps = |(a, b): (usize, usize)| {
            starts[a].zip(starts[b]).is_some_and(|(a, b)| a.starts_with(b) || b.starts_with(a))
        };
        if [(0, 1), (0, 2), (1, 2)].into_iter().any(overlaps)
            || markers.blocks.iter().any(|block| block.open.starts_with(open))
        {
            let span = self.literal_block.as_ref().map_or(self.name.span(), Spanned::span);
            return Err((
                span,
                "one of this language's markers starts like another; set `doc_line`, `doc_block` \
                 or `literal_block` so that they differ"
                    .to_owned(),
            ));
        }
        Ok(markers)
    }
}

/// Whether a comment that starts with `open` ends exactly where `close` does.
fn encloses(comment: BlockComment, open: &str, close: &str) -> bool {
    let inside =
        if open == close { close.get(comment.open.len()..).unwrap_or_default() } else { close };
    open.starts_with(comment.open)
        && inside.find(comment.close).is_some_and(|at| at + comment.close.len() == inside.len())
}

fn word(text: &Text) -> Checked<&'static str> {
    let is_unfit = |c: char| c.is_whitespace() || c.is_control() || "/\\`".contains(c);
    if text.get_ref().trim_matches('.').is_empty() || text.get_ref().contains(is_unfit) {
        return Err((
            text.span(),
            "a name must be one word, without slashes or backticks".to_owned(),
        ));
    }
    Ok(text.get_ref().clone().leak())
}

fn keyword(text: &Text) -> Checked<&'static str> {
    let word = text.get_ref();
    let is_fit = |c: char| c.is_alphanumeric() || "_-?!".contains(c);
    if !word.starts_with(|c: char| c.is_alphabetic() || c == '_') || !word.chars().all(is_fit) {
        let rule = "a keyword is a letter or `_`, and then letters, digits, `_`, `-`, `?` or `!`";
        return Err((text.span(), rule.to_owned()));
    }
    Ok(word.clone().leak())
}

/// Blanks around a token are dropped, so `"// // "` and `"// //"` are the same marker.
fn marker(text: &Text) -> Checked<&'static str> {
    let token = text.get_ref().trim();
    if token.is_empty() || token.contains(char::is_control) {
        return Err((text.span(), "a token must be on one line, and cannot be empty".to_owned()));
    }
    Ok(token.to_owned().leak())
}

fn pair(texts: &TextPair) -> Checked<Pair> {
    match &texts.get_ref()[..] {
        [open, close] => Ok(Pair { open: marker(open)?, close: marker(close)? }),
        _ => Err((
            texts.span(),
            "expected two strings, the opening one and the closing one".to_owned(),
        )),
    }
}
