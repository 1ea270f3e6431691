//! Reduces a list of parameters to what tells overloads apart.

/// The types of the parameters, without generic arguments, packages, annotations and whitespace:
/// `int,Map,String[]`. It can stand in an anchor.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Signature(pub(super) Box<str>);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token<'a> {
    Word(&'a str),
    Sign(&'a str),
}

impl Signature {
    pub fn of_types(list: &str) -> Self {
        Self::joined(&parameters(list))
    }

    /// Takes the last of several words in a parameter to be its name.
    pub fn without_names(list: &str) -> Self {
        let (mut parameters, is_word) =
            (parameters(list), |token: &_| matches!(token, Token::Word(_)));
        for tokens in &mut parameters {
            if let Some(last) = tokens.iter().rposition(is_word)
                && tokens[..last].iter().any(is_word)
            {
                tokens.remove(last);
            }
        }
        Self::joined(&parameters)
    }

    fn joined(parameters: &[Vec<Token<'_>>]) -> Self {
        let mut text = String::new();
        for (index, tokens) in parameters.iter().enumerate() {
            if index > 0 {
                text.push(',');
            }
            let mut previous = None;
            for &token in tokens {
                if let (Some(Token::Word(_)), Token::Word(_)) = (previous.replace(token), token) {
                    text.push('-');
                }
                let (Token::Word(typed) | Token::Sign(typed)) = token;
                text.push_str(typed);
            }
        }
        Self(text.into())
    }
}

/// The tokens that count, for each parameter.
fn parameters(list: &str) -> Vec<Vec<Token<'_>>> {
    let (mut parameters, mut own) = (Vec::new(), Vec::new());
    let (mut open_generics, mut open_brackets) = (0_usize, 0_usize);
    for token in tokens(list) {
        match (token, &own[..]) {
            // A `cref` in XML has braces in place of angle brackets.
            (Token::Sign("<" | "{"), _) => open_generics += 1,
            (Token::Sign(">" | "}"), _) if open_generics > 0 => open_generics -= 1,
            _ if open_generics > 0 => {}
            (Token::Sign(","), _) if open_brackets == 0 => {
                parameters.push(std::mem::take(&mut own))
            }
            (Token::Sign("..."), _) => own.extend([Token::Sign("["), Token::Sign("]")]),
            // What precedes is a package, or else what follows is an annotation.
            (Token::Sign("." | "::"), [.., Token::Word(_)])
            | (Token::Word(_), [.., Token::Sign("@")]) => {
                own.pop();
            }
            (Token::Sign("::"), _) => {}
            _ => {
                match token {
                    Token::Sign("(" | "[") => open_brackets += 1,
                    Token::Sign(")" | "]") => open_brackets = open_brackets.saturating_sub(1),
                    _ => {}
                }
                own.push(token);
            }
        }
    }
    parameters.push(own);
    parameters
}

fn tokens(mut text: &str) -> impl Iterator<Item = Token<'_>> {
    let is_in_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '$');
    std::iter::from_fn(move || {
        // In `const ::std::string`, the word before `::` is not a namespace.
        text = text.strip_prefix(" ::").unwrap_or(text).trim_start();
        let first = text.chars().next()?;
        let length = if is_in_word(first) {
            text.find(|c| !is_in_word(c)).unwrap_or(text.len())
        } else {
            let long_sign = ["...", "::", "->"].into_iter().find(|sign| text.starts_with(sign));
            long_sign.map_or(first.len_utf8(), str::len)
        };
        let typed;
        (typed, text) = text.split_at(length);
        Some(if is_in_word(first) { Token::Word(typed) } else { Token::Sign(typed) })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_bare_types_are_left() {
        for (list, expected) in [
            (" ", ""),
            ("int, Map<K, List<V>>, String...", "int,Map,String[]"),
            ("java.util.Map.Entry<K,V>[] , @Nullable String [ ]", "Entry[],String[]"),
            ("IDictionary{TKey, List{T}}, ref int, int[,]", "IDictionary,ref-int,int[,]"),
            ("const ::std::string &, unsigned long", "const-string&,unsigned-long"),
            ("Box<dyn Fn(A) -> B>, (A, B)", "Box,(A,B)"),
            ("a>), <é", "a>),"),
        ] {
            assert_eq!(&*Signature::of_types(list).0, expected, "{list}");
        }
    }

    #[test]
    fn a_name_follows_its_type() {
        let list = "java.lang.String s, int, List<T>all, byte b[], char... rest, ref int n";
        assert_eq!(&*Signature::without_names(list).0, "String,int,List,byte[],char[],ref-int");
    }
}
