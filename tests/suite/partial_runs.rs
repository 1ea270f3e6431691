//! A run over a few files of a site changes only some shards of its search.

use crate::support::Sandbox;

const SITE: &str = "-t html --out-dir site";

fn words(rng: &mut fastrand::Rng, count: usize) -> String {
    // Some words are common, and so have long rows at which the shards can end.
    let word = |_| format!("w{} ", if rng.bool() { rng.u32(..40) } else { rng.u32(..20_000) });
    (0..count).map(word).collect()
}

fn page(rng: &mut fastrand::Rng, sections: usize) -> Vec<String> {
    (0..sections).map(|number| format!("# Part {number}\n\n{}\n\n", words(rng, 50))).collect()
}

/// A site with several shards of each kind, and the sections of its pages.
fn site(rng: &mut fastrand::Rng) -> (Sandbox, Vec<Vec<String>>) {
    let (sandbox, pages) = (Sandbox::new(), Vec::from_iter((0..20).map(|_| page(rng, 30))));
    for (number, sections) in pages.iter().enumerate() {
        sandbox.write(format!("docs/{number}.md"), sections.concat());
    }
    sandbox.run(&format!("docs {SITE}")).clean();
    assert!(sandbox.path("site/codedown-site/words-3.js").exists());
    (sandbox, pages)
}

#[test]
fn after_any_edit_the_site_is_that_of_a_whole_run() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let (sandbox, mut pages) = site(rng);
    for round in 0..36 {
        let edited = [rng.usize(..10), rng.usize(10..20)];
        for number in edited {
            let (section, count) = (rng.usize(..20), [1, 50, 600][round % 3]);
            pages[number][section] = format!("# Part {round}\n\n{}\n\n", words(rng, count));
            if round % 4 == 3 {
                let (removed, added) = (rng.usize(..2), rng.usize(..3));
                pages[number].splice(section..section + removed, page(rng, added));
            }
            sandbox.write(format!("docs/{number}.md"), pages[number].concat());
        }
        sandbox.run(&format!("docs/{}.md docs/{}.md {SITE}", edited[0], edited[1])).clean();
        sandbox.run(&format!("docs {SITE} --check")).clean();
    }
}

#[test]
fn the_indexes_above_an_edited_page_follow_it() {
    let sandbox = Sandbox::with(&[("docs/a/b/README.md", "Old."), ("docs/c/d.md", "Other.")]);
    sandbox.run(&format!("docs {SITE}")).clean();
    sandbox.write("docs/a/b/README.md", "# New\n\nA summary.");
    sandbox.run(&format!("docs/a/b/README.md {SITE}")).clean();
    sandbox.run(&format!("docs {SITE} --check")).clean();
}

#[test]
fn a_shard_that_no_edit_concerns_is_not_made_again() {
    let (sandbox, _) = site(&mut fastrand::Rng::with_seed(1));
    sandbox.append("site/codedown-site/words-1.js", "// untouched\n");
    sandbox.append("docs/0.md", "zebra\n");
    sandbox.run(&format!("docs/0.md {SITE}")).clean();
    assert!(sandbox.read("site/codedown-site/words-1.js").ends_with("// untouched\n"));
}

#[test]
fn a_shard_that_is_missing_is_made_again() {
    let (sandbox, _) = site(&mut fastrand::Rng::with_seed(1));
    sandbox.remove("site/codedown-site/words-1.js");
    sandbox.run(&format!("docs/0.md {SITE}")).clean();
    sandbox.run(&format!("docs {SITE} --check")).clean();
}

#[test]
fn what_a_run_that_was_cut_off_has_left_is_not_built_on() {
    let (sandbox, _) = site(&mut fastrand::Rng::with_seed(1));
    let before = sandbox.files("site/codedown-site");
    sandbox.append("docs/0.md", "zebra\n");
    sandbox.run(&format!("docs/0.md {SITE}")).clean();
    for (name, bytes) in before.iter().filter(|(name, _)| !name.starts_with("text-")) {
        sandbox.write(format!("site/codedown-site/{name}"), bytes);
    }
    sandbox.run(&format!("docs/1.md {SITE}")).clean();
    sandbox.run(&format!("docs {SITE} --check")).clean();
}

#[test]
fn a_shard_that_was_edited_is_not_built_on() {
    let sandbox = Sandbox::with(&[("docs/a.md", "Apples."), ("docs/b.md", "Pears.")]);
    sandbox.run(&format!("docs {SITE}")).clean();
    let shard = "site/codedown-site/words-0.js";
    sandbox.write(shard, sandbox.read(shard).replace("pears", "peas"));
    sandbox.write("docs/a.md", "Plums.");
    sandbox.run(&format!("docs/a.md {SITE}")).clean();
    sandbox.run(&format!("docs {SITE} --check")).clean();
}
