//! A language's vocabulary, in tables for fast look-up.

use crate::language::{Case, TokenKind, Vocabulary};

/// What a byte can be at the start of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ByteClass {
    Blank,
    Letter,
    Digit,
    Open,
    Close,
    /// A sign that joins the name after it, as `$` or `@` may, and gives it this kind.
    Sigil(TokenKind),
    Sign,
}

pub(super) struct Lexicon {
    pub classes: [ByteClass; 256],
    pub is_in_name: [bool; 256],
    /// A hash table with open addressing. It is mostly empty, so that most names miss at once.
    slots: Vec<Option<(&'static str, TokenKind)>>,
    case: Case,
}

impl Lexicon {
    pub fn new(vocabulary: &Vocabulary) -> Self {
        let mut classes: [ByteClass; 256] = std::array::from_fn(|byte| class_of(byte as u8));
        let mut is_in_name =
            classes.map(|class| matches!(class, ByteClass::Letter | ByteClass::Digit));
        for sign in vocabulary.name_signs.bytes() {
            is_in_name[usize::from(sign)] = true;
        }
        for &(sigil, kind) in vocabulary.sigils {
            classes[usize::from(sigil)] = ByteClass::Sigil(kind);
        }
        let slots = vec![None; (8 * vocabulary.words().count()).next_power_of_two()];
        let mut lexicon = Self { classes, is_in_name, slots, case: vocabulary.case };
        for (word, kind) in vocabulary.words() {
            let slot = lexicon.slot_of(word.as_bytes());
            lexicon.slots[slot].get_or_insert((word, kind));
        }
        lexicon
    }

    /// The kind of `word`, if the language lists it.
    #[inline]
    pub fn kind_of(&self, word: &[u8]) -> Option<TokenKind> {
        self.slots[self.slot_of(word)].map(|(_, kind)| kind)
    }

    /// The slot that holds `word`, or the empty one where it would go.
    #[inline]
    fn slot_of(&self, word: &[u8]) -> usize {
        // Three letters and the length tell most words apart. Setting bit 5 folds their case.
        let sample = [word[0], word[word.len() / 2], word[word.len() - 1], word.len() as u8];
        let hash = (u32::from_le_bytes(sample) | 0x0020_2020).wrapping_mul(0x9e37_79b1) >> 12;
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while let Some((known, _)) = self.slots[slot] {
            let is_same = match self.case {
                Case::Sensitive => memchr::arch::all::is_equal(known.as_bytes(), word),
                Case::Ignored => known.as_bytes().eq_ignore_ascii_case(word),
            };
            if is_same {
                break;
            }
            slot = (slot + 1) & mask;
        }
        slot
    }
}

fn class_of(byte: u8) -> ByteClass {
    match byte {
        b'0'..=b'9' => ByteClass::Digit,
        b'a'..=b'z' | b'A'..=b'Z' | b'_' | 0x80.. => ByteClass::Letter,
        b'(' | b'[' | b'{' => ByteClass::Open,
        b')' | b']' | b'}' => ByteClass::Close,
        ..=b' ' => ByteClass::Blank,
        _ => ByteClass::Sign,
    }
}
