//! Prints the definitions in codedown's model of each file, as one JSON object a line.
//!
//! Its argument is the language, and it reads the paths from standard input.

use std::error::Error;
use std::io::{BufWriter, Write, stdin, stdout};

use codedown::Language;
use serde_json::Value;

fn main() -> Result<(), Box<dyn Error>> {
    let name = std::env::args().nth(1).ok_or("usage: list-definitions LANGUAGE < PATHS")?;
    let language = Language::named(&name).ok_or("no such language")?;
    let mut out = BufWriter::new(stdout().lock());
    for path in stdin().lines() {
        let path = path?;
        let Ok(model) = codedown::__model_as_json(language, &std::fs::read(&path)?) else {
            continue;
        };
        let mut model: Value = serde_json::from_str(&model)?;
        for definition in model["definitions"].as_array_mut().into_iter().flatten() {
            // An `impl` block or a comment defines no name of its own.
            if !matches!(definition["kind"].as_str(), Some("extension" | "comment")) {
                definition["file"] = path.as_str().into();
                definition["documented"] = definition["doc"].is_string().into();
                writeln!(out, "{definition}")?;
            }
        }
    }
    Ok(out.flush()?)
}
