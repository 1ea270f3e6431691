//! `--refresh`. Most of it is in `tests/cases/refresh`.

use crate::repository_cases::check_all;
use crate::support::{Sandbox, assert_lacks};

const CODE: (&str, &str) = ("a.py", "def put():\n    return 'é'\n");
const FENCE: &str = "```python\ndef put():\n    return 'é'\n```\n";

pub fn include(request: &str, text: &str) -> String {
    format!("<!-- codedown:include {request} -->\n{text}<!-- codedown:end -->\n")
}

/// A case gives its errors, or else its first document. A second run must find nothing to do.
#[test]
fn each_document_is_filled_or_left_whole() {
    check_all("refresh", |case, sandbox| {
        let (before, run) =
            (sandbox.files("."), sandbox.run(&format!("--refresh {}", case.arguments)));
        if run.status != Some(0) {
            assert_eq!(sandbox.files("."), before, "{}", case.title);
            return run.stderr.replace('\\', "/");
        }
        sandbox.run(&format!("--refresh {} --check", case.arguments)).clean();
        sandbox.read(&case.files.iter().find(|(name, _)| name.ends_with(".md")).unwrap().0)
    });
}

#[test]
fn a_check_shows_what_is_stale_and_changes_nothing() {
    let stale = include("a.py#put", "old\n");
    let sandbox = Sandbox::with(&[CODE, ("README.md", &stale)]);
    let run = sandbox.run("--refresh README.md --check");
    run.says(
        1,
        &[
            "README.md: error: this output is out of date",
            "-old",
            "run: codedown --refresh README.md",
        ],
    );
    assert_eq!(sandbox.read("README.md"), stale);
}

#[test]
fn line_ends_and_every_other_byte_are_kept() {
    let file = |text: &str| {
        let middle = include("a.py#put", text).replace('\n', "\r\n");
        [b"\xef\xbb\xbfTop  \r\n\xff\n", middle.as_bytes(), b"End"].concat()
    };
    let sandbox = Sandbox::with(&[CODE]);
    sandbox.write("README.md", file(""));
    sandbox.run("--refresh").clean();
    assert_eq!(sandbox.files(".")["README.md"], file(FENCE));
}

#[test]
fn a_file_in_utf_16_stays_so() {
    let file = |text: &str| -> Vec<u8> {
        format!("\u{feff}{}", include("a.py#put", text))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect()
    };
    let sandbox = Sandbox::with(&[CODE]);
    sandbox.write("README.md", file(""));
    sandbox.run("--refresh").clean();
    assert_eq!(sandbox.files(".")["README.md"], file(FENCE));
}

#[test]
fn a_region_and_an_include_share_a_file() {
    let readme = |region: &str, text: &str| {
        format!(
            "{}<!-- codedown:begin -->\n{region}<!-- codedown:end -->\n",
            include("a.py#put", text)
        )
    };
    let sandbox = Sandbox::with(&[CODE, ("b.c", "// // New\n"), ("README.md", &readme("", ""))]);
    sandbox.run("--refresh").clean();
    sandbox.run("b.c -o README.md --region").clean();
    assert_eq!(sandbox.read("README.md"), readme("New\n", FENCE));
}

#[test]
fn one_bad_include_leaves_all_files_as_they_were() {
    let sandbox =
        Sandbox::with(&[CODE, ("a.md", &include("a.py", "")), ("b.md", &include("gone.py", ""))]);
    let before = sandbox.files(".");
    sandbox.run("--refresh").says(1, &["b.md:1: error: there is no file gone.py"]);
    assert_eq!(sandbox.files("."), before);
}

/// The repository `inner`, with private files in it and beside it.
pub fn with_secrets() -> Sandbox {
    let sandbox =
        Sandbox::with(&[("inner/.git/HEAD", "secret"), ("inner/.gitignore", "ignored.txt\n")]);
    for name in ["outside.txt", "inner/.env", "inner/.keys/a.txt", "inner/ignored.txt"] {
        sandbox.write(name, "secret\n");
    }
    sandbox
}

/// Each path counts from `inner`.
pub const SECRETS: [(&str, &str); 5] = [
    ("../outside.txt", "outside"),
    (".env", "hidden"),
    (".keys/a.txt", "hidden"),
    (".git/HEAD", "hidden"),
    ("ignored.txt", "ignored"),
];

#[test]
fn a_file_that_a_site_would_not_copy_is_refused() {
    for (path, reason) in SECRETS {
        let sandbox = with_secrets();
        sandbox.write("inner/a.md", include(path, ""));
        sandbox.run("--refresh inner").says(1, &["a.md:1: error:", "cannot be included", reason]);
        assert_eq!(sandbox.read("inner/a.md"), include(path, ""));
    }
}

#[cfg(unix)]
#[test]
fn a_link_to_such_a_file_is_refused() {
    for (path, reason) in SECRETS {
        let sandbox = with_secrets();
        std::os::unix::fs::symlink(path, sandbox.path("inner/link.txt")).unwrap();
        sandbox.write("inner/a.md", include("link.txt", ""));
        sandbox.run("--refresh inner/a.md").says(1, &["cannot be included", reason]);
    }
}

#[test]
fn no_hidden_name_is_offered() {
    let sandbox = with_secrets();
    sandbox.write("inner/a.md", include("env", "") + &include(".keys/b.txt", ""));
    assert_lacks(
        &sandbox.run("--refresh inner").says(1, &["no file"]).stderr,
        &["`.env`", "`a.txt`"],
    );
}

#[test]
fn hidden_files_can_be_allowed_but_not_those_of_git() {
    let sandbox = with_secrets();
    sandbox.write("inner/a.md", include(".env", ""));
    sandbox.run("--refresh inner/a.md --hidden").clean();
    sandbox.write("inner/a.md", include(".git/HEAD", ""));
    sandbox.run("--refresh inner/a.md --hidden").says(1, &["cannot be included"]);
}

#[test]
fn an_include_that_keeps_doubling_is_refused() {
    let sandbox = Sandbox::with(&[("50.md", "")]);
    for level in 0..50 {
        sandbox.write(format!("{level}.md"), include(&format!("{}.md", level + 1), "").repeat(2));
    }
    let before = sandbox.files(".");
    sandbox.run("--refresh").says(1, &["includes too much"]);
    assert_eq!(sandbox.files("."), before);
}
