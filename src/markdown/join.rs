//! Joins the Markdown of several inputs, and drops the empty lines at the very end.

#[derive(Debug, Default)]
pub(crate) struct Joiner {
    /// Empty lines that wait for text to follow them.
    empty_lines: u64,
    has_text: bool,
    is_at_seam: bool,
}

impl Joiner {
    /// What is written next belongs to another input.
    pub fn start_input(&mut self) {
        self.is_at_seam = true;
    }

    /// Whether anything but empty lines has been written.
    pub fn has_text(&self) -> bool {
        self.has_text
    }

    /// Passes whole lines on to `write`.
    pub fn pass<E>(
        &mut self,
        lines: &[u8],
        mut write: impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        let Some(&first) = lines.first() else { return Ok(()) };
        if std::mem::take(&mut self.is_at_seam) && self.has_text && first != b'\n' {
            self.empty_lines = self.empty_lines.max(1);
        }
        let length = lines
            .iter()
            .rposition(|&byte| byte != b'\n')
            .map_or(0, |last| lines.len().min(last + 2));
        if length > 0 {
            while self.empty_lines > 0 {
                const NEWLINES: &[u8] = &[b'\n'; 4096];
                let count = self.empty_lines.min(NEWLINES.len() as u64);
                write(&NEWLINES[..count as usize])?;
                self.empty_lines -= count;
            }
            write(&lines[..length])?;
            self.has_text = true;
        }
        self.empty_lines += (lines.len() - length) as u64;
        Ok(())
    }
}
