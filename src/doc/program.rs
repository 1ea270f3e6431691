//! Guesses whether a block of code in a comment is a program, and not output, a table or a drawing.

use crate::scan::is_word_byte;

const PROMPTS: &[&str] = &[">>> ", "iex> ", "iex(", "irb> ", "julia> ", "scala> "];
const COMMENT_TOKENS: &[&str] = &["// ", "# ", "-- ", "/* "];
const FIRST_WORDS: &[&str] =
    &["import ", "from ", "require ", "use ", "class ", "def ", "return ", "yield ", "#include"];

/// Whether at least half of the lines that are no comments read like a program.
pub(super) fn is_likely<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    let starts = |line: &str, starts: &[&str]| starts.iter().any(|start| line.starts_with(start));
    let lines = lines.map(str::trim_ascii).filter(|line| !line.is_empty());
    let (mut all, mut telling) = (0, 0);
    for line in lines.filter(|line| !starts(line, COMMENT_TOKENS)) {
        if all == 0 && (starts(line, PROMPTS) || line.starts_with(['$', '<', '|', '+'])) {
            let is_variable = line.starts_with('$') && !line.starts_with("$ ");
            if !is_variable {
                return starts(line, PROMPTS);
            }
        }
        all += 1;
        telling += usize::from(starts(line, FIRST_WORDS) || has_signs_of_program(line));
    }
    telling > 0 && 2 * telling >= all
}

fn has_signs_of_program(line: &str) -> bool {
    let bytes = line.as_bytes();
    let is_call = |two: &[u8]| is_word_byte(two[0]) && two[1] == b'(';
    let is_edge_of_block = line == "end" || line.ends_with(" do") || line.contains(" do |");
    let is_sentence = line.ends_with('.') && !line.ends_with("...");
    let has_signs = bytes.windows(2).any(is_call)
        || [" = ", " := ", "=>", " <- "].iter().any(|sign| line.contains(sign))
        || matches!(bytes, [.., b';' | b'{'] | [b'}' | b')', ..]);
    (has_signs && !is_sentence) || is_edge_of_block
}
