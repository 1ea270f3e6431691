//! Gathers a file's comments, each with the definitions that it touches.

use bstr::ByteSlice;

use super::c_comments::{self, Hiding};
use super::comment::{Comment, Sort, Typed};
use super::draft::Id;
use super::scopes::Place;
use crate::doc::{directive, strip};
use crate::language::definitions::{Definitions, DocToken, Family, PlainComments};
use crate::language::{BlockComment, Language, Markers};
use crate::syntax::SpanKind;

/// What kind of comment would continue the open one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Sequel {
    #[default]
    None,
    LineComment,
    /// Some authors write each line of a text as a block comment of its own.
    BlockOfOneLine,
}

pub(super) struct Comments {
    row: &'static Definitions,
    markers: &'static Markers,
    /// Those that may document something, in the order of the source.
    pub all: Vec<Comment>,
    /// The comment that the next statement would stand under.
    pub open: Option<Comment>,
    sequel: Sequel,
    /// Whether a label such as `public:` has come between that comment and the next statement.
    is_above_label: bool,
    /// Whether no statement has been read yet.
    pub is_at_top: bool,
    /// What the last statement defined, until a comment follows it.
    pub previous: Option<Id>,
    /// Whether an ordinary comment stands beside that. One on the next line is then more of the same.
    pub has_remark: bool,
    /// Whether that statement follows another definition at once, and whether the next one would.
    is_in_run: bool,
    ends_definition: bool,
    /// Whether the last statement had an ordinary comment, which may be a label for the next too.
    awaits_second: bool,
    /// Whether a comment has described a function that is still to be defined.
    has_prototypes: bool,
    /// Whether a comment has followed its definition. Later ones may be about two functions at once.
    pub has_followers: bool,
    pub hiding: Hiding,
}

impl Comments {
    pub fn new(language: &'static Language) -> Self {
        Self {
            row: &language.definitions,
            markers: &language.markers,
            all: Vec::new(),
            open: None,
            sequel: Sequel::None,
            is_above_label: false,
            is_at_top: true,
            previous: None,
            has_remark: false,
            has_followers: false,
            is_in_run: false,
            ends_definition: false,
            awaits_second: false,
            has_prototypes: false,
            hiding: Hiding::Off,
        }
    }

    /// Whether no comment so far can be about the next statement.
    pub fn is_idle(&self) -> bool {
        self.open.is_none()
            && !self.awaits_second
            && !self.has_prototypes
            && !self.is_at_top
            && self.hiding == Hiding::Off
    }

    pub fn is_below_doc_comment(&self) -> bool {
        self.open.as_ref().is_some_and(|open| open.sort == Sort::Special)
    }

    /// Returns whether the comment only says that what follows is hidden, or no longer is.
    pub fn follow_hiding(&mut self, comment: Typed<'_>) -> bool {
        let hiding = match self.row.family {
            Family::C if self.is_special(comment.text) => c_comments::hides(comment.text),
            Family::Ml if comment.text == b"(**/**)" => {
                Some(if self.hiding == Hiding::On { Hiding::Off } else { Hiding::On })
            }
            _ => None,
        };
        self.hiding = hiding.unwrap_or(self.hiding);
        // With a sentence in it, the comment is documentation too.
        hiding.is_some() && comment.text.len() < 80 && !comment.text.contains(&b'.')
    }

    pub fn is_special(&self, comment: &[u8]) -> bool {
        self.sort(comment) != Sort::Plain
    }

    /// Whether it is surely about what precedes it: by its mark, or as a doc comment beside that.
    pub fn points_back(&self, comment: Typed<'_>) -> bool {
        let may_stand_beside = matches!(self.row.family, Family::Ml | Family::Python);
        self.row.doc_token(comment.text) == Some(DocToken::Trailing)
            || (may_stand_beside && comment.newlines_above == 0 && self.is_special(comment.text))
    }

    fn sort(&self, comment: &[u8]) -> Sort {
        match self.row.doc_token(comment) {
            Some(DocToken::Outer) => Sort::Special,
            Some(DocToken::Inner) => Sort::Inner,
            Some(DocToken::Trailing) | None => Sort::Plain,
        }
    }

    /// Takes in a comment that stands alone.
    pub fn add(&mut self, comment: Typed<'_>, place: Place) {
        self.pass_label(comment.newlines_above.max(1));
        (self.awaits_second, self.ends_definition) = (false, false);
        if self.points_back(comment) {
            return self.add_following(comment);
        }
        if comment.newlines_above > 1 || self.has_remark {
            self.previous = None;
        }
        match comment.kind {
            _ if self.is_no_text(comment.text) => self.sequel = Sequel::None,
            SpanKind::LineComment(token) => self.add_line(comment, token, place),
            SpanKind::BlockComment(tokens, _) => self.add_block(comment, tokens, place),
            _ => {}
        }
    }

    /// Whether it is one of our own markers around code, or a banner of OCaml, `(**** ... ****)`.
    fn is_no_text(&self, comment: &[u8]) -> bool {
        let mut markers = self.markers.literals.iter().flat_map(|pair| [pair.open, pair.close]);
        markers.any(|marker| comment.starts_with_str(marker))
            || (self.row.is(Family::Ml)
                && comment.starts_with(b"(****")
                && comment.ends_with(b"****)"))
    }

    /// Takes in a comment that is about the definition before it, or is one more line of such a one.
    pub fn add_following(&mut self, comment: Typed<'_>) {
        let mut text = comment.stripped(self.row);
        self.sequel = Sequel::LineComment;
        match &mut self.open {
            Some(open) if open.sort == Sort::Following && comment.newlines_above == 1 => {
                open.text.append(&mut text);
                open.is_beside = false;
            }
            _ => {
                let (line, is_beside) = (comment.line, comment.newlines_above == 0);
                self.start(Comment {
                    text,
                    sort: Sort::Following,
                    line,
                    is_beside,
                    ..Comment::default()
                })
            }
        }
    }

    /// Takes in a string that stands for a line of a doc comment, as in `#[doc = "Text."]`.
    pub fn add_string(&mut self, literal: &[u8], sort: Sort, line: u64, place: Place) {
        let mut more = Comment::of_string(literal.trim_end_with(|sign| sign == '#'), line);
        if literal.starts_with(b"\"") {
            more.text = more.text.replace("\\n", "\n").replace("\\\"", "\"");
        }
        // The start of the attribute has ended the comment that it goes on with.
        if sort == Sort::Inner && self.open.is_none() {
            self.open = self.all.pop_if(|last| last.sort == sort && last.place == place);
        }
        match &mut self.open {
            Some(open) if open.sort == sort => open.text.append(&mut more.text),
            _ => self.start(Comment { sort, place, ..more }),
        }
        self.sequel = Sequel::LineComment;
    }

    fn add_line(&mut self, comment: Typed<'_>, token: &str, place: Place) {
        let Typed { text, newlines_above: newlines, line, .. } = comment;
        if directive::is_line_directive(text, token) {
            if newlines > 1 && self.open.as_ref().is_some_and(|open| open.sort != Sort::Special) {
                self.release();
            }
            return;
        }
        let sort = self.sort(text);
        // Where only the first line has the special token, as in `-- |`, plain lines go on from it.
        let goes_on = |open: &Comment| match self.row.plain_comments {
            // Below `int a; ///< A.`, an ordinary comment starts afresh.
            _ if open.sort == Sort::Following && !self.row.is(Family::Haskell) => false,
            PlainComments::Count => newlines == 1 && (open.sort == sort || sort == Sort::Plain),
            PlainComments::Ignored => {
                open.sort == sort && (newlines == 1 || self.row.is(Family::Rust))
            }
        };
        if !(self.sequel == Sequel::LineComment && self.open.as_ref().is_some_and(goes_on)) {
            if self.is_remark(sort, newlines) {
                return;
            }
            self.start(Comment { sort, line, place, ..Comment::default() });
        }
        self.sequel = Sequel::LineComment;
        if let Some(open) = &mut self.open {
            if newlines > 1 && !open.text.is_empty() {
                open.text.push(b'\n');
            }
            strip::line_comment(text, self.row.whole_token(text, token), &mut open.text);
        }
    }

    fn add_block(&mut self, comment: Typed<'_>, tokens: BlockComment, place: Place) {
        let Typed { text, newlines_above: newlines, line, .. } = comment;
        let (sort, sequel) = (self.sort(text), std::mem::take(&mut self.sequel));
        // A number before a field, such as its offset, is not documentation.
        let is_number = text.iter().all(|byte| b"/* x".contains(byte) || byte.is_ascii_digit())
            && text.iter().any(u8::is_ascii_digit);
        if is_number
            || directive::is_block_directive(text, tokens)
            || self.is_remark(sort, newlines)
        {
            return;
        }
        let mut stripped = Comment { sort, place, ..Comment::of_block(text, tokens, line) };
        if sort == Sort::Plain && !text.contains(&b'\n') {
            self.sequel = Sequel::BlockOfOneLine;
        }
        let goes_on = [sequel, self.sequel] == [Sequel::BlockOfOneLine; 2] && newlines == 1;
        match &mut self.open {
            Some(open) if goes_on => {
                // A ruler below the text closes its box.
                let is_ruler = stripped.text.trim_ascii().is_empty() && !text.contains(&b' ');
                if is_ruler && !open.text.trim_ascii().is_empty() {
                    self.sequel = Sequel::None;
                }
                open.text.append(&mut stripped.text)
            }
            _ => {
                self.has_prototypes |= self.row.is(Family::C)
                    && c_comments::described_prototype(&stripped.text).is_some();
                self.start(stripped)
            }
        }
    }

    /// A remark is passed over, so that it does not part a doc comment from its definition.
    fn is_remark(&self, sort: Sort, newlines: usize) -> bool {
        let is_strict = self.row.plain_comments == PlainComments::Ignored;
        sort == Sort::Plain && (is_strict || (self.is_below_doc_comment() && newlines <= 1))
    }

    fn start(&mut self, comment: Comment) {
        self.release();
        let previous = self.previous.take();
        // The tools of these languages give every comment to what follows it.
        let may_follow = match comment.sort {
            Sort::Plain => !matches!(self.row.family, Family::Go | Family::Haskell | Family::Perl),
            Sort::Special => matches!(self.row.family, Family::C | Family::Ml),
            Sort::Inner => false,
            Sort::Following => true,
        };
        let (previous, is_hidden) =
            (if may_follow { previous } else { None }, self.hiding == Hiding::On);
        self.open = Some(Comment { previous, is_hidden, ends_run: self.is_in_run, ..comment });
    }

    /// Ends the open comment, which stands over no definition.
    pub fn release(&mut self) {
        self.close(None);
    }

    fn close(&mut self, next: Option<Id>) {
        let Some(comment) = self.open.take() else { return };
        self.has_followers |=
            next.is_none() && comment.previous.is_some() && comment.sort == Sort::Plain;
        self.awaits_second = next.is_some() && comment.sort == Sort::Plain;
        if next.or(comment.previous).is_some()
            || comment.sort != Sort::Plain
            || self.is_at_top
            || self.has_prototypes
            || (self.row.is(Family::Ruby) && comment.place.is_in_type)
        {
            self.all.push(Comment { next, is_at_top: self.is_at_top, ..comment });
        }
    }

    /// Lets go of a comment that is too far above the statement to be about it.
    pub fn start_statement(&mut self, newlines: usize, is_in_wrapper: impl FnOnce() -> bool) {
        self.pass_label(newlines);
        self.awaits_second &= newlines <= 1;
        self.is_in_run = self.ends_definition && newlines <= 1;
        let Some(open) = &mut self.open else { return };
        open.is_apart |= newlines > 1;
        // Ruby's `##` is only ever written for a definition.
        let may_be_files = self.is_at_top
            && self.row.plain_comments == PlainComments::Count
            && !self.row.is(Family::Ruby);
        let is_apart = match open.sort {
            Sort::Inner | Sort::Following => true,
            Sort::Plain => newlines > 1 || is_in_wrapper(),
            Sort::Special if self.row.is(Family::Ml) => newlines > 1,
            Sort::Special => newlines > 1 && may_be_files && !open.text.contains_str("@param"),
        };
        if is_apart {
            self.release();
        }
    }

    /// `definition` is what the statement defined.
    pub fn end_statement(&mut self, definition: Option<Id>) {
        if std::mem::take(&mut self.awaits_second)
            && let Some(last) = self.all.last_mut()
        {
            last.second = definition;
        }
        if let (None, Some(open)) = (definition, &mut self.open) {
            open.touches_code = !open.is_apart;
        }
        self.close(definition);
        (self.previous, self.is_at_top, self.has_remark) = (definition, false, false);
        self.ends_definition = definition.is_some();
    }

    /// The statement had no comment, and has not been read.
    pub fn skip_statement(&mut self) {
        (self.previous, self.has_remark, self.ends_definition) = (None, false, true);
    }

    /// The comment above a label is about a definition on the same line, if there is one.
    pub fn end_label(&mut self) {
        (self.is_above_label, self.is_at_top, self.previous) = (true, false, None);
    }

    fn pass_label(&mut self, newlines: usize) {
        if std::mem::take(&mut self.is_above_label) && newlines > 0 {
            self.open = None;
        }
    }
}
