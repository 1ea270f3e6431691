"""Lists definitions with Python's own parser. See `compare` for the format."""

import ast
import sys

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)


def definitions(parent):
    for node in ast.iter_child_nodes(parent):
        if isinstance(node, (*FUNCTIONS, ast.ClassDef)):
            yield node.lineno, node.name, bool(ast.get_docstring(node))
        elif isinstance(getattr(node, "ctx", None), ast.Store):
            yield node.lineno, getattr(node, "id", getattr(node, "attr", "")), False
        if not isinstance(node, FUNCTIONS):
            yield from definitions(node)


for path in sys.stdin.read().splitlines():
    try:
        with open(path, "rb") as file:
            tree = ast.parse(file.read())
    except (SyntaxError, ValueError):
        continue
    for line, name, is_documented in [(0, "", False), *definitions(tree)]:
        print(path, line, line, name, int(is_documented), sep="\t")
