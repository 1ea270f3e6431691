//! What is public in each language. A case is a whole repository, and what `-t jsonl` makes of it.

use serde_json::Value;

use crate::support::{Sandbox, files_under, project};

pub struct Case {
    pub title: String,
    /// Those after `. -t jsonl`.
    arguments: String,
    pub files: Vec<(String, String)>,
    expected: String,
}

/// A case starts with `=== title` or `=== title | arguments`. Each file follows `--- path`, and the
/// result follows `--- gives`.
pub fn all_cases() -> Vec<Case> {
    let case = |text: &str| {
        let mut parts =
            text.split("\n--- ").map(|part| part.split_once('\n').unwrap_or((part, "")));
        let heading = parts.next().unwrap().0;
        let (title, arguments) = heading.split_once(" | ").unwrap_or((heading, ""));
        let whole =
            |(name, text): (&str, &str)| (name.to_owned(), format!("{}\n", text.trim_end()));
        let mut files: Vec<_> = parts.map(whole).collect();
        let (last, expected) = files.pop().unwrap();
        assert_eq!(last, "gives", "{title}");
        Case { title: title.to_owned(), arguments: arguments.to_owned(), files, expected }
    };
    let texts = files_under(&project("tests/cases/library")).into_values();
    let texts: Vec<_> =
        texts.map(|text| format!("\n{}", String::from_utf8(text).unwrap())).collect();
    texts.iter().flat_map(|text| text.split("\n=== ").skip(1).map(case)).collect()
}

impl Case {
    pub fn sandbox(&self) -> Sandbox {
        let sandbox = Sandbox::new();
        self.files.iter().for_each(|(name, text)| sandbox.write(name, text));
        sandbox
    }
}

/// Such as `function shop.buy, shop.cart.buy -> shop.Cart "Buys it."`.
fn line_of(row: &str) -> String {
    let row: Value = serde_json::from_str(row).unwrap();
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let all = |key: &str| row[key].as_array().unwrap().iter();
    let words = [(row["public"] == false, "private "), (row["deprecated"] == true, "deprecated ")];
    let mut line: String =
        words.iter().filter(|(holds, _)| *holds).map(|(_, word)| *word).collect();
    line += &format!("{} {}", text(&row["kind"]), text(&row["path"]));
    line.extend(all("also").map(|path| format!(", {}", text(path))));
    let parent = row["parent"].as_str().filter(|parent| !text(&row["path"]).starts_with(parent));
    line.extend(parent.map(|parent| format!(" (in {parent})")));
    line.extend(all("links").map(|link| format!(" -> {}", text(&link["path"]))));
    line.extend(row["doc"].as_str().map(|doc| format!(" {doc:?}")));
    line + "\n"
}

#[test]
fn each_repository_gives_its_public_definitions() {
    let (cases, mut wrong) = (all_cases(), String::new());
    assert!(cases.len() > 20);
    for case in cases {
        let run = case.sandbox().run(&format!(". -t jsonl {}", case.arguments));
        let actual = run.stderr.clone() + &run.succeeded().lines().map(line_of).collect::<String>();
        if actual != case.expected {
            wrong += &format!("=== {}\n{actual}", case.title);
        }
    }
    assert!(wrong.is_empty(), "\n{wrong}");
}
