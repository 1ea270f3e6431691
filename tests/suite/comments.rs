//! How comments are read.
//!
//! Each file of `tests/comments` holds cases. A case is a line `==> title: arguments`, the source,
//! a line `<==`, and the Markdown that the source must give.

use fastrand::Rng;

use crate::comment_laws::{FORMS, assert_is_harmless, shown, translated};
use crate::random;
use crate::support::{files_under, pipe, project};

#[test]
fn each_case_gives_its_markdown() {
    let mut count = 0;
    for (name, text) in files_under(&project("tests/comments")) {
        let text = format!("\n{}", String::from_utf8(text).unwrap());
        for case in text.split("\n==> ").skip(1) {
            let (head, case) = case.split_once('\n').unwrap();
            let (title, arguments) = head.rsplit_once(": ").unwrap();
            let (source, expected) = case.split_once("<==\n").unwrap();
            assert_eq!(pipe(arguments, source).trim_end(), expected.trim_end(), "{name}: {title}");
            count += 1;
        }
    }
    assert!(count > 50);
}

#[rustfmt::skip]
const MARKUP: &[&str] = &[
    " ", " ", " ", " ", "\n", "\n", "\n", "\n\n", "\n  ", "\n    ", "\t", "*", "**", "_", "~~", "`", "``", "'",
    "\n```\n", "\n~~~\n", "- ", "1. ", "> ", "## ", "---", "===", "|", "\n|-|-|\n", "[", "]", "(", ")", "{",
    "}", "<", ">", "!", "\\", "&", ":", "::", "é", "$", "%", "+", "<b>", "</b>", "<i>", "</i>", "<p>", "<pre>",
    "</pre>", "<ul>", "<li>", "</ul>", "<code>", "</code>", "<table><tr><td>", "</table>", "<br>", "<script>",
    "<!--", "<summary>", "</summary>", "<param name=\"x\">", "</param>", "&lt;", "{@code ", "{@literal ",
    "\n@param ", "\n@return ", "\n@throws ", "\n@example\n", "\n@see ", "\n@other ", "\n@x: ", "\nReturn: ",
    "\n:param x: ", "\n:rtype: ", "\nArgs:\n  ", "\nReturns\n-------\n", "\n.. note:: ", ">>> ", "\\c ",
    "](javascript:x)", "](http://a.example)", "<a href=\"javascript:x\">", "</a>", "<javascript://x>",
    "]: javascript://x", "http://a.example/", "@{", "\n@li ", "\n- Returns: ", "\n- Parameters:\n  - a: ", "\\itemize{", "\\item ",
    "\\item{", "\n.. [1] ", "\n.. _a: ", "`_", "[[", "]]", "/", "@", "\\(", "\\)", "<style>", "</style>", "\n* @",
];

/// Markup in no order, with words between that all differ.
fn tangled_comment(rng: &mut Rng) -> (String, Vec<String>) {
    let (mut text, mut words) = (String::new(), Vec::new());
    for index in 0..rng.usize(1..25) {
        if rng.u8(..3) == 0 {
            words.push(format!("w{index}x"));
            text += &words[words.len() - 1];
        } else {
            text += random::pick(rng, MARKUP);
        }
    }
    (text, words)
}

#[test]
fn no_word_of_a_comment_disappears() {
    let mut rng = Rng::with_seed(1);
    for (language, token) in FORMS {
        for _ in 0..2000 {
            let (text, words) = tangled_comment(&mut rng);
            let markdown = translated(language, token, text.as_bytes());
            let shown = shown(&markdown);
            assert!(
                words.iter().all(|word| shown.contains(word)),
                "{language} {text:?}\n{markdown}"
            );
        }
    }
}

#[test]
fn no_comment_passes_on_html_or_a_script_or_leaves_anything_open() {
    let mut rng = Rng::with_seed(2);
    for (language, token) in FORMS {
        for _ in 0..2000 {
            let text = tangled_comment(&mut rng).0;
            assert_is_harmless(&translated(language, token, text.as_bytes()), text.as_bytes());
        }
    }
}

#[test]
fn no_sign_that_is_not_markup_disappears() {
    #[rustfmt::skip]
    const TERMS: &[&str] = &[
        "n*log2(n)", "0.37*n", "java.*", "'*.c'", "**p++", "__init__", "<A>_<B>", "Vec<T>", "a[i](x)",
        "~x", "y~", "&amp;", "&#38;", "\\*", "C:\\", "$a$", "x_", "[^1]", "![a]", "#1", "a|b", "<!--",
        "(*f)(void*)", "=x", "[b]:", "word", ">=", "-1", "2.0", "</b>", "<?",
    ];
    let mut rng = Rng::with_seed(3);
    let signs = |text: &str| text.split_whitespace().collect::<String>();
    for _ in 0..10_000 {
        let term =
            |_| [random::pick(&mut rng, TERMS), random::pick(&mut rng, &[" ", " ", "\n"])].concat();
        let text: String = (0..8).map(term).collect();
        let markdown = translated("c", "//", text.as_bytes());
        assert_eq!(signs(&shown(&markdown)), signs(&text), "\n{markdown}");
    }
}

#[test]
fn bytes_that_are_not_utf8_are_kept() {
    let run = crate::support::Sandbox::new().pipe("--style=docco -f c", b"// caf\xe9 a*b*c\n");
    assert_eq!(run.stdout, b"caf\xe9 a\\*b\\*c\n");
}

/// At this size, reading that is quadratic takes minutes.
#[test]
fn markup_that_is_repeated_and_never_closed_is_read_to_its_end() {
    let forms = [
        ("c", "///"),
        ("java", "///"),
        ("csharp", "///"),
        ("rust", "///"),
        ("python", "#"),
        ("r", "#'"),
        ("swift", "///"),
    ];
    for (index, piece) in MARKUP.iter().enumerate() {
        let (language, token) = forms[index % forms.len()];
        let text = format!("{piece}a").repeat(200_000 / (piece.len() + 1));
        assert!(translated(language, token, text.as_bytes()).contains('a'), "{language} {piece:?}");
    }
}
