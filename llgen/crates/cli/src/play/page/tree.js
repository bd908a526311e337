// The tree as an outline that can be folded. Only the rows in sight have elements.

import { excerpt, find, make, partitionPoint, pixels } from "./dom.js";

/** @typedef {import("./dom.js").Extent} Extent */
/**
 * @typedef {object} Kind What rows share.
 * @property {"node" | "token" | "skipped" | "missing"} sort
 * @property {string?} label
 * @property {string} name
 * @property {string?} variant
 * @property {string?} definition
 * @property {Extent?} extent
 * @property {string?} rust
 */
/** @typedef {[kind: number, depth: number, start: number, end: number]} Row */

const ROW = pixels("--row-height");
const INDENT = 14;
/** A larger tree begins folded. */
const UNFOLDED_ROWS = 3000;
/** Browsers lay out nothing taller than this many rows. */
const SHOWN_ROWS = 700_000;

export class TreeView {
  /** The index of a row, or -1. */
  selected = -1;
  /** @type {(isByUser: boolean) => void} */
  onSelect = () => {};
  /** Enter has been pressed on the selected row. */
  onOpen = () => {};

  /** @type {Kind[]} */
  #kinds = [];
  /** @type {Row[]} */
  #rows = [];
  #text = "";
  #parents = new Int32Array();
  /** For each row, the one after all that lies below it. */
  #nexts = new Int32Array();
  #isFolded = new Uint8Array();
  /** @type {number[]} The rows that no fold hides. */
  #shown = [];
  #notice = "";

  constructor() {
    this.element = find("#tree .rows");
    this.element.onscroll = () => this.#paint();
    this.element.onkeydown = (event) => this.#press(event);
    this.element.onmousedown = (event) => this.#click(event);
    new ResizeObserver(() => this.#paint()).observe(this.element);
    find("#expand").onclick = () => this.#foldFrom(Infinity);
    find("#collapse").onclick = () => this.#foldFrom(1);
  }

  /**
   * @param {Kind[]} kinds
   * @param {Row[]} rows
   * @param {string} text The input that they are of.
   * @param {string} notice What to say if there are no rows.
   */
  show(kinds, rows, text, notice = "") {
    [this.#kinds, this.#rows, this.#text, this.#notice, this.selected] = [kinds, rows, text, notice, -1];
    this.#parents = new Int32Array(rows.length);
    this.#nexts = new Int32Array(rows.length).fill(rows.length);
    /** @type {number[]} */
    const open = [];
    rows.forEach(([, depth], row) => {
      while (open.length > depth) this.#nexts[open.pop() ?? 0] = row;
      this.#parents[row] = open.at(-1) ?? -1;
      open.push(row);
    });
    this.#foldFrom(rows.length > UNFOLDED_ROWS ? 1 : Infinity);
  }

  /** @param {number} row */
  kind(row) {
    return this.#kinds[this.#rows[row][0]];
  }

  /** @type {(row: number) => Extent} */
  extent(row) {
    return [this.#rows[row][2], this.#rows[row][3]];
  }

  /**
   * The rows from the root down to `row`.
   * @param {number} row
   */
  path(row) {
    const path = [];
    for (; row >= 0; row = this.#parents[row]) path.push(row);
    return path.reverse();
  }

  /** The rows that recovery has skipped or assumed. */
  repairs() {
    const isRepair = this.#kinds.map(({ sort }) => sort === "skipped" || sort === "missing");
    return isRepair.includes(true) ? [...this.#rows.keys()].filter((row) => isRepair[this.#rows[row][0]]) : [];
  }

  /**
   * The innermost row that holds the text. A caret between two tokens counts as in the later.
   * @param {Extent} extent
   */
  covering([from, to]) {
    const selected = this.#text.slice(from, to);
    if (selected.trim()) [from, to] = [to - selected.trimStart().length, from + selected.trimEnd().length];
    for (let row = 0; ; ) {
      let inner = -1;
      for (let child = row + 1; child < this.#nexts[row]; child = this.#nexts[child]) {
        const [, , start, end] = this.#rows[child];
        if (start <= from && to <= end && start < end) inner = child;
      }
      if (inner < 0) return this.#rows.length ? row : -1;
      row = inner;
    }
  }

  /**
   * Unfolds and scrolls as far as it takes to show the row.
   * @param {number} row
   * @param {boolean} isByUser Whether the user has chosen the row itself, and not its text.
   */
  select(row, isByUser) {
    this.selected = row;
    const hiding = this.path(row).filter((above) => above !== row && this.#isFolded[above]);
    for (const above of hiding) this.#isFolded[above] = 0;
    if (hiding.length) this.#layOut();
    if (row >= 0) {
      const [view, top, left] = [this.element, this.#position(row) * ROW, this.#rows[row][1] * INDENT];
      const bottom = top + ROW - view.clientHeight;
      if (top < view.scrollTop - ROW || bottom > view.scrollTop + ROW) view.scrollTop = top - view.clientHeight / 2;
      view.scrollTop = Math.max(bottom, Math.min(top, view.scrollTop));
      this.#paint();
      view.scrollLeft = Math.max(left - view.clientWidth / 2, Math.min(left - 2 * INDENT, view.scrollLeft));
    }
    this.#paint();
    this.onSelect(isByUser);
  }

  /** @param {number} row */
  #position(row) {
    return partitionPoint(this.#shown.length, (index) => this.#shown[index] < row);
  }

  /** @param {number} row */
  #hasChildren(row) {
    return this.#nexts[row] > row + 1;
  }

  /** @param {number} depth */
  #foldFrom(depth) {
    this.#isFolded = new Uint8Array(this.#rows.length).map((_, row) => Number(this.#rows[row][1] >= depth));
    this.#layOut();
  }

  /** @param {number} row */
  #toggle(row) {
    this.#isFolded[row] ^= 1;
    this.#layOut();
  }

  #layOut() {
    this.#shown = [];
    for (let row = 0; row < this.#rows.length && this.#shown.length < SHOWN_ROWS; ) {
      this.#shown.push(row);
      row = this.#isFolded[row] ? this.#nexts[row] : row + 1;
    }
    this.#paint();
  }

  /** @param {MouseEvent} event */
  #click(event) {
    const target = /** @type {HTMLElement} */ (event.target);
    const id = target.closest(".row")?.id;
    if (!id) return;
    const row = Number(id.slice("row-".length));
    event.preventDefault();
    this.element.focus();
    if (target.matches(".twisty") || event.detail === 2) this.#toggle(row);
    this.select(row, true);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (!this.#rows.length || event.altKey || event.ctrlKey || event.metaKey) return;
    const row = this.path(this.selected).find((it) => this.#isFolded[it]) ?? Math.max(this.selected, 0);
    const [position, page] = [this.#position(row), Math.floor(this.element.clientHeight / ROW)];
    const isOpen = this.#hasChildren(row) && !this.#isFolded[row];
    /** @type {(position: number) => void} */
    const go = (to) => this.select(this.#shown[Math.max(0, Math.min(to, this.#shown.length - 1))], true);
    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowUp: () => go(position - 1),
      ArrowDown: () => go(position + 1),
      PageUp: () => go(position - page),
      PageDown: () => go(position + page),
      Home: () => go(0),
      End: () => go(Infinity),
      ArrowLeft: () => (isOpen ? this.#toggle(row) : go(this.#position(this.#parents[row]))),
      ArrowRight: () => (isOpen ? go(position + 1) : this.#toggle(row)),
      " ": () => this.#toggle(row),
      Enter: () => this.selected >= 0 && this.onOpen(),
    };
    if (!Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  }

  #paint() {
    const view = this.element;
    const first = Math.floor(Math.max(0, Math.min(view.scrollTop, this.#shown.length * ROW - view.clientHeight)) / ROW);
    const inSight = this.#shown.slice(first, first + Math.ceil(view.clientHeight / ROW) + 1);
    const whole = this.#rows.length ? make("div", "") : make("p", "quiet", this.#notice);
    if (this.#rows.length) whole.style.height = `${this.#shown.length * ROW}px`;
    view.replaceChildren(whole, ...inSight.map((row, index) => this.#paintRow(row, first + index)));
    if (inSight.includes(this.selected)) view.setAttribute("aria-activedescendant", `row-${this.selected}`);
    else view.removeAttribute("aria-activedescendant");
  }

  /**
   * @param {number} row
   * @param {number} position
   */
  #paintRow(row, position) {
    const [{ sort, label, name, variant }, depth] = [this.kind(row), this.#rows[row][1]];
    const text = this.#text.slice(...this.extent(row));
    const isLiteral = name === `'${text}'`;
    const element = make(
      "div",
      `row ${sort}`,
      this.#hasChildren(row) && make("span", "twisty"),
      label && make("span", "label", `${label}:`),
      (sort === "skipped" || sort === "missing") && make("span", "repair", sort),
      name && make("span", sort === "node" ? "rule" : isLiteral ? "text" : "kind", name),
      variant && make("span", "variant", `#${variant}`),
      sort !== "node" && text && !isLiteral && make("span", "text", excerpt(text)),
      sort === "node" && this.#isFolded[row] === 1 && make("span", "preview", excerpt(text.slice(0, 400).replace(/\s+/g, " "))),
    );
    element.id = `row-${row}`;
    element.role = "treeitem";
    element.ariaLevel = String(depth + 1);
    element.ariaSelected = String(row === this.selected);
    if (this.#hasChildren(row)) element.ariaExpanded = String(!this.#isFolded[row]);
    element.style.top = `${position * ROW}px`;
    element.style.setProperty("--depth", String(depth));
    return element;
  }
}
