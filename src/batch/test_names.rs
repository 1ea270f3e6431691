//! The names that tests usually have, by which the api style leaves them out of a walk.

use std::path::Path;

const FOLDERS: [&str; 7] = ["test", "tests", "Tests", "__tests__", "spec", "testdata", "testsuite"];
const FOLDER_ENDINGS: [&str; 2] = [".Tests", "Test"];
const STEMS: [&str; 3] = ["test", "tests", "conftest"];
const STEM_ENDINGS: [&str; 9] =
    ["_test", "_tests", "_unittest", "_spec", ".test", ".spec", "-test", "Test", "Tests"];
const EXTENSIONS: [&str; 2] = ["t", "bats"];

/// `file` counts from the directory that is walked.
pub(super) fn is_test(file: &Path) -> bool {
    let mut folders = file.parent().into_iter().flatten().map(|name| name.to_string_lossy());
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    // A library may have a module for its users' tests. In Elixir and Go that is all `test` can be.
    let is_module = file.iter().any(|name| name == "lib")
        || file.extension().is_some_and(|own| own == "ex" || own == "go");
    folders.any(|name| {
        FOLDERS.contains(&&*name) || FOLDER_ENDINGS.iter().any(|end| name.ends_with(end))
    }) || (STEMS.contains(&&*stem) && !is_module)
        || stem.starts_with("test_")
        || STEM_ENDINGS.iter().any(|end| stem.ends_with(end))
        || file.extension().is_some_and(|own| EXTENSIONS.iter().any(|known| own == *known))
}

/// Whether `glob` asks for tests. `*.py` only picks a language, but `tests/**`, `*` and a file's
/// own name all do.
pub(crate) fn names_tests(glob: &str) -> bool {
    let lower = glob.to_lowercase();
    ["test", "spec"].iter().any(|word| lower.contains(word))
        || EXTENSIONS.iter().any(|extension| lower.ends_with(&format!(".{extension}")))
        || glob.trim_matches(['*', '/']).is_empty()
}
