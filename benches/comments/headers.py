"""Lists what C or C++ headers define, with libclang. See `listers.py` for the format.

Clang says where definitions are. Headers that it cannot compile alone are left out, and so are the
branches of `#if` that it skips and the definitions that a macro makes up. It is no judge of
comments: it gives none to a macro, and gives each of zlib.h's to the next function. So they go by
this rule:

- One marked with `<`, as in `///<`, belongs to the definition before it.
- A doc comment, such as `/**`, or one that touches only the definition below, belongs to that one.
- In a file where more comments touch only the definition above, such a comment belongs to that one.
- Between two definitions, the lines from one empty line to the next decide: it is the lower's if
  they start with a comment and end with code, and the upper's if it is the other way round and the
  file has that habit.
- Any other is allowed for either neighbour.

An ordinary comment is allowed but not required if it stands beside its definition, apart from it or
above an `#if`, or if it may be a label, since more definitions follow with no comment.
"""

import collections
import ctypes
import json
import re
import sys
from pathlib import Path

from clang import cindex
from clang.cindex import CursorKind as Kind

TOKENS = re.compile(r"""//.*|/\*[\s\S]*?\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'""")
MARKED = re.compile(r"\s*(/\*[*!]|//[/!])(?![*/])")
POINTS_BACK = re.compile(r"\s*(/\*[*!]|//[/!])<")
ABOUT_OTHERS = re.compile(
    r"[@\\]([{}]|(file|defgroup|addtogroup|name|page|mainpage|cond|endcond)\b)|\bSECTION:|\bDOC:"
)
BANNER = re.compile(r"[-=*#/~_+]{4,}.*[A-Za-z]|[A-Za-z].*[-=*#/~_+]{4,}")
CONDITION = re.compile(r"#\s*(if|else|elif|undef)")
NAMES_ITS_OWNER = re.compile(
    r"[@\\]def\s+(\w+)|\A\s*(?:struct |union |enum )?(\w+)(?::$|(?:\(\))? - )", re.MULTILINE
)
# A line that belongs to the definition below it, but may be outside what clang calls its extent.
PREFIX = re.compile(r"(?!__(BEGIN|END)_)[A-Z_]\w*(\s*\(.*\))?$")
TYPES = Kind.STRUCT_DECL, Kind.UNION_DECL, Kind.ENUM_DECL, Kind.CLASS_DECL, Kind.CLASS_TEMPLATE
TYPES += (Kind.CLASS_TEMPLATE_PARTIAL_SPECIALIZATION,)
SCOPES = Kind.NAMESPACE, Kind.UNEXPOSED_DECL, Kind.LINKAGE_SPEC
MEMBERS = Kind.FIELD_DECL, Kind.ENUM_CONSTANT_DECL
OTHERS = (
    *(Kind.FUNCTION_DECL, Kind.VAR_DECL, Kind.TYPEDEF_DECL, Kind.MACRO_DEFINITION, Kind.CXX_METHOD),
    *(Kind.CONSTRUCTOR, Kind.DESTRUCTOR, Kind.CONVERSION_FUNCTION, Kind.FUNCTION_TEMPLATE),
    *(Kind.TYPE_ALIAS_DECL, Kind.TYPE_ALIAS_TEMPLATE_DECL, Kind.NAMESPACE),
)
Comments = collections.namedtuple(
    "Comments", "first last texts"
)  # On lines of their own, touching.


class Ranges(ctypes.Structure):
    _fields_ = ("count", ctypes.c_uint), ("ranges", ctypes.POINTER(cindex.SourceRange))


class Header:
    """Lines count from 1. `code` has each line without its comments."""

    def __init__(self, path):
        self.text = Path(path).read_bytes().decode("latin-1")
        self.alone, self.beside, self.comment_lines = [], {}, set()
        self.bare = TOKENS.sub(lambda token: self.blanked(token[0]), self.text)
        self.code = ["", *(line.strip() for line in self.bare.split("\n")), ""]
        line, offset = 1, 0
        for token in (each for each in TOKENS.finditer(self.text) if each[0][0] == "/"):
            line, offset = line + self.text.count("\n", offset, token.start()), token.start()
            self.add_comment(line, line + token[0].count("\n"), token[0])

    @staticmethod
    def blanked(token):
        return re.sub(".", " ", token) if token[0] == "/" else token

    def add_comment(self, first, last, text):
        self.comment_lines.update(range(first, last + 1))
        if self.code[first] or self.code[last]:
            self.beside.setdefault(first, []).append(text)
        elif self.alone and self.alone[-1].last >= first - 1:
            first, _, texts = self.alone.pop()
            if text[:2] == texts[-1][:2] == "//" and bool(MARKED.match(text)) == bool(
                MARKED.match(texts[-1])
            ):
                text = f"{texts.pop()}\n{text}"
            self.alone.append(Comments(first, last, [*texts, text]))
        else:
            self.alone.append(Comments(first, last, [text]))

    def is_edge(self, line):
        code = self.code[line]
        is_empty = not code and line not in self.comment_lines
        return is_empty or code.endswith(("{", ":")) or code.startswith("}")

    def ends_in_comment(self, line, step):
        """Whether the lines around this one have a comment at their top (-1) or their bottom (1)."""
        while not self.is_edge(line + step):
            line += step
        return not self.code[line]

    def next_code(self, line):
        later = range(line + 1, len(self.code))
        return next((at for at in later if self.code[at] and not CONDITION.match(self.code[at])), 0)

    def span(self, cursor):
        first, last = cursor.extent.start.line, cursor.extent.end.line
        end = cursor.extent.end.offset
        if cursor.kind not in (Kind.MACRO_DEFINITION, Kind.ENUM_CONSTANT_DECL):
            rest = re.compile(r"[^;{}#]*;").match(self.bare, end)
            last += rest[0].count("\n") if rest and self.bare[end - 1] != "}" else 0
            while PREFIX.match(self.code[first - 1]) and not self.code[first - 2].endswith("\\"):
                first -= 1
        return first, last


def without_tokens(comment):
    text = re.sub(r"(?m)^\s*(//[/!]?<?|/\*[*!]?<?|\*(?!/))|\*/$", "", comment)
    return text.encode("latin-1").decode(errors="replace")


def walk(cursors, header, holder=0):
    for cursor in cursors:
        first, last = header.span(cursor)
        if cursor.kind in (*TYPES, *MEMBERS, *OTHERS):
            name = re.sub(r"(?<=\w)(?<!operator)<.*", "", cursor.spelling)
            # Clang rewrites the type in `operator T`.
            is_conversion = cursor.kind == Kind.CONVERSION_FUNCTION
            start = cursor.location.offset
            is_written = header.text.startswith(re.split(r"\W", name)[0], start)
            is_made_up = not is_written and name not in "\n".join(header.code[first : last + 1])
            is_guard = cursor.kind == Kind.MACRO_DEFINITION and header.code[first].endswith(name)
            is_forward = cursor.kind in TYPES and not cursor.is_definition()
            each = {
                "name": "?" if is_made_up or is_conversion else name or "*",
                "first": first,
                "last": last,
            }
            each.update(holder=holder, comment="", allowed="")
            is_guard = is_guard and header.code[first - 1].endswith(name)
            each["optional"] = is_guard or is_forward or not is_written or cursor.kind in SCOPES
            each["optional"] |= not name and cursor.kind != Kind.ENUM_DECL
            yield {**each, "is_type": cursor.kind in TYPES}
        if cursor.kind in (*TYPES, *SCOPES, Kind.FRIEND_DECL):
            inner = first if cursor.kind in TYPES and (cursor.spelling or not holder) else holder
            yield from walk(cursor.get_children(), header, inner)


def give(text, owners, is_required):
    """Of the definitions in one statement, only the first must show its comment."""
    for index, each in enumerate(owners):
        each["allowed"] += f"\n{without_tokens(text)}"
        if is_required and index == 0 and not each["optional"] and not ABOUT_OTHERS.search(text):
            each["comment"] += f"\n{without_tokens(text)}"


def attach(header, definitions):
    starting, ending = collections.defaultdict(list), collections.defaultdict(list)
    for each in sorted(
        definitions, key=lambda each: (each["first"] - each["last"], each["is_type"])
    ):
        starting[each["first"]].append(each)
        ending[each["last"]].append(each)
    for line, texts in header.beside.items():
        for text in texts:
            give(text, ending[line], POINTS_BACK.match(text))
            give(text, starting[line], False)
    # Counts the comments that touch only the definition above, less those that touch only the one below.
    habit = sum(
        bool(ending[first - 1] and not ending[first - 1][0]["holder"] and header.is_edge(last + 1))
        - bool(starting[last + 1] and header.is_edge(first - 1))
        for first, last, _ in header.alone
    )
    has_doc_comment = set()
    for first, last, texts in header.alone:
        above, below, whole = ending[first - 1], starting[last + 1], "\n".join(texts)
        is_marked = MARKED.match(texts[-1]) and not POINTS_BACK.match(texts[-1])
        is_prose = "\n" in whole or not BANNER.search(whole)
        top, bottom = header.ends_in_comment(first, -1), header.ends_in_comment(last, 1)
        if POINTS_BACK.match(whole):
            give(texts[0], above, True)
            if not is_marked:
                give(whole, above, False)
                continue
        elif above and not is_marked and habit > 1 and (not below or bottom and not top):
            give(whole, above, is_prose and not above[0]["holder"])
            continue
        is_certain = below and (not above or is_marked or top and not bottom and habit <= 1)
        is_certain = is_certain and (is_marked or first - 1 not in header.beside)
        if not is_certain:
            give(whole, above, False)
        lower = starting[line := header.next_code(last)]
        give(whole, below or lower, False)
        if is_certain:
            is_label = starting[below[0]["last"] + 1]
            give(
                texts[-1],
                below,
                is_marked or is_prose and not is_label and line not in has_doc_comment,
            )
        elif is_marked and lower and lower[0]["first"] == last + 2 and header.code[last + 1]:
            give(texts[-1], lower, True)
        if is_marked:
            has_doc_comment.add(line)


def named_owners(header, definitions):
    """A doc comment that names what it is about is allowed for that, and as an item where it stands."""
    for first, last, texts in header.alone:
        for text in filter(MARKED.match, texts):
            if named := NAMES_ITS_OWNER.search(without_tokens(text)):
                name = named[1] or named[2]
                give(text, [each for each in definitions if each["name"] == name], False)
                yield {"name": name, "first": first, "last": last, "allowed": without_tokens(text)}


def parse(index, language, path):
    folders = [f"-idirafter{folder}" for folder in Path(path).parents]
    options = cindex.TranslationUnit.PARSE_DETAILED_PROCESSING_RECORD
    arguments = ["-x", language, "-w", "-D_GNU_SOURCE", "-ferror-limit=1", *folders]
    unit = index.parse(
        path, arguments + (["-std=c++17"] if language == "c++" else []), options=options
    )
    return None if any(each.severity >= each.Error for each in unit.diagnostics) else unit


def definitions(unit, path):
    library, header = cindex.conf.lib, Header(path)
    library.clang_getSkippedRanges.argtypes = cindex.TranslationUnit, cindex.File
    library.clang_getSkippedRanges.restype = ctypes.POINTER(Ranges)
    own_name = unit.get_file(path).name  # It differs if the header is also included through a link.
    located = ((each, each.location.file) for each in unit.cursor.get_children())
    found = list(walk((each for each, file in located if file and file.name == own_name), header))
    attach(header, found)
    yield from named_owners(header, found)
    for each in found:
        del each["is_type"]
        yield {**each, "comment": each["comment"].strip()}
    skipped = library.clang_getSkippedRanges(unit, unit.get_file(path)).contents
    for lines in skipped.ranges[: skipped.count]:
        yield {"name": "?", "first": lines.start.line, "last": lines.end.line}


index = cindex.Index.create()
for path in sys.stdin.read().splitlines():
    if unit := parse(index, sys.argv[1], path):
        for definition in [{}, *definitions(unit, path)]:
            print(json.dumps({"file": path, **definition}))
