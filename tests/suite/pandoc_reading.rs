//! Documents that Pandoc reads come out as well as from Pandoc itself.

use crate::pandoc::both_versions;
use crate::support::{assert_contains, assert_lacks, attributes, text_of};

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn included_files_are_found_beside_the_document() {
    for bridge in both_versions() {
        bridge.sandbox.write("sub/part.rst", "The part.\n");
        for bytes in [&b".. include:: part.rst\r\n"[..], b"\xe9\n\n.. include:: part.rst\n"] {
            bridge.sandbox.write("sub/a.rst", bytes);
            assert_contains(&bridge.run("sub/a.rst -t plain").succeeded(), &["The part."]);
        }
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn references_and_mathematics_reach_the_built_in_html() {
    for bridge in both_versions() {
        bridge.sandbox.write("m.tex", "\\section{S}\\label{sec:s} \\ref{sec:s} $a_i * b_j * c$\n");
        for options in ["", "-s"] {
            let html = bridge.run(&format!("m.tex -t html {options}")).clean();
            assert!(attributes(&html, "id").contains(&"sec:s"), "{html}");
            assert!(attributes(&html, "href").contains(&"#sec:s"), "{html}");
            let own = bridge.pandoc("m.tex -t html --wrap=none", "");
            let formula = |html: &str| {
                html[html.find("<span class=\"math").unwrap()..]
                    .split("</p>")
                    .next()
                    .map(str::to_owned)
            };
            assert_eq!(formula(&html), formula(&own));
        }
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn notes_and_definitions_reach_the_built_in_html() {
    for bridge in both_versions() {
        bridge.sandbox.write("a.rst", ".. note:: Take *care*.\n\nterm\n  Its meaning.\n");
        let html = bridge.run("a.rst -t html").clean();
        assert_contains(&html, &["<div class=\"note\">", "<em>care</em>", "<dt>", "<dd>"]);
        assert_lacks(&text_of(&html), &["[!NOTE]"]);
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn fences_keep_their_meaning_through_pandoc() {
    for bridge in both_versions() {
        let markdown = "```\nbare\n```\n\n    indented\n\n- Item\n\n  ```c ignore\n  no\n  ```\n\n- Item\n\n  ```c\n  labelled\n  ```\n";
        bridge.sandbox.write("a.md", markdown);
        for format in ["gfm", "commonmark", "markdown+smart"] {
            let code = bridge.run(&format!("a.md -f {format} -t code --fenced")).clean();
            assert_eq!(code, "bare\nlabelled\n", "{format}");
        }
        bridge.sandbox.write("a.rst", "Text::\n\n  bare\n");
        assert_eq!(bridge.run("a.rst -t code --fenced").clean(), "bare\n");
    }
}
