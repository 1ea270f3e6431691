//! Passes over a body in braces, looking at nothing but its braces.

/// So much of a value in braces is shown, if it is all on one line.
const LONGEST_SHOWN: usize = 120;

/// Deeper conditions of the preprocessor are not followed.
const MOST_CONDITIONS: usize = 256;

#[derive(Default)]
pub(super) struct Body {
    /// How many braces are open. Zero outside any body.
    pub depth: usize,
    /// For a body inside a statement that goes on after it: its start, as typed.
    value: Option<Vec<u8>>,
    /// The depth at each open `#if`.
    conditions: Vec<usize>,
}

impl Body {
    /// Enters a body that ends its statement.
    pub fn enter(&mut self) {
        (self.depth, self.value) = (1, None);
    }

    /// Enters one that is a value in its statement.
    pub fn enter_value(&mut self) {
        (self.depth, self.value) = (1, Some(vec![b'{']));
    }

    /// Passes over `code` up to the end of the body or to a later `stop`, and returns how far that is.
    #[inline]
    pub fn skip(&mut self, code: &[u8], stop: u8) -> usize {
        let mut end = code.len();
        for at in memchr::memchr3_iter(b'{', b'}', stop, code) {
            match code[at] {
                b'{' => self.depth += 1,
                b'}' => self.depth -= 1,
                _ if at == 0 => {}
                _ => {
                    end = at;
                    break;
                }
            }
            if self.depth == 0 {
                end = at + 1;
                break;
            }
        }
        self.pass(&code[..end]);
        end
    }

    /// Passes over a string or a comment.
    #[inline]
    pub fn pass(&mut self, text: &[u8]) {
        if let Some(value) = self.value.as_mut().filter(|value| value.len() <= LONGEST_SHOWN) {
            value.extend_from_slice(&text[..text.len().min(LONGEST_SHOWN + 1)]);
        }
    }

    /// What stands in the statement for the value that has just ended, if it was one.
    pub fn take_value(&mut self) -> Option<Vec<u8>> {
        let value = self.value.take()?;
        Some(if value.len() > LONGEST_SHOWN || value.contains(&b'\n') {
            "{ … }".into()
        } else {
            value
        })
    }

    /// Each branch of an `#if` may open the same brace, so each starts from the same depth.
    pub fn follow_directive(&mut self, word: &[u8]) {
        match word {
            b"if" | b"ifdef" | b"ifndef" if self.conditions.len() < MOST_CONDITIONS => {
                self.conditions.push(self.depth)
            }
            b"else" | b"elif" if self.depth > 0 => {
                self.depth = self.conditions.last().copied().unwrap_or(self.depth)
            }
            b"endif" => _ = self.conditions.pop(),
            _ => {}
        }
    }
}
