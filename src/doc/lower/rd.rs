//! The lists of R's manual pages: `\itemize{}`, `\enumerate{}` and `\describe{}`.

use super::indent;
use crate::doc::line::{bracketed, split_while};

/// What an open brace belongs to.
#[derive(Clone, Copy)]
enum Brace {
    /// A list, with the marker of its items.
    List(&'static str),
    /// The second argument of `\item{term}{description}`.
    Description,
    Other,
}

pub(super) fn lowered(mut text: &str) -> Option<String> {
    let (mut out, mut braces, mut depth) = (String::new(), Vec::new(), 0_usize);
    let mut has_list = false;
    let new_line = |out: &mut String, depth: usize| {
        out.push('\n');
        out.push_str(indent(depth));
    };
    while let Some(at) = text.find(['\\', '{', '}', '\n']) {
        out.push_str(&text[..at]);
        let (sign, rest) = text[at..].split_at(1);
        let (name, after) = split_while(rest, |byte| byte.is_ascii_lowercase());
        text = match (sign, name, braces.last()) {
            ("\\", "itemize" | "describe" | "enumerate", _) if after.starts_with('{') => {
                braces.push(Brace::List(if name == "enumerate" { "1.  " } else { "-   " }));
                (depth, has_list) = (depth + 1, true);
                &after[1..]
            }
            ("\\", "item", Some(&Brace::List(marker))) => {
                out.push('\n');
                new_line(&mut out, depth - 1);
                out.push_str(marker);
                match bracketed(after, b'{', b'}')
                    .and_then(|(term, rest)| Some((term, rest.strip_prefix('{')?)))
                {
                    Some((term, description)) => {
                        out.extend([term, ": "]);
                        braces.push(Brace::Description);
                        description.trim_ascii_start()
                    }
                    None => after.trim_ascii_start(),
                }
            }
            ("\n", ..) if depth > 0 => {
                new_line(&mut out, depth);
                rest.trim_start_matches([' ', '\t'])
            }
            ("}", _, Some(&open @ (Brace::List(_) | Brace::Description))) => {
                braces.pop();
                if let Brace::List(_) = open {
                    depth -= 1;
                    out.push('\n');
                    new_line(&mut out, depth);
                }
                rest
            }
            _ => {
                match sign {
                    "{" => braces.push(Brace::Other),
                    "}" => _ = braces.pop(),
                    _ => {}
                }
                out.push_str(sign);
                rest
            }
        };
    }
    (has_list && depth == 0).then(|| out + text)
}
