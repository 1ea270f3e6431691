//! The names that people give to encodings.

use encoding_rs::Encoding;

/// Names from Windows, Python and iconv, without their hyphens, that browsers do not know.
const ALIASES: [(&str, &str); 14] = [
    ("utf-8", "utf8sig utf8bom cp65001 u8"),
    ("utf-16le", "utf16 utf16le ucs2 ucs2le cp1200"),
    ("utf-16be", "utf16be ucs2be cp1201"),
    ("shift_jis", "cp932 windows932 shiftjis mskanji"),
    ("gbk", "cp936 ms936 windows936 euccn"),
    ("euc-kr", "cp949 ms949 uhc euckr"),
    ("big5", "cp950 ms950 windows950 big5hkscs"),
    ("euc-jp", "eucjp ujis cp51932"),
    ("iso-2022-jp", "iso2022jp"),
    ("windows-874", "cp874 tis620"),
    ("koi8-r", "koi8r cp20866"),
    ("koi8-u", "koi8u cp21866"),
    ("macintosh", "macroman cp10000"),
    ("iso-8859-15", "latin9"),
];

/// The encoding that `label` stands for, in any case and with any hyphens or underscores.
pub(crate) fn encoding_named(label: &str) -> Option<&'static Encoding> {
    let bare = label.replace(['-', '_'], "").to_ascii_lowercase();
    let alias = ALIASES.iter().find(|(_, names)| names.split(' ').any(|name| name == bare));
    let spellings = [label, &label.replace('_', "-"), &bare];
    (spellings.into_iter().chain(alias.map(|&(standard, _)| standard)))
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
}
