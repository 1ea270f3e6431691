//! How comments are read.
//!
//! Each file of `tests/comments` holds cases. A case is a line `==> title: arguments`, the source,
//! a line `<==`, and the Markdown that the source must give.

use codedown::Style;
use fastrand::Rng;

use crate::comment_laws::{FORMS, assert_is_harmless, commented, converted, shown, translated};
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
    "{@snippet :\n", "<![CDATA[", "]]>", "<caption>", "</caption>", " @param ", "\n@parblock\n", "<list type=\"table\">",
    "<item>", "</list>", "{[", "]}", "{v ", " v}", "{2 ", "{ul ", "{- ", "{b ", "{!", "\n\n=over\n\n", "\n\n=item ",
    "\n\n=back\n\n", "\n\n=head2 ", "B<", "C<< ", " >>", "L<", "E<", "[x] ", "#. ",
];

/// Markup in no order, with words between that all differ.
fn tangled_comment(rng: &mut Rng) -> (String, Vec<String>) {
    let (mut text, mut words) = (String::new(), Vec::new());
    for index in 0..rng.usize(1..25) {
        if rng.u8(..3) == 0 {
            // A real word must be apart from the markup, which would otherwise make it a tag's name.
            let real = format!(
                " {} w{index}x",
                random::pick(rng, &["license", "file", "encoding", "internal", "copyright"])
            );
            words.push(if rng.bool() { real } else { format!("w{index}x") });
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
                words.iter().flat_map(|words| words.split(' ')).all(|word| shown.contains(word)),
                "{language} {text:?}\n{markdown}"
            );
        }
    }
}

/// Words that some rule looks for, in order to leave out a licence, a directive or a private item.
#[rustfmt::skip]
const TELLING_WORDS: &[&str] = &[
    "license", "license file", "file", "encoding:", "coding:", "internal", "private", "copyright", "Copyright",
    "is licensed", "released under", "permission", "warranty", "nolint", "noqa", "lint:", "export", "global",
    "region", "line", "typed:", "eslint", "SPDX-License-Identifier", "deprecated", "example",
];

/// Lines of a sentence, each of which starts with a telling word.
fn telling_sentence(rng: &mut Rng) -> String {
    let line = |_| {
        let plain = random::pick(rng, &["of the old", "is read from the", "goes with each"]);
        format!("{} {plain} {}", random::pick(rng, TELLING_WORDS), random::pick(rng, TELLING_WORDS))
    };
    format!("Reads the\n{} here.", (0..3).map(line).collect::<Vec<_>>().join("\n"))
}

#[test]
fn no_word_of_a_sentence_is_taken_for_a_licence_a_directive_or_a_tag() {
    let definitions = [
        ("c", "//", "int f(void);\n"),
        ("go", "//", "func F() {}\n"),
        ("rust", "///", "pub fn f() {}\n"),
        ("ruby", "#", "def f; end\n"),
        ("lua", "---", "function f() end\n"),
    ];
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let mut rng = Rng::with_seed(4);
    for _ in 0..300 {
        let text = telling_sentence(&mut rng);
        for (language, token, definition) in definitions {
            let source = [commented(token, text.as_bytes()), definition.into()].concat();
            let markdown = converted(language, Style::Api, &source);
            assert!(
                words(&shown(&markdown)).contains(&words(&text)),
                "{language} {text:?}\n{markdown}"
            );
        }
        for (language, token) in FORMS {
            let markdown = translated(language, token, text.as_bytes());
            assert_eq!(words(&shown(&markdown)), words(&text), "{language}");
        }
    }
}

#[test]
fn each_section_title_of_napoleon_is_read() {
    #[rustfmt::skip]
    const TITLES: [&str; 34] = [
        "Args", "Arguments", "Attention", "Attributes", "Caution", "Danger", "Error", "Example", "Examples",
        "Hint", "Important", "Keyword Args", "Keyword Arguments", "Methods", "Note", "Notes",
        "Other Parameters", "Parameters", "Raise", "Raises", "Receive", "Receives", "References", "Return",
        "Returns", "See Also", "Tip", "Todo", "Warn", "Warning", "Warnings", "Warns", "Yield", "Yields",
    ];
    for title in TITLES {
        for section in [format!("{title}:\n    word"), format!("{title}\n-----\nword")] {
            let source = format!("\"\"\"Starts.\n\n{section}\n\"\"\"\n");
            let markdown = pipe("--style=docco --docstrings -f python", &source);
            assert!(
                markdown.starts_with("Starts.\n\n**") && markdown.contains("word"),
                "{markdown}"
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
        let (language, token) = match *piece {
            "{[" | "{v " | "{2 " | "{ul " | "{- " | "{b " | "{!" => ("ocaml", "(**"),
            "{@snippet :\n" => ("java", "///"),
            _ if piece.starts_with(['B', 'C', 'E', 'L']) || piece.starts_with("\n\n=") => {
                ("perl", "=pod")
            }
            _ => forms[index % forms.len()],
        };
        let text = format!("{piece}a").repeat(200_000 / (piece.len() + 1));
        assert!(translated(language, token, text.as_bytes()).contains('a'), "{language} {piece:?}");
    }
}
