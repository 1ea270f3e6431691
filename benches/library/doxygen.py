"""Runs Doxygen on a copy of a library's public headers, and reads its XML.

Use a recent Doxygen, such as 1.18: 1.9 gives the fields of an unnamed struct to the struct around it.
"""

import re
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

COMMENT_OR_TEXT = re.compile(
    r"""//[^\n]*|/\*.*?\*/|("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])')""", re.DOTALL
)
CONDITION = re.compile(r"^[ \t]*#[ \t]*(?:if|el|endif)(?:.*\\\n)*.*", re.MULTILINE)
GUARD = re.compile(
    r"\A\s*(?:#\s*pragma once\s*)?#\s*if(?:ndef\s+|\s*!\s*defined\W+)(\w+)\)?\s*#\s*define\s+\1\b"
)
# A build often generates the header that defines these.
EXPORT_MACRO = re.compile(r"\b[A-Z][A-Z0-9_]*_(?:API|EXPORT|EXTERN)_?\b(?!\()")
# Doxygen joins the type in `EXPORT(int) name` to the name, unless the macro is no more than its type.
TYPE_WRAPPER = re.compile(r"#\s*define\s+(\w+_(?:API|EXPORT|EXTERN|PUBLIC))\(type\)")
SETTINGS = """
RECURSIVE = YES
FILE_PATTERNS = *
EXTRACT_ALL = YES
EXTRACT_STATIC = YES
EXTRACT_PRIVATE = YES
MACRO_EXPANSION = YES
GENERATE_HTML = NO
GENERATE_LATEX = NO
GENERATE_XML = YES
XML_PROGRAMLISTING = NO
HAVE_DOT = NO
INPUT = .
OUTPUT_DIRECTORY = ..
"""


def headers_among(files):
    headers = [file for file in files if file.suffix in (".h", ".hh", ".hpp", ".hxx")]
    included = [file for file in headers if "include" in file.parts]
    # Below a top `include`, another one serves only the implementation.
    return [file for file in included if file.parts[0] == "include"] or included or headers


def without_comments(file):
    """Commands in comments, such as `@cond`, would hide or move definitions."""

    def blank(found):
        is_in_macro = "\\\n" in found[0]
        return found[1] or " " + ("\\\n" if is_in_macro else "\n") * found[0].count("\n")

    return COMMENT_OR_TEXT.sub(blank, file.read_text(errors="replace"))


def without_conditions(text):
    return CONDITION.sub(lambda found: "\n" * found[0].count("\n"), text)


def compounds(texts, is_c):
    """Each `compounddef` that Doxygen finds in these texts, which are given by their paths."""
    words = {word for text in texts.values() for word in EXPORT_MACRO.findall(text)}
    defined = {word for text in texts.values() for word in re.findall(r"#\s*define\s+(\w+)", text)}
    predefined = [f"{word}=" for word in sorted(words - defined)]
    wrappers = {word for text in texts.values() for word in TYPE_WRAPPER.findall(text)}
    predefined += [f"{word}(x)=x" for word in sorted(wrappers)]
    predefined += [
        "__attribute__(x)=",
        "__declspec(x)=",
        *([] if is_c else ["__cplusplus=201703L"]),
    ]
    folders = {folder for file in texts for folder in file.parents if folder.name == "include"}
    settings = f"""{SETTINGS}
        OPTIMIZE_OUTPUT_FOR_C = {"YES" if is_c else "NO"}
        PREDEFINED = {" ".join(predefined)}
        INCLUDE_PATH = . {" ".join(f'"{folder}"' for folder in sorted(folders))}
    """
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "copy")
        for file, text in texts.items():
            (copy / file).parent.mkdir(parents=True, exist_ok=True)
            (copy / file).write_text(text)
        subprocess.run(
            ["doxygen", "-"], input=settings.encode(), cwd=copy, capture_output=True, check=True
        )
        pages = sorted(Path(folder, "xml").glob("*.xml"))
        return [each for page in pages for each in ElementTree.parse(page).iter("compounddef")]
