//! The words of a run of sections, each with the sections that have it.

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use super::text::SectionText;
use crate::document::page::SectionKind;
use crate::scan::is_word_byte;

const LONGEST_WORD: usize = 64;

/// Thai and its neighbours write no spaces, and one letter says little. So a word starts at every
/// letter, and is this long.
const WINDOW: usize = 3;

/// How well a word fits a section, the best first. A posting is four times the distance from the
/// section before, plus this.
#[derive(Clone, Copy)]
enum Fit {
    NameOfDefinition = 0,
    NameOfPage = 1,
    InName = 2,
    InText = 3,
}

#[derive(Default)]
struct Postings {
    last: usize,
    numbers: Vec<u32>,
}

#[derive(Default)]
pub(super) struct Words {
    postings: HashMap<Box<str>, Postings>,
    lower: String,
    section: usize,
}

/// The same in order, and packed, since a large site has millions of words.
pub(super) struct SortedWords {
    text: String,
    numbers: Vec<u32>,
    /// Where each word ends in `text`, and its postings in `numbers`.
    ends: Vec<(u32, u32)>,
}

impl SortedWords {
    pub fn count(&self) -> usize {
        self.ends.len()
    }

    /// A word and its postings, of which the first counts from section 0.
    pub fn get(&self, index: usize) -> (&str, &[u32]) {
        let (start, end) =
            (index.checked_sub(1).map_or((0, 0), |before| self.ends[before]), self.ends[index]);
        (
            &self.text[start.0 as usize..end.0 as usize],
            &self.numbers[start.1 as usize..end.1 as usize],
        )
    }
}

/// Appends postings of later sections to `numbers`.
pub(super) fn append_postings(numbers: &mut Vec<u32>, later: &[u32]) {
    let (last, start): (u32, _) = (numbers.iter().map(|posting| posting / 4).sum(), numbers.len());
    numbers.extend_from_slice(later);
    numbers[start] -= 4 * last;
}

impl Words {
    pub fn starting_at(section: usize) -> Self {
        Self { section, ..Self::default() }
    }

    pub fn into_sorted(self) -> SortedWords {
        let mut words: Vec<_> = self.postings.into_iter().collect();
        let mut sorted = SortedWords {
            text: String::with_capacity(words.iter().map(|(word, _)| word.len()).sum()),
            numbers: Vec::with_capacity(words.iter().map(|(_, own)| own.numbers.len()).sum()),
            ends: Vec::with_capacity(words.len()),
        };
        words.sort_unstable_by(|(a, _), (b, _)| a.cmp(b));
        for (word, postings) in words {
            sorted.text.push_str(&word);
            sorted.numbers.extend(postings.numbers);
            sorted.ends.push((sorted.text.len() as u32, sorted.numbers.len() as u32));
        }
        sorted
    }

    /// A word counts once for a section, so its better fits come first.
    pub fn add_section(&mut self, section: SectionText<'_>, path: &str) {
        let name = section.name.split('\t').next().unwrap_or_default();
        let file_name = path.rsplit('/').next().unwrap_or(path);
        let (fit, whole_names) = match section.kind {
            SectionKind::Definition => {
                (Fit::NameOfDefinition, [name, name.rsplit('.').next().unwrap_or(name), "", ""])
            }
            SectionKind::Entry | SectionKind::Member => {
                let fit = if section.kind == SectionKind::Entry {
                    Fit::NameOfDefinition
                } else {
                    Fit::NameOfPage
                };
                section.name.split('\t').for_each(|path| self.add_endings(path, fit));
                (fit, [""; 4])
            }
            SectionKind::Page => (
                Fit::NameOfPage,
                [name, path, file_name, file_name.split('.').next().unwrap_or(file_name)],
            ),
            SectionKind::Heading | SectionKind::Text => (Fit::NameOfPage, [name, "", "", ""]),
        };
        for whole in whole_names.into_iter().filter(|whole| !whole.is_empty()) {
            self.add(&["=", whole].concat(), fit);
        }
        for word in
            words(name).chain(words(if section.kind == SectionKind::Page { path } else { "" }))
        {
            self.add_with_parts(word, Fit::InName);
        }
        // A page's summary stands in one of its sections too.
        for word in words(if section.kind == SectionKind::Page { "" } else { section.text }) {
            self.add_with_parts(word, Fit::InText);
        }
        self.section += 1;
    }

    /// `a::b::C` is found as `a.b.c`, `b.c` and `c`. Its last name is also kept in its own case.
    fn add_endings(&mut self, path: &str, fit: Fit) {
        let dotted = path.replace("::", ".").replace(['#', '\\', '/'], ".").replace(".$", ".");
        let starts =
            dotted.match_indices('.').map(|(at, _)| at + 1).filter(|&at| at < dotted.len());
        for start in starts.clone().chain([0]) {
            self.add(&["=", &dotted[start..]].concat(), fit);
        }
        self.lower = ["^", &dotted[starts.max().unwrap_or(0)..]].concat();
        self.post(fit);
    }

    fn add_with_parts(&mut self, word: &str, fit: Fit) {
        self.add(word, fit);
        if word.starts_with('_')
            || word.bytes().skip(1).any(|byte| matches!(byte, b'_' | b'A'..=b'Z'))
        {
            parts_of_name(word).for_each(|part| self.add(part, fit));
        }
    }

    fn add(&mut self, word: &str, fit: Fit) {
        self.lower.clear();
        if word.is_ascii() {
            self.lower.push_str(word);
            self.lower.make_ascii_lowercase();
        } else {
            self.lower.extend(word.to_lowercase().chars().nfd().filter(|c| !is_accent(*c)).nfc());
        }
        if !word.starts_with('=') && self.lower.len() > LONGEST_WORD {
            self.lower = self.lower.chars().take(LONGEST_WORD).collect();
        }
        self.post(fit);
    }

    /// Notes that the section has the word in `lower`.
    fn post(&mut self, fit: Fit) {
        let postings = match self.postings.get_mut(&self.lower[..]) {
            Some(postings) if postings.last == self.section => return,
            Some(postings) => postings,
            None => self.postings.entry(self.lower[..].into()).or_default(),
        };
        postings.numbers.push(4 * (self.section - postings.last) as u32 + fit as u32);
        postings.last = self.section;
    }
}

fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}')
}

/// Runs of letters, digits and `_`. Chinese and Japanese count each character as a word.
fn words(mut text: &str) -> impl Iterator<Item = &str> {
    let is_windowed = |c: char| matches!(c, '\u{e00}'..='\u{eff}' | '\u{1000}'..='\u{109f}' | '\u{1780}'..='\u{17ff}');
    let is_in_word =
        move |c: char| c.is_alphanumeric() || c == '_' || is_accent(c) || is_windowed(c);
    let stands_alone = |c: char| matches!(c, '\u{2e80}'..='\u{9fff}');
    std::iter::from_fn(move || {
        // Nearly all text is ASCII, which needs no decoding.
        text = &text
            [text.bytes().take_while(|byte| byte.is_ascii() && !is_word_byte(*byte)).count()..];
        let length = text.bytes().take_while(|&byte| is_word_byte(byte)).count();
        if length > 0 && text.as_bytes().get(length).is_none_or(u8::is_ascii) {
            let word;
            (word, text) = text.split_at(length);
            return Some(word);
        }
        text = text.trim_start_matches(|c| !is_in_word(c));
        let first = text.chars().next()?;
        if is_windowed(first) {
            let letters = text.chars().take(WINDOW).take_while(|&c| is_windowed(c));
            let window = &text[..letters.map(char::len_utf8).sum()];
            text = &text[first.len_utf8()..];
            return Some(window);
        }
        let end = if stands_alone(first) {
            Some(first.len_utf8())
        } else {
            text.find(|c| !is_in_word(c) || stands_alone(c) || is_windowed(c))
        };
        let word;
        (word, text) = text.split_at(end.unwrap_or(text.len()));
        Some(word)
    })
}

/// The words in `toJson` and `to_json`.
fn parts_of_name(name: &str) -> impl Iterator<Item = &str> {
    name.split('_').flat_map(|mut rest| {
        std::iter::from_fn(move || {
            let hump = rest
                .as_bytes()
                .windows(2)
                .position(|pair| pair[0].is_ascii_lowercase() && pair[1].is_ascii_uppercase());
            let part;
            (part, rest) = rest.split_at(hump.map_or(rest.len(), |at| at + 1));
            Some(part).filter(|part| !part.is_empty())
        })
    })
}
