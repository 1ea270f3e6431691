"""Asks a language's own tool for the public definitions of one repository, and keeps its answer.

A lister runs in the repository, and reads from standard input the paths of the files that are not
left out. For each declaration it prints a line of JSON with the fields of `Declaration`.
"""

import functools
import hashlib
import json
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
# Tests, examples, benchmarks, build scripts and vendored files are no part of a library.
LEFT_OUT = re.compile(
    r"(.*[-_])?(tests?|examples?|samples?|bench(es|marks?)?)|tests?[-_].+|__tests__|testdata"
    r"|fuzz|vendor|third_party|bundled|node_modules"
)
# What a generated file defines is optional: it is left out, unless another file hands it on.
GENERATED = re.compile(r"(?im)^(//|/\*|#).*generated.*do not edit")
LEFT_OUT_AT_TOP = "tools", "scripts"
# Below these, a folder's name is that of a published package, whatever it sounds like.
PACKAGE_NAMES = re.compile(r"(^|/)packages$|src/main/java")


class Name(NamedTuple):
    """A name in a declaration, and what the tool resolves it to."""

    name: str  # As typed; the last of a qualified one.
    what: str  # "public", "private", "parameter", "type variable" or "outside".
    to: list = ()  # A public item's paths; or a private item's own name and, if known, its file.
    loose: bool = False  # It is in a value or an annotation, which a declaration need not show.


class Declaration(NamedTuple):
    paths: list  # All that are public. Overloads are declarations with the same paths.
    file: str = ""
    line: int = 0
    names: list = ()
    spellings: list = ()  # Other ways to write those paths, which are right but not required.
    optional: bool = False  # It is public, but need not be found.
    opaque: bool = False  # The tool does not list its members, so ours are not judged.


class Language(NamedTuple):
    tool: str
    rows: str  # The values of `language` that belong to it in codedown's output.
    runner: list
    script: str
    arguments: tuple = ()


GO_RUN = ["env", "GO111MODULE=off", "go", "run"]  # The repository's go.mod is not the lister's.
LANGUAGES = {
    "python": Language("griffe", "python", [sys.executable], "list_python.py"),
    "go": Language("go/doc", "go", GO_RUN, "list.go"),
    "rust": Language("rustdoc", "rust", [sys.executable], "list_rust.py"),
    "typescript": Language("TypeScript", "typescript javascript", ["node"], "list_typescript.js"),
    "java": Language("javadoc", "java", ["java"], "ListLibrary.java"),
    "cpp": Language("Doxygen", "cpp c", [sys.executable], "list_c.py", ("cpp",)),
    "c": Language("Doxygen", "c cpp", [sys.executable], "list_c.py", ("c",)),
}
PARTS = {"list_c.py": ["doxygen.py"], "list_typescript.js": ["entries.js"]}


def is_left_out(holder, folder):
    if folder.startswith(".") or holder == "." and folder in LEFT_OUT_AT_TOP:
        return True
    return LEFT_OUT.fullmatch(folder) and not PACKAGE_NAMES.search(holder)


def files_in(root):
    for folder, folders, files in os.walk(root):
        holder = os.path.relpath(folder, root)
        folders[:] = sorted(each for each in folders if not is_left_out(holder, each))
        yield from (os.path.normpath(f"{holder}/{each}") for each in sorted(files))


def answer(language, root, cache):
    """The cache holds for one version of the lister and of the repository's files."""
    files = list(files_in(root))
    key = hashlib.sha1(
        repr((language, [(f, (root / f).lstat().st_mtime_ns) for f in files])).encode()
    )
    for script in language.script, *PARTS.get(language.script, ()):
        key.update((HERE / script).read_bytes())
    kept = cache and cache / f"{root.name}-{key.hexdigest()[:16]}.jsonl"
    if kept and kept.exists():
        return kept.read_bytes()
    command = [*language.runner, HERE / language.script, *language.arguments]
    output = subprocess.check_output(command, input="\n".join(files).encode(), cwd=root)
    if kept:
        cache.mkdir(parents=True, exist_ok=True)
        kept.write_bytes(output)
    return output


@functools.cache
def is_generated(file):
    return file.is_file() and bool(GENERATED.search(file.read_text(errors="replace")[:2048]))


def declarations(language, root, cache):
    for line in answer(language, root, cache).splitlines():
        fields = json.loads(line)
        fields["names"] = [Name(**each) for each in fields.get("names") or ()]
        if is_generated(root / fields.get("file", "")):
            fields["optional"] = True
        yield Declaration(**fields)
