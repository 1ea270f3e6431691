"""Lists definitions in C, C++ or shell with Universal Ctags. See `listers.py` for the format.

Ctags cannot tell a constant from a variable or a field, nor whether the `A` of `void A::f() {}` is
a class or a namespace, so there either kind is right, as it is for a `friend`. It takes the use of
a macro for a definition, so a line where it sees a function with a name in capitals is not judged.
Neither is what `#if 0` hides.

In shell it knows only functions, and not where they end. So indented ones are optional, and so is
each assignment, which a pattern finds.
"""

import collections
import json
import re
import subprocess
import sys
from pathlib import Path

KINDS = {
    "namespace": "module",
    "class": "class",
    "struct": "struct",
    "union": "struct",
    "enum": "enum",
    "enumerator": "variant",
    "typedef": "type",
    "function": "function",
    "prototype": "function",
    "member": "field constant",
    "variable": "variable constant",
    "externvar": "variable constant",
    "macro": "macro",
}
OPTIONS = {"C": ["--kinds-C=+px"], "C++": ["--kinds-C++=+px"], "Sh": []}
# As in `EXPORT(int) f(void);`, where ctags would see a function `EXPORT` if it were not told.
RESULT_IN_MACRO = re.compile(r"^ *(?:static )?([A-Z][A-Z_]+)\([\w *]+\) +\**\w+ ?\(", re.MULTILINE)
ASSIGNMENT = re.compile(r"\s*(?:(?:export|readonly|declare|typeset)(?: -\w+)* +(\w+)|(\w+)=)")


def tags_by_path(language, paths):
    command = ["ctags", "--output-format=json", "--fields=+ne", "--sort=no", "-L", "-", "-f", "-"]
    command += [f"--language-force={language}", *OPTIONS[language]]
    texts = (Path(path).read_text(errors="replace") for path in paths)
    wrappers = {name for text in texts for name in RESULT_IN_MACRO.findall(text)}
    command += [f"-D{name}(type)=type" for name in sorted(wrappers)]
    output = subprocess.check_output(command, input="\n".join(paths), text=True, errors="replace")
    tags = collections.defaultdict(list)
    for tag in map(json.loads, output.splitlines()):
        if tag["_type"] == "tag" and tag["kind"] in KINDS:
            tags[tag["path"]].append(tag)
    return tags


def outside_functions(tags):
    bodies = (
        range(tag["line"] + 1, tag.get("end", 0)) for tag in tags if tag["kind"] == "function"
    )
    lines = {line for body in bodies for line in body}
    return [tag for tag in tags if tag["line"] not in lines and tag.get("scopeKind") != "function"]


def kinds_of(tag, lines):
    is_qualified = re.search(rf"::\s*{re.escape(tag['name'][:8])}", lines[tag["line"] - 1])
    if tag["kind"] == "member" and is_qualified:
        return "field constant variable"
    if KINDS[tag["kind"]] == "function" and "friend " in lines[tag["line"] - 1]:
        return "function method"
    if KINDS[tag["kind"]] != "function" or tag.get("scopeKind") not in ("class", "struct", "union"):
        return KINDS[tag["kind"]]
    if tag["scope"].split("::")[-1] == tag["name"]:
        return "constructor"
    return "method function" if is_qualified else "method"


def body_of(typedef, tags, lines):
    """The struct, union or enum that a `typedef` declares in passing, if it does."""
    name = re.match(r"(?:\w+:)?(?:[\w:]*::)?(\w*)", typedef.get("typeref", ""))[1]
    for tag in tags:
        if tag["name"] == name and tag["kind"] in ("struct", "union", "enum"):
            is_in_typedef = "typedef" in "".join(lines[max(tag["line"] - 2, 0) : tag["line"]])
            if is_in_typedef and tag["line"] <= typedef["line"] <= tag.get("end", 0) + 1:
                return tag
    return None


def hidden_ranges(lines):
    depth, first = 0, 0
    for number, line in enumerate(lines, 1):
        if not depth and re.match(r"\s*#\s*if\s+0\b", line):
            depth, first = 1, number
        elif depth and (word := re.match(r"\s*#\s*(if|endif|el)", line)):
            depth += {"if": 1, "endif": -1, "el": -(depth == 1)}[word[1]]
            if not depth:
                yield {"name": "?", "first": first, "last": number}


def is_use_of_macro(tag):
    """As in `int count GUARDED_BY(lock);`, `DECLARE(x);` or `class EXPORT Name;`."""
    if KINDS[tag["kind"]] == "function":
        return tag["name"].isupper()
    is_untyped = tag["name"].isupper() and "typeref" not in tag
    is_forward = re.fullmatch(r"class:(\w+::)*[A-Z_]+", tag.get("typeref", ""))
    return tag["kind"] in ("variable", "member") and (is_untyped or is_forward)


def c_definitions(tags, lines):
    tags, renamed = outside_functions(tags), []
    for tag in reversed(tags):
        each = {
            "name": tag["name"],
            "first": tag["line"],
            "last": tag["line"],
            "kinds": kinds_of(tag, lines),
        }
        if body := tag["kind"] == "typedef" and body_of(tag, tags, lines):
            renamed.append(body)
            is_derived = not re.fullmatch(r"[\w:]+", tag["typeref"])  # Such as a pointer to it.
            each.update(first=body["line"] - 1, kinds=KINDS[body["kind"]] + " type" * is_derived)
        if is_use_of_macro(tag):
            each.update(name="?", kinds="")
        if not tag["name"].startswith("__anon") and tag not in renamed:
            yield each
    yield from hidden_ranges(lines)


def shell_definitions(tags, lines):
    for tag in (each for each in tags if "=" not in each["name"]):  # It takes `a=()` for one.
        place = {"name": tag["name"], "first": tag["line"], "last": tag["line"]}
        yield {**place, "kinds": "function", "optional": lines[tag["line"] - 1][0].isspace()}
    for number, line in enumerate(lines, 1):
        if name := ASSIGNMENT.match(line):
            place = {"name": name[1] or name[2], "first": number, "last": number}
            yield {**place, "kinds": "variable constant", "optional": True}


language, paths = sys.argv[1], sys.stdin.read().splitlines()
tags = tags_by_path(language, paths)
for path in paths:
    lines = Path(path).read_bytes().decode(errors="replace").split("\n")
    definitions = shell_definitions if language == "Sh" else c_definitions
    for definition in [{}, *definitions(tags[path], lines)]:
        print(json.dumps({"file": path, **definition}))
