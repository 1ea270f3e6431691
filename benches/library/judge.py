"""Holds codedown's rows for one repository against a tool's declarations, and counts the faults."""

import collections
import re

DUNDER = re.compile(r"\.__\w+__$")


def plain(path):
    """Paths are compared without blanks, quotes and `r#`, and with either separator."""
    return re.sub(r"""[\s'"]|\br#""", "", path).replace("::", ".").replace(".[", "[")


def last_name(path):
    return plain(path).rsplit(".", 1)[-1]


def is_counted(row):
    """Modules and private types are not counted, nor are Python's dunders other than methods."""
    is_dunder = row["language"] == "python" and DUNDER.search(row["path"])
    is_method = row["kind"] in ("method", "constructor")
    return row["public"] and row["kind"] != "module" and (is_method or not is_dunder)


class Judge:
    def __init__(self, declarations, rows):
        self.counts, self.faults = collections.Counter(), []
        self.definitions = collections.defaultdict(list)  # Overloads are one definition.
        self.theirs_at = collections.defaultdict(list)
        for each in declarations:
            self.definitions[frozenset(map(plain, each.paths))].append(each)
            for path in {*map(plain, (*each.paths, *each.spellings))}:
                self.theirs_at[path].append(each)
        self.rows_named = collections.defaultdict(list)
        for row in rows:
            self.rows_named[row["path"]].append(row)
        self.known_paths = {}
        self.rows = [row for row in rows if is_counted(row) and not self.is_in_opaque(row)]
        self.ours_at = collections.defaultdict(list)
        for row in self.rows:
            for path in self.paths_of(row["path"]):
                self.ours_at[path].append(row)

    def is_in_opaque(self, row):
        if plain(row["path"]) in self.theirs_at:
            return False
        names = plain(row["path"]).split(".")
        holders = (".".join(names[:end]) for end in range(1, len(names)))
        return any(each.opaque for path in holders for each in self.theirs_at.get(path, ()))

    def paths_of(self, path):
        """An item's `path` and `also`. A member is also found under each path of its type."""
        if path not in self.known_paths:
            paths = self.known_paths[path] = {plain(path)}
            for row in self.rows_named.get(path, ()):
                paths.update(map(plain, row["also"]))
                parent = row["parent"]
                is_type = any(each["kind"] != "module" for each in self.rows_named.get(parent, ()))
                if is_type and path.startswith(parent):
                    rest = plain(path)[len(plain(parent)) :]
                    paths.update(each + rest for each in list(self.paths_of(parent)))
        return self.known_paths[path]

    def fault(self, kind, file, line, text):
        self.counts[kind] += 1
        self.faults.append((kind, file, line, text))

    def is_right(self, link, name):
        if name.what == "public":
            return not self.paths_of(link["path"]).isdisjoint(map(plain, name.to))
        # A private type that a declaration mentions is shown. It is known by its name and file.
        return name.what == "private" and any(
            last_name(row["path"]) == name.to[0] and all(map(row["file"].endswith, name.to[1:]))
            for row in self.rows_named.get(link["path"], ())
        )

    def check_their_definition(self, paths, overloads):
        first = overloads[0]
        label, spellings = min(first.paths, key=len), {*map(plain, first.spellings)}
        rows = [row for path in paths | spellings for row in self.ours_at.get(path, ())]
        self.counts["theirs"] += 1
        self.counts["paths"] += len(paths)
        if not rows:
            self.counts["paths of missed"] += len(paths)
            self.fault("missed", first.file, first.line, label)
        elif not any(path in self.ours_at for path in spellings):
            for path in sorted(path for path in paths if path not in self.ours_at):
                self.fault("missed-path", first.file, first.line, f"{path} (of {rows[0]['path']})")
        self.check_their_links(label, overloads, rows)

    def check_their_links(self, label, overloads, rows):
        """Each name and target counts once for a definition, also if we miss the definition."""
        links = [link for row in rows for link in row.get("links", ())]
        shown = {word for row in rows for word in re.findall(r"[\w$]+", row["declaration"])}
        shown.discard(last_name(label))
        wanted = {
            (name.name, *name.to): (each, name)
            for each in overloads
            for name in each.names
            if name.what == "public" and (not name.loose or name.name in shown)
        }
        for each, name in wanted.values():
            self.counts["their links"] += 1
            if not any(link["name"] == name.name and self.is_right(link, name) for link in links):
                text = f"{label}: {name.name} -> {min(name.to, key=len)}"
                self.fault("missed-link" if rows else "link-of-missed", each.file, each.line, text)

    def check_our_item(self, row):
        self.counts["ours"] += 1
        if plain(row["path"]) not in self.theirs_at:
            self.fault("extra", row["file"], row["line"], f"{row['path']} ({row['kind']})")
            return
        for path in row["also"]:
            if plain(path) not in self.theirs_at:
                self.fault("extra-path", row["file"], row["line"], f"{path} (of {row['path']})")

    def check_our_links(self, row):
        """Of several overloads, the nearest one that has the name decides."""
        theirs = [
            each for path in self.paths_of(row["path"]) for each in self.theirs_at.get(path, ())
        ]
        theirs.sort(
            key=lambda d: (not row["file"].endswith(d.file), abs(d.line - row["line"]), d.line)
        )
        for link in row.get("links", ()):
            meanings = (
                [name for name in each.names if name.name == link["name"]] for each in theirs
            )
            names = next(filter(None, meanings), None)
            text = f"{row['path']}: {link['name']} -> {link['path']}"
            if not names:
                self.fault("unjudged-link", row["file"], row["line"], text)
                continue
            self.counts["our links"] += 1
            if not any(self.is_right(link, name) for name in names):
                truth = " ".join((names[0].what, *names[0].to[:2]))
                self.fault("wrong-link", row["file"], row["line"], f"{text}, but is: {truth}")

    def run(self):
        for paths, overloads in self.definitions.items():
            if required := [each for each in overloads if not each.optional]:
                self.check_their_definition(paths, required)
        for row in {row["path"]: row for row in reversed(self.rows)}.values():
            self.check_our_item(row)
        for row in self.rows:
            self.check_our_links(row)
        return self.counts, sorted(self.faults)
