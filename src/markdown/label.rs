//! Reads a fence's info string: `c`, `c title=x`, `rust,ignore`, `{.c #id}`, `{python}`.

/// Classes with which Pandoc and its kin say how to show a block.
const STYLING_CLASSES: [&str; 7] = [
    "numberLines",
    "number-lines",
    "lineAnchors",
    "line-anchors",
    "sourceCode",
    "literate",
    "ignore",
];

/// The language that `info` names, if any.
pub(crate) fn language(info: &str) -> Option<&str> {
    languages(info).next()
}

/// The words of `info` that may name its language: the first, or in braces every class.
pub(crate) fn languages(info: &str) -> impl Iterator<Item = &str> {
    let has_braces = info.starts_with('{');
    let first = words(info).next().filter(|word| {
        !(word.starts_with('#') || word.contains('=') || (has_braces && word.starts_with('.')))
    });
    let classes = words(info).filter(move |word| has_braces && word.starts_with('.'));
    // Some sites put a file name after a colon.
    (first.into_iter().chain(classes))
        .filter_map(|word| word.trim_start_matches('.').split(':').next())
        .filter(|word| !word.is_empty() && !STYLING_CLASSES.contains(word))
}

/// Whether the author marked the fence as an example.
pub(crate) fn is_ignored(info: &str) -> bool {
    words(info).any(|word| word.trim_start_matches('.').eq_ignore_ascii_case("ignore"))
}

/// The words outside quoted values.
fn words(info: &str) -> impl Iterator<Item = &str> {
    let unquoted = info.split(['"', '\'']).step_by(2);
    unquoted.flat_map(|part| part.split([' ', '\t', ',', '{', '}'])).filter(|word| !word.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_are_read_in_each_notation() {
        for info in [
            "c",
            "c title=x",
            "c,no_run",
            "{.c}",
            "{ #id .c .numberLines }",
            "{.numberLines .c}",
            "{c}",
            "c{1,3}",
            "c:q.c",
        ] {
            assert_eq!(language(info), Some("c"), "{info}");
        }
        assert_eq!(language("title=c"), None);
        assert_eq!(language(""), None);
    }

    #[test]
    fn only_the_bare_word_ignore_counts() {
        assert!(["c ignore", "rust,ignore", "{.c .ignore}", "ignore"].into_iter().all(is_ignored));
        assert!(
            !["gitignore", "c title=\"do not ignore me\"", "c title=ignore"]
                .into_iter()
                .any(is_ignored)
        );
    }
}
