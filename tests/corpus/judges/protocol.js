// The input and output of a judge, as src/judge.rs describes them.

/**
 * Answers each text with the verdict of `judge`, which throws to refuse it.
 * @param {(text: string) => string[]} judge Gives the nodes that the text's tree must have.
 */
exports.serve = (judge) => {
  let pending = Buffer.alloc(0);
  process.stdin.on("data", (chunk) => {
    pending = Buffer.concat([pending, chunk]);
    const start = pending.indexOf("\n") + 1;
    // The next text is not sent before this one has its verdict.
    if (start > 0 && pending.length === start + Number(pending.toString("ascii", 0, start))) {
      try {
        console.log(`accepted ${judge(pending.toString("utf8", start)).join(" ")}`);
      } catch (error) {
        console.log(`refused ${error.message.replace(/\s+/g, " ")}`);
      }
      pending = Buffer.alloc(0);
    }
  });
};
