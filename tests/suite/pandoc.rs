//! The bridge to Pandoc. The ignored tests run `pandoc`, and the Pandoc 3 that `PANDOC_3` names.

use std::ffi::OsString;

use crate::support::{Run, Sandbox, assert_contains, assert_lacks, project};

const SOURCE: &str = "/***\n# Heading\n\nSome prose.\n***/\n///BEGIN///\nint answer;\n\n\tif (a < b) tabbed;\n///END///\n// // More.\n";

pub struct Bridge {
    pub sandbox: Sandbox,
    pandoc: OsString,
}

impl Bridge {
    pub fn run(&self, arguments: &str) -> Run {
        Run::of(self.sandbox.command(arguments).env("CODEDOWN_PANDOC", &self.pandoc), "")
    }

    pub fn pandoc(&self, arguments: &str, input: &str) -> String {
        Run::of(self.sandbox.program(&self.pandoc).args(arguments.split(' ')), input).succeeded()
    }

    pub fn pdf_text(&self, name: &str) -> String {
        self.sandbox.shell(&format!("pdftotext {name} -")).succeeded()
    }
}

fn bridge(pandoc: impl Into<OsString>) -> Bridge {
    Bridge { sandbox: Sandbox::with(&[("a.c", SOURCE)]), pandoc: pandoc.into() }
}

pub fn both_versions() -> [Bridge; 2] {
    [bridge("pandoc"), bridge(std::env::var_os("PANDOC_3").expect("PANDOC_3 must name a Pandoc 3"))]
}

#[test]
fn without_pandoc_the_error_names_what_to_install() {
    let bridge = bridge("no-such-pandoc");
    bridge.sandbox.write("out.pdf", "old");
    for arguments in [
        "a.c -t latex",
        "a.c -o out.pdf",
        "-f rst a.c",
        "a.c -t html --engine=pandoc",
        "--help=pandoc",
    ] {
        bridge.run(arguments).says(1, &["install pandoc", "CODEDOWN_PANDOC"]);
    }
    assert_eq!(bridge.sandbox.read("out.pdf"), "old");
    assert_contains(&bridge.run("--help=docs").clean(), &["Pandoc was not found"]);
}

#[cfg(unix)]
#[test]
fn pandoc_gets_its_options_in_order_and_its_failure_is_shown() {
    let mut bridge = bridge("./echo");
    let script = "printf '#!/bin/sh\\necho \"$@\"; cat\\n' > echo; printf '#!/bin/sh\\necho broken >&2; exit 7\\n' > fail; echo '#!/bin/sh' > mute; chmod +x echo fail mute";
    bridge.sandbox.shell(script).clean();
    let output = bridge
        .run("-t RST -F one --mathjax a.c -V k=$(x) --pandoc-arg=--new -L two --katex=url --toc")
        .clean();
    assert_contains(
        &output,
        &[
            "--to=rst",
            "--standalone",
            "--filter=one --mathjax --variable=k=$(x) --new --lua-filter=two --katex=url",
            "Some prose.",
        ],
    );

    // More than the pipes hold, in both directions at once.
    bridge.sandbox.write("big.c", SOURCE.repeat(20_000));
    assert!(bridge.run("big.c -t rst").clean().len() > 1_000_000);

    bridge.pandoc = "./fail".into();
    bridge.sandbox.write("out.rst", "old");
    bridge.run("big.c -o out.rst").says(1, &["status 7: broken"]);
    assert_eq!(bridge.sandbox.read("out.rst"), "old");
    let mut without_engines = bridge.sandbox.command("a.c -o a.pdf");
    Run::of(without_engines.env("CODEDOWN_PANDOC", "./mute").env("PATH", ""), "")
        .says(1, &["PDF engine", "weasyprint"]);
}

#[test]
#[ignore = "needs Pandoc 2 and 3, a PDF engine and pdftotext"]
fn every_2011_target_holds_the_prose_and_the_code() {
    for bridge in both_versions() {
        let markdown = bridge.run("a.c").clean();
        for target in "json s5 slidy docbook opendocument latex context texinfo man rst mediawiki textile rtf org".split(' ') {
            let output = bridge.run(&format!("a.c -t {target}")).clean();
            assert_eq!(output, bridge.pandoc(&format!("-f markdown -t {target} --preserve-tabs"), &markdown));
            assert_contains(&bridge.run(&format!("a.c -s -t {target}")).clean(), &["prose", "answer"]);
        }
        for target in ["odt", "epub", "docx"] {
            bridge.run(&format!("a.c -o a.{target}")).clean();
            assert_contains(
                &bridge.pandoc(&format!("a.{target} -t plain"), ""),
                &["Some prose.", "int answer;"],
            );
        }
        bridge.run("a.c -o a.pdf").clean();
        assert_contains(&bridge.pdf_text("a.pdf"), &["Some prose.", "int answer;"]);
        assert!(bridge.run("a.c -t PDF").succeeded().starts_with("%PDF"));
        assert_contains(&bridge.run("a.c -s -t man").clean(), &[".TH \"Heading\" \"1\""]);
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn documents_give_their_literal_blocks_back() {
    for bridge in both_versions() {
        let code = bridge.run("a.c -t code").clean();
        for options in [
            "-o a.html",
            "--toc -N -o b.html",
            "--layout=side-by-side -o c.html",
            "-o a.json",
            "-o a.tex",
            "-s -o a.dbk",
        ] {
            bridge.run(&format!("a.c {options}")).clean();
            let file = options.rsplit(' ').next().unwrap();
            assert_eq!(bridge.run(&format!("{file} -t code")).clean(), code, "{file}");
            let source = bridge.run(&format!("{file} -t c")).clean();
            assert_contains(
                &source,
                &["Some prose.\n\n***/\n///BEGIN///\nint answer;", "///END///\n/***\n\nMore."],
            );
            assert_lacks(&source, &[":::", "Contents"]);
        }
        for format in ["rst", "mediawiki", "textile", "rtf", "org", "man", "odt", "epub", "docx"] {
            bridge.run(&format!("a.c -s -t {format} -o document")).clean();
            assert_contains(
                &bridge.run(&format!("-f {format} document -t html")).succeeded(),
                &["Some prose."],
            );
        }
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3, a PDF engine and pdftotext"]
fn any_text_reaches_a_pdf() {
    for bridge in both_versions() {
        let long = "word ".repeat(40);
        bridge.sandbox.write("b.c", format!("// Vec<T> by @name in C:\\dir, $HOME/$USER, λ and Ж\n// ~~~\nint a; /* {long} last */\n"));
        bridge.run("b.c --style=docco -o b.pdf").succeeded();
        assert_contains(
            &bridge.pdf_text("b.pdf"),
            &["Vec<T> by @name in C:\\dir, $HOME/$USER, λ and Ж", "int a;", "last"],
        );
        bridge.sandbox.write("c.c", b"// // caf\xe9\r\n");
        assert_eq!(
            bridge.run("c.c -t plain --eol=crlf").says(0, &["--encoding"]).text(),
            "café\r\n"
        );
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3, a PDF engine and pdfimages"]
fn images_resolve_beside_the_input() {
    for bridge in both_versions() {
        bridge.sandbox.write("sub/b.md", "![shot](shot.png)\n");
        bridge.sandbox.write("sub/shot.png", std::fs::read(project("docs/page.png")).unwrap());
        assert!(bridge.run("sub/b.md -t docx").clean().len() > 30_000);
        bridge.run("sub/b.md -o b.pdf").succeeded();
        assert_contains(&bridge.sandbox.shell("pdfimages -list b.pdf").succeeded(), &[" image "]);
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn html_goes_through_pandoc_when_an_option_needs_it() {
    for bridge in both_versions() {
        bridge.sandbox.write("own.html", "$greeting$ $title$");
        assert_eq!(
            bridge
                .run("a.c -t html --template own.html -V greeting=Hi -M title=<b>")
                .clean()
                .trim(),
            "Hi &lt;b&gt;"
        );
        bridge
            .sandbox
            .write("b.md", "<script>x</script> [a](javascript:f()) `<i>`{=html} [b]{onclick=f}\n");
        assert_lacks(
            &bridge.run("b.md --engine=pandoc --raw-html=escape").clean(),
            &["<script", "javascript:", "<i>", "<span"],
        );
        bridge.run("a.c -t html --template missing.html").says(1, &["missing.html"]);
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3, and a PDF engine"]
fn trees_work_and_only_pdf_escapes_the_check() {
    for bridge in both_versions() {
        bridge.sandbox.write("in/b.c", SOURCE);
        for (target, extension) in [
            ("latex", "tex"),
            ("docx", "docx"),
            ("odt", "odt"),
            ("epub", "epub"),
            ("html5", "html"),
        ] {
            bridge.run(&format!("a.c in -t {target} --out-dir {target}")).clean();
            assert!(bridge.sandbox.path(format!("{target}/in/b.c.{extension}")).exists());
        }
        // The clock of a zip archive moves every two seconds.
        std::thread::sleep(std::time::Duration::from_secs(2));
        for target in ["latex", "docx", "odt", "epub", "html5"] {
            bridge.run(&format!("a.c in -t {target} --out-dir {target} --check")).clean();
        }
        bridge.run("in -t pdf --out-dir pdf --check").says(1, &["missing"]);
        bridge.run("in -t pdf --out-dir pdf").succeeded();
        bridge
            .run("in -t pdf --out-dir pdf --check")
            .says(0, &["only checked that the output exists"]);
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn a_site_that_pandoc_writes_has_working_links() {
    for mut bridge in both_versions() {
        bridge.sandbox = crate::site::sources();
        bridge.run("src -t html --engine=pandoc --out-dir site").clean();
        let page = bridge.sandbox.read("site/src/lib/deep/a b.c.html");
        assert_contains(
            &page,
            &["content=\"pandoc\"", "\"../../README.md.html\"", "\"../../../index.html\">Home"],
        );
        assert!(bridge.sandbox.path("site/src/img/logo.svg").exists());
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn a_literal_block_stays_code_in_every_markdown() {
    for bridge in both_versions() {
        let code = bridge.run("a.c -t code").clean();
        for target in [
            "gfm",
            "commonmark",
            "commonmark_x",
            "markdown_strict",
            "markdown+smart",
            "markdown_mmd",
        ] {
            bridge.run(&format!("a.c -t {target} -o out.md")).clean();
            assert_eq!(bridge.run("out.md -t code").clean(), code, "{target}");
        }
        assert_contains(&bridge.run("a.c -t ipynb").clean(), &[">     int answer;"]);
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn pandocs_extensions_name_their_formats() {
    for bridge in both_versions() {
        bridge.run("a.c -o a.roff").clean();
        assert_contains(&bridge.sandbox.read("a.roff"), &[".SH"]);
        bridge.sandbox.write("b.lhs", "Text.\n\n> main = x\n");
        assert_eq!(bridge.run("b.lhs -t code --lang=haskell").clean(), "main = x\n");
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3, wkhtmltopdf, weasyprint, pdflatex and pdfimages"]
fn every_kind_of_pdf_engine_finds_images_beside_the_input() {
    for bridge in both_versions() {
        bridge.sandbox.write("sub dir/a b.png", std::fs::read(project("docs/page.png")).unwrap());
        let make = |markdown: &str, engine: &str| {
            bridge.sandbox.write("sub dir/b.md", markdown);
            let run = bridge.run(&format!(". -f md -o b.pdf --pdf-engine={engine}"));
            run.succeeded();
            (run, bridge.sandbox.shell("pdfimages -list b.pdf").succeeded())
        };
        for engine in ["wkhtmltopdf", "weasyprint", "pdflatex"] {
            assert_contains(&make("![x](a%20b.png)\n", engine).1, &[" image "]);
            make("![x](gone.png)\n", engine).0.says(0, &["warning", "gone.png"]);
        }
        assert_contains(&make("<img src=\"a b.png\">\n", "wkhtmltopdf").1, &[" image "]);
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn a_site_never_changes_code_that_looks_like_a_link() {
    for bridge in both_versions() {
        bridge
            .sandbox
            .write("in/a.md", "    make href=b.md src=b.md\n\n<p><a\n href=b.md>b</a></p>\n");
        bridge.sandbox.write("in/b.md", "b\n");
        for engine in ["pandoc", "builtin"] {
            bridge.run(&format!("in -t html --engine={engine} --out-dir site")).clean();
            let page = bridge.sandbox.read("site/in/a.md.html");
            assert_contains(&page, &["make href=b.md src=b.md", "href=\"b.md.html\""]);
        }
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn a_site_that_pandoc_writes_is_known_as_our_own() {
    for bridge in both_versions() {
        bridge.sandbox.write("bare.tpl", "$body$");
        for (round, options) in ["--engine=pandoc", "--template bare.tpl", ""].iter().enumerate() {
            bridge.sandbox.write("in/a.md", format!("Round {round}.\n"));
            bridge.run(&format!("in -t html {options} --out-dir site")).clean();
        }
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn under_escape_no_markup_comes_in_by_way_of_metadata() {
    const ATTACK: &str = "a </title><script>f()</script>";
    let front = |key: &str| format!("---\n{key}: '{ATTACK} \" onload=\"f()'\n---\n\nText.\n");
    let keys = [
        "title",
        "pagetitle",
        "author",
        "date",
        "keywords",
        "description",
        "lang",
        "css",
        "header-includes",
        "mainfont",
    ];
    let others = [
        format!("# `{ATTACK}`\n"),
        format!("# {ATTACK}\n"),
        format!("% {ATTACK}\n"),
        "![](p.html)\n".to_owned(),
    ];
    for bridge in both_versions() {
        for markdown in keys.map(front).iter().chain(&others) {
            bridge.sandbox.write("b.md", markdown);
            let page = bridge.run("b.md -s --engine=pandoc --raw-html=escape").succeeded();
            let tags = page.split('<').filter_map(|part| Some(part.split_once('>')?.0));
            for tag in tags.filter(|tag| !tag.contains("html5shiv")) {
                assert!(
                    !["script", "embed"].iter().any(|name| tag.starts_with(name)),
                    "{markdown}{page}"
                );
                assert!(!tag.contains("\" onload=\""), "{markdown}{page}");
            }
        }
    }
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn hidden_code_passes_through_pandoc_or_is_refused() {
    let source = "# # Builds.\nall:\n\tcc a.c\n\techo a line that makes this comment a long one\n";
    for bridge in both_versions() {
        let markdown = bridge.sandbox.pipe("-f make --lossless", source).clean();
        let back =
            |format| bridge.sandbox.pipe("-f markdown -t make", bridge.pandoc(format, &markdown));
        assert_eq!(back("-t gfm").clean(), source);
        let run = back("-t markdown");
        assert!(run.text() == source || run.stderr.contains(":2: error"), "{run:?}");
    }
}
