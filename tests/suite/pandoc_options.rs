//! Each of Pandoc's options reaches the run that needs it, and says what it says to Pandoc.

use crate::pandoc::both_versions;
use crate::support::{assert_contains, assert_lacks};

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn the_sandbox_holds_for_the_run_that_reads() {
    for bridge in both_versions() {
        bridge.sandbox.write("m.tex", "Open \\input{inc.tex}\n");
        bridge.sandbox.write("inc.tex", "secret\n");
        bridge.sandbox.write("d.yaml", "sandbox: true\n");
        assert_contains(&bridge.run("m.tex -t plain").clean(), &["secret"]);
        for option in ["--sandbox", "--sandbox=true", "--pandoc-arg=--sandbox", "-d d.yaml"] {
            let text = bridge.run(&format!("m.tex -t plain {option}")).succeeded();
            assert_contains(&text, &["Open"]);
            assert_lacks(&text, &["secret"]);
        }
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn filters_and_shifts_act_once_though_pandoc_runs_twice() {
    for bridge in both_versions() {
        bridge.sandbox.write("m.tex", "\\section{S}\n");
        bridge.sandbox.write("f.lua", "function Str(s) return pandoc.Str(s.text .. '!') end");
        let org = bridge.run("m.tex -t org -L f.lua --shift-heading-level-by=1").clean();
        assert!(org.starts_with("** S!\n"), "{org}");
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn a_defaults_file_sets_the_formats_and_the_files() {
    for bridge in both_versions() {
        bridge.sandbox.write("base.yaml", "to: docx\nfrom: markdown\n");
        bridge
            .sandbox
            .write("own/d.yaml", "defaults: base\noutput-file: ${.}/out\ninput-files: [a.c]\n");
        assert_eq!(bridge.run("-d own/d").clean(), "");
        let text = bridge.pandoc("own/out -f docx -t plain", "");
        assert_eq!(["Some prose.", "int answer;"].map(|part| text.matches(part).count()), [1, 1]);
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn of_a_defaults_file_and_an_option_the_later_wins() {
    for bridge in both_versions() {
        bridge.sandbox.write("d.yaml", "to: org\noutput-file: out.org\n");
        assert!(bridge.run("a.c -d d.yaml -t rst -o -").clean().starts_with("Heading\n==="));
        bridge.run("a.c -t rst -o - -d d.yaml").clean();
        assert!(bridge.sandbox.read("out.org").starts_with("* Heading"));
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3, wkhtmltopdf, pdflatex and pdfinfo"]
fn a_defaults_file_sets_the_pdf_engine() {
    for bridge in both_versions() {
        bridge.sandbox.write("d.yaml", "pdf-engine: wkhtmltopdf\n");
        bridge.run("a.c -d d.yaml -o a.pdf").succeeded();
        assert_contains(&bridge.sandbox.shell("pdfinfo a.pdf").succeeded(), &["wkhtmltopdf"]);
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3, wkhtmltopdf, pdflatex, pdfinfo and pdftotext"]
fn options_choose_the_kind_of_pdf_engine_that_obeys_them() {
    for bridge in both_versions() {
        bridge.sandbox.write("arrow.md", "a → b\n");
        bridge.sandbox.write("greek.md", "Привет\n");
        bridge.sandbox.write("pre.tex", "\\newcommand{\\unused}{x}\n");
        bridge.sandbox.write("pre.html", "<meta name=x content=y>\n");
        for (arguments, is_latex) in [
            ("arrow.md -H pre.tex", true),
            ("arrow.md -V documentclass=report", true),
            ("arrow.md", false),
            ("greek.md -V geometry=margin=2cm", false),
            ("a.c -H pre.html", false),
            ("a.c", true),
        ] {
            bridge.run(&format!("{arguments} -o a.pdf")).succeeded();
            let facts = bridge.sandbox.shell("pdfinfo a.pdf").succeeded();
            assert_eq!(facts.contains("LaTeX"), is_latex, "{arguments}");
            assert_lacks(&bridge.pdf_text("a.pdf"), &["newcommand", "content=y"]);
        }
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn an_option_for_mathematics_makes_dollars_mathematics_in_comments() {
    for bridge in both_versions() {
        bridge.sandbox.write("a.py", "# Area $\\pi r^2 * a_i * b_j$.\nx = 1\n");
        let html = |option| bridge.run(&format!("--style=docco a.py -t html {option}")).clean();
        assert_contains(&html("--mathjax"), &["\\(\\pi r^2 * a_i * b_j\\)"]);
        assert_contains(&html("--mathml"), &["<math"]);
        assert_contains(&html("--engine=pandoc"), &["$\\pi r^2"]);
    }
}
