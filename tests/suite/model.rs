//! The model of a file, apart from any Markdown: its definitions, imports and exports.

use codedown::{Language, Visibility};
use serde_json::Value;

use crate::api::{all_cases, cases_in, converter};
use crate::laws;

fn model(language: &'static Language, source: &str) -> Value {
    serde_json::from_str(&codedown::__model_as_json(language, source.as_bytes()).unwrap()).unwrap()
}

fn all(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// Such as `3 private static method Queue.of(size: int) < Base`.
fn line_of(definition: &Value) -> String {
    let [access, kind, path] = ["access", "kind", "path"].map(|key| text(&definition[key]));
    let binding = if definition["static"] == true { " static" } else { "" };
    let mut line = format!("{} {access}{binding} {kind} {path}", definition["line"]);
    let parameter = |(name, type_name)| match (text(name), text(type_name)) {
        (name, "") => name.to_owned(),
        (name, type_name) => format!("{name}: {type_name}"),
    };
    let parameters: Vec<_> =
        all(&definition["parameters"]).zip(all(&definition["types"])).map(parameter).collect();
    if !parameters.is_empty() {
        line += &format!("({})", parameters.join(", "));
    }
    all(&definition["bases"]).for_each(|base| line += &format!(" < {}", text(base)));
    if definition["in_holder"] == true {
        line += &format!(" `{}`", text(&definition["declaration"]).replace('\n', "\\n"));
    }
    definition["doc"].as_str().into_iter().for_each(|doc| line += &format!(" {doc:?}"));
    line
}

/// A line for the package, and for each comment of the file, import, export and definition.
fn listing(model: &Value) -> String {
    let mut lines = Vec::from_iter(model["package"].as_str().map(|name| format!("package {name}")));
    lines.extend(all(&model["doc"]).map(|doc| format!("doc {doc}")));
    lines.extend(all(&model["imports"]).map(|import| {
        let [module, name, alias] = ["module", "name", "alias"].map(|key| text(&import[key]));
        let words = ["import", module, name, if alias.is_empty() { "" } else { "as" }, alias];
        let mut line = words.into_iter().filter(|word| !word.is_empty()).collect::<Vec<_>>();
        line.splice(..0, (import["public"] == true).then_some("public"));
        line.extend(all(&import["but"]).flat_map(|name| ["but", text(name)]));
        line.extend(all(&import["within"]).flat_map(|name| ["in", text(name)]));
        line.join(" ")
    }));
    lines.extend(all(&model["included"]).map(|text| format!("include {text}")));
    lines.extend(all(&model["exports"]).map(|export| format!("export {export}")));
    lines.extend(all(&model["definitions"]).map(line_of));
    lines.iter().flat_map(|line| [line, "\n"]).collect()
}

#[test]
fn each_case_gives_its_model() {
    let mut wrong = String::new();
    for case in cases_in("model.txt") {
        let listing = listing(&model(case.language, &case.source));
        if listing != case.expected {
            wrong += &format!("=== {}\n{listing}", case.heading);
        }
    }
    assert!(wrong.is_empty(), "\n{wrong}");
}

/// The reference leaves most statements unread, and the whole model reads them all.
#[test]
fn the_reference_has_the_text_of_each_definition_in_the_whole_model() {
    let mut count = 0;
    for case in all_cases() {
        let converter = converter(case.language).visibility(Visibility::All);
        let reference = laws::convert(&converter, case.source.as_bytes()).output;
        for definition in all(&model(case.language, &case.source)["definitions"]) {
            let Some(first) = text(&definition["doc"]).lines().next() else { continue };
            let is_shown = reference.contains(first) || definition["in_declaration"] == true;
            assert!(is_shown, "{}: {first}", case.heading);
            count += 1;
        }
    }
    assert!(count > 200);
}
