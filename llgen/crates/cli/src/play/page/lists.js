// What the lower panes show: problems with their fixes, findings, and the selected node.

import { button, excerpt, make, prose } from "./dom.js";
import { withEdits } from "./editor.js";

/** @typedef {import("./dom.js").Extent} Extent */
/** @typedef {import("./editor.js").Editor} Editor */
/** @typedef {import("./editor.js").Mark} Mark */
/** @typedef {import("./tree.js").TreeView} TreeView */
/** @typedef {{name: string, extent: Extent?}} Place */
/** @typedef {{text: string, edits: Mark[]}} Help */
/** @typedef {{is_error: boolean, title: string, place: Place?, detail: string, helps: Help[]}} Problem */
/** @typedef {{title: string, place: string, extent: Extent, detail: string}} InputError */
/** @typedef {{title: string, place: Place, extents: Extent[], exhibits: [string, string][], advice: string[]}} Finding */
/** @typedef {{findings: Finding[], summary: string}} Report */

/** How many of an error's repairs, of a fix's lines or of a node's ancestors are shown. */
const SHOWN = 8;

/** @type {(text: string) => HTMLElement} */
export const quiet = (text) => make("p", "quiet", ...prose(text));

/** @type {(text: string) => import("./dom.js").Content[]} */
const sentence = (text) => prose(text.replace(/^[a-z]/, (first) => first.toUpperCase()));

/** @type {(problem: Problem, grammar: Editor) => HTMLElement} */
export function grammarProblem({ is_error, title, place, detail, helps }, grammar) {
  const advice = make("div", "columns", ...helps.map((it) => help(it, grammar)));
  return make(
    "article",
    is_error ? "error" : "warning",
    make("h3", "", ...prose(title), place && link(place, grammar)),
    helps.length > 0 && advice,
    detail && make("pre", "", detail),
  );
}

/**
 * Each error, with the repairs that are nearer to it than to any other.
 * @type {(errors: InputError[], input: Editor, tree: TreeView) => HTMLElement[]}
 */
export function inputErrors(errors, input, tree) {
  /** @type {number[][]} */
  const repairs = errors.map(() => []);
  let nearest = 0;
  for (const row of errors.length ? tree.repairs() : []) {
    /** @type {(error: number) => number} */
    const distance = (error) => Math.abs((errors[error]?.extent[0] ?? Infinity) - tree.extent(row)[0]);
    while (distance(nearest + 1) <= distance(nearest)) nearest++;
    repairs[nearest].push(row);
  }
  /** @type {(row: number) => HTMLElement} */
  const repair = (row) => {
    const { sort, name } = tree.kind(row);
    const text = sort === "missing" ? `assumed ${name || "a part"}` : `skipped ${excerpt(input.text.slice(...tree.extent(row)), 20)}`;
    return button("link", text, () => tree.select(row, true));
  };
  return errors.map(({ title, place, extent, detail }, index) => {
    const [rows, more] = [repairs[index].slice(0, SHOWN), repairs[index].length - SHOWN];
    return make(
      "article",
      "error",
      make("h3", "", ...prose(title), link({ name: `input:${place}`, extent }, input)),
      make("pre", "", detail),
      rows.length > 0 && make("div", "places", "Recovery", ...rows.map(repair), more > 0 && `and ${more} more`),
    );
  });
}

/** @type {(report: Report, grammar: Editor, input: Editor) => HTMLElement[]} */
export function findings({ findings, summary }, grammar, input) {
  const articles = findings.map(({ title, place, extents, exhibits, advice }) => {
    const places = extents.map((extent) => link({ name: input.nameOf(extent[0]), extent }, input));
    const figures = exhibits.map(([caption, text]) => make("figure", "", make("figcaption", "", caption), make("pre", "", text)));
    return make(
      "article",
      "warning",
      make("h3", "", ...prose(title), link(place, grammar)),
      places.length > 0 && make("div", "places", "In the input at", ...places),
      ...advice.map((text) => make("p", "", ...sentence(text))),
      figures.length > 0 && make("div", "columns", ...figures),
    );
  });
  return summary ? [quiet(summary), ...articles] : articles;
}

/** @type {(tree: TreeView, input: Editor) => HTMLElement[]} */
export function selection(tree, input) {
  if (tree.selected < 0) return [quiet("Select some text or a node to see its production and its Rust type.")];
  const path = tree.path(tree.selected);
  const steps = path.slice(-SHOWN).flatMap((row) => [" › ", button("link", tree.kind(row).name || "missing", () => tree.select(row, true))]);
  const node = path.findLast((row) => tree.kind(row).definition) ?? 0;
  const [start, end] = tree.extent(tree.selected).map((place) => input.nameOf(place));
  const { rust } = tree.kind(tree.selected);
  return [
    make("p", "path", ...(path.length > SHOWN ? ["…", ...steps] : steps.slice(1)), start === end ? ` at ${start}` : ` from ${start} to ${end}`),
    make("h3", "", node === tree.selected ? "Production" : "In the production"),
    make("pre", "production", tree.kind(node).definition),
    ...(rust ? [make("h3", "", "In Rust"), make("pre", "", rust)] : []),
  ];
}

/** @type {(place: Place, editor: Editor) => HTMLElement} */
function link({ name, extent }, editor) {
  const short = name.replace(/^.*[/\\]/, "");
  return extent ? button("link", short, () => editor.goTo(extent)) : make("span", "link path", short);
}

/** @type {(help: Help, grammar: Editor) => HTMLElement} */
function help({ text, edits }, grammar) {
  const words = sentence(text);
  if (!edits.length) return make("p", "", ...words);
  const [before, after] = [grammar.text, withEdits(grammar.text, edits)];
  const apply = button("", "Apply", () => grammar.text === before && grammar.replace(after));
  return make("div", "help", make("p", "", apply, ...words), changedLines(before, after));
}

/** @type {(before: string, after: string) => HTMLElement} */
function changedLines(before, after) {
  /** @type {(text: string, other: string, tag: string, sign: string) => HTMLElement[]} */
  const only = (text, other, tag, sign) => {
    const shared = new Set(other.split("\n"));
    const lines = text.split("\n").filter((line) => !shared.has(line));
    return lines.slice(0, SHOWN).map((line) => make(tag, "", `${sign} ${excerpt(line.trim(), 300)}`));
  };
  return make("pre", "", ...only(before, after, "del", "-"), ...only(after, before, "ins", "+"));
}
