"""Runs the api style, and takes its Markdown apart."""

import re
import subprocess
from dataclasses import dataclass, field

FILES_IN_A_RUN = 200
FENCE = re.compile(r"((?:[ >]|[-*+] |\d+[.)] )*)(`{3,}(?=[^`]*$)|~{3,})(.*)")
HEADING = re.compile(r"(#{1,6}) (?:\[(`+) ?(.+?) ?\2\]\(source:(\d+)\)$)?")
ENTRY = re.compile(r"- ((?:(`+).+?\2(?:, )?)+)")
CODE_SPAN = re.compile(r"\\.|(`+)(?!`)((?:(?!\n\n).)+?)(?<!`)\1(?!`)", re.DOTALL)


@dataclass
class Text:
    """Markdown, with the contents of its fences apart."""

    prose: str = ""
    code: str = ""

    def __add__(self, other):
        return Text(self.prose + other.prose, self.code + other.code)

    def __str__(self):
        return self.prose + self.code


@dataclass
class Entry:
    """One in a list of fields or members."""

    names: list[str]
    label: str
    text: Text


@dataclass
class Item:
    name: str
    line: int
    level: int
    declaration: str | None = None
    text: Text = field(default_factory=Text)
    entries: list[Entry] = field(default_factory=list)


def blocks(markdown):
    """Each line of prose with None, and the opening line of each fence with its contents."""
    lines = iter(markdown.split("\n"))
    for line in lines:
        if fence := FENCE.match(line):
            code = []
            for inner in lines:
                if re.fullmatch(f"[ >]*{fence[2]}+", inner):
                    break
                code.append(f"{inner}\n")
            yield fence[1], "".join(code)
        else:
            yield line, None


def items_in(markdown, path):
    """The first is the file's own text. That also takes any that stands between items."""
    items = [Item("", 0, 1, declaration="")]
    item, is_in_list = items[0], False
    for line, code in blocks(markdown):
        heading = HEADING.match(line)
        if heading and heading[3]:
            item, is_in_list = Item(heading[3], int(heading[4]), len(heading[1])), False
            items.append(item)
            continue
        is_type_from_elsewhere = re.fullmatch(r"#+ `[^`]+`", line) and "." in line
        # Only in OCaml does text that has no heading stand between items, below a rule.
        is_parting = line == "---" and path.endswith((".ml", ".mli"))
        if is_parting or is_type_from_elsewhere or heading and len(heading[1]) <= item.level < 6:
            item, is_in_list = items[0], False
        if code is not None and item.declaration is None and not item.text.prose.strip():
            item.declaration = code
            continue
        text = Text(f"{line}\n") if code is None else Text("\n", code)
        if is_in_list and (entry := ENTRY.match(line)):
            names = [
                name.strip()
                for _, names in CODE_SPAN.findall(entry[1])
                for name in names.split(",")
            ]
            item.entries.append(Entry(names, entry[0], Text(f"{line[entry.end() :]}\n")))
        elif is_in_list and item.entries and (line.startswith(" ") or not line and code is None):
            item.entries[-1].text += text
        else:
            is_in_list = (
                line in ("**Fields**", "**Members**") or is_in_list and not str(text).strip()
            )
            item.text += text
    return items


def references(codedown, paths):
    """Each path with its items."""
    command = [codedown, "--style=api", "--private", "--source-url=source:{line}", "--quiet"]
    for start in range(0, len(paths), FILES_IN_A_RUN):
        # A page is headed by its whole path only if that is relative.
        batch = [path.removeprefix("/") for path in paths[start : start + FILES_IN_A_RUN]]
        output = subprocess.check_output(command + batch, cwd="/").decode(errors="replace")
        _, *parts = re.split(f"(?m)^# `({'|'.join(map(re.escape, batch))})`$", output)
        pages = dict(zip(parts[::2], parts[1::2]))
        yield from ((f"/{path}", items_in(pages.get(path, ""), path)) for path in batch)


def without_code(prose):
    """What a reader sees outside code, with a space for each span and links cut to their labels."""
    prose = CODE_SPAN.sub(lambda span: " " if span[1] else span[0], prose)
    prose = re.sub(r"(?<!\\)\[((?:\\.|[^\]\\])*)\]\([^)\n]*\)", r"\1", prose)
    return re.sub(r"\\([^\w\s]|_)", r"\1", prose)
