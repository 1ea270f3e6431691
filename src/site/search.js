/* A part of a site that codedown wrote. */
// Searches the site. A query loads a few shards of words, and then the text of its best results.
"use strict";

(() => {
  const { element } = codedown;
  const RESULTS_AT_ONCE = 20;
  /** A short prefix can span many shards of words. Only its first ones are searched. */
  const MOST_SHARDS = 3;
  const CONTEXT = 160;
  const KINDS = ["page", "section", "definition", "", "definition", "definition"];
  /** The rank of a section that has only the parts of a name, behind all that have the name. */
  const RANK_OF_PARTS = 100;

  /** The index knows neither case nor accents. */
  const folded = text => text.toLowerCase().normalize("NFD").replace(/[\u0300-\u036f]/g, "").normalize();

  /** Cuts text as the index was cut: Chinese has a word in each character, and Thai in every three. */
  function words(text) {
    const windows = run => [...run].slice(0, Math.max(1, run.length - 2)).map((_, at) => run.slice(at, at + 3));
    const ordinary = run => run.replace(/[\u2e80-\u9fff]/g, " $& ").match(/[\p{Alphabetic}\p{N}_]+/gu) ?? [];
    const runs = folded(text).split(/([\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]+)/);
    return runs.flatMap((run, index) => index % 2 ? windows(run) : ordinary(run)).map(word => [...word].slice(0, 64).join(""));
  }

  /** `lamp state` for `lamp_state` and `lampState`. */
  const inParts = query => query.replace(/([a-z])(?=[A-Z])|_/g, "$1 ");

  /** The number of the last shard that starts at or before `key`. */
  const shardOf = (starts, key) => Math.max(0, starts.findLastIndex(start => start <= key));

  /** Maps each section that has a word starting with `prefix` to its rank. Lower is better. */
  async function sectionsWith(prefix, isWanted = () => true) {
    const starts = (await codedown.load("shards")).words;
    const first = shardOf(starts, prefix);
    const further = starts.slice(first + 1, first + MOST_SHARDS).filter(start => start.startsWith(prefix));
    const shards = [first, ...further.map((_, index) => first + 1 + index)];
    const ranks = new Map();
    for (const [word, postings] of (await Promise.all(shards.map(shard => codedown.load("words-" + shard)))).flat()) {
      if (!word.startsWith(prefix) || !isWanted(word)) continue;
      let section = 0;
      // A posting is four times the distance from the last section, plus how well the word fits.
      for (const posting of postings) {
        section += Math.floor(posting / 4);
        const rank = posting % 4 + (word === prefix ? 0 : 0.6);
        ranks.set(section, Math.min(rank, ranks.get(section) ?? rank));
      }
    }
    return ranks;
  }

  /** `a::b()` and `a#b` are spelled `a.b` in the index. */
  const dotted = query => query.replace(codedown.isLibrary ? /(::|[#\\/]|->)\$?/g : /::|#/g, ".").replace(/\(\)$/, "");

  const sectionsNamed = (name, mark = "=") => sectionsWith(mark + name, word => word === mark + name);

  /** In a library, an entry comes before any guide, and one in the case that was typed before the others. */
  async function entriesFirst(exact, query) {
    const inSameCase = await sectionsNamed(dotted(query).split(".").pop(), "^");
    return new Map([...exact].map(([section, rank]) => [section, rank - (inSameCase.has(section) ? 4 : 2)]));
  }

  /** Maps each section that has all the words of `query` to its rank. */
  async function sectionsWithAll(query) {
    const each = await Promise.all(words(query).slice(0, 8).map(word => sectionsWith(word)));
    const sections = [...each[0]?.keys() ?? []].filter(section => each.every(ranks => ranks.has(section)));
    return new Map(sections.map(section => [section, each.reduce((sum, ranks) => sum + ranks.get(section), 0)]));
  }

  /** The numbers of the sections that fit `query`: exact names first, and then those with all its words. */
  async function find(query) {
    const name = folded(dotted(query));
    let [exact, others] = await Promise.all([sectionsNamed(name), sectionsWithAll(query)]);
    // A package is no part of a definition's name, so `json.Marshal` is sought as `Marshal`.
    if (!exact.size && /^[^ ]+\.[^ .]+$/.test(name)) {
      exact = await sectionsNamed(name.split(".").pop());
      for (const [section, rank] of exact) exact.set(section, others.has(section) ? rank - 0.5 : rank);
    }
    if (codedown.isLibrary) exact = await entriesFirst(exact, query);
    // `CreateWindow` may be the end of a longer name.
    const byParts = inParts(query) === query ? [] : await sectionsWithAll(inParts(query));
    const parts = [...byParts].map(([section, rank]) => [section, RANK_OF_PARTS + rank]);
    return [...new Map([...parts, ...others, ...exact])].sort(([a, rankOfA], [b, rankOfB]) => rankOfA - rankOfB || a - b);
  }

  /** A page and the heading that is its title are one result. */
  function withoutRepeats(sections) {
    const isTitle = ({ kind, address, name }) =>
      kind === "section" && sections.some(page => page.kind === "page" && page.address === address && page.name === name);
    return sections.filter(section => !isTitle(section));
  }

  async function sectionNumbered(number) {
    const starts = (await codedown.load("shards")).text;
    const shard = shardOf(starts, number);
    const [page, kind, anchor, name, text] = (await codedown.load("text-" + shard))[number - starts[shard]];
    // An entry of a library has all its paths, the shortest first.
    const [shortest, ...others] = name.split("\t");
    return { address: await addressOf(page), kind: KINDS[kind], anchor, name: shortest, others, text };
  }

  async function addressOf(page) {
    for (const [folder, names] of (await codedown.load("pages")).folders) {
      if (page < names.length) return (folder && folder + "/") + names[page];
      page -= names.length;
    }
  }

  /** A line of `text` around the first of the query's words, with those words marked. */
  function context(text, query) {
    const pattern = new RegExp([...words(query), ...words(inParts(query))].join("|") || "$^", "g");
    // Each letter is folded alone, so that a place in the folded text is the same place in `text`.
    const aligned = text => text.replace(/[^\0-@[-\x7f]/gu, letter => folded(letter).length === letter.length ? folded(letter) : letter);
    const found = aligned(text).search(pattern);
    const start = found > CONTEXT / 2 ? text.indexOf(" ", found - CONTEXT / 4) + 1 : 0;
    const from = start <= found ? start : Math.max(0, found);
    const line = (from ? "… " : "") + text.slice(from, from + CONTEXT) + (from + CONTEXT < text.length ? " …" : "");
    const cuts = [0, ...[...aligned(line).matchAll(pattern)].flatMap(match => [match.index, match.index + match[0].length])];
    return cuts.map((cut, index) => line.slice(cut, cuts[index + 1])).map((part, index) => index % 2 ? element("mark", {}, part) : part);
  }

  function resultItem({ address, kind, anchor, name, text }, query) {
    const path = codedown.isLibrary && kind === "definition" ? "" : codedown.sourceOf(address);
    const href = codedown.url(address) + (anchor && "#" + anchor);
    return element("li", {}, element("a", { href },
      element("strong", { className: kind }, name || path),
      element("small", {}, name && name !== path ? path : ""),
      element("span", {}, ...context(text, query))));
  }

  const input = element("input", { type: "search", placeholder: "Search  /", ariaLabel: "Search", spellcheck: false });
  const status = element("p", { role: "status" });
  const list = element("ol", {});
  const more = element("button", { type: "button" }, "More results");
  const panel = element("section", { className: "results", ariaLabel: "Search results", hidden: true }, status, list, more);
  document.querySelector(".sidebar .home").after(element("div", { className: "search", role: "search" }, input));
  document.querySelector(".sidebar").after(panel);

  const links = () => [...list.querySelectorAll("a")];
  let searching = Promise.resolve();

  async function showResults(count = RESULTS_AT_ONCE) {
    const query = input.value.trim();
    if (!query) return close();
    const found = await find(query);
    const ranked = await Promise.all(found.slice(0, count).map(async ([number, rank]) => ({ rank, ...await sectionNumbered(number) })));
    if (query !== input.value.trim()) return; // A newer search is under way.
    // The index knows no case, but `Queue` is more likely meant than `queue`.
    const [wanted, own] = [dotted(query), dotted(query).split(".").pop()];
    const misfitOf = name => name === wanted ? 0 : name === own ? 1 : name.endsWith("." + wanted) ? 2 : name.endsWith("." + own) ? 3 : 4;
    const misfit = ({ name, others }) => Math.min(...[name, ...others].map(path => misfitOf(dotted(path))));
    const depth = ({ name }) => codedown.isLibrary ? dotted(name).split(".").length : 0;
    const isWhole = section => codedown.isLibrary && misfit(section) === 0 && section.kind === "definition";
    ranked.sort((a, b) => isWhole(b) - isWhole(a) || a.rank - b.rank || misfit(a) - misfit(b) || depth(a) - depth(b));
    const shown = withoutRepeats(ranked);
    const total = found.length - (ranked.length - shown.length);
    list.replaceChildren(...shown.map(section => resultItem(section, query)));
    status.textContent = `${total || "No"} result${total === 1 ? "" : "s"} for “${query}”`;
    more.hidden = found.length <= count;
    more.onclick = () => showResults(count + RESULTS_AT_ONCE);
    panel.hidden = false;
  }

  function search() {
    searching = showResults().catch(() => {
      status.textContent = "The search index could not be loaded.";
      panel.hidden = false;
    });
  }

  function close() {
    panel.hidden = true;
  }

  /** Moves the focus through the results. Above the first is the search box. */
  function step(distance) {
    const stops = [input, ...links()];
    stops[stops.indexOf(document.activeElement) + distance]?.focus();
  }

  input.addEventListener("input", search);
  input.addEventListener("keydown", event => {
    if (event.key === "Enter") searching.then(() => panel.hidden ? search() : links()[0]?.click());
  });
  list.addEventListener("click", close);
  document.addEventListener("keydown", event => {
    const isTyping = event.target.closest?.("input, textarea, select, [contenteditable]");
    if (event.key === "/" && !isTyping && !event.ctrlKey && !event.metaKey) {
      input.focus();
      input.select();
    } else if (event.key === "Escape" && !panel.hidden) {
      close();
    } else if ((event.key === "ArrowDown" || event.key === "ArrowUp") && !panel.hidden) {
      step(event.key === "ArrowDown" ? 1 : -1);
    } else {
      return;
    }
    event.preventDefault();
  });

  input.value = new URLSearchParams(location.search).get("search") ?? "";
  if (input.value) {
    input.focus();
    search();
  }
})();
