"""Lists definitions with the scripts/kernel-doc of the tree that holds the files.

It knows only those with its own kind of comment, so ctags says which of the other items are real.
See `compare` for the format.
"""

import re
import subprocess
import sys
from pathlib import Path

import tags

ENTRY = re.compile(r"^\.\. c:(?:function|macro|struct|union|enum|type):: (.*)\n\n\S+ LINENO (\d+)", re.M)


def name_in(signature):
    return re.findall(r"\w+", re.split(r" \((?!\*)", signature)[0])[-1]


def end_of_declaration(lines, comment_line):
    """The line of the next comment of kernel-doc's, before which the definition must stand."""
    later = (at for at in range(comment_line + 1, len(lines)) if lines[at] == "/**")
    return next(later, len(lines))


paths = sys.stdin.read().splitlines()
candidates = (folder / "scripts/kernel-doc" for folder in Path(paths[0]).parents)
script = next(candidate for candidate in candidates if candidate.exists())
for path in paths:
    print(path, 0, 0, "", 0, sep="\t")
    lines = tags.lines_of(path)
    if "/**" in lines:
        run = subprocess.run([script, "-rst", "-enable-lineno", path], capture_output=True)
        for signature, line in ENTRY.findall(run.stdout.decode(errors="replace")):
            last = end_of_declaration(lines, int(line))
            print(path, line, last, name_in(signature), 1, sep="\t")
for tag in tags.tags("C", paths):
    print(tag["path"], *tags.span(tag), tag["name"], 0, sep="\t")
