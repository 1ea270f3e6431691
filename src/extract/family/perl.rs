//! Shares out a file's POD among its subs. Perl does not tie the two together, so titles must.

use bstr::ByteSlice;
use foldhash::{HashMap, HashSet};

use crate::extract::comment::{Comment, Sort};
use crate::extract::draft::{Draft, Id};
use crate::extract::words::{is_in_capitals, is_in_name};
use crate::scan;

/// The rank of an `=item` in the outermost list. Those of `=head1` to `=head6` are below it.
const FIRST_ITEM_RANK: usize = 7;

/// The stretches of a file that Perl skips.
#[derive(Default)]
pub(in crate::extract) struct Pod {
    /// Each with the line that it starts on.
    stretches: Vec<(Vec<u8>, u64)>,
    last_line: u64,
}

struct Paragraph<'a> {
    text: &'a [u8],
    line: u64,
    command: Command<'a>,
}

#[derive(Clone, Copy)]
enum Command<'a> {
    None,
    /// A `=head` or an `=item`, with its rank and its text.
    Title(usize, &'a [u8]),
    /// It ends the sections from this rank on: `=back` those of its list, and `=cut` all.
    End(usize),
}

impl Pod {
    /// One stretch comes in several parts, which lack the newlines between them.
    pub fn add(&mut self, text: &[u8], line: u64) {
        match self.stretches.last_mut() {
            Some((last, _)) if line <= self.last_line + 1 => {
                last.extend((line > self.last_line).then_some(b'\n'));
                last.extend_from_slice(text);
            }
            _ => self.stretches.push((text.to_vec(), line)),
        }
        self.last_line = line + scan::count_newlines(text) as u64;
    }

    /// A comment for each section whose title names a sub, and one of all the rest for the file.
    pub fn comments(&self, draft: &Draft) -> Vec<Comment> {
        let mut subs: HashMap<&[u8], Vec<Id>> = HashMap::default();
        for (id, own) in draft.definitions.iter().enumerate().filter(|(_, own)| {
            own.item.kind.is_callable() && !draft.is_forward_declaration(&own.item)
        }) {
            subs.entry(own.item.name.as_bytes()).or_default().push(id);
        }
        let paragraphs = self.paragraphs();
        let mut names: Vec<_> = paragraphs
            .iter()
            .map(|own| own.named_sub().filter(|name| subs.contains_key(&name[..])))
            .collect();
        let is_heading = |paragraph: &Paragraph<'_>, _: &[u8]| {
            matches!(paragraph.command, Command::Title(..FIRST_ITEM_RANK, _))
        };
        // Where a heading names a sub, an item of that name is only an option or an entry of a summary.
        prefer(&paragraphs, &mut names, is_heading);
        // Of several titles for one sub, the one right above it counts.
        prefer(&paragraphs, &mut names, |paragraph, name| {
            let next = draft.definitions.partition_point(|own| own.item.line <= paragraph.line);
            subs[name] == [next]
        });
        let (mut comments, mut rest, mut at) = (Vec::new(), Vec::new(), 0);
        while let Some(paragraph) = paragraphs.get(at) {
            let (titles, length) = if names[at].is_some() {
                section_at(&paragraphs[at..], &names[at..])
            } else {
                (0, 0)
            };
            // In a file of several packages, the sub is the next of that name, or else the first.
            let take = |name: &Vec<u8>| {
                let ids = subs.get_mut(&name[..])?;
                let next = ids.partition_point(|&id| draft[id].item.line <= paragraph.line);
                (!ids.is_empty()).then(|| (name.clone(), ids.remove(next % ids.len())))
            };
            let mut wanted: Vec<_> = names[at..at + titles].iter().flatten().collect();
            wanted.dedup();
            let owners: Vec<_> = if length > titles {
                wanted.into_iter().filter_map(take).collect()
            } else {
                Vec::new()
            };
            if owners.is_empty() {
                rest.push(paragraph);
                at += 1;
                continue;
            }
            for (name, id) in owners {
                // Of the titles that share the text, those of other subs are left out.
                let is_own = |&index: &usize| {
                    index >= at + titles || names[index].as_ref().is_none_or(|own| *own == name)
                };
                let text = (at..at + length)
                    .filter(is_own)
                    .flat_map(|index| paragraphs[index].shown(index < at + titles))
                    .collect();
                comments.push(
                    Comment { text, line: paragraph.line, ..Comment::default() }.following(id),
                );
            }
            at += length;
        }
        comments.push(Comment {
            text: without_empty_sections(&rest),
            sort: Sort::Inner,
            line: 1,
            ..Comment::default()
        });
        comments
    }

    fn paragraphs(&self) -> Vec<Paragraph<'_>> {
        let (mut paragraphs, mut open) = (Vec::new(), Open::default());
        for (text, first_line) in &self.stretches {
            // What follows `__END__` is data until a command starts POD.
            let (mut is_pod, mut start, mut at) = (false, None, 0);
            for (line, number) in scan::whole_lines(text).chain([&b""[..]]).zip(*first_line..) {
                let is_cut = line.starts_with(b"=cut");
                if (line.trim_ascii().is_empty() || is_cut)
                    && let Some((from, line)) = start.take()
                {
                    let text = &text[from..at];
                    paragraphs.push(Paragraph { text, line, command: command(text, &mut open) });
                }
                is_pod = !is_cut && (is_pod || matches!(line, [b'=', b'a'..=b'z', ..]));
                if is_cut {
                    paragraphs.push(Paragraph {
                        text: b"",
                        line: number,
                        command: Command::End(0),
                    });
                } else if is_pod && !line.trim_ascii().is_empty() {
                    start.get_or_insert((at, number));
                }
                at += line.len();
            }
        }
        paragraphs
    }
}

/// How many lists are open, and how many stretches for other readers, such as `=begin private`.
#[derive(Default)]
struct Open {
    lists: usize,
    asides: usize,
}

fn command<'a>(paragraph: &'a [u8], Open { lists: depth, asides }: &mut Open) -> Command<'a> {
    let (word, text) =
        paragraph.split_at(paragraph.find_byteset(" \t\n").unwrap_or(paragraph.len()));
    match word {
        b"=begin" => *asides += 1,
        b"=end" => *asides = asides.saturating_sub(1),
        _ if *asides > 0 => {}
        [b'=', b'h', b'e', b'a', b'd', level @ b'1'..=b'6'] => {
            *depth = 0;
            return Command::Title(usize::from(level - b'0'), text.trim_ascii());
        }
        b"=item" => {
            return Command::Title(FIRST_ITEM_RANK + depth.saturating_sub(1), text.trim_ascii());
        }
        b"=over" => *depth += 1,
        b"=back" => {
            *depth = depth.saturating_sub(1);
            return Command::End(FIRST_ITEM_RANK + *depth);
        }
        _ => {}
    }
    Command::None
}

/// Where a title that `is_better` names a sub, the other titles no longer do.
fn prefer(
    paragraphs: &[Paragraph<'_>],
    names: &mut [Option<Vec<u8>>],
    is_better: impl Fn(&Paragraph<'_>, &[u8]) -> bool,
) {
    let titles = paragraphs.iter().zip(&*names);
    let taken: HashSet<_> = titles
        .filter_map(|(paragraph, name)| name.clone().filter(|name| is_better(paragraph, name)))
        .collect();
    for (paragraph, name) in paragraphs.iter().zip(names) {
        name.take_if(|name| taken.contains(name) && !is_better(paragraph, name));
    }
}

/// How many titles share the section that `paragraphs` start with, and how long it is with them. It
/// ends at a title of its rank, or at one that names another sub.
fn section_at(paragraphs: &[Paragraph<'_>], names: &[Option<Vec<u8>>]) -> (usize, usize) {
    let Command::Title(rank, _) = paragraphs[0].command else { return (0, 0) };
    let is_peer =
        |own: &&Paragraph<'_>| matches!(own.command, Command::Title(other, _) if other == rank);
    let titles = paragraphs.iter().take(16).take_while(is_peer).count();
    let goes_on = |&at: &usize| match paragraphs[at].command {
        Command::None => true,
        Command::Title(other, _) => other > rank && (names[at].is_none() || names[at] == names[0]),
        Command::End(other) => other > rank,
    };
    (titles, titles + (titles..paragraphs.len()).take_while(goes_on).count())
}

/// The text of `paragraphs`, but for headings such as `METHODS` whose sections have all gone to subs.
fn without_empty_sections(paragraphs: &[&Paragraph<'_>]) -> Vec<u8> {
    // Going up: the rank of the highest heading that has nothing below it.
    let (mut kept, mut empty_from) = (Vec::new(), 0);
    for paragraph in paragraphs.iter().rev() {
        match paragraph.command {
            Command::Title(rank @ ..FIRST_ITEM_RANK, _) if rank >= empty_from => continue,
            Command::Title(rank @ ..FIRST_ITEM_RANK, _) => empty_from = rank,
            Command::End(_) => {}
            _ if paragraph.text.starts_with(b"=over") => {}
            _ => empty_from = usize::MAX,
        }
        kept.extend([b"\n", paragraph.text]);
    }
    kept.into_iter().rev().flatten().copied().collect()
}

/// A title without its formatting codes, such as `C<...>`, and its index entries.
fn plain(title: &[u8]) -> Vec<u8> {
    let title = title.replace("E<gt>", ">").replace("->", "\t").replace("=>", ",");
    let (mut text, mut rest) = (Vec::new(), &title[..]);
    while let [first, after @ ..] = rest {
        rest = match (first, after) {
            (b'X', [b'<', ..]) => &after[after.find_byte(b'>').unwrap_or(after.len())..],
            (b'A'..=b'Z', [b'<', inside @ ..]) => inside,
            (b'<' | b'>', _) => after,
            _ => {
                text.push(*first);
                after
            }
        };
    }
    text.trim_ascii().replace("\t", "->")
}

impl Paragraph<'_> {
    /// Its part of a sub's text. A title that heads that text is kept only if it shows a call.
    fn shown(&self, heads_text: bool) -> Vec<u8> {
        match self.command {
            Command::Title(_, title) if heads_text => {
                let is_name = plain(title)
                    .trim_with(|sign| "() ".contains(sign))
                    .iter()
                    .all(|&byte| is_in_name(byte));
                if is_name { Vec::new() } else { [title, b"\n\n"].concat() }
            }
            _ => [self.text, b"\n"].concat(),
        }
    }

    /// The name in a title such as `name`, `name LIST` or `$result = $object->name(...)`.
    fn named_sub(&self) -> Option<Vec<u8>> {
        let Command::Title(2.., title) = self.command else { return None };
        let title = plain(title);
        let has_result =
            title.starts_with(b"my ") || matches!(title[..], [b'$' | b'@' | b'%' | b'(', ..]);
        let call = title
            .split_once_str("=")
            .map_or(&title[..], |(_, call)| if has_result { call } else { &title });
        let call = call.trim_start_with(|sign| "* &".contains(sign));
        let (callee, arguments) = call.split_at(call.find_byteset("( \n;").unwrap_or(call.len()));
        let name = &callee[callee.rfind_byteset(">:").map_or(0, |last| last + 1)..];
        // In `import options` the first word is no call.
        let is_call = match arguments.trim_ascii_start() {
            [] | [b'(' | b';' | b'$' | b'@' | b'%' | b'[' | b'{' | b'\\' | b'"' | b'\'', ..] => {
                true
            }
            words => words.get(..2).is_some_and(is_in_capitals),
        };
        let is_variable = matches!(callee, [b'$' | b'@' | b'%', ..]) && !callee.contains_str("->");
        (is_call && !is_variable).then(|| name.to_vec())
    }
}
