// Gives the extension `.mjs` to each file that acorn takes only as a module.
// Usage: name_modules.js FILE..

const fs = require("node:fs");
const acorn = require("./downloads/acorn");

/**
 * @param {string} text
 * @param {"script" | "module"} sourceType
 * @returns {boolean}
 */
function parses(text, sourceType) {
  try {
    acorn.parse(text, { ecmaVersion: "latest", sourceType });
    return true;
  } catch {
    return false;
  }
}

for (const path of process.argv.slice(2)) {
  const text = fs.readFileSync(path, "utf8");
  if (!parses(text, "script") && parses(text, "module")) fs.renameSync(path, `${path}.mjs`);
}
