// Gives the verdicts and trees of acorn. Usage: acorn.js script|module

const acorn = require("../downloads/acorn");

/** For each type of acorn's nodes that is compared, how the name of our production begins. */
const PRODUCTIONS = {
  ArrayExpression: "ExpressionArray",
  ArrowFunctionExpression: "ArrowFunction",
  AssignmentExpression: "Expression",
  AwaitExpression: "ExpressionAwait",
  BinaryExpression: "Expression",
  BlockStatement: "Block",
  CallExpression: "Expression",
  CatchClause: "CatchClause",
  ClassDeclaration: "Class",
  ClassExpression: "ClassExpression",
  ConditionalExpression: "ExpressionConditional",
  ExportAllDeclaration: "ExportDeclarationAll",
  ExportDefaultDeclaration: "ExportDeclarationDefault",
  ExportNamedDeclaration: "ExportDeclaration",
  ExpressionStatement: "StatementExpression",
  FunctionDeclaration: "Function",
  ImportDeclaration: "ImportDeclaration",
  ImportExpression: "ExpressionImport",
  LogicalExpression: "Expression",
  MemberExpression: "Expression",
  MetaProperty: "Expression",
  MethodDefinition: "ClassElementMethod",
  NewExpression: "ExpressionNew",
  ObjectExpression: "ExpressionObject",
  ParenthesizedExpression: "ExpressionParenthesized",
  PropertyDefinition: "ClassElementField",
  SequenceExpression: "ExpressionSequence",
  StaticBlock: "ClassElementStaticBlock",
  SwitchCase: "SwitchCase",
  TaggedTemplateExpression: "ExpressionTaggedTemplate",
  TemplateLiteral: "Template",
  UnaryExpression: "Expression",
  UpdateExpression: "Expression",
  VariableDeclaration: "",
  YieldExpression: "ExpressionYield",
};

/**
 * The byte offset of each UTF-16 offset in `text`.
 * @param {string} text
 * @returns {Uint32Array}
 */
function byteOffsets(text) {
  const offsets = new Uint32Array(text.length + 1);
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    const isHalf = unit >= 0xd800 && unit < 0xe000;
    offsets[index + 1] = offsets[index] + (unit < 0x80 ? 1 : unit < 0x800 || isHalf ? 2 : 3);
  }
  return offsets;
}

/**
 * @param {string} text
 * @returns {acorn.Node}
 */
function parse(text) {
  const sourceType = process.argv[2];
  const options = { ecmaVersion: 2022, sourceType, preserveParens: true, allowHashBang: true };
  try {
    return acorn.parse(text, options);
  } catch (error) {
    // "Unexpected token" alone does not tell one kind of refusal from another.
    const [token] = text.slice(error.pos).match(/^(\w+|\*\*|=>|\S|)/);
    throw new Error(error.message.replace(/ \(\d+:/, (place) => ` at \`${token}\`${place}`));
  }
}

require("./protocol").serve((text) => {
  const offsets = byteOffsets(text);
  const nodes = [];
  for (const pending = [parse(text)]; pending.length > 0; ) {
    const node = pending.pop();
    const production = PRODUCTIONS[node.type] ?? node.type.match(/Statement$/)?.[0];
    if (production !== undefined) {
      nodes.push(`${production}:${offsets[node.start]}-${offsets[node.end]}`);
    }
    for (const child of Object.values(node).flat()) {
      if (child instanceof acorn.Node) pending.push(child);
    }
  }
  return nodes;
});
