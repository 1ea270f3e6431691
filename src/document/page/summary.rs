//! Chooses the one sentence that stands for a page in its folder's index.

const LONGEST: usize = 200;

/// How well a text would sum its file up, the worst first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    #[default]
    None,
    /// Any comment, which will do for a script.
    AnyComment,
    /// The comment of a definition.
    Definition,
    /// The comment of the definition that the file is named after.
    MainDefinition,
    /// The file's own comment, or a document's text.
    File,
}

#[derive(Default)]
pub(super) struct Summary {
    pub sentence: String,
    rank: Rank,
    /// The file's name, as [`comparable`] gives it.
    stem: String,
}

impl Summary {
    pub(super) fn of_file(name: &str) -> Self {
        Self { stem: comparable(name.split('.').next().unwrap_or(name)), ..Self::default() }
    }

    pub(super) fn rank_of_definition(&self, name: &str) -> Rank {
        let own = name.rsplit('.').next().unwrap_or(name);
        if comparable(own) == self.stem { Rank::MainDefinition } else { Rank::Definition }
    }

    /// Of two texts with the same rank, the first that has a sentence counts.
    pub(super) fn offer(&mut self, text: &str, rank: Rank) {
        if rank > self.rank {
            let sentence = first_sentence(text);
            if !sentence.is_empty() {
                (self.sentence, self.rank) = (sentence, rank);
            }
        }
    }

    /// In a file with definitions, other comments describe steps inside them and not the file.
    pub(super) fn rule_out_other_comments(&mut self) {
        if self.rank <= Rank::AnyComment {
            (self.sentence, self.rank) = (String::new(), Rank::AnyComment);
        }
    }
}

/// `byte_string` and `ByteString` come out the same.
fn comparable(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Empty for a row of badges or the like, which has no words, and for a placeholder such as `[TOC]`.
pub(crate) fn first_sentence(paragraph: &str) -> String {
    let ends_sentence = |&(at, sign): &(usize, &str)| {
        let (before, after) = (&paragraph[..at], &paragraph[at + sign.len()..]);
        let word = before.rsplit([' ', '(']).next().unwrap_or_default();
        let is_abbreviation = ["e.g", "i.e", "vs", "etc", "cf"].contains(&word)
            || (word.len() == 1 && word != word.to_lowercase());
        sign == "。" || (after.starts_with(' ') && !is_abbreviation)
    };
    let end = paragraph
        .match_indices(['.', '!', '?', '。'])
        .find(ends_sentence)
        .map_or(paragraph.len(), |(at, sign)| at + sign.len());
    match &paragraph[..end] {
        sentence if !sentence.contains(char::is_alphabetic) => String::new(),
        sentence if sentence.starts_with('[') && !sentence.contains(' ') => String::new(),
        sentence if sentence.len() <= LONGEST => sentence.to_owned(),
        sentence => {
            let start = &sentence[..sentence.floor_char_boundary(LONGEST)];
            format!("{} …", start.rsplit_once(' ').map_or(start, |(words, _)| words))
        }
    }
}
