// Finds the source entries of each published package.json: the name that users import, and its file.
const fs = require("fs");
const path = require("path");

const SOURCE = /(\.d)?\.[cm]?[jt]sx?$/;
const TEST = /\.(test|spec)\./;
const ENDINGS = [".ts", ".tsx", ".mts", ".cts", ".d.ts", ".js", ".mjs", ".cjs", ".jsx"];

// The targets of all conditions, less those for browsers and for old versions of TypeScript.
const targetsOf = (value) =>
  typeof value === "string"
    ? [value]
    : Object.entries(value ?? {}).flatMap(([key, each]) =>
        key.includes("@") || key === "browser" ? [] : targetsOf(each),
      );

// The files that a target stands for, each with what its `*` matched. A built file is sought in `src/`.
function sourcesOf(folder, target, files) {
  const parts = path.normalize(target).replace(SOURCE, "").split("/");
  const under = (top) => parts.map((_, at) => [top, ...parts.slice(at)]);
  const stems = [parts, ...under("src"), ...under("source")];
  for (const stem of stems.map((each) => path.join(folder, ...each))) {
    for (const ending of [...ENDINGS, ...ENDINGS.map((each) => `/index${each}`)]) {
      const pattern = (stem + ending).replace(/[.+?^${}()|[\]\\]/g, "\\$&").replace("*", "(.+)");
      const exactly = new RegExp(`^${pattern}$`);
      const found = files.map((file) => exactly.exec(file)).filter(Boolean);
      if (found.length) return found;
    }
  }
  return [];
}

function* entriesOf(manifest, files) {
  const {
    name,
    private: isPrivate,
    source,
    exports,
    types,
    typings,
    main,
  } = JSON.parse(fs.readFileSync(manifest));
  if (!name || isPrivate) return;
  const hasSubpaths = Object.keys(exports ?? {}).some((key) => key.startsWith("."));
  for (const [key, value] of Object.entries({
    ".": null,
    ...(hasSubpaths ? exports : { ".": exports }),
  })) {
    // A bare `./dist/*` opens a folder of files, and names no entries.
    const named = targetsOf(value).filter((each) => !each.endsWith("*") && !each.endsWith(".json"));
    const targets =
      key === "." ? [source, ...named, types, typings, main, !exports && "index"] : named;
    // A bundle may be named unlike its source. Then the source is named after the entry.
    const fallback = named.length || (key === "." && main) ? path.join("src", key) : null;
    const found = [...targets, fallback]
      .filter(Boolean)
      .map((each) => sourcesOf(path.dirname(manifest), each, files));
    for (const [file, star] of found.find((each) => each.length) ?? []) {
      yield [name + key.slice(1).replace("*", star), path.resolve(file)];
    }
  }
}

module.exports = (files) => {
  const sources = files.filter((file) => SOURCE.test(file) && !TEST.test(file));
  const manifests = files.filter((file) => path.basename(file) === "package.json");
  return manifests.flatMap((manifest) => [...entriesOf(manifest, sources)]);
};
