"""Lists the public API of Python packages with griffe, statically. See `listing.py` for the format.

Optional are names in `__all__` that griffe cannot follow to a definition in the repository, what
`:meta private:` hides, and the fields in `self.a, self.b = values`, which griffe does not see.
What stands under `if __name__ == "__main__":` cannot be imported, and is left out.
"""

import ast
import collections
import functools
import json
import logging
import os
import re
import sys
from pathlib import Path

import griffe

UNRESOLVED = griffe.AliasResolutionError, griffe.CyclicAliasError, KeyError, ValueError
TYPE_VARIABLE = re.compile(r"(\w+\.)?(TypeVar|ParamSpec|TypeVarTuple)\(")


def packages(files):
    """The folders with an `__init__.py` that stand beside a manifest, or in `src/` or `python/` there."""
    manifests = "pyproject.toml", "setup.py", "setup.cfg"
    homes = {Path(), *(file.parent for file in files if file.name in manifests)}
    homes |= {home / name for home in homes for name in ("src", "python")}
    return [f.parent for f in files if f.name == "__init__.py" and f.parent.parent in homes]


def followed(member):
    try:
        return member.final_target if member.is_alias else member
    except UNRESOLVED:
        return None


@functools.cache
def syntax_of(file):
    return ast.parse(file.read_bytes())


def is_of_script(module, member):
    line = member.alias_lineno if member.is_alias else member.lineno
    return any(
        ast.unparse(node.test) == "__name__ == '__main__'"
        and node.lineno <= (line or 0) <= node.body[-1].end_lineno
        for node in syntax_of(module.filepath).body
        if isinstance(node, ast.If)
    )


def unpacked_fields(constructor):
    for node in ast.walk(syntax_of(constructor.filepath)):
        is_target = isinstance(node, ast.Tuple) and isinstance(node.ctx, ast.Store)
        if is_target and constructor.lineno <= node.lineno <= constructor.endlineno:
            yield from re.findall(r"\bself\.([A-Za-z]\w*)", ast.unparse(node))


def is_exported(module, name, member):
    if name.startswith("__") and name.endswith("__"):
        return False
    if module.exports is not None and name in map(str, module.exports):
        return True
    if name.startswith("_"):
        return False
    if not member.is_alias:
        return member.is_module or module.exports is None
    is_own = member.target_path.split(".")[0] == module.package.name
    return module.exports is None and module.is_init_module and is_own


class Library:
    def __init__(self, files):
        self.files, self.exported = set(files), collections.defaultdict(set)
        self.objects, self.optional, roots = {}, set(), packages(files)
        self.loader = griffe.GriffeLoader(
            extensions=griffe.Extensions(),  # None, so that dataclasses get no `__init__`.
            search_paths=[root.parent for root in roots],
            allow_inspection=False,
        )
        modules = [self.loader.load(root.name, try_relative_path=False) for root in roots]
        self.loader.resolve_aliases(implicit=True, external=False)
        for module in modules:
            if not module.name.startswith("_"):
                self.visit_module(module, module.name, ())
        self.public_classes = {path for path, each in self.objects.items() if each.is_class}
        self.declared = collections.defaultdict(set)  # By the holder's and the member's own path.
        for path, paths in list(self.exported.items()):
            self.declare(self.objects[path], None, set(paths))

    def visit_module(self, module, path, holders):
        if module.path in holders or Path(os.path.relpath(module.filepath)) not in self.files:
            return
        for name, member in module.members.items():
            if is_exported(module, name, member) and not is_of_script(module, member):
                if not (target := followed(member)):
                    self.optional.add(f"{path}.{name}")
                elif not target.is_module:
                    self.objects[target.path] = target
                    self.exported[target.path].add(f"{path}.{name}")
                elif not isinstance(target.filepath, list):
                    self.visit_module(target, f"{path}.{name}", (*holders, module.path))
        self.optional |= {
            f"{path}.{n}" for n in module.exports or () if str(n) not in module.members
        }

    def members(self, holder):
        """Its own, and those of private bases that no public base stands before."""
        members, hidden = {}, set()
        for base in holder, *holder.mro():
            if base is not holder and base.path in self.public_classes:
                hidden |= {each.path for each in (base, *base.mro())}
            unimplemented = {name: each[0] for name, each in base.overloads.items() if each}
            for name, member in {**unimplemented, **base.members}.items():
                members.setdefault(name, None if base.path in hidden else member)
        return {name: each for name, each in members.items() if each and not each.is_alias}

    def declare(self, target, holder, paths):
        self.objects[target.path] = target
        self.exported[target.path] |= paths
        self.declared[holder, target.path] |= paths
        for name, member in self.members(target).items() if target.is_class else ():
            if name == "__init__" and member.is_function:
                self.optional |= {
                    f"{p}.{field}" for p in paths for field in unpacked_fields(member)
                }
            is_dunder_method = member.is_function and re.fullmatch(r"__\w+__", name)
            if is_dunder_method or not name.startswith("_"):
                self.declare(member, target.path, {f"{path}.{name}" for path in paths})

    def meaning(self, path):
        if path.endswith((")", "]")):
            return {"what": "parameter" if path.endswith(")") else "type variable"}
        try:
            target = followed(self.loader.modules_collection.get_member(path))
        except UNRESOLVED:
            target = None
        if not target and path.split(".")[0] not in self.loader.modules_collection.members:
            return {"what": "outside"}
        # No verdict where griffe is lost, or takes `box` in `box.Box` for the field `self.box`.
        if not target or target.is_module or target.labels == {"instance-attribute"}:
            return None
        if target.is_attribute and TYPE_VARIABLE.match(str(target.value)):
            return {"what": "type variable"}
        if target.path in self.exported:
            return {"what": "public", "to": sorted(self.exported[target.path])}
        return {"what": "private", "to": [target.name, os.path.relpath(target.filepath)]}

    def names(self, expression, loose=False):
        if isinstance(expression, griffe.ExprAttribute):
            yield from self.names(expression.first, True)
            yield from self.names(expression.last, loose)
        elif isinstance(expression, griffe.ExprName):
            if meaning := self.meaning(expression.canonical_path):
                yield {"name": expression.name, "loose": loose, **meaning}
        elif isinstance(expression, griffe.Expr):
            for part in expression.iterate(flat=False):
                yield from self.names(part, loose)

    def names_in(self, target):
        for decorator in getattr(target, "decorators", None) or ():
            yield from self.names(decorator.value, True)
        if target.is_attribute:
            yield from self.names(target.annotation)
            yield from self.names(target.value, True)
        elif target.is_class:
            for base in target.bases:
                yield from self.names(base)
        elif target.is_function:
            yield from self.names(target.returns)
            for parameter in target.parameters:
                yield from self.names(parameter.annotation)
                yield from self.names(parameter.default)
                yield {"name": parameter.name, "what": "parameter"}
        else:
            yield from self.names(target.value)

    def declarations(self):
        for (_, path), paths in self.declared.items():
            target = self.objects[path]
            overloads = target.overloads if target.is_function else None
            for each in target, *(overloads or ()):
                # Callers see the overloads, and not the signature that implements them.
                is_hidden = bool(overloads) and each is target
                names = [{**n, "loose": True} if is_hidden else n for n in self.names_in(each)]
                file = os.path.relpath(target.filepath)
                yield {
                    "paths": sorted(paths),
                    "file": file,
                    "line": each.lineno,
                    "names": names,
                    "optional": bool(target.docstring)
                    and ":meta private:" in target.docstring.value,
                }
        yield from ({"paths": [path], "optional": True} for path in sorted(self.optional))


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    for each in Library([Path(line) for line in sys.stdin.read().split("\n")]).declarations():
        print(json.dumps(each))
