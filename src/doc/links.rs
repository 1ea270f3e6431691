//! Link targets: tells URLs from the names of definitions, and resolves `[label]` references.

use std::collections::{HashMap, HashSet};

use super::dialect::Dialect;
use super::line::{self, Line};
use super::tree::{Inline, Start};
pub(super) use crate::html::is_safe_url as is_safe;
use crate::language::CommentMarkup::{GoDoc, ItemLinks};
use crate::piece::Target;

/// How many labels are remembered from one comment to the next.
const MOST_REMEMBERED: usize = 4096;

/// What is known of links while the comments of one file are read.
#[derive(Default)]
pub(super) struct Links {
    /// The targets that this comment defines, by their labels in lower case.
    own: HashMap<String, String>,
    /// The labels that this comment uses.
    used: HashSet<String>,
    /// The URLs that earlier comments defined and did not use.
    spare: HashMap<String, String>,
    /// The labels that earlier comments used and did not define.
    wanted: HashSet<String>,
}

/// What a line such as `[label]: target` is good for.
pub(super) enum Need {
    /// Its links have been given their target, so it can go.
    Met,
    /// An earlier comment needs it.
    Earlier,
    None,
}

impl Links {
    pub fn start_comment(&mut self, lines: &[Line<'_>], dialect: &Dialect) {
        self.own.clear();
        self.used.clear();
        for (label, target) in lines.iter().filter_map(|line| definition(line.text, dialect)) {
            self.own.entry(key(label)).or_insert_with(|| target.to_owned());
        }
        if self.own.is_empty() {
            return;
        }
        for line in lines.iter().filter(|line| definition(line.text, dialect).is_none()) {
            for (open, close) in [('[', "]"), ('`', "`_")] {
                let parts =
                    line.text.split_inclusive(close).filter_map(|part| part.strip_suffix(close));
                self.used.extend(parts.filter_map(|part| part.rsplit(open).next()).map(key));
            }
        }
    }

    /// The target of `label`. If there is none, a later comment may supply it.
    pub fn target(&mut self, label: &str) -> Option<String> {
        let key = key(label);
        let target = self.own.get(&key).or_else(|| self.spare.get(&key)).cloned();
        if target.is_none() && self.wanted.len() < MOST_REMEMBERED && is_distinctive(&key) {
            self.wanted.insert(key);
        }
        target
    }

    pub fn need_for(&mut self, label: &str, target: &str) -> Need {
        let key = key(label);
        let is_first = self.own.get(&key).is_some_and(|first| first == target);
        // A label may be broken over two lines, and then only its end was seen.
        let is_used = self.used.contains(&key)
            || key.match_indices(' ').any(|(at, _)| self.used.contains(&key[at + 1..]));
        // A definition whose path only repeats its label can be dropped.
        let is_repeated = !is_url(target)
            && target.contains("::")
            && label.starts_with('`')
            && target
                .trim_end_matches("()")
                .ends_with(label.trim_matches('`').trim_end_matches("()"));
        if (is_first && is_used) || is_repeated {
            return Need::Met;
        }
        if is_url(target) && self.wanted.remove(&key) {
            return Need::Earlier;
        }
        if is_url(target) && self.spare.len() < MOST_REMEMBERED && is_distinctive(&key) {
            self.spare.insert(key, target.to_owned());
        }
        Need::None
    }
}

/// The code `shown`, which stands for the definition `name` if that has the form of a name.
pub(super) fn reference(shown: &str, name: &str) -> Inline {
    let shown = shown.replace(['\r', '\n'], " ");
    let Some(path) = dotted(name) else { return Inline::Code(shown) };
    let list = name.find('(').and_then(|start| line::bracketed(&name[start..], b'(', b')'));
    let parameters = list.map(|(list, _)| line::one_line(list));
    let start = match name.split_once('@').map_or(name, |(_, name)| name).split([':', '.']).next() {
        Some("Self") => Start::OwnType,
        Some(first) if first.starts_with('#') => Start::OwnType,
        Some("crate") => Start::Crate,
        Some("self" | "super" | "this") => Start::Module,
        _ => Start::Anywhere,
    };
    Inline::Reference { shown, start, target: Target { path, parameters } }
}

fn key(label: &str) -> String {
    line::one_line(label).to_lowercase()
}

/// `[i]` and `[0]` are more often subscripts than labels that another comment defines.
fn is_distinctive(key: &str) -> bool {
    key.len() > 1 && key.len() < 100 && key.contains(char::is_alphabetic)
}

/// The label and the target of `[label]: target`, or of reStructuredText's `.. _label: target`.
pub(super) fn definition<'a>(text: &'a str, dialect: &Dialect) -> Option<(&'a str, &'a str)> {
    let (label, target) = match text.strip_prefix(".. _") {
        Some(rest) => rest.split_once(": ")?,
        None => text.strip_prefix('[')?.split_once("]:")?,
    };
    if dialect.has(GoDoc) && !target.starts_with([' ', '\t']) {
        return None;
    }
    let (target, title) = line::first_word(target);
    let target = target.strip_prefix('<').and_then(|t| t.strip_suffix('>')).unwrap_or(target);
    let is_label = !label.trim().is_empty() && !label.starts_with('^') && label.len() < 200;
    let is_title = title.is_empty() || (title.starts_with('"') && title.ends_with('"'));
    let is_path = target.contains("::") || label.starts_with('`') || label.contains(target);
    let is_item = dialect.has(ItemLinks) && item_of(target).is_some();
    let is_target = is_url(target) || is_item || (is_path && dotted(target).is_some());
    (is_label && !label.contains(['[', ']', '\\']) && is_title && is_target)
        .then_some((label, target))
}

/// The item in a target such as `crate::Error#a-heading`, which may lead to a place in its comment.
pub(super) fn item_of(target: &str) -> Option<&str> {
    let item = target.split('#').next().unwrap_or(target);
    let is_module = ["crate", "self", "super", "Self"].contains(&item);
    (!is_url(target) && (is_module || dotted(item).is_some())).then_some(item)
}

/// Whether `target` is surely meant as a link's target, and following it runs no script.
pub(super) fn is_url(target: &str) -> bool {
    let path = target.split('#').next().unwrap_or(target);
    let is_file = path.rsplit_once('.').is_some_and(|(_, extension)| {
        ["html", "htm", "md", "txt", "rst", "pdf", "png", "svg", "jpg", "gif"].contains(&extension)
    });
    let has_form = target.contains('/') || target.starts_with('#') || target.starts_with("mailto:");
    (has_form || is_file) && is_safe(target)
}

/// Whether `text` is only names with dots between them, as `shop.Cart` is.
pub(crate) fn is_dotted_name(text: &str) -> bool {
    text.split('.').all(|name| {
        name.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    })
}

/// `Queue#put(int)`, `crate::Queue::put` and `M:Queue.put` all become `Queue.put`.
pub(super) fn dotted(name: &str) -> Option<String> {
    let name = name.split_once('@').map_or(name, |(_, name)| name);
    let name = name.split(['(', '<', '{', '!']).next().unwrap_or(name);
    let name = name.trim_start_matches(['*', '&', '~']).replace("->", ".").replace("::", ".");
    let parts = name.split(['.', '#', '\\']).filter(|part| !part.is_empty());
    let is_relative = |part: &&str| ["crate", "self", "super", "Self", "this"].contains(part);
    let parts: Vec<_> = parts.skip_while(is_relative).collect();
    let is_name = |part: &&str| {
        !part.starts_with(|c: char| c.is_ascii_digit())
            && part.chars().all(|c| c.is_alphanumeric() || "_$?'".contains(c))
    };
    (!parts.is_empty() && parts.iter().all(is_name)).then(|| parts.join("."))
}
