// Joins the panes to each other and to the server.
//
// An edit makes some answers out of date. One loop asks for those, the most wanted first, and drops
// an answer if the texts have changed meanwhile. So typing never queues up work.

import { counted, find } from "./dom.js";
import { Editor } from "./editor.js";
import * as lists from "./lists.js";
import { TreeView } from "./tree.js";

/** @typedef {import("./editor.js").Mark} Mark */
/** @typedef {"check" | "tree" | "fixes" | "ambiguities" | "profile"} Topic */

/** @type {Topic[]} The most wanted first. */
const TOPICS = ["check", "tree", "fixes", "ambiguities", "profile"];
/** How long typing has to pause before a question that may take a search. */
const PAUSE_MS = 250;
const POLL_MS = 400;
const GONE = "llgen play has stopped. Your edits are still here to copy.";

const [grammar, input, tree] = [new Editor("#grammar"), new Editor("#input"), new TreeView()];
const entry = /** @type {HTMLSelectElement} */ (find("#entry"));
const tabs = [...document.querySelectorAll("[role=tab]")].map((tab) => /** @type {HTMLElement} */ (tab));

/** @type {Set<Topic>} */
const outdated = new Set();
let [isAsking, lastEdit, builds, version] = [false, 0, false, ""];
/** @type {Record<string, HTMLElement[]>} What each topic has for the lower pane. */
const shown = { check: [], tree: [], ambiguities: [], profile: [] };
const problemCounts = { errors: 0, warnings: 0, input: 0 };

/** The server's reason for giving no answer. */
class Refusal extends Error {}

/** @type {(question: object) => Promise<any>} */
async function ask(question) {
  /** @type {(key: string, value: unknown) => unknown} */
  const wellFormed = (_, value) => (typeof value === "string" ? value.toWellFormed() : value);
  const response = await fetch("ask", { method: "POST", body: JSON.stringify(question, wellFormed) });
  if (!response.ok) throw new Refusal(await response.text());
  return response.json();
}

/** @type {(ms: number) => Promise<void>} */
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** @param {Topic[]} topics */
async function update(...topics) {
  for (const topic of topics) outdated.add(topic);
  lastEdit = performance.now();
  if (isAsking) return;
  isAsking = true;
  document.body.ariaBusy = "true";
  try {
    await sleep(0);
    for (let topic; (topic = TOPICS.find((it) => outdated.has(it))); ) {
      const isUrgent = topic === "check" || topic === "tree";
      if (isUrgent || performance.now() > lastEdit + PAUSE_MS) await refresh(topic);
      else await sleep(20);
    }
  } finally {
    isAsking = false;
    document.body.ariaBusy = "false";
  }
}

/** @param {Topic} topic */
async function refresh(topic) {
  outdated.delete(topic);
  const isOfInput = topic !== "check" && topic !== "fixes";
  const texts = isOfInput ? { input: input.text, entry: Math.max(0, entry.selectedIndex) } : {};
  const answer = await ask({ ask: topic, grammar: grammar.text, ...texts }).catch((error) => error);
  if (outdated.has(topic) || (topic === "fixes" && outdated.has("check"))) return;
  if (answer instanceof Error) showRefusal(topic, answer instanceof Refusal ? answer.message : GONE);
  else if (topic === "check") showVerdict(answer);
  else if (topic === "fixes") showProblems(answer);
  else if (topic === "tree") showTree(answer);
  else showReport(topic, answer);
  showList();
}

/** @type {(topic: Topic, why: string) => void} */
function showRefusal(topic, why) {
  if (topic === "tree" && entry.selectedIndex > 0) {
    entry.selectedIndex = 0;
    outdated.add("tree");
  } else if (topic === "tree") {
    tree.show([], [], "", why);
    tree.select(-1, false);
    [shown.tree, problemCounts.input, find("#tree .file").textContent] = [[], 0, ""];
    setStatus("#input .status", "", "");
  } else if (topic === "check" || topic === "fixes") {
    shown.check = [lists.quiet(why)];
  } else {
    showReport(topic, { findings: [], summary: why });
  }
}

/** @param {{builds: boolean, backtracks: boolean, problems: lists.Problem[], colours: Mark[]}} verdict */
function showVerdict(verdict) {
  const { problems, colours } = verdict;
  builds = verdict.builds;
  problemCounts.errors = problems.filter((problem) => problem.is_error).length;
  problemCounts.warnings = problems.length - problemCounts.errors;
  if (builds) setStatus("#grammar .status", problems.length ? "warning" : "good", verdict.backtracks ? "Builds, and backtracks" : "Builds");
  else setStatus("#grammar .status", "error", counted(problemCounts.errors, "error"));
  grammar.colour(colours);
  showProblems(problems);
  if (problems.length) outdated.add("fixes");
}

/** @param {lists.Problem[]} problems */
function showProblems(problems) {
  shown.check = problems.map((problem) => lists.grammarProblem(problem, grammar));
  /** @type {(problem: lists.Problem) => Mark[]} */
  const marks = ({ place, is_error }) => (place?.extent ? [[place.extent, is_error ? "error" : "warning"]] : []);
  grammar.mark("problems", problems.flatMap(marks));
}

/**
 * @param {{entries: string[], kinds: import("./tree.js").Kind[], rows: import("./tree.js").Row[], colours: Mark[],
 *   errors: lists.InputError[], error_count: number, note: string?}} parsed
 */
function showTree({ entries, kinds, rows, colours, errors, error_count, note }) {
  const chosen = entry.selectedIndex;
  entry.replaceChildren(...entries.map((name, index) => new Option(name, name, false, index === chosen)));
  entry.hidden = entries.length < 2;
  tree.show(kinds, rows, input.text);
  tree.element.classList.toggle("stale", !builds);
  find("#tree .file").textContent = builds ? counted(rows.length, "row") : "from the last grammar that built";
  tree.select(tree.covering(input.selection), false);
  input.colour(colours);
  input.mark("errors", errors.map(({ extent }) => [extent, "error"]));
  problemCounts.input = error_count;
  setStatus("#input .status", error_count ? "error" : "good", error_count ? counted(error_count, "error") : "Valid");
  shown.tree = lists.inputErrors(errors, input, tree);
  if (note && error_count) shown.tree.unshift(lists.quiet(note));
  if (error_count > errors.length) shown.tree.push(lists.quiet(`And ${error_count - errors.length} more.`));
}

/** @type {(topic: Topic, report: lists.Report) => void} */
function showReport(topic, report) {
  // The grammar that ran is not the pane's, so its places are not either.
  if (!builds) for (const { place } of report.findings) place.extent = null;
  shown[topic] = lists.findings(report, grammar, input);
  setStatus(`#${topic} b`, "warning", String(report.findings.length || ""));
}

function showList() {
  const { errors, warnings, input } = problemCounts;
  setStatus("#problems b", errors + input ? "error" : "warning", String(errors + warnings + input || ""));
  const problems = builds ? [...shown.tree, ...shown.check] : [...shown.check, ...shown.tree];
  if (!problems.length) problems.push(lists.quiet("The grammar builds, and the input parses."));
  const list = find("#list");
  const wanted = shown[find("[role=tab][aria-selected=true]").id] ?? problems;
  // Putting the same elements back would lose the focus.
  const isSame = wanted.length === list.children.length && wanted.every((it, index) => it === list.children[index]);
  if (!isSame) list.replaceChildren(...wanted);
}

/** @type {(selector: string, tone: string, text: string) => void} */
function setStatus(selector, tone, text) {
  const element = find(selector);
  for (const name of ["good", "warning", "error"]) element.classList.toggle(name, name === tone);
  if (element.textContent !== text) element.title = element.textContent = text;
}

/** @param {HTMLElement} chosen */
function chooseTab(chosen) {
  for (const tab of tabs) [tab.ariaSelected, tab.tabIndex] = tab === chosen ? ["true", 0] : ["false", -1];
  find("#list").setAttribute("aria-labelledby", chosen.id);
  chosen.focus();
  showList();
}

/** @param {number} seed */
const sample = (seed) => ask({ ask: "sample", grammar: grammar.text, seed });

/** Keeps the panes up with the files. */
async function followFiles() {
  const now = await ask({ ask: "version" });
  if (now === version) return;
  const files = await ask({ ask: "files" });
  grammar.follow(files.grammar.text);
  if (files.input) input.follow(files.input.text);
  else if (!version) input.follow(await sample(1).catch(() => ""));
  find("#grammar .file").textContent = files.grammar.name;
  find("#input .file").textContent = files.input?.name ?? "";
  document.title = `${files.grammar.name} – llgen playground`;
  version = now;
  // An included file may have changed too.
  grammar.onEdit();
}

grammar.onEdit = () => void update(...TOPICS.filter((topic) => topic !== "fixes"));
input.onEdit = entry.onchange = () => void update(...TOPICS.filter((topic) => topic !== "check" && topic !== "fixes"));
input.onCaret = () => outdated.has("tree") || tree.select(tree.covering(input.selection), false);
tree.onOpen = () => input.goTo(tree.extent(tree.selected));
/** @param {boolean} isByUser */
tree.onSelect = (isByUser) => {
  const extent = tree.selected < 0 ? null : tree.extent(tree.selected);
  const definition = builds && tree.path(tree.selected).map((row) => tree.kind(row).extent).findLast(Boolean);
  input.mark("selection", extent ? [[extent, "chosen"]] : []);
  grammar.mark("selection", definition ? [[definition, "chosen"]] : []);
  if (extent && isByUser) input.reveal(extent);
  if (definition && (isByUser || document.activeElement === input.area)) grammar.reveal(definition);
  const hadFocus = find("#details").contains(document.activeElement);
  find("#details").replaceChildren(...lists.selection(tree, input));
  if (hadFocus) tree.element.focus();
};

find("#sample").onclick = () =>
  sample(Math.floor(Math.random() * 2 ** 32)).then(
    (text) => input.replace(text.replaceAll("\r\n", "\n")),
    (error) => setStatus("#input .status", "warning", error instanceof Refusal ? error.message : GONE),
  );
find("#copy").onclick = async () => {
  await navigator.clipboard.writeText(grammar.text);
  find("#copy").textContent = "Copied";
  await sleep(1200);
  find("#copy").textContent = "Copy";
};
tabs.forEach((tab, index) => {
  tab.onclick = () => chooseTab(tab);
  tab.onkeydown = ({ key }) => {
    if (key === "ArrowLeft") chooseTab(tabs[(index + tabs.length - 1) % tabs.length]);
    if (key === "ArrowRight") chooseTab(tabs[(index + 1) % tabs.length]);
  };
});
document.onkeydown = (event) => {
  const panes = [grammar.area, input.area, tree.element, find("[role=tab][aria-selected=true]")];
  // On some layouts these keys type a bracket or `#`, which a grammar needs more.
  const isShortcut = event.altKey && !event.ctrlKey && !/^[#@[\]{}|\\]$/.test(event.key);
  const pane = isShortcut && panes[Number(event.code.replace("Digit", "")) - 1];
  if (!pane) return;
  event.preventDefault();
  pane.focus();
};
window.onbeforeunload = (event) => void (grammar.hasEdits && event.preventDefault());

for (;;) {
  const trouble = await followFiles().then(() => "", () => GONE);
  if (find("#alert").textContent !== trouble) find("#alert").textContent = trouble;
  if (trouble) version &&= "lost";
  await sleep(POLL_MS);
}
