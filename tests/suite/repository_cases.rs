//! Cases that are each a whole repository in one text, with what a command must make of it.

use crate::support::{Sandbox, files_under, project};

pub struct Case {
    pub title: String,
    pub arguments: String,
    pub files: Vec<(String, String)>,
    expected: String,
}

/// A case starts with `=== title` or `=== title | arguments`. Each file follows `--- path`, and the
/// result follows `--- gives`.
pub fn cases_in(folder: &str) -> Vec<Case> {
    let case = |text: &str| {
        let mut parts =
            text.split("\n--- ").map(|part| part.split_once('\n').unwrap_or((part, "")));
        let heading = parts.next().unwrap().0;
        let (title, arguments) = heading.split_once(" | ").unwrap_or((heading, ""));
        let whole = |(name, text): (&str, &str)| {
            (name.to_owned(), format!("{}\n", text.trim_end().replace('\0', "=== \"")))
        };
        let mut files: Vec<_> = parts.map(whole).collect();
        let (last, expected) = files.pop().unwrap();
        assert_eq!(last, "gives", "{title}");
        Case { title: title.to_owned(), arguments: arguments.to_owned(), files, expected }
    };
    let texts = files_under(&project("tests/cases").join(folder)).into_values();
    let texts: Vec<_> =
        texts.map(|text| format!("\n{}", String::from_utf8(text).unwrap())).collect();
    // A tab of MkDocs starts like a case, but its title has quotes.
    let texts: Vec<_> = texts.iter().map(|text| text.replace("\n=== \"", "\n\0")).collect();
    texts.iter().flat_map(|text| text.split("\n=== ").skip(1).map(case)).collect()
}

impl Case {
    pub fn sandbox(&self) -> Sandbox {
        let sandbox = Sandbox::new();
        self.files.iter().for_each(|(name, text)| sandbox.write(name, text));
        sandbox
    }
}

/// Holds what `gives` returns for each case in `folder` against what the case expects.
pub fn check_all(folder: &str, gives: impl Fn(&Case, &Sandbox) -> String) {
    let (cases, mut wrong) = (cases_in(folder), String::new());
    assert!(cases.len() > 10);
    for case in cases {
        let actual = gives(&case, &case.sandbox());
        if actual != case.expected {
            wrong += &format!("=== {}\n{actual}", case.title);
        }
    }
    assert!(wrong.is_empty(), "\n{wrong}");
}
