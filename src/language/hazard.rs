//! The ways in which prose can break out of a comment, as the language table names them.

/// Something that one form of comment cannot hold as it is.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Hazard {
    /// The line must go into the other form, or be refused.
    Unfit(Trap),
    /// The line can stay, escaped.
    Escaped(Escape),
}

/// A test on one line of prose.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Trap {
    Text(&'static str),
    Start(&'static str),
    /// This text at the end, blanks aside.
    End(&'static str),
    /// `@word`, which documentation comments act on.
    Tag,
    /// A line that the C preprocessor would act on, such as `#if x` or `# 12 "file"`.
    Directive,
    /// Any character from the one to the other.
    Characters(char, char),
    /// ASCII control characters other than the tab.
    Controls,
    /// The characters that reorder text on screen.
    BidiControls,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Escape {
    /// One more backslash in the gap inside a token: `*/` becomes `*\/`, and that `*\\/`.
    ///
    /// Backslashes are ignored when tokens are matched. Escaping therefore never changes which
    /// gaps there are, however the tokens overlap.
    Gap { before: &'static str, after: After, reach: Reach },
    /// A trailing backslash would join the next line, so the comment token is put after it.
    Splice,
    /// `\u` is decoded before comments are seen, unless the backslashes pair up. They are doubled.
    Unicode,
    /// Quotes that might leave a string open are each replaced by a string that holds one quote.
    Quotes,
}

/// What follows the gap in a token.
#[derive(Clone, Copy, Debug)]
pub(crate) enum After {
    Text(&'static str),
    /// `:` or `=`, perhaps after blanks.
    Assignment,
    /// `%`, or a lower-case word and `|`.
    StringTag,
}

/// How far into the file a token takes effect.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reach {
    Anywhere,
    Lines(usize),
    Bytes(usize),
}

pub const DOC_TAG: Hazard = Hazard::Unfit(Trap::Tag);
pub const DIRECTIVE: Hazard = Hazard::Unfit(Trap::Directive);
pub const CONTROLS: Hazard = Hazard::Unfit(Trap::Controls);
pub const BIDI_CONTROLS: Hazard = Hazard::Unfit(Trap::BidiControls);
pub const TAB: Hazard = characters('\t', '\t');
pub const NEXT_LINE: Hazard = characters('\u{85}', '\u{85}');
pub const HIGH_CONTROLS: Hazard = characters('\u{80}', '\u{9f}');
pub const LINE_SEPARATORS: Hazard = characters('\u{2028}', '\u{2029}');
pub const BYTE_ORDER_MARK: Hazard = characters('\u{feff}', '\u{feff}');
pub const NON_CHARACTERS: Hazard = characters('\u{fffe}', '\u{ffff}');

pub const SPLICE: Hazard = Hazard::Escaped(Escape::Splice);
pub const UNICODE_ESCAPE: Hazard = Hazard::Escaped(Escape::Unicode);
pub const QUOTES: Hazard = Hazard::Escaped(Escape::Quotes);
pub const QUOTED_STRING: Hazard = gap("{", After::StringTag, Reach::Anywhere);
pub const CODING_IN_TWO_LINES: Hazard = gap("coding", After::Assignment, Reach::Lines(2));
pub const CODING_NEAR_TOP: Hazard = gap("coding", After::Assignment, Reach::Bytes(512));

pub const fn at_start(text: &'static str) -> Hazard {
    Hazard::Unfit(Trap::Start(text))
}

pub const fn at_end(text: &'static str) -> Hazard {
    Hazard::Unfit(Trap::End(text))
}

/// A backslash goes between the two halves of a token.
pub const fn split(before: &'static str, after: &'static str) -> Hazard {
    gap(before, After::Text(after), Reach::Anywhere)
}

const fn gap(before: &'static str, after: After, reach: Reach) -> Hazard {
    Hazard::Escaped(Escape::Gap { before, after, reach })
}

const fn characters(first: char, last: char) -> Hazard {
    Hazard::Unfit(Trap::Characters(first, last))
}
