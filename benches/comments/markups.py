"""For each language: which parts of a comment are markup, and what that looks like if it is left raw."""

import re
from collections.abc import Callable
from typing import NamedTuple

ELEMENTS = (
    "a|b|blockquote|br|caption|center|cite|code|dd|del|details|dfn|div|dl|dt|em|font|h[1-6]|hr|i|img|kbd"
    "|li|ol|p|pre|samp|small|span|strong|sub|summary|sup|table|tbody|td|tfoot|th|thead|tr|tt|u|ul|var"
)
HTML = rf"(?i:</?(?:{ELEMENTS})(?:\s+[\w-]+\s*=[^<>]*)?\s*/?>)"
ENTITY = r"&(?:[A-Za-z]{2,8}|#\d+|#x[0-9A-Fa-f]+);"
DOXYGEN = (
    "a|addtogroup|anchor|arg|attention|authors?|b|brief|bug|c|class|code|copybrief|copydoc|date|def"
    "|defgroup|deprecated|details|e|em|endcode|endlink|endparblock|endverbatim|enum|exception|file|fn"
    "|image|ingroup|internal|invariant|li|link|note|overload|p|par|param|parblock|post|pre|private|ref"
    "|relates|remarks?|result|returns?|retval|sa|section|see|short|since|struct|subsection|throws?|todo"
    "|tparam|typedef|union|var|verbatim|version|warning"
)
SPHINX_FIELDS = (
    "param|parameter|arg|argument|key|keyword|kwarg|type|returns?|rtype|raises?|except|exception"
    "|yields?|ytype|var|ivar|cvar|vartype|meta"
)
NAPOLEON_TITLES = (
    "Args|Arguments|Attributes|Examples?|Keyword Args|Keyword Arguments|Notes?|Other Parameters"
    "|Parameters|Params|Raises?|Returns?|See Also|Warnings?|Warns|Yields?"
)
RUST_LABEL = re.compile(r"$|\{?\.?(rust|ignore|no_run|should_panic|compile_fail|edition)")
OCAML_TAGS = "author|before|deprecated|param|raises?|returns?|see|since|version"

LICENCE = re.compile(
    r"(?i)copyright\s+(\(c\)|©|\d{4})|SPDX-License|all rights reserved|permission is hereby granted"
    r"|is free software|without any warranty|provided .as is|licensed under|is licensed|governed by a .*license"
    r"|received a copy of the GNU|redistribution and use in|under the terms of"
)
DIRECTIVE = r"^\s*(?:\+build |go:\w|nolint|NOLINT|clang-format o|IWYU pragma|no critic|-\*-).*"
NOTE = re.compile(r"\W*(TODO|FIXME|XXX|HACK|BUG)\b")


def without(*patterns):
    pattern = re.compile("|".join(f"(?:{each})" for each in patterns), re.MULTILINE)
    return lambda text: pattern.sub(" ", text)


without_markdown = without(
    r"(?<=\])\((?:[^()\s]|\([^()]*\))*(?:\s+\"[^\"]*\")?\)",  # A link's target.
    r"(?<=\])\[[^\]\n]*\]",
    r"^\s*\[[^\n]+\]:\s+\S+(?:\s+\"[^\"]*\")?\s*$",
    r"(?:(?<=\[)|(?<=\[`))[a-z]+@",  # What kind of item a link means.
    r"(?<=\w)#[\w.-]+(?=`?\])",
    r"^\s*[-*+] \[x\]",
    r"<!--[\s\S]*?-->",
    HTML,
    ENTITY,
)


def rustdoc(text):
    prose, code, fence, is_rust = [], [], None, False
    for line in text.split("\n"):
        marks = re.match(r"[\s>*-]*(`{3,}(?=[^`]*$)|~{3,})\s*(.*)", line)
        if marks and not fence:
            fence, is_rust = marks[1], bool(RUST_LABEL.match(marks[2]))
        elif marks and marks[1].startswith(fence):
            # One with a label is a second opening, from another `cfg_attr`.
            fence = fence if marks[2] else None
        elif fence and not (is_rust and re.match(r"[\s>]*#(\s|$)", line)):
            code.append(line)
        elif not fence and not re.match(" {5,}# ", line):
            prose.append(line)
    return "\n".join([without_markdown("\n".join(prose)), *code])


def c_comment(text):
    return without(
        r"[@\\](?:ingroup|anchor|addtogroup|relates|fn|def|var|typedef|class|struct|enum|union)\b.*",
        r"[@\\](?:ref\s+\S+(?=\s+\")|(?:link|section|subsection|image)\s+\S+|code\{.*?\})",
        rf"[@\\](?:param\s*\[[a-z, ]+\]|(?:{DOXYGEN}|n)\b)",
        r"^\s*(?:Returns?|Return value|Description):",
        r"\A\s*(?:struct|union|enum|typedef)(?= \w+ *(?:[-:]|$))",  # The first line of kernel-doc.
        r"^\s*```\w+",
        r"(?::\w+)+:(?=`)",  # Sphinx's roles, in kernel-doc.
        r"\b(?:tag|end)::\w+\[\]",  # AsciiDoc's directives.
        HTML,
        ENTITY,
    )(text)


class Markup(NamedTuple):
    strip: Callable[
        [str], str
    ]  # Takes the markup out of a comment. Java's and Perl's listers have.
    raw: str
    has_doc_comments: bool = True  # If not, a comment may be a private note or dead code.
    is_decoded: bool = (
        False  # The lister gives only text, so what looks like markup in that is none.
    )


MARKUPS = {
    "java": Markup(
        without(
            r"//\s*@(?:highlight|replace|link|start|end)\b.*", r"(?<=\])\([^()\s]*\)", r"^\s*```\w+"
        ),
        rf"\{{@\w+|^\s*@(?:param|return|throws|exception|see|since|author|version|deprecated|serial\w*"
        rf"|apiNote|implSpec|implNote|jls|jvms|spec)\b|{HTML}|<!--|{ENTITY}",
    ),
    "go": Markup(
        without(r"^\s*\[[^\]\n]+\]: +\w+://\S+$"),
        r"(?<![\w\]])\[\*?(?:[\w/]+\.)+[A-Z]\w*\](?![\w(])",
        has_doc_comments=False,
    ),
    "python": Markup(
        without(
            rf"^\s*:(?:{SPHINX_FIELDS})\b",
            r"(?::\w+)+:(?=`)",  # A role, and below, the parts of its target that are not shown.
            r"(?<=`)~[\w.]+\.",
            r"<[^<>\s]+>(?=`)",
            r"^\s*\.\. +(?:(?:code|code-block|sourcecode|highlight)::.*|[\w:-]+::|_[^:\n]+:.*)",
            rf"^\s*(?i:{NAPOLEON_TITLES})(?::|\s*\n\s*---+$)",
            r"^\s*```\w+",
        ),
        rf"(?:^|\s):(?:{SPHINX_FIELDS})\b[^:\n]*:|^\s*\.\. +[\w:-]+::"
        r"|:(?:class|func|meth|mod|attr|data|exc|obj|ref|const|term|doc|pep|rfc|math):|``",
    ),
    "ocaml": Markup(
        without(
            r"\{\{[!:][^}]*\}|\{%[\s\S]*?%\}",  # A link's target, and text for one kind of output.
            r"\{!(?:[\w-]+[:.-])*",
            r"\{(?:\d(?::[\w-]+)?|[biemvCLR]|ul|ol|li)(?=\s)|\sv\}",
            rf"@(?:{OCAML_TAGS})\b",
        ),
        rf"\{{[!\[%^_]|\{{\{{:|\{{(?:\d(?::\w+)?|[biev-]|ul|ol|li)\s|(?<!\w)@(?:{OCAML_TAGS})\b"
        r"|\[[^\]\n]+\]",
    ),
    "perl": Markup(
        str,
        r"(?<![A-Za-z])[BCEFILSXZ]<[^\n]*?>|^=(?:head\d|item|over|back|cut|pod|begin|end|for|encoding)\b",
        has_doc_comments=False,
        is_decoded=True,
    ),
    "c": Markup(
        c_comment,
        rf"(?<![\w\\])(?:\\(?:{DOXYGEN})|@(?=\w\w)(?:{DOXYGEN}))(?=[\s\[])|[@\\][{{}}]|{HTML}",
        has_doc_comments=False,
    ),
    "rust": Markup(rustdoc, rf"{HTML}|<!--|{ENTITY}|\[ \]\[|(?<![\w\]])\[\w+(?:::\w+)+\]|```"),
}
MARKUPS["cpp"] = MARKUPS["c"]


def required_text(markup, comment):
    """What must be shown of a comment."""
    if not markup.has_doc_comments and (NOTE.match(comment) or is_dead_code(comment)):
        return ""
    paragraphs = re.split(r"\n\s*\n", markup.strip(comment))
    text = "\n\n".join(each for each in paragraphs if not LICENCE.search(each))
    return re.sub(rf"(?m){DIRECTIVE}|^\s*\d+[.)](?=\s)", " ", text)


def is_dead_code(comment):
    lines = [line.strip() for line in comment.split("\n") if line.strip()]
    return all(re.search(r"^#\s*(define|include|undef|if|endif)|[;{}]$", line) for line in lines)


def raw_markup(markup, shown, typed):
    """The markup in what is shown, other than what the comment escapes in order to speak of it."""
    found = (each[0].strip() for each in re.finditer(markup.raw, shown, re.MULTILINE))
    if markup.is_decoded:
        return [raw for raw in found if raw[:3] not in typed]
    return [raw for raw in found if not is_escaped(raw, typed)]


def is_escaped(raw, typed):
    forms = {"<": ["&lt;", "&#60;", "{@literal <", "\\<"], "&": ["&amp;", "{@literal &"]}
    forms["@"] = ["&#64;", "&#064;", "{@literal @}"]
    return any(form + raw[1:2] in typed for form in forms.get(raw[0], [f"\\{raw[0]}"]))
