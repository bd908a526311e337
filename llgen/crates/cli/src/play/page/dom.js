// Makes elements. Text from a grammar or an input only ever becomes text nodes.

/** @typedef {[number, number]} Extent The start and the end of a text in a pane. */
/** @typedef {Node | string | null | undefined | false} Content */

/** @type {(tag: string, classes: string, ...contents: Content[]) => HTMLElement} */
export function make(tag, classes, ...contents) {
  const element = document.createElement(tag);
  if (classes) element.className = classes;
  for (const content of contents) if (content) element.append(content);
  return element;
}

/** @type {(classes: string, text: string, action: () => void) => HTMLElement} */
export function button(classes, text, action) {
  const element = make("button", classes, text);
  element.onclick = action;
  return element;
}

/** @type {(selector: string) => HTMLElement} */
export const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/**
 * A message, with what stands between backticks as code.
 * @type {(message: string) => Content[]}
 */
export const prose = (message) =>
  message.split(/`(.+?)`/).map((part, index) => (index % 2 ? make("code", "", part) : part));

/**
 * The start of `text` on one line, with whatever would reorder the page spelt out.
 * @type {(text: string, length?: number) => string}
 */
export function excerpt(text, length = 48) {
  /** @type {Record<string, string>} */
  const names = { "\n": "\\n", "\t": "\\t" };
  /** @type {(c: string) => string} */
  const spell = (c) => names[c] ?? `\\u{${c.codePointAt(0)?.toString(16)}}`;
  const shown = text.slice(0, length).toWellFormed().replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, spell);
  return text.length > length ? `${shown}…` : shown;
}

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * The first number below `length` of which `isBefore` is false, or else `length`.
 * @type {(length: number, isBefore: (index: number) => boolean) => number}
 */
export function partitionPoint(length, isBefore) {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** @type {(name: string) => number} */
export const pixels = (name) => parseFloat(getComputedStyle(document.documentElement).getPropertyValue(name));
