//! What the library style does with repositories that nobody would write.

use codedown::Visibility;

use crate::repository_cases::cases_in;
use crate::support::{Sandbox, assert_contains};

/// The name of a module's file, and its text for a module that takes all from the next.
type Form = (&'static str, fn(usize) -> String);

const STARS: [(&[(&str, &str)], Form); 3] = [
    (
        &[("p/__init__.py", "from .m0 import *\n")],
        ("p/m{}.py", |next| format!("from .m{next} import *\ndef f{next}(): pass\n")),
    ),
    (
        &[("package.json", r#"{"name": "p", "main": "m0.js"}"#)],
        ("m{}.js", |next| {
            format!("export * from './m{next}.js';\nexport function f{next}() {{}}\n")
        }),
    ),
    (
        &[("Cargo.toml", "[package]\nname = 'p'\nedition = '2021'\n")],
        ("src/m{}.rs", |next| format!("pub use crate::m{next}::*;\npub fn f{next}() {{}}\n")),
    ),
];

/// `count` modules in a circle.
fn circle(fixed: &[(&str, &str)], (name, text): Form, count: usize) -> Sandbox {
    let sandbox = Sandbox::with(fixed);
    for number in 0..count {
        sandbox.write(name.replace("{}", &number.to_string()), text((number + 1) % count));
    }
    if name.ends_with(".rs") {
        let modules: String = (0..count).map(|number| format!("mod m{number};\n")).collect();
        sandbox.write("src/lib.rs", modules + "pub use m0::*;\n");
    }
    sandbox
}

#[test]
fn a_circle_of_imports_gives_each_name_once() {
    for (fixed, form) in STARS {
        let outline = circle(fixed, form, 50).run(". -t outline").clean();
        assert_eq!(outline.matches("\tfunction\t").count(), 50, "{outline}");
    }
}

/// The limit of time only ends a run that would take hours.
#[cfg(unix)]
#[test]
fn very_many_modules_that_all_take_all_are_refused() {
    let (fixed, form) = STARS[0];
    let run = circle(fixed, form, 10_000).shell("ulimit -t 120; codedown . -t outline -o API.txt");
    run.says(1, &["p/__init__.py:1: error: imports like this one", "too many to follow"]);
}

#[test]
fn modules_that_see_all_of_their_crate_are_not_too_many() {
    let module = |number| {
        format!(
            "mod m{number} {{ use super::*; pub fn f{number}(all: All) {{}} }}\npub use m{number}::*;\n"
        )
    };
    let source = (0..2000).map(module).collect::<String>() + "pub struct All;\n";
    let rows = crate::support::pipe("-f rust -t jsonl", source);
    assert_eq!(rows.matches(r#"{"name":"All","path":"All"}"#).count(), 2000);
}

#[test]
fn a_chain_of_a_thousand_re_exports_is_followed() {
    let link: Form = ("p/_m{}.py", |next| match next {
        0 => "def f(): pass\n".to_owned(),
        _ => format!("from ._m{next} import f\n"),
    });
    let sandbox = circle(&[("p/__init__.py", "from ._m0 import f\n")], link, 1000);
    assert_contains(&sandbox.run(". -t outline").clean(), &["p.f\tfunction"]);
}

#[test]
fn damaged_repositories_give_valid_json_and_the_same_pages_each_time() {
    let mut rng = fastrand::Rng::with_seed(20);
    for case in cases_in("library") {
        let whole: String =
            case.files.iter().map(|(name, text)| format!("\n--- {name}\n{text}")).collect();
        for round in 0..12 {
            let mut words: Vec<_> =
                whole.split_inclusive(|sign: char| !sign.is_alphanumeric()).collect();
            for _ in 0..round {
                let (from, to) = (rng.usize(..words.len()), rng.usize(..words.len()));
                words[to] = words[from];
            }
            let (text, visibility) =
                (words.concat(), [Visibility::Public, Visibility::All][round % 2]);
            let result = codedown::__library_of(&text, visibility);
            assert!(
                result[0]
                    .lines()
                    .all(|line| serde_json::from_str::<serde_json::Value>(line).is_ok())
            );
            assert!(result == codedown::__library_of(&text, visibility), "{text}");
        }
    }
}
