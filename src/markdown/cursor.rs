//! A place in a line, counted in columns, since a tab can be consumed in part.

#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor<'a> {
    /// The bytes not yet consumed.
    pub rest: &'a [u8],
    /// The columns that remain of a tab which was consumed in part, ahead of `rest`.
    pub spare: usize,
    /// The column where `rest` starts.
    column: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(line: &'a [u8]) -> Self {
        Self { rest: line, spare: 0, column: 0 }
    }

    /// Consumes up to `most` columns of white space, and returns how many it found.
    pub fn skip_blanks(&mut self, most: usize) -> usize {
        let mut found = self.spare;
        while found < most {
            let width = match self.rest.first() {
                Some(b' ') => 1,
                Some(b'\t') => 4 - self.column % 4,
                _ => break,
            };
            self.rest = &self.rest[1..];
            self.column += width;
            found += width;
        }
        self.spare = found.saturating_sub(most);
        found.min(most)
    }

    /// The cursor past the indentation and its width, unless that is four columns or more.
    pub fn past_indent(mut self) -> Option<(Self, usize)> {
        let indent = self.skip_blanks(4);
        (indent < 4).then_some((self, indent))
    }

    /// Consumes a marker of `length` bytes.
    pub fn skip_marker(&mut self, length: usize) {
        self.rest = &self.rest[length..];
        self.column += length;
    }

    /// The cursor past a quotation's `>` and its optional space.
    pub fn past_quote_marker(self) -> Option<Self> {
        let (mut cursor, _) =
            self.past_indent().filter(|(cursor, _)| cursor.rest.starts_with(b">"))?;
        cursor.skip_marker(1);
        cursor.skip_blanks(1);
        Some(cursor)
    }
}
