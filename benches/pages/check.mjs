// Checks the pages of the library style on real repositories.
//
//     node benches/pages/check.mjs CODEDOWN DIR...
//
// For each repository: no link or anchor of the site is dead, no two files differ only in case, the
// Markdown compiles as MDX and its links hold under GitHub's anchors, and a search in Chromium gives
// the definition first. Install the packages of package.json first.

import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { compile } from "@mdx-js/mdx";
import GithubSlugger from "github-slugger";
import { toString } from "mdast-util-to-string";
import { chromium } from "playwright-core";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { visit } from "unist-util-visit";

const QUERIES = Number(process.env.QUERIES ?? 200);
const [codedown, ...repositories] = process.argv.slice(2).map(argument => path.resolve(argument));

const filesIn = (folder, extension) => readdirSync(folder, { recursive: true }).filter(name => name.endsWith(extension));
const unescaped = text => text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&quot;", '"').replaceAll("&#x27;", "'").replaceAll("&amp;", "&");

function readHtml(text) {
  const values = name => [...text.matchAll(new RegExp(`<[a-z][^<>]*?\\s(?:${name}) ?= ?"([^"]*)"`, "g"))].map(match => unescaped(match[1]));
  return { anchors: new Set(values("id|name")), links: values("href") };
}

function readMarkdown(text) {
  const [slugger, page] = [new GithubSlugger(), { anchors: new Set(), links: [] }];
  visit(unified().use(remarkParse).use(remarkGfm).parse(text), node => {
    if (node.type === "heading") page.anchors.add(slugger.slug(toString(node, { includeImageAlt: false })));
    if (["link", "image", "definition"].includes(node.type) && node.identifier !== "//") page.links.push(node.url);
  });
  return page;
}

/** Returns how many local links there are, and prints the dead ones. */
function checkLinks(folder, extension, read) {
  const pages = new Map(filesIn(folder, extension).map(name => [name, read(readFileSync(path.join(folder, name), "utf8"))]));
  const count = { links: 0, dead: pages.size - new Set([...pages.keys()].map(name => name.toLowerCase())).size };
  for (const [name, { links }] of pages) {
    for (const link of links.filter(link => !/^([a-z][a-z0-9+.-]*:|\/\/)/i.test(link))) {
      const [file, anchor] = link.replace(/\?[^#]*/, "").split("#").map(decodeURIComponent);
      const target = file ? path.join(path.dirname(name), file) : name;
      // As on GitHub, the site's script also finds an anchor in another case.
      const hasAnchor = !anchor || !pages.has(target) || [anchor, anchor.toLowerCase()].some(own => pages.get(target).anchors.has(own));
      count.links += 1;
      if (!existsSync(path.join(folder, target)) || !(hasAnchor || ["top", "readme"].includes(anchor))) {
        count.dead += 1;
        console.error(`${name}: dead link ${link}`);
      }
    }
  }
  return count;
}

async function refusedByMdx(folder) {
  let refused = 0;
  for (const name of filesIn(folder, ".md")) {
    await compile(readFileSync(path.join(folder, name), "utf8"), { format: "mdx", remarkPlugins: [remarkGfm] }).catch(error => {
      refused += 1;
      console.error(`${name}:${error.line}: ${error.reason}`);
    });
  }
  return refused;
}

/** Asks for a member as `Type.member`, and for any other name alone. Another of that name counts too. */
async function foundFirst(browser, site, rows, count) {
  const parents = new Map(rows.map(row => [row.path, row.kind]));
  const names = rows.filter(row => row.public && row.kind !== "module");
  const parts = text => text.split(/::|[.#\\/]/);
  const page = await browser.newPage();
  await page.goto("file://" + path.join(site, "index.html"), { waitUntil: "domcontentloaded" });
  let [found, seed] = [0, 1];
  for (let asked = 0; asked < count; asked++) {
    const row = names[(seed = seed * 48271 % 2147483647) % names.length];
    const query = parts(row.path).slice(parents.get(row.parent) === "module" ? -1 : -2).join(".");
    await page.fill("input[type=search]", query);
    await page.waitForFunction(query => document.querySelector(".results [role=status]").textContent.includes(`“${query}”`), query);
    const first = await page.evaluate(() => document.querySelector(".results strong.definition:is(li:first-child *)")?.textContent ?? "");
    if (("." + parts(first).join(".")).endsWith("." + query)) found += 1;
    else console.error(`search for ${query}: ${first || "no definition"} is first`);
  }
  await page.close();
  return found;
}

const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath, args: ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"] });
const table = {};
for (const repository of repositories) {
  const scratch = mkdtempSync(path.join(tmpdir(), "codedown-pages-"));
  const [site, markdown] = ["site", "markdown"].map(name => path.join(scratch, name));
  const run = (...options) => execFileSync(codedown, [".", "--quiet", ...options], { cwd: repository, encoding: "utf8", maxBuffer: 1 << 30 });
  run("--site=" + site);
  run("--style=library", "--out-dir", markdown);
  const rows = run("-t", "jsonl").trimEnd().split("\n").map(line => JSON.parse(line));
  const [inHtml, inMarkdown] = [checkLinks(site, ".html", readHtml), checkLinks(markdown, ".md", readMarkdown)];
  table[path.basename(repository)] = {
    "links": inHtml.links,
    "dead": inHtml.dead,
    "in Markdown": inMarkdown.links,
    "dead there": inMarkdown.dead,
    "refused by MDX": await refusedByMdx(markdown),
    "searches": QUERIES,
    "first": await foundFirst(browser, site, rows, QUERIES),
  };
  rmSync(scratch, { recursive: true });
}
await browser.close();
const rows = Object.values(table);
table.total = Object.fromEntries(Object.keys(rows[0]).map(key => [key, rows.reduce((sum, row) => sum + row[key], 0)]));
console.table(table);
