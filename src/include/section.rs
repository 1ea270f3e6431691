//! The named sections of a file, which comments mark in the form of MkDocs or of mdBook.

use super::line::Line;

/// Whose markers count, and by whose rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// `--8<-- [start:name]` and `--8<-- [end:name]`.
    MkDocs,
    /// `ANCHOR: name` and `ANCHOR_END: name`.
    MdBook,
    /// The same, but all the sections of one name count, as for `{{#rustdoc_include}}`.
    Rustdoc,
    /// Either form. Only this one requires an end marker.
    Ours,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Start,
    End,
}

/// The lines of the section `name`, less the markers of other sections. `None` if there is none.
pub(super) fn find<'a>(
    lines: &[Line<'a>],
    form: Form,
    name: &str,
) -> Option<Result<Vec<Line<'a>>, String>> {
    let (mut taken, mut is_inside) = (None::<Vec<_>>, false);
    for &(number, line) in lines {
        match marker(line, form) {
            Some((Side::Start, own)) if own == name => {
                is_inside = true;
                taken.get_or_insert_default();
            }
            Some((Side::End, own)) if own == name && is_inside => {
                is_inside = false;
                if form != Form::Rustdoc {
                    break;
                }
            }
            None if is_inside => taken.as_mut()?.push((number, line)),
            _ => {}
        }
    }
    if is_inside && form == Form::Ours {
        return Some(Err(format!("no end marker for the section `{name}`")));
    }
    taken.map(Ok)
}

pub(crate) fn names<'a>(lines: &[Line<'a>], form: Form) -> impl Iterator<Item = &'a str> {
    let markers = lines.iter().filter_map(move |(_, line)| marker(line, form));
    markers.filter(|&(side, _)| side == Side::Start).map(|(_, name)| name)
}

pub(crate) fn is_marker(line: &str, form: Form) -> bool {
    marker(line, form).is_some()
}

/// What stands before and after MkDocs' `--8<--`, which may have any number of dashes.
pub(crate) fn around_scissors(line: &str) -> Option<(&str, &str)> {
    let (before, after) = line.split_once("-8<-")?;
    Some((before.trim_end_matches('-'), after.trim_start_matches('-')))
}

fn marker(line: &str, form: Form) -> Option<(Side, &str)> {
    match form {
        Form::MkDocs => of_mkdocs(line),
        Form::MdBook | Form::Rustdoc => of_mdbook(line),
        Form::Ours => of_mkdocs(line).or_else(|| of_mdbook(line)),
    }
}

fn of_mkdocs(line: &str) -> Option<(Side, &str)> {
    // A semicolon makes the marker text.
    let (_, after) = around_scissors(line).filter(|(before, _)| !before.ends_with(';'))?;
    let (side, name) = after.trim_start().strip_prefix('[')?.split_once(']')?.0.split_once(':')?;
    let side = match &side.trim().to_ascii_lowercase()[..] {
        "start" => Side::Start,
        "end" => Side::End,
        _ => return None,
    };
    Some((side, name.trim()))
}

fn of_mdbook(line: &str) -> Option<(Side, &str)> {
    let (side, rest) = match line.split_once("ANCHOR_END:") {
        Some((_, rest)) => (Side::End, rest.trim_start()),
        None => (Side::Start, line.split_once("ANCHOR:")?.1.trim_start()),
    };
    let name = rest.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '-').next()?;
    (!name.is_empty()).then_some((side, name))
}
