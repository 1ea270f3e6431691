"""Chooses source files, and asks a language's own tool what they define.

A lister reads paths from standard input. For each file that it can parse it prints `{"file":
path}`, and then a line of JSON for each definition outside a function's body, with `file` and those
fields of `Definition` that it needs.
"""

import argparse
import hashlib
import json
import subprocess
import sys
import zlib
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
UNREAD = "?"  # The name of a range of lines that the tool could not read. Nothing in it is judged.
ANY_NAME = "*"  # The name of what has none of its own, such as an `impl` block.
WHOLE_FILE = ""  # The name that holds the file's own comment.
# Sources that are wrong on purpose or minified, and Node's copy of OpenSSL's headers for each processor.
LEFT_OUT = "/testdata/", ".min.js", "/openssl/archs/"


class Definition(NamedTuple):
    name: str
    first: int = 0  # Its name stands on one of the lines from `first` to `last`.
    last: int = 0
    kinds: str = ""  # Those that are right for it, with spaces between them.
    optional: bool = False  # It is real, but need not be found.
    holder: int = (
        0  # For a field or a member, the `first` of the definition that it is listed under.
    )
    comment: str = ""  # Documentation that must be shown.
    allowed: str = ""  # Other text that may be shown as its own.

    def is_at(self, name, line):
        return self.first <= line <= self.last and self.is_called(name)

    def is_called(self, name):
        """The name may have its holders or a sigil before it, and an operator may be in parentheses."""
        ours, theirs = name.replace(" ", ""), self.name.replace(" ", "")
        ends = tuple(sign + theirs for sign in (".", "::", "\\", "$", "`", "r#"))
        return theirs in (ours, ANY_NAME) or ours.endswith((*ends, f"({theirs})"))


class Row(NamedTuple):
    language: str
    endings: str
    tool: str
    command: list
    script: Path  # The lister's source. The cache holds for one version of it.


def row(language, endings, tool, runner, script, *arguments):
    return Row(language, endings, tool, [*runner, script, *arguments], script)


SYN = ["cargo", "run", "-q", "--manifest-path", HERE / "rust/Cargo.toml", "--example", "list"]
SHARED_ROWS = {
    "java": row("java", ".java", "javac", ["java"], HERE / "ListDefinitions.java"),
    "go": row("go", ".go", "go/ast", ["go", "run"], HERE / "list.go"),
    "python": row("python", ".py", "ast", [sys.executable], HERE / "python.py"),
    "rust": Row("rust", ".rs", "syn", SYN, HERE / "rust/list.rs"),
}


def argument_parser(description, rows):
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("sets", nargs="+", metavar="ROW=FOLDER,...", help=", ".join(rows))
    parser.add_argument("--most", type=int, help="files to take from each folder, evenly spread")
    parser.add_argument("--part", type=int, choices=(0, 1), help="take one half of the files")
    parser.add_argument("--cache", type=Path, help="a folder that keeps the tools' answers")
    parser.add_argument("--faults", action="store_true", help="list them on standard error")
    return parser


def sources(row, folder, most, part):
    """A file's half depends only on its path inside the folder, so it is the same on any machine."""
    root = Path(folder).resolve()
    paths = sorted(
        str(path)
        for path in (root, *root.rglob("*"))
        if path.suffix in row.endings.split()
        and path.is_file()
        and not any(name in str(path) for name in LEFT_OUT)
        and part in (None, hashlib.sha1(bytes(path.relative_to(root))).digest()[0] % 2)
    )
    count = min(most or len(paths), len(paths))
    return [paths[index * len(paths) // count] for index in range(count)]


def run_lister(command, paths):
    """The objects that a lister prints, by their file."""
    listing = "".join(f"{path}\n" for path in paths)
    output = subprocess.check_output(command, input=listing.encode()) if paths else b""
    answers = {path: [] for path in paths}
    for line in output.splitlines():
        answer = json.loads(line.decode(errors="replace"), strict=False)
        answers[answer.pop("file")].append(answer)
    return answers


def cached_answers(row, paths, cache):
    folder = cache / f"{row.language}-{zlib.crc32(row.script.read_bytes()):08x}"
    folder.mkdir(parents=True, exist_ok=True)
    keys = {path: f"{path} {Path(path).stat().st_mtime_ns}".encode() for path in paths}
    kept = {path: folder / hashlib.sha1(key).hexdigest() for path, key in keys.items()}
    new = [path for path in paths if not kept[path].exists()]
    for path, answers in run_lister(row.command, new).items():
        kept[path].write_text(json.dumps(answers))
    return {path: json.loads(kept[path].read_text()) for path in paths}


def definitions_by_path(row, folders, options):
    """The definitions in each chosen file. Files that the tool cannot parse are left out."""
    chosen = (sources(row, folder, options.most, options.part) for folder in folders.split(","))
    paths = [path for each in chosen for path in each]
    cache = options.cache
    answers = cached_answers(row, paths, cache) if cache else run_lister(row.command, paths)
    return {
        path: [Definition(**answer) for answer in own if answer]
        for path, own in answers.items()
        if own
    }


def unread_lines(definitions):
    ranges = (range(each.first, each.last + 1) for each in definitions if each.name == UNREAD)
    return {line for lines in ranges for line in lines}
