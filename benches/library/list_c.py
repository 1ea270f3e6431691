"""Lists the public API of C or C++ headers from Doxygen's XML. See `listing.py` for the format.

Macros are expanded. Protected members count, and a template's specialisations are its overloads.
Optional is what stands in a branch of `#if` that Doxygen does not take: another build has it.
So is what a header in a folder such as `internal` has outside namespaces, and a macro that is
undefined again.
Two spellings are right for an unscoped enumerator in C++, with or without its enumeration, and
for a field in C, under its structure's tag or a typedef of that.
"""

import collections
import json
import re
import sys
from pathlib import Path

import doxygen

PRIVATE_NAMESPACES = {"detail", "details", "impl", "internal"}
TYPES = "class", "struct", "union"
# `enable_if_t<B, int>` has no name.
VARIABLE = re.compile(r"(?<![:\w])(\w+)\s*$")
USING = re.compile(rf"\busing (?:\w+::)*(?:{'|'.join(PRIVATE_NAMESPACES)})::(\w+);")
UNDEFINED = re.compile(r"#\s*undef\s+(\w+)")
IS_C = sys.argv[1:] == ["c"]
SEPARATOR = "." if IS_C else "::"


def text_of(node):
    return "".join(node.itertext()) if node is not None else ""


def without_arguments(name):
    while not name.startswith("operator") and (shorter := re.sub(r"<[^<>]*>", "", name)) != name:
        name = shorter
    return name.strip()


def name_of(node):
    return without_arguments(node.findtext("compoundname") or node.findtext("name")).split("::")[-1]


def scope_of(compound):
    return without_arguments(compound.findtext("compoundname")).split("::")


def is_friend(node):
    """Doxygen reads `friend Option;` as a variable."""
    return node.get("kind") == "friend" or text_of(node.find("type")).strip() == "friend"


def is_unnamed(name):
    return not name or name.startswith(("@", "[")) or "anonymous_namespace" in name


class Headers:
    def __init__(self, compounds, guards):
        self.guards, self.found = guards, []
        self.nodes = {
            node.get("id"): node for each in compounds for node in each.iterfind(".//*[@id]")
        }
        self.nodes |= {each.get("id"): each for each in compounds}
        self.paths, self.typedefs = collections.defaultdict(set), collections.defaultdict(list)
        for node in self.nodes.values():
            tag = re.fullmatch(r"(?:struct|union) (\w+)", text_of(node.find("type")).strip())
            if tag and node.get("kind") == "typedef":
                self.typedefs[tag[1]].append(name_of(node))
        self.stands_for = {
            member.get("id"): each.get("id")
            for each in compounds
            for member in each.iter("memberdef")
            if each.get("kind") in TYPES and name_of(member) == name_of(each)
        }
        types = {name_of(each): each.get("id") for each in compounds if each.get("kind") in TYPES}
        self.stands_for |= {
            key: types.get(name_of(node)) for key, node in self.nodes.items() if is_friend(node)
        }
        self.nested = {
            inner.get("refid")
            for each in compounds
            if each.get("kind") in TYPES
            for inner in each.iter("innerclass")
        }
        inline = {name_of(each) for each in compounds if each.get("inline") == "yes"}
        for each in compounds:
            scope = [name for name in scope_of(each) if name not in inline]
            if each.get("kind") == "file":
                self.visit_members(each, [], [])
            elif any(map(is_unnamed, scope)) or PRIVATE_NAMESPACES & {*scope}:
                continue
            elif each.get("kind") == "namespace":
                self.visit_members(each, scope, scope)
            elif each.get("kind") in (*TYPES, "concept") and each.get("id") not in self.nested:
                self.visit_type(each, scope, scope[:-1])

    def add(self, node, path, spellings=(), holder=None):
        path = SEPARATOR.join(path)
        self.paths[node.get("id")].add(path)
        self.found.append((node, holder, path, [SEPARATOR.join(each) for each in spellings]))

    def is_private_base(self, base):
        return bool(
            PRIVATE_NAMESPACES & {*without_arguments(base.findtext("compoundname")).split("::")}
        )

    def visit_type(self, compound, path, namespace, heirs=()):
        if not heirs:
            self.add(compound, path)
        self.visit_members(compound, path, namespace, bool(heirs))
        for inner in compound.iterfind("innerclass"):
            nested = self.nodes.get(inner.get("refid"))
            is_new = nested is not None and nested not in (compound, *heirs)
            if is_new and inner.get("prot") != "private" and not is_unnamed(name_of(nested)):
                self.visit_type(nested, [*([] if IS_C else path), name_of(nested)], namespace)
        for each in compound.iterfind("basecompoundref[@prot='public']"):
            base = self.nodes.get(each.get("refid"))
            if base is not None and base not in heirs and self.is_private_base(base):
                self.visit_type(base, path, namespace, (*heirs, compound))

    def visit_members(self, compound, path, namespace, is_base=False):
        for member in compound.iterfind("sectiondef/memberdef"):
            name = name_of(member)
            if is_friend(member):  # A friend function with a body is defined in the namespace.
                if (
                    member.find("location[@bodystart]") is not None
                    and member.findtext("argsstring")
                    and not is_base
                ):
                    self.add(member, [*namespace, name], holder=compound)
                continue
            is_special = is_base and name.lstrip("~") == name_of(compound)
            if member.get("prot") == "private" or is_special or name in self.guards:
                continue
            if not is_unnamed(name):
                typedefs = self.typedefs.get(path[-1], ()) if path else ()
                self.add(member, [*path, name], [[each, name] for each in typedefs], compound)
            for value in member.iterfind("enumvalue"):
                value.append(member.find("location"))
                bare, full = [*path, name_of(value)], [*path, name, name_of(value)]
                if IS_C or is_unnamed(name):
                    self.add(value, bare[-1:] if IS_C else bare)
                else:
                    self.add(value, full, [] if member.get("strong") == "yes" else [bare])

    def meaning(self, key):
        """Doxygen takes a type's name for a constructor, a friend or a method of that name."""
        key = self.stands_for.get(key, key)
        node = self.nodes.get(key)
        if node is None or node.get("kind") in ("namespace", "file", "function"):
            return None
        if key in self.paths:
            return {"what": "public", "to": sorted(self.paths[key])}
        return {"what": "private", "to": [name_of(node)]}

    def names(self, node, holder):
        templates = [each.find("templateparamlist") for each in (node, holder) if each is not None]
        variables = {
            word
            for template in templates
            for each in (template if template is not None else ())
            for word in VARIABLE.findall(each.findtext("declname") or text_of(each.find("type")))
        }
        yield from ({"name": name, "what": "type variable"} for name in sorted(variables))
        is_alias = node.get("kind") == "typedef"
        for tag in (
            "type",
            "param",
            "argsstring",
            "templateparamlist",
            "basecompoundref",
            "initializer",
        ):
            for part in node.iterfind(tag):
                for link in part.iterfind(".//*[@refid]") if tag != "basecompoundref" else [part]:
                    name = without_arguments(link.text or "").split("::")[-1].split(" ")[-1]
                    is_variable = name in variables and "::" not in (link.text or "")
                    # Doxygen may link an alias to the type behind it.
                    target = self.nodes.get(link.get("refid"))
                    is_named = target is not None and name_of(target) == name
                    if (
                        is_named
                        and not is_variable
                        and (meaning := self.meaning(link.get("refid")))
                    ):
                        is_own_name = name == name_of(node) and is_alias
                        yield {
                            "name": name,
                            "loose": tag == "initializer" or is_own_name,
                            **meaning,
                        }
                for name in re.findall(r"\bstd::(?:\w+::)*(\w+)", text_of(part)):
                    yield {"name": name, "what": "outside"}
                if tag == "param" and (
                    name := part.findtext("declname") or part.findtext("defname")
                ):
                    yield {"name": name, "what": "parameter"}

    def declarations(self):
        for node, holder, path, spellings in self.found:
            place = node.find("location")
            is_in_private_folder = bool(PRIVATE_NAMESPACES & {*Path(place.get("file")).parts})
            yield {
                "paths": [path],
                "spellings": spellings,
                "file": place.get("file"),
                "line": int(place.get("line", 0)),
                "names": list(self.names(node, holder)),
                "opaque": "@" in text_of(node.find("type")),
                "optional": is_in_private_folder and (IS_C or "::" not in path),
            }


def handed_on(texts, compounds):
    """Doxygen does not list what `using detail::Name;` makes public."""
    names = {name for text in texts.values() for name in USING.findall(text)}
    for each in compounds:
        if each.get("kind") == "namespace" and name_of(each) in PRIVATE_NAMESPACES:
            outer = scope_of(each)[:-1]
            for name in sorted(names):
                yield {"paths": ["::".join([*outer, name])], "optional": True, "opaque": True}


def main():
    files = doxygen.headers_among([Path(line) for line in sys.stdin.read().split("\n")])
    texts = {file: doxygen.without_comments(file) for file in files}
    guards = {found[1] for text in texts.values() if (found := doxygen.GUARD.match(text))}
    compounds = doxygen.compounds(texts, IS_C)
    undefined = {name for text in texts.values() for name in UNDEFINED.findall(text)}
    for each in *Headers(compounds, guards).declarations(), *handed_on(texts, compounds):
        print(json.dumps({**each, "optional": each["optional"] or each["paths"][0] in undefined}))
    texts = {file: doxygen.without_conditions(text) for file, text in texts.items()}
    for each in Headers(doxygen.compounds(texts, IS_C), guards).declarations():
        print(json.dumps({**each, "optional": True}))


if __name__ == "__main__":
    main()
