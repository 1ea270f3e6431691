//! `--lint` and `--min-coverage`. Most of it is in `tests/cases/lint`.

use crate::repository_cases::check_all;
use crate::support::Sandbox;

const STALE: &str = "def buy(count):\n    \"\"\":param amount: how many.\"\"\"\n";

#[test]
fn each_repository_gives_its_findings() {
    check_all("lint", |case, sandbox| {
        let run = sandbox.run(&format!("--lint {}", case.arguments));
        format!("{}exit {}\n", run.stderr.replace('\\', "/"), run.status.unwrap())
    });
}

#[test]
fn nothing_is_written() {
    let sandbox = Sandbox::with(&[("shop.py", STALE), ("README.md", "[a](gone.md)\n")]);
    let before = sandbox.files(".");
    assert_eq!(sandbox.run("--lint").says(1, &["amount", "gone.md"]).text(), "");
    assert_eq!(sandbox.files("."), before);
}

#[test]
fn standard_input_is_checked() {
    Sandbox::new().pipe("--lint -f python", STALE).says(1, &["<stdin>:2: warning: `amount`"]);
}

#[test]
fn a_quiet_run_fails_all_the_same() {
    let run = Sandbox::with(&[("shop.py", STALE)]).run("--lint -q");
    assert_eq!((run.status, &run.stderr[..]), (Some(1), ""));
}

#[test]
fn the_findings_do_not_depend_on_the_jobs() {
    let sandbox = Sandbox::new();
    (0..40).for_each(|number| sandbox.write(format!("m{number}.py"), STALE));
    assert_eq!(sandbox.run("--lint -j1").stderr, sandbox.run("--lint -j8").stderr);
}

#[test]
fn options_for_an_output_are_refused() {
    for option in ["-o a.md", "--site", "--check", "--watch", "-t html", "--refresh"] {
        Sandbox::new().run(&format!("--lint {option}")).says(2, &["cannot be used with"]);
    }
}

#[test]
fn a_coverage_is_a_percentage() {
    for value in ["101", "most", "NaN"] {
        Sandbox::new().run(&format!("--min-coverage={value}")).says(2, &["from 0 to 100"]);
    }
}
