//! Runs that share a file or a site wait for each other.

use std::process::{Child, Stdio};

use crate::support::Sandbox;

fn all_at_once(sandbox: &Sandbox, commands: impl Iterator<Item = String>) {
    let start = |command: String| sandbox.command(&command).stderr(Stdio::null()).spawn().unwrap();
    let children: Vec<Child> = commands.map(start).collect();
    children.into_iter().for_each(|mut child| assert!(child.wait().unwrap().success()));
}

#[test]
fn each_of_many_runs_fills_its_own_region() {
    let sandbox = Sandbox::new();
    (0..12)
        .for_each(|number| sandbox.write(format!("{number}.c"), format!("// // Text {number}.\n")));
    let region = |number| format!("<!-- codedown:begin r{number} -->\n<!-- codedown:end -->\n");
    for _ in 0..5 {
        sandbox.write("README.md", (0..12).map(region).collect::<String>());
        all_at_once(
            &sandbox,
            (0..12).map(|number| format!("{number}.c -o README.md --region=r{number}")),
        );
        assert_eq!(sandbox.read("README.md").matches("Text").count(), 12);
    }
}

#[test]
fn a_site_made_one_file_at_a_time_is_that_of_one_run() {
    let sandbox = Sandbox::new();
    (0..24).for_each(|number| {
        sandbox.write(format!("m{number}.py"), format!("\"\"\"Module {number}.\"\"\"\n"))
    });
    all_at_once(
        &sandbox,
        (0..24).map(|number| format!("m{number}.py --style=api -t html --out-dir site")),
    );
    sandbox.run(". --style=api -t html --out-dir site --check").clean();
}

#[cfg(unix)]
#[test]
fn a_run_waits_for_a_site_until_its_holder_is_killed() {
    let sandbox = Sandbox::with(&[("a.md", "One."), ("site/own.txt", "")]);
    // A lock belongs to an open file, so this process holds it through its standard input.
    let folder = std::fs::File::open(sandbox.path("site")).unwrap();
    folder.lock().unwrap();
    let mut holder = sandbox.program("sleep").arg("600").stdin(folder).spawn().unwrap();
    let mut waiting = sandbox.command("a.md -t html --out-dir site").spawn().unwrap();
    std::thread::sleep(std::time::Duration::from_millis(400));
    let meanwhile = sandbox.names("site");
    holder.kill().and_then(|()| holder.wait()).unwrap();
    assert!(waiting.wait().unwrap().success());
    assert_eq!(meanwhile, ["own.txt"]);
}

#[test]
#[ignore = "needs flock"]
fn a_run_does_not_wait_for_the_flock_that_started_it() {
    let sandbox = Sandbox::with(&[("a.md", "One."), ("site/own.txt", "")]);
    sandbox.shell("flock . timeout 60 codedown a.md -o a.html").clean();
    sandbox.shell("flock site timeout 60 codedown a.md -t html --out-dir site").clean();
}
