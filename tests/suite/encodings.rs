//! Input as editors save it.

use crate::support::{Run, Sandbox, assert_contains};

const SOURCE: &str = "#!/bin/sh\n# # # Café\n# #\n###BEGIN###\necho é\n\n###END###\n# # End\n";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn every_way_of_saving_gives_the_clean_files_result() {
    let sandbox = Sandbox::new();
    let marked = format!("\u{feff}{SOURCE}");
    for target in ["markdown", "html", "c"] {
        let expected = sandbox.pipe(&format!("-t {target}"), SOURCE).clean();
        for (options, bytes) in [
            ("", SOURCE.replace('\n', "\r\n").into_bytes()),
            ("", SOURCE.replace('\n', "\r").into_bytes()),
            ("", SOURCE.trim_end().into()),
            ("", marked.clone().into_bytes()),
            ("", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
            ("--encoding=latin-1", utf16(&marked, u16::to_be_bytes)),
            ("--encoding=UTF-16LE", utf16(SOURCE, u16::to_le_bytes)),
            ("--encoding=latin-1", SOURCE.chars().map(|c| c as u8).collect()),
        ] {
            assert_eq!(
                sandbox.pipe(&format!("-t {target} {options}"), &bytes).clean(),
                expected,
                "{options} {bytes:?}"
            );
        }
    }
}

#[test]
fn text_that_is_not_utf8_is_warned_of_once_and_passes_unchanged() {
    let sandbox = Sandbox::new();
    sandbox.write("a.c", b"/* \xe9 dropped */\n// // fine\n// // caf\xe9 \x80\n// // \xe9\n");
    let run = sandbox.run("a.c");
    assert_eq!(run.says(0, &["a.c:3: warning:", "--encoding"]).stderr.lines().count(), 1);
    assert_eq!(run.stdout, b"fine\ncaf\xe9 \x80\n\xe9\n");
    assert_eq!(sandbox.run("a.c -t html -q").clean(), "<p>fine\ncafé €\né</p>\n");
    sandbox.pipe("-f md -t code", b"\xe9\n\n>     x\n").clean();
}

#[test]
fn undecodable_and_binary_input_is_refused_with_its_line() {
    let sandbox = Sandbox::new();
    sandbox.write("a.c", utf16("// // x\n", u16::to_le_bytes));
    sandbox.run("a.c").says(1, &["a.c:1: error:", "binary", "UTF-16"]);
    sandbox
        .pipe("-f c --encoding=shift_jis", b"// // a\n// // \x81\n")
        .says(1, &[":2: error:", "Shift_JIS"]);
    sandbox.pipe("-f c", b"\xff\xfea\x00\n\x00b").says(1, &[":2: error:", "UTF-16LE"]);
    sandbox.run("a.c --encoding=klingon").says(2, &["unknown encoding"]);
}

#[test]
fn crlf_is_written_on_request() {
    let sandbox = Sandbox::with(&[("a.c", "// // a\r\nx\n// // b\n")]);
    assert_eq!(sandbox.run("a.c --eol=crlf").clean(), "a\r\n\r\nb\r\n");
    assert_eq!(sandbox.run("a.c --eol=crlf -t html").clean(), "<p>a</p>\r\n<p>b</p>\r\n");
    sandbox.run("a.c --eol=crlf -t py -q --out-dir out").clean();
    assert_eq!(sandbox.read("out/a.c.py"), "# # a\r\n# #\r\n# # b\r\n");
}

#[test]
fn file_names_may_be_anything() {
    let sandbox = Sandbox::with(&[("mon café.PY", "# # a\n")]);
    assert_eq!(Run::of(sandbox.command("").arg("mon café.PY"), "").clean(), "a\n");
    #[cfg(target_os = "linux")]
    {
        let name = <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(b"caf\xe9.c");
        sandbox.write(name, "// // b\n");
        assert_eq!(Run::of(sandbox.command("-i").arg(name), "").clean(), "b\n");
    }
    sandbox.run(". -t html --out-dir site").clean();
    assert_contains(&sandbox.read("site/index.html"), &["href=\"mon%20caf%C3%A9.PY.html\""]);
}

#[test]
fn a_no_break_space_in_a_marker_is_not_passed_over_in_silence() {
    let run =
        Sandbox::new().pipe("-f c", "// // a\u{a0}b\n//\u{a0}// c\n// //\u{a0}d\n//\u{a0}plain\n");
    assert_eq!(run.says(0, &[":2: warning:", ":3: warning:", "U+00A0"]).stderr.lines().count(), 2);
    assert_eq!(run.text(), "a\u{a0}b\n");
}

#[test]
fn encodings_go_by_their_windows_and_python_names() {
    for (label, bytes, text) in [
        ("cp932", &b"\x93\xfa"[..], "日\n"),
        ("CP936", b"\xc8\xd5", "日\n"),
        ("cp949", b"\xc7\xd1", "한\n"),
        ("cp950", b"\xa4\xe9", "日\n"),
        ("utf16", b"a\0", "a\n"),
        ("utf_16_be", b"\0a", "a\n"),
        ("utf-8-sig", b"\xef\xbb\xbfa", "a\n"),
        ("mac_roman", b"\x8e", "é\n"),
    ] {
        let arguments = format!("-f md -t md --encoding={label}");
        assert_eq!(Sandbox::new().pipe(&arguments, bytes).clean(), text, "{label}");
    }
}
