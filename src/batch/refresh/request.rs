//! What an include marker asks for: `src/queue.py#Queue.put api`.

use crate::include::LineRange;

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Request<'a> {
    pub path: &'a str,
    pub part: Part<'a>,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Part<'a> {
    Whole,
    Lines(LineRange),
    /// A definition, or else a section.
    Name(&'a str),
    /// The reference entry of a definition, or with none of the whole file.
    Entry(Option<&'a str>),
}

impl<'a> Request<'a> {
    pub fn read(typed: &'a str) -> Result<Self, &'static str> {
        let entry = typed.strip_suffix("api").filter(|rest| rest.ends_with([' ', '\t']));
        let target = entry.map_or(typed, str::trim_end);
        // The name of a folder may hold the sign too, as `C#/` does.
        let last = target.rfind('/').map_or(0, |at| at + 1);
        let (path, name) = match target[last..].find('#') {
            Some(at) => (&target[..last + at], Some(&target[last + at + 1..])),
            None => (target, None),
        };
        let part = match (name, name.and_then(line_range), entry) {
            _ if path.is_empty() => return Err("this include names no file"),
            (Some(""), ..) => return Err("this include has no name after its `#`"),
            (_, Some(_), Some(_)) => return Err("`api` needs the name of a definition, not lines"),
            (_, Some(range), None) => Part::Lines(range),
            (_, None, Some(_)) => Part::Entry(name),
            (Some(name), ..) => Part::Name(name),
            (None, ..) => Part::Whole,
        };
        Ok(Self { path, part })
    }
}

/// `L4-L9`, or `L4` for one line.
fn line_range(text: &str) -> Option<LineRange> {
    let number = |digits: &str| digits.parse::<u32>().ok().map(i64::from);
    let numbers = text.strip_prefix('L')?;
    let (first, last) = numbers.split_once('-').unwrap_or((numbers, numbers));
    let (first, last) = (number(first)?, number(last.trim_start_matches('L'))?);
    Some(LineRange { first: Some(first), last: Some(last) })
}
