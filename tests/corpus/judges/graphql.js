// Gives the verdicts of graphql-js.

const { parse } = require("../downloads/graphql-js");

require("./protocol").serve((text) => {
  parse(text);
  return [];
});
