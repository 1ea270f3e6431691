//! The chapters that `SUMMARY.md` lists.

use std::path::Path;

use pulldown_cmark::{Event, HeadingLevel, Parser, Tag, TagEnd};

use crate::document::url;
use crate::guide::chapter::{Chapter, DEEPEST, Target};
use crate::paths::normalized;
use crate::scan::count_newlines;

/// A heading starts a part, which holds the lists below it. A link outside any list stands alone.
pub(in crate::guide) fn chapters(summary: &str, folder: &Path) -> Vec<Chapter> {
    let (mut chapters, mut events) = (Vec::new(), Parser::new(summary).into_offset_iter());
    let (mut lists, mut is_in_part, mut is_first) = (0_usize, false, true);
    let (mut line, mut counted) = (1, 0);
    while let Some((event, place)) = events.next() {
        let mut words_until = |end: TagEnd| -> String {
            let inside = events.by_ref().take_while(|(own, _)| *own != Event::End(end));
            let words = inside.map(|(own, _)| match own {
                Event::Text(words) | Event::Code(words) => words.into_string(),
                Event::SoftBreak => " ".to_owned(),
                _ => String::new(),
            });
            words.collect()
        };
        let (title, target, depth) = match event {
            Event::Start(Tag::Heading { level: HeadingLevel::H1, .. }) => {
                let title = words_until(TagEnd::Heading(HeadingLevel::H1));
                // The first is the title of the summary itself.
                if std::mem::take(&mut is_first) {
                    continue;
                }
                is_in_part = true;
                (title, Target::None, 0)
            }
            Event::Start(Tag::Link { dest_url, .. }) => {
                (is_first, is_in_part) = (false, is_in_part && lists > 0);
                let target = match url::local(&dest_url) {
                    Some((path, _)) => Target::Local(normalized(&folder.join(path))),
                    None => Target::None,
                };
                (
                    words_until(TagEnd::Link),
                    target,
                    lists.saturating_sub(1) + usize::from(is_in_part),
                )
            }
            Event::Start(Tag::List(_)) => {
                lists += 1;
                continue;
            }
            Event::End(TagEnd::List(_)) => {
                lists -= 1;
                continue;
            }
            _ => continue,
        };
        line += count_newlines(&summary.as_bytes()[counted..place.start]) as u64;
        counted = place.start;
        let chapter = Chapter { title: Some(title), target, line, inner: Vec::new() };
        add(&mut chapters, chapter, depth.min(DEEPEST));
    }
    chapters
}

fn add(chapters: &mut Vec<Chapter>, chapter: Chapter, depth: usize) {
    match chapters.last_mut() {
        Some(last) if depth > 0 => add(&mut last.inner, chapter, depth - 1),
        _ => chapters.push(chapter),
    }
}
