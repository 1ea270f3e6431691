//! What is public in each language. A case is a whole repository, and what `-t jsonl` makes of it.

use serde_json::Value;

use crate::repository_cases::check_all;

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
    check_all("library", |case, sandbox| {
        let run = sandbox.run(&format!(". -t jsonl {}", case.arguments));
        run.stderr.clone() + &run.succeeded().lines().map(line_of).collect::<String>()
    });
}
