"""Lists the public API of a crate or workspace from rustdoc's JSON. See `listing.py` for the format.

Each crate is documented with all its features if they build together, else with those for docs.rs,
else with the default ones. Members with `publish = false` are no libraries.
Optional are re-exports of other repositories' items, which have no definition here.
"""

import collections
import functools
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path.cwd()
PRIVATE_ALIAS = re.compile(r"^(?:pub\(\w+\) )?type (\w+)", re.MULTILINE)


@functools.cache
def private_aliases(file):
    """rustdoc puts the type behind such an alias in its place."""
    return PRIVATE_ALIAS.findall((ROOT / file).read_text()) if (ROOT / file).is_file() else []


def cargo(*arguments):
    environment = {**os.environ, "RUSTC_BOOTSTRAP": "1"}
    return subprocess.run(
        ["cargo", *arguments], env=environment, capture_output=True, text=True, check=False
    )


def document(package, output):
    chosen = (package["metadata"] or {}).get("docs", {}).get("rs", {}).get("features", [])
    for features in ["--all-features"], ["--features", ",".join(chosen)], []:
        flags = "-Zunstable-options", "--output-format=json", "--cap-lints=allow"
        run = cargo(
            "rustdoc", "--lib", "--manifest-path", package["manifest_path"], *features, "--", *flags
        )
        if run.returncode == 0:
            return json.loads(output.read_text())
    sys.exit(run.stderr)


def documented_crates(files):
    """rustdoc's JSON by the crate's name. Cargo works on a copy, since it writes a lock file."""
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(shutil.copytree(".", Path(folder, "copy").resolve(), symlinks=True))
        run = cargo("metadata", "--no-deps", "--format-version=1")
        workspace = json.loads(run.stdout or sys.exit(run.stderr))
        for package in workspace["packages"]:
            manifest = os.path.relpath(package["manifest_path"])
            if manifest in files and (package["publish"] != [] or manifest == "Cargo.toml"):
                for target in package["targets"]:
                    if {"lib", "rlib", "proc-macro"} & {*target["kind"]}:
                        name = target["name"].replace("-", "_")
                        output = Path(workspace["target_directory"], "doc", f"{name}.json")
                        yield name, document(package, output)


class Workspace:
    """An item's key is its crate's name and its id there."""

    def __init__(self, crates):
        self.crates, self.paths, self.foreign = crates, collections.defaultdict(set), set()
        self.keys = {
            (*summary["path"], summary["kind"]): (name, int(number))
            for name, crate in crates.items()
            for number, summary in crate["paths"].items()
            if summary["crate_id"] == 0
        }
        for name, crate in crates.items():
            self.visit((name, crate["root"]), name, ())

    def summary(self, key):
        return self.crates[key[0]]["paths"].get(str(key[1]))

    def home(self, key):
        """The key in the crate that defines the item."""
        summary = self.summary(key)
        if not summary or not summary["crate_id"]:
            return key
        path = summary["path"]
        kinds = summary["kind"], "macro", "proc_attribute", "proc_derive"
        return next((self.keys[*path, kind] for kind in kinds if (*path, kind) in self.keys), key)

    def item(self, key):
        """The item, its kind, and what is particular to that kind."""
        item = self.crates[key[0]]["index"].get(str(key[1]))
        return (
            (item, *next(iter(item["inner"].items())))
            if item and not item["crate_id"]
            else (None,) * 3
        )

    def members(self, key, globbed=()):
        """Names and keys. A module's own names hide those that `*` brings."""
        _, kind, inner = self.item(key)
        numbers, own, brought = [], [], []
        if kind in ("module", "trait", "enum", "union"):
            numbers += inner.get("items") or inner.get("variants") or inner.get("fields") or []
        elif kind in ("struct", "variant") and isinstance(shape := inner["kind"], dict):
            numbers += (shape.get("plain") or shape.get("struct") or {}).get("fields", [])
        for number in inner["impls"] if kind in ("struct", "enum", "union") and not globbed else ():
            block = self.item((key[0], number))[2]
            numbers += block["items"] if block and not block["trait"] else []
        for number in numbers:
            item, kind, inner = self.item((key[0], number))
            if kind == "use":
                target = self.home((key[0], inner["id"]))
                if not inner["is_glob"]:
                    own.append((inner["name"], target))
                elif target not in globbed:
                    brought += self.members(target, (*globbed, key))
            elif item and kind != "extern_crate":
                own.append((item["name"], (key[0], number)))
        taken = {name for name, _ in own}
        return [each for each in own + [b for b in brought if b[0] not in taken] if each[0] != "_"]

    def visit(self, key, path, holders):
        if not self.item(key)[0]:
            self.foreign.add(path)
        elif key not in holders:
            self.paths[key].add(path)
            for name, member in self.members(key):
                self.visit(member, f"{path}::{name}", (*holders, key))

    def meaning(self, key):
        key, summary = self.home(key), self.summary(key)
        if key in self.paths:
            return {"what": "public", "to": sorted(self.paths[key])}
        if summary and summary["path"][0] in self.crates:
            return {"what": "private", "to": summary["path"][-1:]}
        return {"what": "outside"}

    def names(self, crate, node):
        if isinstance(node, dict):
            if node.get("path") and "id" in node:
                yield {"name": node["path"].split("::")[-1], **self.meaning((crate, node["id"]))}
            if isinstance(node.get("generic"), str) and node["generic"] != "Self":
                yield {"name": node["generic"], "what": "type variable"}
            if isinstance(node.get("primitive"), str):
                yield {"name": node["primitive"], "what": "outside"}
            if "self_type" in node and node["trait"]:  # An associated type.
                trait = self.meaning((crate, node["trait"]["id"]))
                if trait["what"] != "private":
                    to = [f"{path}::{node['name']}" for path in trait.get("to", ())]
                    yield {"name": node["name"], "what": trait["what"], "to": to}
            for name, _ in node["sig"]["inputs"] if "sig" in node else ():
                yield {"name": name, "what": "parameter"}
            node = list(node.values())
        for child in node if isinstance(node, list) else ():
            yield from self.names(crate, child)

    def declarations(self):
        for key, paths in self.paths.items():
            item, kind, inner = self.item(key)
            if kind == "module":
                continue
            names = list(self.names(key[0], inner))
            if kind in ("struct", "variant") and isinstance(inner["kind"], dict):
                for number in inner["kind"].get("tuple", ()):
                    names += self.names(key[0], self.item((key[0], number))[2])
            span = item["span"] or {"filename": "", "begin": [0]}
            for name in private_aliases(span["filename"]):
                names.append({"name": name, "what": "private", "to": [name]})
            yield {
                "paths": sorted(paths),
                "file": span["filename"],
                "line": span["begin"][0],
                "names": names,
            }
        yield from ({"paths": [path], "optional": True} for path in sorted(self.foreign))


if __name__ == "__main__":
    for each in Workspace(dict(documented_crates(sys.stdin.read().split("\n")))).declarations():
        print(json.dumps(each))
