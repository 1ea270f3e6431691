//! The names that a declaration surely takes as its parameters.

use crate::language::Language;
use crate::language::definitions::Family;
use crate::model::{Item, Kind};
use crate::resolve::{Token, shown_declaration, tokens};

/// The languages that are checked. In the others, a declaration need not list all its parameters.
const LANGUAGES: &str = "c cpp objectivec csharp java kotlin scala groovy dart swift php python ruby \
    rust javascript typescript lua";

/// The decorators of Python that are known to leave a function's parameters as they are.
const PLAIN_DECORATORS: &str = "staticmethod classmethod abstractmethod property setter overload override \
    final cache lru_cache contextmanager asynccontextmanager deprecated no_type_check hookspec";

pub(super) const RECEIVERS: [&str; 3] = ["self", "cls", "this"];

pub(super) struct Signature {
    /// The parameters, which are also suggested in place of a wrong name.
    pub names: Vec<String>,
    /// Other words that stand where a name could, as in the type of a callback.
    possible: Vec<String>,
    /// Whether a decorator may add parameters.
    is_wrapped: bool,
}

impl Signature {
    /// `None` if `item` may take parameters that its declaration does not name.
    pub fn of(item: &Item, language: &'static Language) -> Option<Self> {
        if !LANGUAGES.split_whitespace().any(|own| own == language.name) {
            return None;
        }
        let parameters = item.parameters.as_ref()?;
        let (text, family) = (shown_declaration(item), language.definitions.family);
        let tokens = tokens(&text, language);
        let is_macro = item.kind == Kind::Macro;
        let names: Vec<_> =
            parameters.iter().map(|own| own.name.trim_start_matches('$').to_owned()).collect();
        let has = |sign: &str| tokens.iter().any(|token| token.text == sign);
        let is_open = match family {
            // A parameter that has no name may be any, and a macro in capitals may make the real list.
            Family::C => {
                has("...") || (!is_macro && !item.name.contains(char::is_lowercase)) || !has("(")
            }
            Family::Python => takes_rest(&tokens) || decorators(&text).any(|own| own == "fixture"),
            Family::Ruby => takes_rest(&tokens) || has("..."),
            Family::JavaScript | Family::Php | Family::Lua => has("...") || !has("("),
            _ => !has("("),
        };
        if is_open || names.iter().any(String::is_empty) {
            return None;
        }
        let is_name = |&(index, token): &(usize, &Token<'_>)| {
            let next = tokens.get(index + 1).map_or("", |next| next.text);
            match family {
                _ if language.name == "java" || family == Family::Python => false,
                // A label or a part of a selector stands before the name.
                Family::Swift | Family::Ruby => true,
                _ if language.name == "objectivec" => true,
                // An attribute may follow the name, as `__unused` does.
                Family::C
                    if next.starts_with("__")
                        || (next.len() > 1
                            && !next.contains(char::is_lowercase)
                            && next.contains(char::is_uppercase)) =>
                {
                    true
                }
                _ => {
                    token.text != item.name
                        && matches!(next, "," | ")" | "[" | "=" | ":" | "?" | "}" | "]" | "(")
                }
            }
        };
        let words = tokens.iter().enumerate().filter(|(_, token)| token.is_word()).filter(is_name);
        let mut possible: Vec<_> =
            words.map(|(_, token)| token.text.trim_start_matches(['$', '@']).to_owned()).collect();
        // Outside C, a leading underscore often only says that a parameter is unused.
        if family != Family::C {
            possible
                .extend(names.iter().filter_map(|name| name.strip_prefix('_')).map(str::to_owned));
        }
        let is_plain = |name: &str| PLAIN_DECORATORS.split_whitespace().any(|own| own == name);
        let is_wrapped = family == Family::Python && !decorators(&text).all(is_plain);
        if is_wrapped {
            // As in `@renamed("old", "new")`.
            possible
                .extend(text.split(|c: char| !c.is_alphanumeric() && c != '_').map(str::to_owned));
        }
        Some(Self { names, possible, is_wrapped })
    }

    /// That of a type whose header is its constructor, as a record's is, or of a dataclass without bases.
    pub fn of_type(item: &Item, language: &'static Language) -> Option<Self> {
        let (text, family) = (shown_declaration(item), language.definitions.family);
        let tokens = tokens(&text, language);
        let members =
            item.members.iter().filter(|own| !own.kind.is_callable()).map(|own| own.name.clone());
        let before = |signs: &[&str]| -> Option<Vec<_>> {
            let list = &tokens[tokens.iter().position(|own| own.text == item.name)?..];
            let list = &list[list.iter().position(|own| own.text == "(")?..];
            let pairs =
                list.windows(2).filter(|two| two[0].is_word() && signs.contains(&two[1].text));
            Some(pairs.map(|two| two[0].text.to_owned()).collect())
        };
        let names = match family {
            Family::Kotlin | Family::Scala => before(&[":"])?,
            _ if ["java", "csharp"].contains(&language.name) && item.kind != Kind::Enum => {
                before(&[",", ")", "="])?
            }
            Family::Python if item.bases.is_empty() && decorators(&text).eq(["dataclass"]) => {
                members.clone().collect()
            }
            _ => return None,
        };
        let possible = members.chain(words_of(item, language)).collect();
        Some(Self { names, possible, is_wrapped: false })
    }

    /// `documented` tells whether the comment lists a name.
    pub fn may_have(&self, name: &str, documented: impl Fn(&str) -> bool) -> bool {
        // A decorator may add parameters, so an unknown name is wrong only if a real one is undocumented.
        let is_complete =
            || self.names.iter().all(|own| RECEIVERS.contains(&&own[..]) || documented(own));
        self.names.iter().chain(&self.possible).any(|own| own == name)
            || (self.is_wrapped && is_complete())
    }

    pub fn add(&mut self, other: Self) {
        self.names.extend(other.names);
        self.possible.extend(other.possible);
        self.is_wrapped |= other.is_wrapped;
    }
}

/// All the words of its declaration.
pub(super) fn words_of(item: &Item, language: &'static Language) -> Vec<String> {
    let text = shown_declaration(item);
    tokens(&text, language)
        .iter()
        .filter(|own| own.is_word())
        .map(|own| own.text.to_owned())
        .collect()
}

/// `*args` and `**kwargs`.
fn takes_rest(tokens: &[Token<'_>]) -> bool {
    tokens.windows(3).any(|three| {
        matches!(three[0].text, "(" | "," | "def")
            && three[1].text.starts_with('*')
            && three[2].text != ","
    })
}

/// The last part of each decorator's dotted name.
fn decorators(declaration: &str) -> impl Iterator<Item = &str> {
    let lines = declaration.lines().filter_map(|line| line.trim().strip_prefix('@'));
    lines.filter_map(|line| line.split(['(', ' ']).next()?.rsplit('.').next())
}
