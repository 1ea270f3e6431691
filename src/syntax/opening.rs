//! Decides what starts at a byte of code.

use super::frame::{Change, Frame, Start};
use super::markup;
use super::nearby::{self, previous};
use super::quotes;
use super::span::SpanKind;
use crate::language::{BlockComment, CommentStart, Language, Markup, Quote, Syntax, Tag};
use crate::scan::is_word_byte;

pub(super) enum Opening {
    LineComment(&'static str),
    BlockComment(BlockComment),
    Tag,
    Other(Start),
    /// This many bytes that only look as if they started something.
    Decoy(usize),
}

/// The first one or two bytes of everything that [`at`] can find.
pub(super) fn prefixes(syntax: &Syntax) -> Vec<Vec<u8>> {
    let tokens = (syntax.line_comments.iter().chain(syntax.decoys).copied())
        .chain(syntax.guarded_comments.iter().map(|&(token, _)| token))
        .chain(syntax.block_comments.iter().map(|comment| comment.open))
        .chain(syntax.host.map(|host| host.leave))
        .chain((syntax.markup.is_some() || syntax.host.is_some()).then_some("<"))
        .chain(["\\"]);
    let of_quote = |quote: &Quote| match *quote {
        // A letter alone would stop the search in most words.
        Quote::Tagged { open: (token, open), tag: Tag::Repeated(fill), .. } => {
            [[token.as_bytes(), open.as_bytes()].concat(), [token.as_bytes(), &[fill]].concat()]
        }
        _ => quotes::first_tokens(quote).map(|token| token.as_bytes().to_vec()),
    };
    tokens
        .map(|token| token.as_bytes().to_vec())
        .chain(syntax.quotes.iter().flat_map(of_quote))
        .collect()
}

/// What starts at the first byte of `text`, which `before` precedes.
#[inline]
pub(super) fn at(language: &'static Language, before: &[u8], text: &[u8]) -> Option<Opening> {
    let syntax = &language.syntax;
    let starts = |token: &str| starts_with(text, token);
    if let Some(decoy) = syntax.decoys.iter().find(|decoy| starts(decoy)) {
        return Some(Opening::Decoy(decoy.len()));
    }
    let opens = |comment: &&BlockComment| {
        starts(comment.open) && (!comment.is_anchored() || previous(before).is_none())
    };
    // The longer token wins, so `--[[` opens a block, and `####` does not where `###` would.
    match (syntax.block_comments.iter().find(opens), line_comment(syntax, before, text)) {
        (Some(&comment), token) if token.is_none_or(|token| token.len() <= comment.open.len()) => {
            return Some(Opening::BlockComment(comment));
        }
        (_, Some(token)) => return Some(Opening::LineComment(token)),
        _ => {}
    }
    if let Some(host) = syntax.host.filter(|host| starts(host.leave)) {
        let change = Change::Push(Frame::Host(host));
        return Some(Opening::Other(Start {
            kind: SpanKind::Tag,
            length: host.leave.len(),
            change,
        }));
    }
    if text[0] == b'<' && markup::starts_tag(language, before, text) {
        return Some(Opening::Tag);
    }
    let start = syntax.quotes.iter().find_map(|quote| quotes::start(quote, before, text));
    let is_escape = text[0] == b'\\' && !matches!(syntax.markup, Some(Markup::Document { .. }));
    start.map(Opening::Other).or(is_escape.then_some(Opening::Decoy(2)))
}

/// The token of the line comment that starts here, if one does.
#[inline]
fn line_comment(syntax: &Syntax, before: &[u8], text: &[u8]) -> Option<&'static str> {
    let counts =
        |token, start| starts_with(text, token) && may_start_comment(token, start, before, text);
    let usual = syntax.line_comments.iter().rfind(|token| counts(token, syntax.comment_start));
    let guarded = || syntax.guarded_comments.iter().find(|&&(token, start)| counts(token, start));
    usual.or_else(|| guarded().map(|(token, _)| token)).copied()
}

/// Tokens are so short that a plain loop is the quickest, and most differ at their first byte.
#[inline(always)]
fn starts_with(text: &[u8], token: &str) -> bool {
    text.len() >= token.len() && token.bytes().zip(text).all(|(own, &other)| own == other)
}

#[inline(never)]
fn may_start_comment(token: &str, start: CommentStart, before: &[u8], text: &[u8]) -> bool {
    let after = &text[token.len()..];
    let follows_blank = previous(before).is_none_or(nearby::is_blank);
    let is_first = || nearby::previous_sign(before).is_none();
    let is_in_place = match start {
        CommentStart::FirstColumn => return previous(before).is_none(),
        CommentStart::Anywhere => true,
        CommentStart::AtWord => {
            follows_blank || before.last().is_some_and(|byte| b";&|(".contains(byte))
        }
        CommentStart::BetweenBlanks => {
            follows_blank
                && after.first().is_none_or(|&next| next.is_ascii_whitespace() || next == text[0])
        }
        CommentStart::FirstOnLine => is_first(),
        CommentStart::Unpaired => {
            is_first() || (follows_blank && !nearby::ahead(after).contains(&text[0]))
        }
    };
    is_in_place && stands_whole(token, before, text)
}

/// A token that is a word must stand whole: `REMOVE` is no `REM`.
#[inline]
fn stands_whole(token: &str, before: &[u8], text: &[u8]) -> bool {
    let is_in_word = |byte: Option<&u8>| byte.is_some_and(|&byte| is_word_byte(byte));
    !(is_in_word(token.as_bytes().last())
        && (is_in_word(before.last()) || is_in_word(text.get(token.len()))))
}
