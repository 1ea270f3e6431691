//! Applies the rules of a `macro_rules!` to the arguments of one use.

use foldhash::HashMap;

use super::rust_trees::{Tree, write};

/// What the variables of a rule stand for.
type Captures<'m> = HashMap<&'m str, Capture>;

enum Capture {
    Text(String),
    /// One for each round of a repetition.
    Rounds(Vec<Capture>),
}

/// `$( body ) separator operator`.
struct Repetition<'m> {
    body: &'m [Tree],
    separator: Option<&'m Tree>,
    operator: &'m str,
    rest: &'m [Tree],
}

impl<'m> Repetition<'m> {
    fn at_start(trees: &'m [Tree]) -> Option<Self> {
        let [sign, group, after @ ..] = trees else { return None };
        let body = group.inner.as_deref().filter(|_| sign.text == "$")?;
        let is_operator = |tree: &Tree| matches!(&tree.text[..], "*" | "+" | "?");
        let (separator, operator, rest) = match after {
            [first, second, rest @ ..] if is_operator(second) && !second.is_spaced => {
                (Some(first), second, rest)
            }
            [first, rest @ ..] if is_operator(first) => (None, first, rest),
            _ => return None,
        };
        Some(Self { body, separator, operator: &operator.text, rest })
    }
}

/// Counts down the work that is left, in tokens and in bytes of output.
pub(super) struct Budget(pub usize);

impl Budget {
    fn spend(&mut self, amount: usize) -> Option<()> {
        self.0 = self.0.saturating_sub(amount);
        (self.0 > 0).then_some(())
    }
}

/// The result of the first of `rules` that fits `arguments`.
pub(super) fn apply(rules: &[Tree], arguments: &[Tree], budget: &mut Budget) -> Option<String> {
    for rule in rules.split(|tree| tree.text == ";") {
        budget.spend(rule.len() + 1)?;
        let [pattern, _, body] = rule else { continue };
        let mut captures = Captures::default();
        if take(pattern.inner.as_ref()?, arguments, &mut captures, budget)
            .is_some_and(<[Tree]>::is_empty)
        {
            let mut out = String::new();
            fill(body.inner.as_ref()?, &captures, &mut Vec::new(), &mut out, budget)?;
            return Some(out);
        }
    }
    None
}

/// Matches `pattern` at the start of `input`, and returns what is left of that.
fn take<'m, 'i>(
    mut pattern: &'m [Tree],
    mut input: &'i [Tree],
    captures: &mut Captures<'m>,
    budget: &mut Budget,
) -> Option<&'i [Tree]> {
    loop {
        budget.spend(1)?;
        match pattern {
            [] => return Some(input),
            _ if let Some(repetition) = Repetition::at_start(pattern) => {
                input = take_rounds(&repetition, input, captures, budget)?;
                pattern = repetition.rest;
            }
            [name, colon, kind, rest @ ..] if name.text.starts_with('$') && colon.text == ":" => {
                let (taken, left) = input.split_at(length_of_fragment(&kind.text, input)?);
                let mut text = String::new();
                write(taken, &mut text);
                // An expression keeps its meaning among other operators.
                if kind.text == "expr" && taken.iter().skip(1).any(is_binary_operator) {
                    text = format!("({})", text.trim_start());
                }
                budget.spend(text.len())?;
                captures.insert(&name.text, Capture::Text(text.trim_start().to_owned()));
                (pattern, input) = (rest, left);
            }
            [wanted, rest @ ..] => {
                let (first, left) =
                    input.split_first().filter(|(first, _)| first.text == wanted.text)?;
                if let (Some(wanted), Some(inner)) = (&wanted.inner, &first.inner)
                    && !take(wanted, inner, captures, budget)?.is_empty()
                {
                    return None;
                }
                (pattern, input) = (rest, left);
            }
        }
    }
}

fn take_rounds<'m, 'i>(
    repetition: &Repetition<'m>,
    mut input: &'i [Tree],
    captures: &mut Captures<'m>,
    budget: &mut Budget,
) -> Option<&'i [Tree]> {
    let mut rounds = Vec::new();
    while rounds.is_empty() || repetition.operator != "?" {
        let start = match (repetition.separator, input) {
            (Some(separator), [first, rest @ ..])
                if !rounds.is_empty() && first.text == separator.text =>
            {
                rest
            }
            (Some(_), _) if !rounds.is_empty() => break,
            _ => input,
        };
        let mut own = Captures::default();
        match take(repetition.body, start, &mut own, budget) {
            Some(left) if left.len() < start.len() => input = left,
            _ => break,
        }
        rounds.push(own);
    }
    for name in variables(repetition.body, budget)? {
        budget.spend(rounds.len())?;
        let all = rounds.iter_mut().filter_map(|round| round.remove(name));
        captures.insert(name, Capture::Rounds(all.collect()));
    }
    (repetition.operator != "+" || !rounds.is_empty()).then_some(input)
}

fn is_binary_operator(tree: &Tree) -> bool {
    tree.is_spaced && tree.text.len() == 1 && "+-*/%&|^<>".contains(&tree.text)
}

/// How many trees at the start of `input` make a fragment of this kind. Nothing is parsed: it
/// reaches up to the first of the tokens that the language allows after it.
fn length_of_fragment(kind: &str, input: &[Tree]) -> Option<usize> {
    let text = |at: usize| input.get(at).map_or("", |tree| &tree.text[..]);
    let is_name = text(0).starts_with(|sign: char| sign.is_alphabetic() || sign == '_')
        && !text(0).ends_with('"');
    let is_literal = text(0).starts_with(|sign: char| sign.is_ascii_digit())
        || text(0).ends_with(['"', '\'', '#']) && text(0).len() > 1;
    let up_to = |followers: &[&str]| {
        let mut angles = 0_usize;
        let is_end = |tree: &Tree| {
            let is_end = angles == 0 && followers.contains(&&tree.text[..]);
            if followers.contains(&">") {
                angles = (angles + usize::from(tree.text == "<"))
                    .saturating_sub(usize::from(tree.text == ">"));
            }
            is_end
        };
        input.iter().position(is_end).unwrap_or(input.len())
    };
    let length = match kind {
        "vis" if text(0) != "pub" => return Some(0),
        "vis" => 1 + usize::from(text(1) == "("),
        "tt" => 1,
        "ident" => usize::from(is_name),
        "lifetime" => usize::from(text(0).starts_with('\'')),
        "block" => usize::from(text(0) == "{"),
        "literal" if text(0) == "-" => 2,
        "literal" => usize::from(is_literal || matches!(text(0), "true" | "false")),
        "item" => up_to(&[";", "{"]) + 1,
        "ty" | "path" if matches!(text(0), "#" | "@") => 0,
        "ty" | "path" => up_to(&[",", ";", "=", "=>", "|", ":", ">", "{", "as", "where"]),
        "pat" | "pat_param" => up_to(&[",", "=", "=>", "if", "in"]),
        _ if text(0) == "@" => 0,
        _ => up_to(&[",", ";", "=>"]),
    };
    (1..=input.len()).contains(&length).then_some(length)
}

/// The names of all the variables in `trees`, each once.
fn variables<'m>(trees: &'m [Tree], budget: &mut Budget) -> Option<Vec<&'m str>> {
    let (mut ahead, mut names) = (Vec::from_iter(trees), Vec::new());
    while let Some(tree) = ahead.pop() {
        budget.spend(1)?;
        ahead.extend(tree.inner.iter().flatten());
        if tree.text.len() > 1 && tree.text.starts_with('$') {
            names.push(&tree.text[..]);
        }
    }
    names.sort_unstable();
    names.dedup();
    Some(names)
}

/// What `name` stands for in these rounds of the repetitions around it.
fn captured<'c>(captures: &'c Captures<'_>, name: &str, rounds: &[usize]) -> Option<&'c Capture> {
    rounds.iter().try_fold(captures.get(name)?, |capture, &round| match capture {
        Capture::Rounds(all) => all.get(round),
        Capture::Text(_) => Some(capture),
    })
}

/// Appends `body` with its variables filled in.
fn fill(
    mut body: &[Tree],
    captures: &Captures<'_>,
    rounds: &mut Vec<usize>,
    out: &mut String,
    budget: &mut Budget,
) -> Option<()> {
    while let [tree, rest @ ..] = body {
        if let Some(repetition) = Repetition::at_start(body) {
            let count = variables(repetition.body, budget)?.into_iter().find_map(|name| {
                match captured(captures, name, rounds)? {
                    Capture::Rounds(all) => Some(all.len()),
                    Capture::Text(_) => None,
                }
            });
            for round in 0..count? {
                if round > 0
                    && let Some(separator) = repetition.separator
                {
                    out.push_str(&separator.text);
                }
                tree.put("", out);
                rounds.push(round);
                fill(repetition.body, captures, rounds, out, budget)?;
                rounds.pop();
            }
            body = repetition.rest;
            continue;
        }
        let text = match captured(captures, &tree.text, rounds) {
            Some(Capture::Text(text)) => text,
            Some(Capture::Rounds(_)) => return None,
            None if tree.text == "$crate" => "crate",
            None => &tree.text,
        };
        budget.spend(text.len() + 1)?;
        tree.put(text, out);
        if let Some(inner) = &tree.inner {
            fill(inner, captures, rounds, out, budget)?;
            out.push_str(tree.closer());
        }
        body = rest;
    }
    Some(())
}
