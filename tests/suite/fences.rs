//! `--fenced` and `--lang`.

use crate::laws;
use crate::support::{Sandbox, pipe};

const MIXED: &str = "~~~{.py}\na\n~~~\n\n```python ignore\nno\n```\n\n```sh\nls\n```\n\n1. ````Python3 title=x\n   b\n   ```\n   ````\n\n> ```py\n>     c\n> ```\n";

#[test]
fn labels_choose_the_program() {
    assert_eq!(pipe("-f md -t code --lang=python", MIXED), "a\nb\n```\n    c\n");
    assert_eq!(pipe("-f md -t code --fenced", MIXED), "a\nls\nb\n```\n    c\n");
    assert_eq!(pipe("-f md -t code --lang=Mermaid", "```mermaid\nx\n```\n"), "x\n");
    assert_eq!(
        pipe("-f md -t bash --fenced", "- ```sh\n  ls\n  ```\n```c\nx\n```\n"),
        "# # -\n###BEGIN###\nls\n###END###\n# # ```c\n# # x\n# # ```\n"
    );
}

#[test]
fn tabs_are_kept() {
    assert_eq!(
        pipe("-f md -t code --lang=make", "- x\n\n  ```make\n  all:\n  \ttrue\n  ```\n"),
        "all:\n\ttrue\n"
    );
    assert_eq!(pipe("-f md -t code --fenced", "-\t```\n\t\ta\n\t```\n"), "\ta\n");
}

#[test]
fn a_fence_inside_an_html_comment_is_no_fence() {
    assert_eq!(
        pipe("-f md -t code --fenced", "<!--\n```\nold\n```\n-->\n```\nnew\n```\n"),
        "new\n"
    );
}

#[test]
fn finding_no_code_is_a_warning_that_names_the_remedy() {
    let sandbox = Sandbox::new();
    sandbox.pipe("-f md -t code", "```c\nx\n```\n").says(0, &["warning: no code", "--fenced"]);
    sandbox.pipe("-f md -t go --fenced", "```c\nx\n```\n").says(0, &["warning: no code", "`go`"]);
    assert!(
        !sandbox
            .pipe("-f md -t c", "text\n")
            .says(0, &["warning: no code"])
            .stderr
            .contains("--fenced")
    );
}

#[test]
fn the_round_trip_keeps_prose_and_code() {
    let markdown = "Text\n\n````html\n<p>\n```\n````\n\n```js\nexample\n```\n";
    assert_eq!(
        pipe("-f html_code --fenced", pipe("-f md -t html_code --fenced", markdown)),
        markdown
    );
}

#[test]
fn backticks_late_in_a_huge_block_start_a_longer_fence() {
    let code = "some code\n".repeat(200_000) + "```\nend\n";
    let fences = laws::fences(&pipe("-f code --fenced", &code));
    assert_eq!(fences.len(), 2);
    assert!(fences.into_iter().map(|(_, text)| text).collect::<String>() == code);
}

#[test]
fn any_class_or_rarer_name_can_be_the_label() {
    for label in ["{.numberLines .python}", "{#id .wide .py}", "py3", "ipython"] {
        assert_eq!(pipe("-f md -t code --lang=python", format!("```{label}\nx\n```\n")), "x\n");
    }
}

#[test]
fn a_fragments_class_is_the_language_alone() {
    for label in ["{.python file=a.py}", "{.numberLines .python}", "{python}", "python,ignore"] {
        let html = pipe("-f md", format!("```{label}\nx\n```\n"));
        assert_eq!(html, "<pre><code class=\"language-python\">x\n</code></pre>\n");
    }
}

#[test]
fn a_fence_that_is_not_closed_is_a_warning_where_it_changes_the_program() {
    for (markdown, code) in [
        ("a\n```py\nx\n\nProse.\n", "x\n\nProse.\n"),
        ("a\n```py\nx\nProse.\n```py\ny\n```\n", "x\nProse.\n```py\ny\n"),
        (">     x\n```text\n\n>     y\n", "x\n"),
    ] {
        let run = Sandbox::new().pipe("-f md -t code --lang=py", markdown);
        assert_eq!(run.says(0, &[":2: warning: this fence"]).text(), code);
    }
    assert_eq!(pipe("-f md -t code --lang=py", ">     x\n```text\nopen\n"), "x\n");
}

#[test]
fn a_fence_inside_a_footnote_is_taken() {
    let markdown = "a[^n]\n\n[^n]: Note.\n\n    ```py\n    x\n    ```\n\nText.\n\n    ```py\n    no\n    ```\n";
    assert_eq!(pipe("-f md -t code --lang=py", markdown), "x\n");
}

#[test]
fn a_fence_returns_into_the_item_that_goes_on_below_it() {
    for markdown in [
        "1.  Step:\n\n    ```python\n    x\n\n    \ty\n    ```\n\n    More.\n",
        "- a\n  - b\n    ```python\n    x\n    ```\n    More.\n",
        "> 1.  Step:\n>     ```python\n>     x\n>     ```\n>     More.\n",
        "[^n]: Note.\n\n    ```python\n    x\n    ```\n\n    More.\n",
        "- Done.\n\n```python\nx\n```\n\nMore.\n",
    ] {
        assert_eq!(pipe("-f py --fenced", pipe("-f md -t py --fenced", markdown)), markdown);
    }
}
