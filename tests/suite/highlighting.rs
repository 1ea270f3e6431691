//! The colours of code in pages.

use codedown::Language;

use crate::scanner::cases;
use crate::support::{files_under, pipe, project, text_of};

const CLASSES: [&str; 7] = ["comment", "keyword", "string", "constant", "function", "type", "tag"];

/// A fence's code as a page shows it, with each coloured stretch written as `‹class text›`.
fn coloured(label: &str, code: &str) -> String {
    let page = pipe("-f markdown -t html -s", format!("`````{label}\n{code}`````\n"));
    let (_, block) = page.split_once("<pre>").unwrap();
    let mut block = block.split_once("</pre>").unwrap().0.replace("</span>", "›");
    for class in CLASSES {
        block = block.replace(&format!("<span class=\"hl-{class}\">"), &format!("‹{class} "));
    }
    text_of(&block)
}

fn without_colours(marked: &str) -> String {
    let unmark = |text: String, class| text.replace(&format!("‹{class} "), "");
    CLASSES.into_iter().fold(marked.replace('›', ""), unmark)
}

#[test]
fn each_case_gets_the_colours_that_it_shows() {
    for (label, heading, expected) in cases("highlighting.txt") {
        assert_eq!(coloured(&label, &without_colours(&expected)), expected, "{heading}");
    }
}

#[test]
fn colours_never_change_the_text() {
    for language in Language::all() {
        for source in files_under(&project("corpus").join(language.name())).into_values() {
            let source = String::from_utf8(source).unwrap();
            assert_eq!(
                without_colours(&coloured(language.name(), &source)),
                source,
                "{language:?}"
            );
        }
    }
}

#[test]
fn a_label_may_have_options_or_be_the_name_of_a_file() {
    for label in ["rust,no_run", "no_run", "src/main.rs"] {
        assert_eq!(coloured(label, "let\n"), "‹keyword let›\n", "{label}");
    }
}

#[test]
fn an_unknown_label_gets_no_colour() {
    assert_eq!(coloured("unheard-of", "if \"a\" // b\n"), "if \"a\" // b\n");
}
