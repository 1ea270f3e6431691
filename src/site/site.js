/* A part of a site that codedown wrote. */
// Loads the site's data on demand, and draws the tree of files or of modules.
"use strict";

const codedown = (() => {
  const script = document.currentScript;
  const requests = new Map();
  const receivers = new Map();

  return {
    /** The address of this page, counted from the site's root. */
    page: script.dataset.page,

    /** Whether the site shows a library's modules, and not files. */
    isLibrary: Boolean(document.querySelector("link[href$='codedown-site/library.css']")),

    /** The whole address of a file of the site, or of a page elsewhere that a book lists. */
    url: path => new URL(/^https?:\/\//.test(path) ? path : "../" + path, script.src).href,

    /** Promises the value in a data file. On file://, a script element is the only way to load one. */
    load(name) {
      if (!requests.has(name)) {
        requests.set(name, new Promise((resolve, reject) => {
          receivers.set(name, resolve);
          const src = new URL(name + ".js", script.src).href;
          document.head.append(this.element("script", { src, onerror: reject }));
        }));
      }
      return requests.get(name);
    },

    /** Each data file calls this. */
    receive: (name, value) => receivers.get(name)(value),

    /** Makes an element. Strings among its children stay text, whatever they hold. */
    element(tag, properties, ...children) {
      const element = Object.assign(document.createElement(tag), properties);
      element.append(...children);
      return element;
    },

    /** The path of the source of the page at this address. */
    sourceOf(address) {
      const path = address.replace(/(^|\/)index\.source\.html$/, "$1index").replace(/\.html$/, "");
      return this.decoded(path);
    },

    decoded(text) {
      try {
        return decodeURIComponent(text);
      } catch {
        return text; // The name is not UTF-8.
      }
    },
  };
})();

(() => {
  const { element } = codedown;
  const sidebar = document.querySelector(".sidebar");

  /** Nests the flat list of folders. */
  function nested(folders) {
    const empty = path => ({ path, pages: [], folders: new Map() });
    const root = empty("");
    for (const [path, pages] of folders) {
      let folder = root;
      for (const name of path ? path.split("/") : []) {
        if (!folder.folders.has(name)) folder.folders.set(name, empty(folder.path + name + "/"));
        folder = folder.folders.get(name);
      }
      folder.pages = pages;
    }
    return root;
  }

  /** Follows folders that hold nothing but one other folder. */
  function endOfChain(folder) {
    while (folder.pages.length === 0 && folder.folders.size === 1) [folder] = folder.folders.values();
    return folder;
  }

  function link(address, text) {
    const link = element("a", { href: codedown.url(address), title: text }, text);
    if (address === codedown.page) link.setAttribute("aria-current", "page");
    return link;
  }

  /** A folder's entries are drawn only when it is opened, so a huge site costs nothing. */
  function folderItem(parent, start) {
    const folder = endOfChain(start);
    const name = codedown.decoded(folder.path.slice(parent.path.length));
    const details = element("details", {}, element("summary", {}, link(folder.path + "index.html", name)));
    const fill = () => details.children.length > 1 || details.append(list(folder));
    details.addEventListener("toggle", fill);
    details.open = codedown.page.startsWith(start.path);
    if (details.open) fill();
    return element("li", {}, details);
  }

  function list(folder) {
    const items = element("ul", {});
    for (const inner of folder.folders.values()) items.append(folderItem(folder, inner));
    for (const name of folder.pages) items.append(element("li", {}, link(folder.path + name, codedown.sourceOf(name))));
    return items;
  }

  const holdsPage = ([, address, inner]) => address === codedown.page || inner.some(holdsPage);

  /** An entry of a library's contents. It is open if it leads to this page, or has no other beside it. */
  function nodeItem(node, _, siblings) {
    const [label, address, inner] = node;
    const name = address ? link(address, label) : element("span", {}, label);
    // Packages differ at the ends of their names, so a long one is wrapped and not cut off.
    const parts = label.includes(" ") ? [] : label.split(/(?<=[./\\]|::)/);
    if (parts.length > 2) name.replaceChildren(...parts.flatMap(part => [part, element("wbr", {})]));
    if (!inner.length) return element("li", {}, name);
    const details = element("details", {}, element("summary", {}, name));
    const fill = () => details.children.length > 1 || details.append(element("ul", {}, ...inner.map(nodeItem)));
    details.addEventListener("toggle", fill);
    details.open = holdsPage(node) || (siblings.length === 1 && inner.length <= 12);
    if (details.open) fill();
    return element("li", {}, details);
  }

  const group = ([title, , nodes]) => [element("p", { className: "group" }, title), element("ul", {}, ...nodes.map(nodeItem))];

  async function showTree() {
    const title = codedown.isLibrary ? "Contents" : "Files";
    const tree = element("nav", { className: "tree", ariaLabel: title });
    const files = element("details", { className: "files", open: true }, element("summary", {}, title), tree);
    sidebar.querySelector(".home").after(files);
    foldOnPhones();

    const site = await codedown.load("pages");
    sidebar.querySelector(".home").textContent = site.name;
    tree.append(...site.contents?.flatMap(group) ?? [list(endOfChain(nested(site.folders)))]);
    const current = tree.querySelector("[aria-current]");
    if (current) files.scrollTop = current.offsetTop - files.clientHeight / 2;
  }

  function foldOnPhones() {
    const wide = matchMedia("(min-width: 52rem)");
    const fold = () => sidebar.querySelectorAll(":scope > details").forEach(panel => panel.open = wide.matches);
    wide.addEventListener("change", fold);
    fold();
  }

  /** Follows anchors as GitHub does: #L2-L5 leads to #L2, and #Usage or #user-content-usage to #usage. */
  function followLenientAnchor() {
    if (!location.hash || document.querySelector(":target")) return;
    const anchor = codedown.decoded(location.hash.slice(1)).replace(/^user-content-/, "");
    const id = anchor.match(/^(L\d+)-L\d+$/)?.[1] ?? anchor.toLowerCase();
    document.getElementById(id)?.scrollIntoView();
  }

  showTree();
  followLenientAnchor();
  addEventListener("hashchange", followLenientAnchor);
})();
