//! Colours code with a few flat classes. The grammars load only when a page first needs one.

use std::collections::HashMap;
use std::fmt::Write;
use std::sync::LazyLock;
use std::time::Duration;

use rayon::prelude::*;
use syntect::parsing::{BasicScopeStackOp, Scope, ScopeStack, SyntaxReference, SyntaxSet};

use super::Layout;
use super::blocks::Snippet;
use super::parser::Parser;
use crate::document::html::{escape, push_escaped};

/// Sizes decide before the clock does, so that ordinary pages are the same on every machine.
const LONGEST_LINE: usize = 2000;
const MOST_PER_INPUT: usize = 1 << 20;
const MOST_PER_PAGE: usize = 16 << 20;
/// Several times what the slowest ordinary code takes.
const TIME_ALLOWED: Duration = Duration::from_secs(2);
const TIME_PER_BYTE: Duration = Duration::from_micros(8);

static GRAMMARS: LazyLock<SyntaxSet> = LazyLock::new(two_face::syntax::extra_newlines);

/// The class for each scope, the more specific first. An empty class means plain text, and a
/// scope that is not listed looks like the one around it.
static CLASSES: LazyLock<Vec<(Scope, &str)>> = LazyLock::new(|| {
    #[rustfmt::skip]
    let classes = [
        ("comment", "hl-comment"), ("string", "hl-string"), ("constant", "hl-constant"),
        ("support.constant", "hl-constant"), ("variable.language", "hl-constant"),
        ("keyword.operator.word", "hl-keyword"), ("keyword.operator", ""),
        ("keyword", "hl-keyword"), ("storage", "hl-keyword"),
        ("entity.name.function", "hl-function"), ("support.function", "hl-function"),
        ("support.macro", "hl-function"), ("variable.function", "hl-function"),
        ("entity.name.tag", "hl-tag"), ("entity.other.attribute-name", "hl-function"),
        ("entity", "hl-type"), ("support", "hl-type"), ("markup.inserted", "hl-tag"),
        ("markup.deleted", "hl-keyword"), ("markup.heading", "hl-function"),
        ("meta.interpolation", ""), ("meta.template.expression", ""),
    ];
    classes
        .into_iter()
        .filter_map(|(scope, class)| Some((Scope::new(scope).ok()?, class)))
        .collect()
});

/// The `<pre>` element of each snippet.
pub(super) fn all(snippets: &[Snippet], layout: Layout) -> Vec<String> {
    let mut left = MOST_PER_PAGE;
    let share = |input: &[Snippet]| {
        input.iter().map(|snippet| snippet.text.len()).sum::<usize>().min(MOST_PER_INPUT)
    };
    let inputs: Vec<_> = (snippets.chunk_by(|a, b| a.part == b.part))
        .map(|input| {
            let allowance = share(input).min(left);
            left -= allowance;
            (input, allowance)
        })
        .collect();
    let render = |&(input, allowance): &(&[Snippet], usize)| {
        let mut painter =
            Painter { allowance, deadline: thread_time() + TIME_ALLOWED, programs: HashMap::new() };
        input.iter().map(|snippet| painter.render(snippet, layout)).collect::<Vec<_>>()
    };
    if inputs.len() > 1 && rayon::current_thread_index().is_some() {
        inputs.par_iter().with_max_len(1).flat_map_iter(render).collect()
    } else {
        inputs.iter().flat_map(render).collect()
    }
}

/// Highlights the snippets of one input.
struct Painter {
    /// How many more bytes may be highlighted.
    allowance: usize,
    deadline: Duration,
    /// By grammar. The program's blocks continue each other, so a split inside a string is right.
    programs: HashMap<&'static str, State>,
}

struct State {
    parser: Parser,
    scopes: ScopeStack,
    /// The class in force at each depth of `scopes`.
    classes: Vec<&'static str>,
}

impl Painter {
    fn render(&mut self, snippet: &Snippet, layout: Layout) -> String {
        let mut html = String::with_capacity(2 * snippet.text.len());
        match &snippet.label {
            Some(label) => html.extend(["<pre><code class=\"language-", &escape(label), "\">"]),
            None => html.push_str("<pre><code>"),
        }
        let grammar = (snippet.text.len() <= self.allowance).then(|| grammar(snippet)).flatten();
        let continued = grammar.filter(|_| snippet.first_line.is_some());
        let resumed = continued.and_then(|grammar| self.programs.remove(&grammar.name[..]));
        let mut state = resumed.or_else(|| grammar.map(State::new));
        self.allowance -= if state.is_some() { snippet.text.len() } else { 0 };

        let first_number = snippet.first_line.filter(|_| layout == Layout::SideBySide);
        for (line, index) in snippet.text.split_inclusive('\n').zip(0..) {
            if let Some(first) = first_number {
                // The number is an attribute that the stylesheet shows, so it is not copied.
                let _ = write!(html, "<span class=\"line\" data-line=\"{}\">", first + index);
            }
            self.deadline += TIME_PER_BYTE * line.len().min(LONGEST_LINE) as u32;
            if state.is_some() && index % 8 == 0 && thread_time() > self.deadline {
                (state, self.allowance) = (None, 0);
            }
            if state.as_mut().and_then(|state| state.paint(line, &mut html)).is_none() {
                push_escaped(line, &mut html);
                state = state.and(grammar).map(State::new);
            }
            html.push_str(if first_number.is_some() { "</span>" } else { "" });
        }
        if let (Some(grammar), Some(state)) = (continued, state) {
            self.programs.insert(&grammar.name, state);
        }
        html + "</code></pre>"
    }
}

impl State {
    fn new(grammar: &SyntaxReference) -> Self {
        Self { parser: Parser::new(grammar), scopes: ScopeStack::new(), classes: Vec::new() }
    }

    /// Writes nothing and returns `None` if the line cannot be highlighted.
    fn paint(&mut self, line: &str, html: &mut String) -> Option<()> {
        if line.len() > LONGEST_LINE {
            return None;
        }
        let changes = self.parser.parse(line, self.scopes.len(), &GRAMMARS)?;
        let text = line.trim_end_matches('\n');
        let (mut start, mut class) = (0, self.class());
        for (index, (at, change)) in changes.iter().enumerate() {
            let classes = &mut self.classes;
            // A grammar that pops too much only costs some colour.
            let _ = self.scopes.apply_with_hook(change, |operation, _| match operation {
                BasicScopeStackOp::Push(scope) => {
                    let own = CLASSES
                        .iter()
                        .find(|(known, _)| known.is_prefix_of(scope))
                        .map(|&(_, class)| class);
                    classes.push(own.or(classes.last().copied()).unwrap_or_default());
                }
                BasicScopeStackOp::Pop => _ = classes.pop(),
            });
            let is_settled = changes.get(index + 1).is_none_or(|(next, _)| next != at);
            if is_settled && self.class() != class && (start..text.len()).contains(at) {
                push_span(class, &text[start..*at], html);
                (start, class) = (*at, self.class());
            }
        }
        push_span(class, &text[start..], html);
        html.push_str(&line[text.len()..]);
        Some(())
    }

    fn class(&self) -> &'static str {
        self.classes.last().copied().unwrap_or_default()
    }
}

fn push_span(class: &str, text: &str, html: &mut String) {
    if class.is_empty() || text.is_empty() {
        return push_escaped(text, html);
    }
    html.extend(["<span class=\"", class, "\">"]);
    push_escaped(text, html);
    html.push_str("</span>");
}

fn grammar(snippet: &Snippet) -> Option<&'static SyntaxReference> {
    let label = snippet.label.as_deref()?;
    let by_language = snippet.language.and_then(|language| {
        let mut names = language
            .grammar
            .into_iter()
            .chain([language.title, language.label()])
            .chain(language.extensions.iter().copied());
        names.find_map(|name| {
            GRAMMARS.find_syntax_by_name(name).or_else(|| GRAMMARS.find_syntax_by_token(name))
        })
    });
    by_language.or_else(|| GRAMMARS.find_syntax_by_token(label))
}

/// Processor time where it can be had, so that a busy machine does not change the page.
#[cfg(unix)]
fn thread_time() -> Duration {
    rustix::time::clock_gettime(rustix::time::ClockId::ThreadCPUTime).try_into().unwrap_or_default()
}

#[cfg(not(unix))]
fn thread_time() -> Duration {
    static START: LazyLock<std::time::Instant> = LazyLock::new(std::time::Instant::now);
    START.elapsed()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::Language;

    #[test]
    fn every_language_has_a_grammar() {
        for language in Language::all() {
            let label = Some(language.label().to_owned());
            let snippet = Snippet {
                text: String::new(),
                label,
                language: Some(language),
                part: 0,
                first_line: None,
            };
            assert!(grammar(&snippet).is_some(), "{language:?}");
        }
    }
}
