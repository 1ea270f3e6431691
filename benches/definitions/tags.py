"""Lists definitions with Universal Ctags. See `compare` for the format.

Ctags knows nothing of comments. A definition counts as documented if the line above it, attributes
aside, ends a comment that stands alone, has words, and is neither a licence nor a tool's directive.
A function with a name in capitals is its mistake for the use of a macro.
"""

import functools
import itertools
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

KINDS_WITH_HEADINGS = {
    *"function prototype method singletonMethod class struct union enum interface trait".split(),
    *"typedef macro module property".split(),
}
ATTRIBUTE = re.compile(r"\[.*\]$|#\[|template\s*<.*>$")
NO_DOCUMENTATION = re.compile(
    r"[Cc]opyright|SPDX|^#!|shellcheck|rubocop|clang-format|NOLINT|frozen_string_literal"
    r"|:(nodoc|stopdoc|startdoc):|^#--"
)
LINE_COMMENTS = {"C": "//", "C++": "//", "C#": "///", "PHP": "//", "Ruby": "#", "Sh": "#"}
OPTIONS = {"C": ["--kinds-C=+px"], "C++": ["--kinds-C++=+px"]}


@functools.lru_cache(maxsize=1)
def lines_of(path):
    with open(path, errors="replace", newline="\n") as file:
        return [line.strip() for line in file]


def comment_above(lines, line, token):
    end = line - 1
    while end > 0 and ATTRIBUTE.match(lines[end - 1]):
        end -= 1
    start = end
    if token == "//" and end > 0 and lines[end - 1].endswith("*/"):
        start = next((at for at in reversed(range(end)) if "/*" in lines[at]), 0)
        return "\n".join(lines[start:end]) if lines[start].startswith("/*") else ""
    while start > 0 and lines[start - 1].startswith(token):
        start -= 1
    return "\n".join(lines[start:end])


def without_newer_csharp(path):
    """Ctags loses the methods that have nullable types or constraints, so it gets neither."""
    newer = rb"(?<=[\w>\]])\?(?=[\s>,\[)])|\bwhere \w+ ?: [\w<>, ?]+(\(\))?"
    return re.sub(newer, b" ", Path(path).read_bytes())


def tags(language, paths):
    command = ["ctags", "--output-format=json", "--fields=+ne", "--sort=no", "-L", "-", "-f", "-"]
    command += [f"--language-force={language}", *OPTIONS.get(language, [])]
    with tempfile.TemporaryDirectory() as folder:
        originals = {f"{folder}/{index}": path for index, path in enumerate(paths)}
        for copy, path in originals.items():
            text = without_newer_csharp(path) if language == "C#" else Path(path).read_bytes()
            Path(copy).write_bytes(text)
        output = subprocess.check_output(command, input="\n".join(originals), text=True, errors="replace")
    found = (tag for tag in map(json.loads, output.splitlines()) if tag["_type"] == "tag")
    return [{**tag, "path": originals[tag["path"]]} for tag in found]


def outside_functions(tags):
    bodies = [range(tag["line"] + 1, tag.get("end", 0)) for tag in tags if tag["kind"] == "function"]
    return [tag for tag in tags if not any(tag["line"] in body for body in bodies)]


def is_documented(tag, language):
    lines = lines_of(tag["path"])
    first = span(tag)[0] if tag["kind"] == "typedef" else tag["line"]
    comment = comment_above(lines, first, LINE_COMMENTS[language])
    # `typedef struct tag {...} name;` is one definition, which goes by `name`.
    is_tag_of_typedef = tag["kind"] != "typedef" and lines[first - 1].startswith("typedef")
    is_use_of_macro = tag["kind"] in ("function", "prototype") and tag["name"].isupper()
    return bool(
        tag["kind"] in KINDS_WITH_HEADINGS
        and not (is_tag_of_typedef or is_use_of_macro)
        and not re.match("__anon|Anonymous", tag["name"])
        and re.search("[A-Za-z]", comment)
        and not NO_DOCUMENTATION.search(comment)
    )


def span(tag):
    """Ctags puts a `typedef` on the line of its name, which follows the body."""
    if tag["kind"] != "typedef":
        return tag["line"] - 1, tag["line"] + 1
    lines = lines_of(tag["path"])
    above = (at + 1 for at in reversed(range(tag["line"])) if re.search("typedef|using", lines[at]))
    return next(above, tag["line"]), tag["line"]


if __name__ == "__main__":
    language, paths = sys.argv[1], sys.stdin.read().splitlines()
    for path in paths:
        print(path, 0, 0, "", 0, sep="\t")
    for path, own in itertools.groupby(tags(language, paths), lambda tag: tag["path"]):
        for tag in outside_functions(list(own)):
            print(path, *span(tag), tag["name"], int(is_documented(tag, language)), sep="\t")
