"""Lists definitions with Python's own parser. See `listers.py` for the format.

Documentation is a docstring, a string below an assignment, or a `#:` comment above or beside one.
A name that is assigned again counts once, and one assigned in a loop or a `with` is optional.
Only running the code would tell an enum from a class, or what a decorator such as `cached_property`
makes, so there either kind is right.
"""

import ast
import json
import re
import sys
import tokenize

FUNCTIONS = ast.FunctionDef, ast.AsyncFunctionDef
CONDITIONS = ast.If, ast.Try, ast.ExceptHandler
ACCESSOR = re.compile(r"^property$|\.(setter|getter|deleter)$")


def statements(parent, is_optional=False):
    """Each statement of one scope, the one that follows it, and whether it is optional."""
    for _, block in ast.iter_fields(parent):
        nodes = block if isinstance(block, list) else []
        for node, following in zip(nodes, [*nodes[1:], None]):
            if isinstance(node, (ast.stmt, ast.ExceptHandler, ast.match_case)):
                yield node, following, is_optional
                if not isinstance(node, (*FUNCTIONS, ast.ClassDef)):
                    yield from statements(node, is_optional or not isinstance(node, CONDITIONS))


def targets(node):
    if not isinstance(node, (ast.Assign, ast.AnnAssign)):
        return []
    sides = node.targets if isinstance(node, ast.Assign) else [node.target]
    parts = (part for side in sides for part in ast.walk(side))
    return [part for part in parts if isinstance(getattr(part, "ctx", None), ast.Store)]


def assignment_comment(node, following, lines):
    start = node.lineno - 1
    while start > 0 and lines[start - 1].lstrip().startswith("#:"):
        start -= 1
    beside = lines[node.end_lineno - 1].encode()[node.end_col_offset :].decode()
    marked = [line.strip() for line in (*lines[start : node.lineno - 1], beside)]
    texts = [line[2:] for line in marked if line.startswith("#:")]
    value = following.value if isinstance(following, ast.Expr) else None
    if isinstance(value, ast.Constant) and isinstance(value.value, str):
        texts.append(value.value)
    return "\n".join(texts)


def docstring(node):
    """Its value, and its text as typed, which differs where it has escapes."""
    text = ast.get_docstring(node) or ""
    typed = lines[node.body[0].lineno - 1 : node.body[0].end_lineno] if text else []
    return {"comment": text, "allowed": "\n".join(typed)}


def is_enum(node):
    bases = getattr(node, "bases", [])
    return any(re.search("(Enum|Flag)$", ast.unparse(base)) for base in bases)


def kinds_of(node, scope):
    if isinstance(node, ast.ClassDef):
        return "class enum" if is_enum(node) else "class"
    if isinstance(scope, ast.Module):
        return "function"
    decorators = [ast.unparse(each) for each in node.decorator_list]
    if any(map(ACCESSOR.search, decorators)):
        return "property"
    if any("property" in each.lower() for each in decorators):
        return "property method"
    return "constructor" if node.name == "__init__" else "method"


def kinds_of_name(name, scope):
    if isinstance(scope, ast.Module):
        return "constant" if name.isupper() else "variable"
    return ("constant" if name.isupper() else "field") + (" variant" if is_enum(scope) else "")


def assignments(scope):
    """The name, kinds and statement of each, with `self.name` in a class's `__init__` last."""
    own = list(statements(scope))
    for statement in own:
        for target in targets(statement[0]):
            if isinstance(target, ast.Name):
                yield target.id, kinds_of_name(target.id, scope), statement
    for node, _, _ in own:
        if isinstance(node, FUNCTIONS) and kinds_of(node, scope) == "constructor":
            for inner, following, _ in statements(node):
                for target in targets(inner):
                    if isinstance(target, ast.Attribute) and ast.unparse(target.value) == "self":
                        yield target.attr, "field", (inner, following, False)


def definitions(scope):
    declared = []
    for node, _, _ in statements(scope):
        if isinstance(node, (*FUNCTIONS, ast.ClassDef)):
            place = {"name": node.name, "first": node.lineno, "last": node.lineno}
            declared.append({**place, "kinds": kinds_of(node, scope), **docstring(node)})
        if isinstance(node, ast.ClassDef):
            yield from definitions(node)
    # A getter and its setter may share a heading, on the line of either.
    accessors = [each for each in declared if "property" in each["kinds"]]
    for each in accessors:
        places = [other["first"] for other in accessors if other["name"] == each["name"]]
        each.update(first=min(places), last=max(places))
    yield from declared

    names, assigned = {each["name"] for each in declared}, {}
    for name, kinds, (node, following, is_optional) in assignments(scope):
        new = {"name": name, "kinds": kinds, "first": node.lineno, "last": 0, "comment": ""}
        new.update(optional=is_optional or name in names, holder=getattr(scope, "lineno", 0))
        each = assigned.setdefault(name, new)
        each.update(first=min(each["first"], node.lineno), last=max(each["last"], node.end_lineno))
        each["comment"] = f"{each['comment']}\n{assignment_comment(node, following, lines)}".strip()
    yield from assigned.values()


for path in sys.stdin.read().splitlines():
    try:
        with tokenize.open(path) as file:
            source = file.read()
        tree, lines = ast.parse(source), source.split("\n")
    except (SyntaxError, ValueError):
        continue
    for definition in [{}, {"name": "", **docstring(tree)}, *definitions(tree)]:
        print(json.dumps({"file": path, **definition}))
