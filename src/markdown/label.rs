//! Reads a fence's info string: `c`, `c title=x`, `rust,ignore`, `{.c #id}`, `{python}`.

/// The language that `info` names, if any.
pub(crate) fn language(info: &str) -> Option<&str> {
    let class = info
        .starts_with('{')
        .then(|| words(info).find_map(|word| word.strip_prefix('.')))
        .flatten();
    let first = || words(info).next().filter(|word| !word.starts_with('#') && !word.contains('='));
    // Some sites put a file name after a colon.
    class.or_else(first).and_then(|word| word.trim_start_matches('.').split(':').next())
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
