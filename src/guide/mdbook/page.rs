//! Takes the hidden lines out of a page's examples, and the attributes off its headings.

use super::settings::Settings;
use crate::guide::attributes::{headings, typed_id};
use crate::guide::translation::{Translation, edited};
use crate::markdown::{Blocks, Role, label};

/// Which lines of a fence are hidden.
enum Hiding<'a> {
    None,
    /// Those that are `#` or start with `# `. A `##` stands for a `#` that is shown.
    Rust,
    Prefix(&'a str),
}

pub(in crate::guide) fn translated(settings: &Settings, text: &str) -> Translation {
    let (mut out, mut blocks, mut hiding) = (String::new(), Blocks::default(), Hiding::None);
    for line in text.lines() {
        let code = match blocks.read(line.as_bytes()) {
            Role::Opener { margin, .. } => {
                hiding =
                    hiding_in(line[margin.len()..].trim_start_matches(['`', '~']).trim(), settings);
                ""
            }
            Role::Content { text, .. } => line[line.len() - text.len()..].trim_start(),
            Role::Outside | Role::Closer => "",
        };
        match hiding {
            Hiding::Rust if code == "#" || code.starts_with("# ") => {}
            Hiding::Rust if code.starts_with("##") => {
                out.extend([&line[..line.len() - code.len()], &code[1..], "\n"])
            }
            Hiding::Prefix(prefix) if code.starts_with(prefix) => {}
            _ => out.extend([line, "\n"]),
        }
    }
    let edits =
        headings(&out).into_iter().map(|own| (own.tail, own.id.map(typed_id).unwrap_or_default()));
    Translation { markdown: edited(&out, edits.collect()), panels: Vec::new() }
}

fn hiding_in<'a>(info: &'a str, settings: &'a Settings) -> Hiding<'a> {
    let own = info.split([',', ' ', '\t']).find_map(|word| word.strip_prefix("hidelines="));
    match label::language(info) {
        Some("rust") => Hiding::Rust,
        language => match own.or_else(|| settings.hiding_prefix(language?)) {
            Some("") | None => Hiding::None,
            Some(prefix) => Hiding::Prefix(prefix),
        },
    }
}
