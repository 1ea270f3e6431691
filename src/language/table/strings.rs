//! The strings of the languages that have many kinds, most of them with code inside.

use crate::language::Quote::{
    Address, Char, Custom, Long, Raw, Regex, Separator, Short, Tagged, Verbatim,
};
use crate::language::{Escapes, Hole, Prefix, Quote, Tag, Text};

pub const DOLLAR_BRACE: &[Hole] = &[Hole::code("${")];
pub const DOLLAR_PARENTHESIS: &[Hole] = &[Hole::code("$(")];
pub const HASH_BRACE: &[Hole] = &[Hole::code("#{")];
const FORMATTED: &[Hole] = &[Hole::FORMATTED];
const TRIPLE: &str = "\"\"\"";

/// Has no escapes, and ends with its line.
pub const fn short_raw(quote: &'static str) -> Quote {
    Custom(Text::short(quote, &[]).escaping(Escapes::None))
}

const FORMAT_PREFIX: Prefix = Prefix::OneOf(&["f", "rf", "fr", "t", "rt", "tr"]);

pub const PYTHON: &[Quote] = &[
    Custom(Text::long(TRIPLE, FORMATTED).after(FORMAT_PREFIX)),
    Custom(Text::long("'''", FORMATTED).after(FORMAT_PREFIX)),
    Long(TRIPLE),
    Long("'''"),
    Custom(Text::short("\"", FORMATTED).after(FORMAT_PREFIX)),
    Custom(Text::short("'", FORMATTED).after(FORMAT_PREFIX)),
    Short("\""),
    Short("'"),
];

pub const ECMASCRIPT: &[Quote] =
    &[Custom(Text::long("`", DOLLAR_BRACE)), Short("\""), Short("'"), Regex];

pub const KOTLIN: &[Quote] = &[
    Custom(Text::long(TRIPLE, DOLLAR_BRACE).escaping(Escapes::None)),
    Custom(Text::short("\"", DOLLAR_BRACE)),
    Char,
    short_raw("`"),
];

pub const SCALA: &[Quote] = &[
    Custom(Text::long(TRIPLE, DOLLAR_BRACE).escaping(Escapes::None).after(Prefix::AnyWord)),
    Raw(TRIPLE, TRIPLE),
    Custom(Text::short("\"", DOLLAR_BRACE).after(Prefix::AnyWord)),
    Short("\""),
    Char,
];

const VERBATIM_WITH_HOLES: Text = Text::long("\"", FORMATTED).escaping(Escapes::Doubled);

pub const CSHARP: &[Quote] = &[
    Raw("\"\"\"\"", "\"\"\"\""),
    Raw(TRIPLE, TRIPLE),
    Raw("$\"\"\"", TRIPLE),
    Custom(VERBATIM_WITH_HOLES.opened_by("$@\"")),
    Custom(VERBATIM_WITH_HOLES.opened_by("@$\"")),
    Custom(Text::short("\"", FORMATTED).opened_by("$\"")),
    Verbatim("@\""),
    Short("\""),
    Char,
];

pub const FSHARP: &[Quote] =
    &[Raw(TRIPLE, TRIPLE), Verbatim("@\""), Long("\""), Char, short_raw("``")];

pub const SWIFT: &[Quote] = &[
    Raw("#\"\"\"", "\"\"\"#"),
    Tagged { open: ("#", "\""), tag: Tag::Repeated(b'#'), close: ("\"#", "") },
    Custom(Text::long(TRIPLE, &[Hole::code("\\(")])),
    Custom(Text::short("\"", &[Hole::code("\\(")])),
];

const RAW_PREFIX: Prefix = Prefix::OneOf(&["r"]);

pub const DART: &[Quote] = &[
    Custom(Text::long(TRIPLE, &[]).escaping(Escapes::None).after(RAW_PREFIX)),
    Custom(Text::long("'''", &[]).escaping(Escapes::None).after(RAW_PREFIX)),
    Custom(Text::short("\"", &[]).escaping(Escapes::None).after(RAW_PREFIX)),
    Custom(Text::short("'", &[]).escaping(Escapes::None).after(RAW_PREFIX)),
    Custom(Text::long(TRIPLE, DOLLAR_BRACE)),
    Custom(Text::long("'''", DOLLAR_BRACE)),
    Custom(Text::short("\"", DOLLAR_BRACE)),
    Custom(Text::short("'", DOLLAR_BRACE)),
];

pub const GROOVY: &[Quote] = &[
    Custom(Text::long(TRIPLE, DOLLAR_BRACE)),
    Long("'''"),
    Custom(Text::short("\"", DOLLAR_BRACE)),
    Short("'"),
    Raw("$/", "/$"),
    Regex,
];

pub const COFFEESCRIPT: &[Quote] = &[
    Custom(Text::long(TRIPLE, HASH_BRACE)),
    Long("'''"),
    Custom(Text::long("\"", HASH_BRACE)),
    Long("'"),
    Raw("```", "```"),
    Long("`"),
    Long("///"),
    Regex,
];

pub const POWERSHELL: &[Quote] = &[
    Raw("@\"", "\"@"),
    Raw("@'", "'@"),
    Custom(Text::long("\"", DOLLAR_PARENTHESIS).escaping(Escapes::Backtick)),
    Raw("'", "'"),
];

pub const SQL: &[Quote] = &[
    Custom(Text::long("'", &[]).after(Prefix::OneOf(&["e"]))),
    Custom(Text::long("'", &[]).escaping(Escapes::ByDialect)),
    Custom(Text::long("\"", &[]).escaping(Escapes::ByDialect)),
    short_raw("`"),
    Tagged { open: ("$", "$"), tag: Tag::Word, close: ("$", "$") },
    Separator("DELIMITER "),
    Separator("delimiter "),
];

pub const NIX: &[Quote] = &[
    Custom(Text::long("''", DOLLAR_BRACE).escaping(Escapes::Closer)),
    Custom(Text::long("\"", DOLLAR_BRACE)),
];

pub const STYLESHEET: &[Quote] = &[Short("\""), Short("'"), Address("url")];
