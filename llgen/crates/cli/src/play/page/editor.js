// A text pane: a transparent text area over a painting of the lines in sight, so that the cost of
// colours does not grow with the text.

import { find, make, partitionPoint, pixels } from "./dom.js";

/** @typedef {import("./dom.js").Extent} Extent */
/** @typedef {[Extent, string]} Mark A stretch with a class, or an edit with its new text. */

const LINE = pixels("--line-height");
/** Beyond this column, a line is painted plain. */
const PAINTED_COLUMNS = 2000;

export class Editor {
  text = "";
  /** The file's text when the pane last took it. */
  loaded = "";
  /** The file's text now. */
  saved = "";
  onEdit = () => {};
  onCaret = () => {};

  #lineStarts = [0];
  /** For each place, the number of its class in `#classes`. */
  #colours = new Uint8Array();
  #classes = [""];
  /** @type {Record<string, Mark[]>} */
  #layers = {};
  #lastCaret = "0,0";

  /** @param {string} section The selector of the pane. */
  constructor(section) {
    this.section = section;
    this.area = /** @type {HTMLTextAreaElement} */ (find(`${section} textarea`));
    this.area.oninput = () => this.#edited();
    this.area.onscroll = () => this.#paint();
    this.area.onkeydown = (event) => this.#keepIndentation(event);
    document.addEventListener("selectionchange", () => this.#caretMoved());
    new ResizeObserver(() => this.#paint()).observe(this.area);
    find(`${section} .revert`).onclick = () => {
      this.loaded = this.saved;
      this.replace(this.saved);
    };
  }

  get hasEdits() {
    return this.text !== this.loaded;
  }

  /** @returns {Extent} */
  get selection() {
    return [this.area.selectionStart, this.area.selectionEnd];
  }

  /**
   * Takes the text of the file, unless the pane has edits.
   * @param {string} text
   */
  follow(text) {
    this.saved = text.replaceAll("\r", "\n");
    if (!this.hasEdits || this.text === this.saved) {
      const [{ scrollTop, scrollLeft }, selection] = [this.area, this.selection];
      this.area.value = this.loaded = this.saved;
      this.area.setSelectionRange(...selection);
      this.area.scrollTo(scrollLeft, scrollTop);
      this.#edited();
    }
    this.#showRevert();
  }

  /**
   * Changes the text as typing would, so that it can be undone.
   * @param {string} text
   */
  replace(text) {
    const [start, oldEnd, newEnd] = difference(this.text, text);
    this.area.focus();
    this.area.setSelectionRange(start, oldEnd);
    if (text !== this.text) document.execCommand("insertText", false, text.slice(start, newEnd));
    if (this.area.value !== text) this.area.value = text;
    this.#edited();
    this.reveal([start, newEnd]);
  }

  /** @param {Mark[]} colours Later ones lie on top. */
  colour(colours) {
    this.#colours = new Uint8Array(this.text.length);
    for (const [[start, end], kind] of colours) {
      const known = this.#classes.indexOf(`is-${kind}`);
      this.#colours.fill(known < 0 ? this.#classes.push(`is-${kind}`) - 1 : known, start, end);
    }
    this.#paint();
  }

  /**
   * @param {string} layer
   * @param {Mark[]} marks All that it is to have.
   */
  mark(layer, marks) {
    this.#layers[layer] = marks;
    this.#paint();
  }

  /**
   * Scrolls to the start of `extent`, unless that is in sight.
   * @param {Extent} extent
   */
  reveal([start]) {
    const [area, line] = [this.area, this.#lineOf(start)];
    const top = line * LINE;
    if (top < area.scrollTop || top > area.scrollTop + area.clientHeight - 2 * LINE) {
      area.scrollTop = top - area.clientHeight / 3;
    }
    const ruler = make("span", "", this.text.slice(this.#lineStarts[line], start));
    find(`${this.section} .paint`).append(ruler);
    const left = ruler.offsetWidth;
    if (left < area.scrollLeft || left > area.scrollLeft + area.clientWidth - 3 * LINE) {
      area.scrollLeft = left - area.clientWidth / 2;
    }
    this.#paint();
  }

  /**
   * Selects `extent` for editing.
   * @param {Extent} extent
   */
  goTo(extent) {
    this.area.setSelectionRange(...extent);
    this.area.focus();
    this.reveal(extent);
  }

  /**
   * `line:column`, from 1.
   * @param {number} place
   */
  nameOf(place) {
    const line = this.#lineOf(place);
    return `${line + 1}:${[...this.text.slice(this.#lineStarts[line], place)].length + 1}`;
  }

  /** @param {number} place */
  #lineOf(place) {
    return partitionPoint(this.#lineStarts.length, (line) => this.#lineStarts[line] <= place) - 1;
  }

  /** Moves the colours along with the text, until new ones arrive. */
  #edited() {
    const text = this.area.value;
    if (text !== this.text) {
      const [start, oldEnd, newEnd] = difference(this.text, text);
      const colours = new Uint8Array(text.length);
      colours.set(this.#colours.subarray(0, start));
      colours.set(this.#colours.subarray(oldEnd), newEnd);
      [this.text, this.#colours, this.#layers, this.#lineStarts] = [text, colours, {}, [0]];
      for (let end = -1; (end = text.indexOf("\n", end + 1)) >= 0; ) this.#lineStarts.push(end + 1);
      this.#paint();
      this.onEdit();
    }
    this.#showRevert();
  }

  #showRevert() {
    const revert = find(`${this.section} .revert`);
    revert.hidden = !this.hasEdits || this.saved === "";
    revert.textContent = this.loaded === this.saved ? "Revert" : "Load the newer file";
  }

  #caretMoved() {
    if (document.activeElement !== this.area || String(this.selection) === this.#lastCaret) return;
    this.#lastCaret = String(this.selection);
    this.onCaret();
  }

  /** @param {KeyboardEvent} event */
  #keepIndentation(event) {
    if (event.key !== "Enter" || event.isComposing || event.shiftKey) return;
    const caret = this.area.selectionStart;
    const before = this.text.slice(this.#lineStarts[this.#lineOf(caret)], caret);
    if (document.execCommand("insertText", false, `\n${before.match(/^[ \t]*/)}`)) event.preventDefault();
  }

  #paint() {
    const [{ scrollTop, scrollLeft, clientHeight }, count] = [this.area, this.#lineStarts.length];
    const first = Math.max(0, Math.floor(scrollTop / LINE) - 1);
    const length = Math.min(count - first, Math.ceil(clientHeight / LINE) + 2);
    const lines = Array.from({ length }, (_, index) => first + index);
    const [paint, numbers] = [find(`${this.section} .paint`), find(`${this.section} .numbers`)];
    paint.replaceChildren(...lines.map((line) => this.#paintLine(line)));
    paint.style.translate = `${-scrollLeft}px ${first * LINE - scrollTop}px`;
    numbers.textContent = lines.map((line) => line + 1).join("\n");
    numbers.style.translate = `0 ${first * LINE - scrollTop}px`;
    this.area.parentElement?.style.setProperty("--digits", String(Math.max(2, String(count).length)));
  }

  /** @param {number} line */
  #paintLine(line) {
    const start = this.#lineStarts[line];
    const end = (this.#lineStarts[line + 1] ?? this.text.length + 1) - 1;
    const painted = Math.min(end, start + PAINTED_COLUMNS);
    const marks = Object.values(this.#layers).flat().filter(([[from, to]]) => from <= end && to >= start);
    const cuts = new Set(marks.flatMap(([extent]) => extent));
    const element = make("div", "");
    for (let at = start; ; ) {
      for (const [[from, to], name] of marks) {
        const isUnseen = from === to || (at === end && to === end + 1);
        if (from === at && isUnseen) element.append(make("span", `gap ${name}`));
      }
      if (at === painted) break;
      let next = at + 1;
      while (next < painted && this.#colours[next] === this.#colours[at] && !cuts.has(next)) next++;
      const names = marks.filter(([[from, to]]) => from <= at && at < to).map(([, name]) => name);
      element.append(make("span", [this.#classes[this.#colours[at]], ...names].join(" "), this.text.slice(at, next)));
      at = next;
    }
    element.append(this.text.slice(painted, end));
    return element;
  }
}

/** @type {(text: string, edits: Mark[]) => string} */
export function withEdits(text, edits) {
  const backwards = edits.toSorted(([a], [b]) => a[0] - b[0] || a[1] - b[1]).reverse();
  return backwards.reduce((text, [[start, end], added]) => text.slice(0, start) + added + text.slice(end), text);
}

/**
 * Where two texts begin to differ, and where that ends in each. It cuts no character in two.
 * @type {(before: string, after: string) => [number, number, number]}
 */
function difference(before, after) {
  /** @type {(place: number) => boolean} */
  const isInsidePair = (place) => (before.charCodeAt(place) & 0xfc00) === 0xdc00;
  const shortest = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shortest && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  if (isInsidePair(start)) start--;
  while (tail < shortest - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (isInsidePair(before.length - tail)) tail--;
  return [start, before.length - tail, after.length - tail];
}
