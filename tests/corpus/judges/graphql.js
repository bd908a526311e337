// Gives the verdicts of graphql-js. src/judge.rs describes what it reads and writes.

const { parse } = require("../downloads/graphql-js");

function verdict(text) {
  try {
    parse(text);
    return "accepted";
  } catch (error) {
    return `refused ${error.message.replace(/\s+/g, " ")}`;
  }
}

let pending = Buffer.alloc(0);
process.stdin.on("data", (chunk) => {
  pending = Buffer.concat([pending, chunk]);
  const start = pending.indexOf("\n") + 1;
  // The next text is not sent before this one has its verdict.
  if (start > 0 && pending.length === start + Number(pending.toString("ascii", 0, start))) {
    console.log(verdict(pending.toString("utf8", start)));
    pending = Buffer.alloc(0);
  }
});
