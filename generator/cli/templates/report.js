// Shows the report a page at a time, and keeps the search box and the links working across pages.
// The grammar's names enter the document only as text nodes.
"use strict";

/** @typedef {[item: number, lookaheads: ?number]} KernelItem */
/** @typedef {[nonterminal: number, lookaheads: ?number, ofEmptyRule: ?number]} Opened */
/** @typedef {{columns: string[], groups: [string, number, number][], rows: [string, ...number[]][]}} Sheet */

/**
 * @type {{
 *   tokens: string[], rules: [lhs: number, firstItem: number, length: number][], items: string[],
 *   sets: number[][], notes: [string, string][], states: [KernelItem[], Opened[], number[]][],
 *   runs: string[], full: Sheet, compact: Sheet,
 * }}
 */
const data = JSON.parse(document.getElementById("data").textContent);
const search = document.getElementById("search");

const PAGE = 30;
/** A language is read from end to end, so its pages are longer. */
const PAGE_OF_RULES = 150;
/** Longer lists of items and of lookaheads are folded up. */
const MOST_UNFOLDED = 12;

/** @type {number[]} */
const ruleOfItem = data.rules.flatMap(([, , length], rule) => Array(length + 1).fill(rule));
/** @type {number[][]} */
const rulesOf = [];
data.rules.forEach(([lhs], rule) => (rulesOf[lhs] ??= []).push(rule));

/** @type {(tag: string, properties: object, children?: (Node | string)[]) => HTMLElement} */
function element(tag, properties, children = []) {
  const node = Object.assign(document.createElement(tag), properties);
  children.forEach((child) => node.append(child));
  return node;
}

/** @type {(kind: string, number: number | string, text: string) => HTMLElement} */
const link = (kind, number, text) => element("a", { href: `#${kind}-${number}` }, [text]);

/** A section's list of things, of which those that match the search are shown a page at a time. */
class Pager {
  /**
   * @param {string} section
   * @param {number} count
   * @param {(index: number, query: string) => boolean} matches
   * @param {(indices: number[]) => Node[]} draw
   * @param {number} size
   */
  constructor(section, count, matches, draw, size = PAGE) {
    Object.assign(this, { matches, draw, size, all: [...Array(count).keys()] });
    this.list = document.querySelector(`#${section} .list`);
    this.back = element("button", { onclick: () => this.show(this.first - this.size) }, ["Previous"]);
    this.next = element("button", { onclick: () => this.show(this.first + this.size) }, ["Next"]);
    this.status = element("span", { role: "status" });
    this.bar = element("div", { className: "pager" }, [this.back, this.next, this.status]);
    (this.list.closest(".scroll") ?? this.list).before(this.bar);
    // A long page ends far from its bar.
    this.onward = element("button", { onclick: () => (this.next.click(), this.bar.scrollIntoView()) }, ["Next"]);
    if (size > PAGE) this.list.after(this.onward);
    this.filter("");
  }

  /** @param {string} query */
  filter(query) {
    this.kept = query ? this.all.filter((index) => this.matches(index, query)) : this.all;
    this.show(0);
  }

  /** @param {number} first */
  show(first) {
    const page = this.kept.slice(first, first + this.size);
    this.first = first;
    this.list.replaceChildren(...(page.length ? this.draw(page) : []));
    this.back.disabled = first === 0;
    this.onward.hidden = this.next.disabled = first + this.size >= this.kept.length;
    this.back.hidden = this.next.hidden = this.kept.length <= this.size;
    this.bar.hidden = page.length === this.all.length;
    const range = `${first + 1}–${first + page.length} of ${this.kept.length}`;
    this.status.textContent = page.length ? range : "No match.";
  }

  /** Turns to the page that has this one, if need be by ending the search. @param {number} index */
  reveal(index) {
    if (!this.kept.includes(index)) {
      search.value = "";
      applySearch();
    }
    const place = Math.max(0, this.kept.indexOf(index));
    this.show(place - (place % this.size));
  }
}

/** The card that each id is in, shown or not. @type {Map<string, [Pager, number]>} */
const places = new Map();

/** The pager for a section whose cards are in its template. @type {(section: string, size?: number) => Pager} */
function cardPager(section, size) {
  const cards = [...document.querySelector(`#${section} template`).content.children];
  const matches = (index, query) => cards[index].textContent.toLowerCase().includes(query);
  const draw = (page) => page.map((index) => document.importNode(cards[index], true));
  const pager = new Pager(section, cards.length, matches, draw, size);
  cards.forEach((card, index) => {
    for (const { id } of [card, ...card.querySelectorAll("[id]")]) places.set(id, [pager, index]);
  });
  return pager;
}

/** A number finds that state, and other text the kernels that have it. @type {(state: number, query: string) => boolean} */
function stateMatches(state, query) {
  const inKernel = ([item]) => data.items[item].toLowerCase().includes(query);
  return /^\d+$/.test(query) ? state === Number(query) : data.states[state][0].some(inKernel);
}

/** The cells of each run that are not empty. @type {[column: number, text: string][][]} */
const cellsOfRun = data.runs.map((run) => {
  const [start, texts] = run.split(":");
  return texts.split(",").flatMap((text, at) => (text ? [[Number(start) + at, text]] : []));
});

/** @type {(row: [string, ...number[]]) => [column: number, text: string][]} */
const cellsOf = ([, ...runs]) => runs.flatMap((run) => cellsOfRun[run]);

/** `s4/r2`, with each entry a link to its state or rule. @type {(cell: string) => (Node | string)[]} */
function drawEntries(cell) {
  return cell.split(/(\/)/).map((entry) => {
    const [, verb, number] = entry.match(/^([a-z]*)(\d+)$/) ?? [];
    return number ? link(verb.endsWith("r") ? "rule" : "state", number, entry) : entry;
  });
}

/** @type {(section: string, sheet: Sheet) => Pager} */
function sheetPager(section, { columns, groups, rows }) {
  const draw = (page) => {
    const cells = page.map((index) => new Map(cellsOf(rows[index])));
    const used = [...columns.keys()].filter((column) => cells.some((row) => row.has(column)));
    const shown = groups
      .map(([title, start, end]) => [title, used.filter((column) => start <= column && column < end)])
      .filter(([, members]) => members.length);
    const edge = (column) => (shown.some(([, members]) => members[0] === column) ? "divide" : "");
    const titles = shown.map(([title, members]) => element("th", { className: "divide", colSpan: members.length }, [title]));
    const names = used.map((column) => element("th", { className: edge(column) }, [columns[column]]));
    const line = (label, rest) => element("tr", {}, [element("th", {}, [label]), ...rest]);
    const body = page.map((index, at) => {
      const cell = (column) => {
        const text = cells[at].get(column) ?? "";
        return element("td", { className: edge(column) + (text.includes("/") ? " conflict" : "") }, drawEntries(text));
      };
      return line(link("state", rows[index][0], rows[index][0]), used.map(cell));
    });
    const head = element("thead", {}, [line("", titles), line("state", names)]);
    return [element("table", { className: "sheet" }, [head, element("tbody", {}, body)])];
  };
  return new Pager(section, rows.length, (index, query) => stateMatches(Number(rows[index][0]), query), draw);
}

/** Up to a few things as they are; more are drawn only when unfolded. @type {(count: number, noun: string, draw: () => (Node | string)[]) => (Node | string)[]} */
function folded(count, noun, draw) {
  if (count <= MOST_UNFOLDED) return draw();
  const details = element("details", {}, [element("summary", {}, [`${count} ${noun}`])]);
  details.addEventListener("toggle", () => details.append(element("div", {}, draw())), { once: true });
  return [details];
}

/** @type {(item: KernelItem) => HTMLElement} */
function drawItem([item, set]) {
  const rule = ruleOfItem[item];
  const text = data.rules[rule][0] ? link("rule", rule, data.items[item]) : data.items[item];
  const tokens = data.sets[set] ?? [];
  const names = () => [element("span", { className: "lookaheads" }, [` { ${tokens.map((token) => data.tokens[token]).join(" ")} }`])];
  return element("div", { className: "item" }, [text, ...(tokens.length ? folded(tokens.length, "lookaheads", names) : [])]);
}

/** The states with a transition into each state. @type {number[][]} */
const predecessors = data.states.map(() => []);
const targetsOfRun = cellsOfRun.map((cells) => cells.flatMap(([, text]) => text.match(/^s?(\d+)/)?.[1] ?? []));
data.full.rows.forEach(([, ...runs], state) => {
  for (const run of runs) for (const target of targetsOfRun[run]) predecessors[target].push(state);
});

/** @type {(state: number) => HTMLElement} */
function drawState(state) {
  const [kernel, opened, notes] = data.states[state];
  const closure = opened.flatMap(([lhs, set, ofEmpty]) =>
    rulesOf[lhs].map((rule) => [data.rules[rule][1], data.rules[rule][2] ? set : ofEmpty]),
  );
  const actions = cellsOf(data.full.rows[state]);
  const firstGoto = data.full.groups.at(-1)[1];
  const listed = (things, noun, draw) =>
    folded(things.length, noun, () => things.flatMap((thing, at) => [at ? ", " : "", element("span", {}, draw(thing))]));
  const cells = (all, noun) => listed(all, noun, ([column, cell]) => [`${data.full.columns[column]}\u00a0`, ...drawEntries(cell)]);
  const rows = [
    ["kernel", kernel.map(drawItem)],
    ["closure", folded(closure.length, "items", () => closure.map(drawItem))],
    ["action", cells(actions.filter(([column]) => column < firstGoto), "tokens")],
    ["goto", cells(actions.filter(([column]) => column >= firstGoto), "nonterminals")],
    ["from", listed(predecessors[state], "states", (from) => [link("state", from, String(from))])],
    ...["settled", "conflict"].map((kind) => {
      const texts = notes.filter((note) => data.notes[note][0] === kind).map((note) => data.notes[note][1]);
      const style = { className: kind === "conflict" ? "item no" : "item" };
      return [kind, folded(texts.length, "tokens", () => texts.map((text) => element("div", style, [text])))];
    }),
  ];
  const terms = rows.flatMap(([title, body]) => (body.length ? [element("dt", {}, [title]), element("dd", {}, body)] : []));
  const parts = [element("h3", {}, [`state ${state}`]), element("dl", {}, terms)];
  return element("article", { className: "card state", id: `state-${state}` }, parts);
}

const pagers = {
  grammar: cardPager("grammar", PAGE_OF_RULES),
  numbered: cardPager("numbered"),
  sets: cardPager("sets"),
  conflicts: cardPager("conflicts"),
  states: new Pager("states", data.states.length, stateMatches, (page) => page.map(drawState)),
  full: sheetPager("full", data.full),
  compact: sheetPager("compact", data.compact),
};

function applySearch() {
  document.querySelector(".index").hidden = search.value.trim() !== "";
  Object.values(pagers).forEach((pager) => pager.filter(search.value.trim().toLowerCase()));
}

/** Shows the state, rule, nonterminal or token that the address names. */
function follow() {
  if (!/^#\w+-/.test(location.hash)) return;
  const id = decodeURIComponent(location.hash.slice(1));
  const state = id.match(/^state-(\d+)$/);
  const [pager, index] = state ? [pagers.states, Number(state[1])] : (places.get(id) ?? []);
  pager?.reveal(index);
  document.querySelector(".found")?.classList.remove("found");
  const target = document.getElementById(id);
  target?.classList.add("found");
  target?.scrollIntoView();
}

search.addEventListener("input", applySearch);
addEventListener("hashchange", follow);
// A link to the address that the page already has raises no `hashchange`.
addEventListener("click", (event) => {
  const address = event.target.closest("a")?.getAttribute("href");
  if (address && new URL(address, location).hash === location.hash) follow();
});
follow();
