//! Compares an output with the file that it would replace.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek};
use std::path::Path;

/// Larger files are reported without a diff.
pub(super) const LARGEST_DIFFED: usize = 1 << 20;
/// How far the two sides are compared, from the first line that differs.
const LINES_COMPARED: usize = 1000;
const DIFF_LINES: usize = 20;
const DIFF_WIDTH: usize = 160;

pub(super) fn has_same_bytes(file: &mut File, other: &Path) -> io::Result<bool> {
    let mut other = File::open(other)?;
    if file.metadata()?.len() != other.metadata()?.len() {
        return Ok(false);
    }
    file.rewind()?;
    let mut reader = BufReader::new(file);
    loop {
        let bytes = reader.fill_buf()?;
        let length = bytes.len();
        if length == 0 || !continues_with(&mut other, bytes)? {
            return Ok(length == 0);
        }
        reader.consume(length);
    }
}

/// Whether the next bytes of `old` are `bytes`.
pub(super) fn continues_with(old: &mut File, bytes: &[u8]) -> io::Result<bool> {
    let mut buffer = [0; 32 * 1024];
    for expected in bytes.chunks(buffer.len()) {
        let found = &mut buffer[..expected.len()];
        match old.read_exact(found) {
            Ok(()) if found == expected => {}
            Err(error) if error.kind() != io::ErrorKind::UnexpectedEof => return Err(error),
            _ => return Ok(false),
        }
    }
    Ok(true)
}

/// The first changes, each line after a newline. `None` unless both sides are text of fair size.
pub(super) fn diff(path: &Path, new: &[u8]) -> Option<String> {
    let mut old = Vec::new();
    File::open(path).ok()?.take(LARGEST_DIFFED as u64 + 1).read_to_end(&mut old).ok()?;
    let as_text = |bytes: &[u8]| {
        (bytes.len() <= LARGEST_DIFFED && !bytes.contains(&0))
            .then(|| String::from_utf8_lossy(bytes).into_owned())
    };
    let (old, new) = (as_text(&old)?, as_text(new)?);
    if old.lines().eq(new.lines()) {
        return Some("; only its line ends differ".to_owned());
    }
    // Finding the shortest diff can take quadratic time, and only its start is shown anyway.
    let same = old.lines().zip(new.lines()).take_while(|(old, new)| old == new).count();
    let start = |text: &str| text.split_inclusive('\n').take(same + LINES_COMPARED).collect();
    let (old, new): (String, String) = (start(&old), start(&new));
    let changes = similar::TextDiff::from_lines(&old, &new);
    let text = changes.unified_diff().context_radius(1).to_string();
    let shown = text
        .lines()
        .take(DIFF_LINES)
        .map(|line| format!("\n  {}", line.chars().take(DIFF_WIDTH).collect::<String>()));
    Some(shown.chain(text.lines().nth(DIFF_LINES).map(|_| "\n  ...".to_owned())).collect())
}
