//! The files that lie in a repository beside its libraries: tests, examples and the like.

use bstr::ByteSlice;

use super::ecosystem::Ecosystem;
use super::file::{File, joined, last_name, stem};
use super::has_word;
use crate::language::Language;
use crate::language::definitions::Family;

/// Why a file is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Aside {
    Test,
    Example,
    Benchmark,
    Build,
    Vendored,
    Generated,
    Minified,
    OutsideRoots,
}

#[rustfmt::skip]
const FOLDERS: [(Aside, &str); 5] = [
    (Aside::Test, "test tests spec specs testsuite e2e fixtures testfixtures fuzz fuzzing fuzzers"),
    (Aside::Example, "example examples sample samples demo demos doc docs website playground"),
    (Aside::Benchmark, "bench benches benchmark benchmarks perf jmh"),
    (Aside::Build, "script scripts tools tool build buildsrc build-logic dist target cmake ci xtask"),
    (Aside::Vendored, "external extern deps contrib venv site-packages pods"),
];

/// These mean the same inside a library's own folders.
#[rustfmt::skip]
const FOLDERS_ANYWHERE: [(Aside, &str); 2] = [
    (Aside::Test, "__tests__ __test__ __mocks__ __fixtures__ testdata"),
    (Aside::Vendored, "node_modules vendor vendored _vendor third_party third-party thirdparty 3rdparty bundled"),
];

/// Below these, a folder such as `example` or `spec` is a part of the name of a package.
const CODE_FOLDERS: &str = "src lib include sources com org net java javax jdk sun";

/// In Go, these are as likely to be packages of the library.
const PACKAGES_OF_GO: &str = "doc docs spec specs perf external extern deps contrib";

const BUILD_FILES: &str = "setup.py noxfile.py build.rs Package.swift mix.exs Setup.hs Rakefile \
    Gemfile gulpfile.js Gruntfile.js build.zig build.mill package.mill build.sc B0.ml build.ml \
    myocamlbuild.ml";
const BUILD_ENDINGS: &str = ".bazel .bzl .gradle .gradle.kts .sbt .gemspec .rake .rockspec .config.js \
    .config.ts .config.mjs .config.cjs .conf.js";
const TEST_ENDINGS: &str = "_test _tests _unittest _spec .test .spec -test .test-d";

fn ends_in(list: &str, name: &str) -> bool {
    list.split_ascii_whitespace().any(|ending| name.ends_with(ending))
}

/// `has_input` tells whether the path of any input starts with a text.
pub(super) fn by_path(file: &File, has_input: &dyn Fn(&str) -> bool) -> Option<Aside> {
    let is_package = |folder: &str| has_input(&joined(folder, "__init__.py"));
    let (path, family) = (&file.path[..], file.language.definitions.family);
    let ecosystem = Ecosystem::of(file.language);
    let (mut start, mut follows_src) = (file.inner_start, false);
    let mut is_in_code = is_package(path[..start].trim_end_matches('/'));
    while let Some(length) = path[start..].find('/') {
        let (typed, end) = (&path[start..start + length], start + length);
        let name = typed.to_lowercase();
        let is_listed = |(_, list): &&(Aside, &str)| has_word(list, &name);
        let aside = match (FOLDERS_ANYWHERE.iter().find(is_listed), of_folder(typed, &name)) {
            // On the JVM and .NET, `vendor` is an ordinary package name.
            (Some((Aside::Vendored, _)), _) if is_in_code && ecosystem.names_packages() => None,
            (Some(&(aside, _)), _) => Some(aside),
            // Any folder of Go can be imported, and programs are told by their `package main`.
            (_, Some(Aside::Build)) if family == Family::Go => None,
            _ if family == Family::Go && has_word(PACKAGES_OF_GO, &name) => None,
            _ if ecosystem == Ecosystem::C && !is_in_code && name == "testing" => Some(Aside::Test),
            // What a monorepo keeps in `packages` is published, as its `test-utils` are.
            (_, None) if !is_in_code && !path[..start].ends_with("packages/") => {
                (name.starts_with("test-") || name.starts_with("test_")).then_some(Aside::Test)
            }
            (_, aside) if !is_in_code => aside,
            (_, aside @ Some(Aside::Test | Aside::Benchmark)) if follows_src => aside,
            (_, aside) if family == Family::Python && name == "tests" => aside,
            _ if follows_src && ecosystem == Ecosystem::Jvm => {
                is_other_source_set(&path[..start], &name, has_input).then_some(Aside::Build)
            }
            _ => None,
        };
        if aside.is_some() {
            return aside;
        }
        follows_src = name == "src";
        is_in_code |= has_word(CODE_FOLDERS, &name) || is_package(&path[..end]);
        start = end + 1;
    }
    of_file(path, family, is_in_code)
}

/// Whether the folder `name` in `src` lies beside a `main/java`, which is what Gradle and Maven publish.
fn is_other_source_set(src: &str, name: &str, has_input: &dyn Fn(&str) -> bool) -> bool {
    let is_published =
        name.contains("main") || has_word("java jdk", name.trim_end_matches(char::is_numeric));
    !is_published
        && ["java", "kotlin", "scala", "groovy"]
            .iter()
            .any(|own| has_input(&format!("{src}main/{own}/")))
}

/// Whether a document at `path` is the repository's own, and no data of its tests.
pub(crate) fn can_hold_guide(path: &str) -> bool {
    !path.split('/').rev().skip(1).any(|typed| {
        let lower = typed.to_lowercase();
        FOLDERS_ANYWHERE.iter().any(|(_, list)| has_word(list, &lower))
            || (!path.starts_with("doc")
                && matches!(of_folder(typed, &lower), Some(Aside::Test | Aside::Vendored))
                && !lower.starts_with("spec"))
    })
}

/// `Shop.Tests` and `shop-examples` count by their last word.
fn of_folder(typed: &str, lower: &str) -> Option<Aside> {
    if typed.ends_with("Test") || typed.ends_with("Tests") {
        return Some(Aside::Test);
    }
    if ["example_", "example-", "sample_", "sample-"].iter().any(|own| lower.starts_with(own)) {
        return Some(Aside::Example);
    }
    let last_word = lower.rsplit(['.', '-', '_']).next().unwrap_or(lower);
    let is_named = |(aside, list): &&(Aside, &str)| {
        has_word(list, lower)
            || (*aside <= Aside::Benchmark && last_word != "spec" && has_word(list, last_word))
    };
    FOLDERS.iter().find(is_named).map(|&(aside, _)| aside)
}

fn of_file(path: &str, family: Family, is_in_code: bool) -> Option<Aside> {
    let (name, stem) = (last_name(path), stem(last_name(path)));
    if family == Family::Go {
        return stem.ends_with("_test").then_some(Aside::Test);
    }
    // A library for testing has such names in its own API.
    let is_published = path.split('/').any(|folder| folder == "include" || folder == "lib");
    let is_test = (!is_published && (ends_in(TEST_ENDINGS, stem) || stem.starts_with("test_")))
        || stem == "conftest"
        || (!is_in_code && (ends_in("Test Tests", stem) || has_word("test tests", stem)))
        || ends_in(".t .bats", name);
    if is_test {
        Some(Aside::Test)
    } else if has_word(BUILD_FILES, name) && !is_in_code || ends_in(BUILD_ENDINGS, name) {
        Some(Aside::Build)
    } else if stem.ends_with(".min") {
        Some(Aside::Minified)
    } else if ends_in("_pb2 _pb2_grpc .pb .Designer .generated _amalgamated", stem) {
        Some(Aside::Generated)
    } else {
        None
    }
}

impl Aside {
    /// What the first lines of a file say of it.
    pub fn of_text(start: &[u8], language: &Language) -> Option<Self> {
        const LONGEST_HEADER: usize = 2048;
        const LONGEST_WRITTEN_LINE: usize = 2000;
        let is_long = |line: &[u8]| line.len() > LONGEST_WRITTEN_LINE;
        if language.name == "javascript" && start.lines().take(10).any(is_long) {
            return Some(Self::Minified);
        }
        let is_in_header =
            |line: &&[u8]| line.first().is_none_or(|byte| !byte.is_ascii_alphabetic());
        let lines = start[..start.len().min(LONGEST_HEADER)].lines().take_while(is_in_header);
        let header = lines.collect::<Vec<_>>().join(&b' ').to_ascii_lowercase();
        let says = |words: &[&str]| words.iter().any(|word| header.contains_str(word));
        if language.name == "go" && says(&["//go:build ignore", "// +build ignore"]) {
            return Some(Self::Build);
        }
        let is_generated = says(&["@generated", "<auto-generated"])
            || (says(&["generated"]) && says(&["do not edit", "do not modify"]));
        is_generated.then_some(Self::Generated)
    }

    /// The words that follow a number of files in a message.
    pub fn reason(self) -> &'static str {
        match self {
            Self::Test => "of tests",
            Self::Example => "of examples",
            Self::Benchmark => "of benchmarks",
            Self::Build => "of the build",
            Self::Vendored => "vendored",
            Self::Generated => "generated",
            Self::Minified => "minified",
            Self::OutsideRoots => "outside the libraries",
        }
    }
}
