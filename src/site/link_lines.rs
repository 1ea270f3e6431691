//! Finds the lines on which URLs stand, in one pass for thousands of them.
//!
//! A comment's Markdown has other lines than the comment, so the input itself is searched.

use std::collections::VecDeque;
use std::path::PathBuf;

use aho_corasick::{AhoCorasick, AhoCorasickKind};
use foldhash::HashSet;

use crate::batch::{Diagnostic, Input, Job, Origin};
use crate::scan::count_newlines;

/// The time to set up a search grows with the square of the number of its URLs.
const MOST_AT_ONCE: usize = 4096;

pub(crate) struct LinkLines<'a> {
    /// In order, and each only once.
    urls: Vec<&'a str>,
    /// The lines of each. `None` if the text does not have it.
    lines: Vec<Option<Lines>>,
}

#[derive(Clone)]
enum Lines {
    /// Those on which it is a link's target.
    Targets(VecDeque<u64>),
    /// It is never a link's target, and this is the first line that mentions it.
    Mention(Option<u64>),
}

/// A comment's reader puts `./` before a target that could be taken for a name.
fn bare(url: &str) -> Option<&str> {
    url.strip_prefix("./").filter(|bare| !bare.is_empty())
}

impl<'a> LinkLines<'a> {
    /// Gives each diagnostic the file and the line of its URL, which `input` has or one of the files
    /// that it has `included`.
    pub fn placed(
        job: &Job,
        input: &Input,
        included: &[PathBuf],
        dead: Vec<(String, Diagnostic)>,
    ) -> Vec<Diagnostic> {
        let (urls, said): (Vec<_>, Vec<_>) = dead.into_iter().unzip();
        if urls.is_empty() {
            return said;
        }
        let lines_of = |file: &Input| {
            let lines = LinkLines::of(
                &job.text_of(file).unwrap_or_default(),
                urls.iter().map(String::as_str),
            );
            (file.name().to_owned(), lines)
        };
        let mut seen = HashSet::default();
        let included = included.iter().filter(|&file| seen.insert(file));
        let others =
            included.map(|file| lines_of(&Input::new(Some(file.clone()), Origin::Named, None)));
        let (mut files, mut named): (Vec<_>, _) =
            ([lines_of(input)].into_iter().chain(others).collect(), HashSet::default());
        let place = |(url, diagnostic): (&'_ String, Diagnostic)| {
            let found =
                files.iter_mut().find_map(|(file, lines)| Some((&**file, lines.next_line(url)?)));
            // Links that share a definition get one warning, at that definition.
            let is_new = named.insert(url.clone()) || found.is_some();
            let (file, line) = found.unzip();
            is_new.then(|| diagnostic.about(file.unwrap_or(input.name())).at(line))
        };
        urls.iter().zip(said).filter_map(place).collect()
    }

    fn of(text: &str, urls: impl Iterator<Item = &'a str>) -> Self {
        let mut urls: Vec<_> = urls.flat_map(|url| bare(url).into_iter().chain([url])).collect();
        urls.sort_unstable();
        urls.dedup();
        let lines = urls.chunks(MOST_AT_ONCE).flat_map(|some| lines_in(text, some)).collect();
        Self { urls, lines }
    }

    /// The first line of `url` that was not given out yet.
    fn next_line(&mut self, url: &str) -> Option<u64> {
        let index_of =
            |url: &str| self.urls.binary_search(&url).ok().filter(|&at| self.lines[at].is_some());
        let index = index_of(url).or_else(|| index_of(bare(url)?))?;
        match self.lines[index].as_mut()? {
            Lines::Targets(lines) => lines.pop_front(),
            Lines::Mention(line) => line.take(),
        }
    }
}

fn lines_in(text: &str, urls: &[&str]) -> Vec<Option<Lines>> {
    let mut lines = vec![None; urls.len()];
    let finder = AhoCorasick::builder().kind(Some(AhoCorasickKind::NoncontiguousNFA)).build(urls);
    let (mut counted, mut line) = (0, 1);
    for found in finder.iter().flat_map(|finder| finder.find_overlapping_iter(text)) {
        line += count_newlines(&text.as_bytes()[counted..found.end()]) as u64;
        counted = found.end();
        let (before, after) = (&text[..found.start()], &text[found.end()..]);
        let is_target = (before.ends_with(['(', '<', '"', '\'', '='])
            || before.trim_end().ends_with("]:"))
            && after.starts_with([')', '>', '"', '\'', ' ', '\n']);
        match &mut lines[found.pattern()] {
            Some(Lines::Targets(known)) if is_target => known.push_back(line),
            known if is_target => *known = Some(Lines::Targets([line].into())),
            known => _ = known.get_or_insert(Lines::Mention(Some(line))),
        }
    }
    lines
}
