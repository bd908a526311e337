// The playground, as a user works it. See `run`.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { after, test } from "node:test";

const { LLGEN, CHROMIUM, WORK } = process.env;
const { chromium } = createRequire(`${WORK}/`)("playwright-core");
const browser = await chromium.launch({ executablePath: CHROMIUM });
after(() => browser.close());

/** It has the conflict of the dangling `else`. */
const CONFLICTED = fs.readFileSync(new URL("shop.ron", import.meta.url), "utf8");
const SHOP = CONFLICTED.replace("Grammar(", 'Grammar(\n    fallback: ["stmt"],');
const PRICES = `# Large orders ship free.
let total = price * (count + 1);
let shipping = 4.90;

when total > 100
    when weight < 30
        let shipping = 0;
    else
        say 'Ask for a quote';
`;

/** Starts the command on these files, and opens its page. */
async function play(t, grammar, input) {
  const folder = fs.mkdtempSync(`${WORK}/files-`);
  const save = (name, text) => fs.writeFileSync(`${folder}/${name}`, text);
  save("shop.ron", grammar);
  save("prices.txt", input ?? "");
  const server = spawn(LLGEN, ["play", "shop.ron", ...(input ? ["prices.txt"] : [])], { cwd: folder });
  const page = await browser.newPage({ viewport: { width: 1400, height: 880 } });
  const faults = [];
  t.after(async () => {
    await page.close();
    server.kill();
    fs.rmSync(folder, { recursive: true });
    assert.deepEqual(faults, []);
  });
  const [address] = await once(createInterface(server.stdout), "line");
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
  const sees = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
  const settled = () => sees("body[aria-busy=false]");
  const value = (pane) => page.inputValue(`#${pane} textarea`);
  const shot = (name) => settled().then(() => page.screenshot({ path: `${WORK}/${name}.png` }));
  const select = async (text) => {
    const start = (await value("input")).lastIndexOf(text);
    await page.focus("#input textarea");
    await page.$eval("#input textarea", (area, extent) => area.setSelectionRange(...extent), [start, start + text.length]);
  };
  const chosen = async (pane) => (await page.locator(`#${pane} .chosen`).allTextContents()).join("");
  await page.goto(address);
  await settled();
  return { page, server, folder, save, sees, settled, value, shot, select, chosen };
}

test("text shows its node, and a node its text and production", async (t) => {
  const { page, sees, shot, select, chosen } = await play(t, SHOP, PRICES);
  await select("price * (count + 1)");
  await sees(".row[aria-selected=true]", "value:expr#Mul");
  await sees("#details", "fn lhs(self) -> Expr");
  await page.click("#ambiguities");
  await sees("#list", "stmt has two trees in 1 place");
  await page.$eval("#grammar textarea", (area) => area.scrollTo(0, 128));
  await shot("light");
  await page.emulateMedia({ colorScheme: "dark" });
  await shot("dark");

  await page.click(".row:has-text('#Group')");
  assert.equal(await chosen("input"), "(count + 1)");
  assert.equal(await chosen("grammar"), "'(' expr ')'");
  await page.setViewportSize({ width: 390, height: 800 });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  await page.screenshot({ path: `${WORK}/narrow.png`, fullPage: true });
});

test("the keyboard reaches everything", async (t) => {
  const { page, sees, chosen } = await play(t, SHOP, "let a = 1 + 2;");
  for (const key of ["Alt+3", "End", "ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  assert.equal(await page.locator(".row").count(), 2);
  for (const key of ["ArrowRight", ...Array(4).fill("ArrowDown")]) await page.keyboard.press(key);
  assert.equal(await chosen("input"), "1 + 2");
  await page.keyboard.press("Enter");
  await page.keyboard.type("3 * 4");
  await sees(".row", "#Mul");
  for (const key of ["Alt+4", "ArrowRight"]) await page.keyboard.press(key);
  await sees("#list", "No stretch of this input has a second tree");
  await page.keyboard.press("ArrowRight");
  await sees("#list", "at full speed: 7 tokens");
});

test("a fix applies to the pane, can be undone, and writes no file", async (t) => {
  const { page, folder, sees, value, shot } = await play(t, CONFLICTED, PRICES);
  await sees("#tree", "no parser yet");
  await shot("conflict");
  await page.click("#list button:text('Apply')");
  await sees("#grammar .status", "Builds");
  await sees(".row", "#Let");
  assert.equal(fs.readFileSync(`${folder}/shop.ron`, "utf8"), CONFLICTED);
  await page.keyboard.press("Control+z");
  await sees("#tree", "from the last grammar that built");
  assert.equal(await value("grammar"), CONFLICTED);
});

test("errors have their places and repairs, and text stays text", async (t) => {
  const markup = "</textarea><img src=x onerror=throw(1)>";
  const grammar = SHOP.replace("'say'", `('say' | '${markup}')`);
  const { page, sees, shot } = await play(t, grammar, `${markup} '😀<b>\u202e';\nlet a = (1 + 2;\nlet b = 3 3;`);
  await sees("#input .status", "2 errors");
  await sees(".row", String.raw`'😀<b>\u{202e}'`);
  assert.equal(await page.locator("img, main p b, .row b").count(), 0);
  await page.click("#list button:text('assumed')");
  await sees(".row[aria-selected=true]", "missing')'");
  await shot("errors");
  await page.click("#list button:text('input:2:15')");
  await page.keyboard.type(");");
  await sees("#input .status", "1 error");
});

test("it follows saved files unless a pane has edits, and tells when the command stops", async (t) => {
  const { page, server, save, sees, value } = await play(t, SHOP, "say 'a';");
  save("shop.ron", SHOP.replace("#Say", "#Tell"));
  await sees(".row", "#Tell");
  await page.fill("#input textarea", "say 'mine';");
  save("prices.txt", "say 'saved';\r\n");
  await sees("#input .revert", "Load the newer file");
  assert.equal(await value("input"), "say 'mine';");
  await page.click("#input .revert");
  await sees(".row", "'saved'");
  server.kill();
  await sees("#alert", "has stopped");
});

test("the profile names a rule that is read twice", async (t) => {
  const grammar = SHOP.replace("#Say", "#Say | 'say' expr '!' #Shout | 'say' expr '?' #Ask").replace("'say' Text", "'tell' Text");
  const { page, sees, shot } = await play(t, grammar, "say 1 + 2 + 3 + 4 + 5?");
  await page.click("#profile");
  await sees("#list", "stmt is read again");
  await shot("profile");
});

test("without a file, it begins with a sample", async (t) => {
  const { sees, value } = await play(t, SHOP);
  await sees("#input .status", "Valid");
  assert.match(await value("input"), /;/);
});

test("10,000 lines need only the elements in sight", async (t) => {
  const { page, sees, settled, select } = await play(t, SHOP, "let total = price * (count + 1);\n".repeat(10_000));
  await page.click("#expand");
  await select("count");
  await sees("#details", "from 10000:22 to 10000:27");
  const start = performance.now();
  await page.keyboard.insertText("7");
  await sees("#details", "TokenKind::Number");
  t.diagnostic(`from an edit to its tree: ${Math.round(performance.now() - start)} ms`);
  await settled();
  assert.ok((await page.locator("main *").count()) < 2000);
});
