// Lists definitions with TypeScript's compiler, which must be on NODE_PATH. See `listers.py` for
// the format.
//
// A function that is assigned to a member, or is part of an object, may be a function or a method.
// Optional are: what `require` gives, other values of members and objects, the members of a type or
// an object that has no name of its own, signatures without a name, and what a block or a module's
// wrapper holds. Types that a comment declares are not judged.
const fs = require("fs");
const ts = require("typescript");

const KINDS = [
  [ts.isFunctionDeclaration, "function"],
  [ts.isClassDeclaration, "class"],
  [ts.isInterfaceDeclaration, "interface"],
  [ts.isTypeAliasDeclaration, "type"],
  [ts.isEnumDeclaration, "enum"],
  [ts.isEnumMember, "variant"],
  [ts.isModuleDeclaration, "module"],
  [ts.isMethodSignature, "method"],
  [ts.isAccessor, "property"],
];
const VALUE = "variable constant field property";

const isWrapped = (node) =>
  ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isSatisfiesExpression(node);
const bare = (node) => (isWrapped(node) ? bare(node.expression) : node);
const isAssignment = (node) =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;

// The kinds of a name with this value, if the value decides them.
function kindsOfValue(node, functionKinds) {
  const value = node && bare(node);
  if (!value) return undefined;
  if (isAssignment(value)) return kindsOfValue(value.right, functionKinds);
  if (ts.isFunctionExpression(value) || ts.isArrowFunction(value)) return functionKinds;
  return ts.isClassExpression(value) ? "class" : undefined;
}

function variable(node) {
  const declaration = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
  const plain = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const ? "constant" : "variable";
  const kinds = kindsOfValue(node.initializer, "function") ?? plain;
  const isFetched = /^require\(/.test(declaration.initializer?.getText() ?? "");
  return {
    name: node.name,
    kinds,
    optional: isFetched || !ts.isVariableStatement(declaration.parent.parent),
  };
}

// `module.exports = function f() {}` defines `f`.
function assignment(node) {
  const target = node.left.name ?? node.left.argumentExpression ?? node.left;
  const kinds = kindsOfValue(node.right, "function method");
  if (target.text === "exports" && kinds) {
    const { name } = bare(node.right);
    return { name: name ?? { text: "*" }, kinds, optional: !name };
  }
  return {
    name: target,
    kinds: kinds ?? VALUE,
    optional: !kinds || !ts.isPropertyAccessExpression(node.left),
  };
}

function define(node) {
  const { name, parent } = node;
  if ((ts.isVariableDeclaration(node) || ts.isBindingElement(node)) && ts.isIdentifier(name))
    return variable(node);
  if (isAssignment(node)) return assignment(node);
  if (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) {
    const kinds = kindsOfValue(node.initializer, "function method");
    return { name, kinds: kinds ?? VALUE, optional: !kinds };
  }
  if (ts.isMethodDeclaration(node))
    return { name, kinds: ts.isClassLike(parent) ? "method" : "function method" };
  if (ts.isPropertyDeclaration(node))
    return { name, kinds: kindsOfValue(node.initializer, "method") ?? "field" };
  if (ts.isPropertySignature(node)) return { name, kinds: "field" };
  if (ts.isParameter(node) && ts.isParameterPropertyDeclaration(node, parent)) {
    return { name, kinds: "field", optional: true };
  }
  if (ts.isConstructorDeclaration(node))
    return { name: { text: "constructor" }, kinds: "constructor" };
  if (ts.isCallExpression(node) && /^(\w+\.)?define/.test(node.expression.getText())) {
    return { name: node.arguments.find(ts.isStringLiteral), kinds: VALUE, optional: true };
  }
  const isNameless = [
    ts.isConstructSignatureDeclaration,
    ts.isCallSignatureDeclaration,
    ts.isExportAssignment,
  ];
  const kinds = KINDS.find(([test]) => test(node))?.[1];
  if (ts.isGlobalScopeAugmentation(node)) return {};
  if (kinds && name) return { name, kinds };
  const isKnown = kinds || isNameless.some((test) => test(node));
  return isKnown ? { name: { text: "*" }, kinds: kinds ?? "function method", optional: true } : {};
}

// Whether what the node holds is optional.
function isAside(node) {
  const hasMembers =
    ts.isObjectLiteralExpression(node) || ts.isClassExpression(node) || ts.isTypeLiteralNode(node);
  if (!hasMembers)
    return ts.isBlock(node) && !ts.isIfStatement(node.parent) && !ts.isTryStatement(node.parent);
  let { parent } = node;
  while (isWrapped(parent)) parent = parent.parent;
  if (ts.isTypeLiteralNode(node)) return !ts.isTypeAliasDeclaration(parent);
  return !(
    ts.isVariableDeclaration(parent) ||
    isAssignment(parent) ||
    ts.isExportAssignment(parent)
  );
}

// A function that is called where it stands, or is handed to one that is, wraps a module.
function wrappers(statement) {
  const operand = (node) => (bare(node).operand ? operand(bare(node).operand) : bare(node));
  const isFunction = (node) => ts.isFunctionExpression(node) || ts.isArrowFunction(node);
  const call = ts.isExpressionStatement(statement) && operand(statement.expression);
  if (!call || !ts.isCallExpression(call)) return [];
  const callee = operand(call.expression);
  const called = ts.isPropertyAccessExpression(callee) ? operand(callee.expression) : callee;
  return isFunction(called) ? [called, ...call.arguments.map(operand).filter(isFunction)] : [];
}

for (const path of fs.readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  const file = ts.createSourceFile(
    path,
    fs.readFileSync(path, "utf8"),
    ts.ScriptTarget.Latest,
    true,
  );
  if (file.parseDiagnostics.length > 0) continue;
  const line = (offset) => file.getLineAndCharacterOfPosition(offset).line + 1;
  const definitions = [{}];
  const visit = (node, isOptional) => {
    const { name, kinds, optional = false } = define(node);
    if (name) {
      const text = ts.isComputedPropertyName(name) ? "*" : (name.text ?? name.getText());
      const first = line(node.getStart());
      const last = line(name.end ?? node.body?.pos ?? node.end);
      definitions.push({ name: text, first, last, kinds, optional: optional || isOptional });
    }
    const isBody = (child) => ts.isFunctionLike(node) && child === node.body;
    const isInner = isOptional || isAside(node) || ts.isFunctionLike(node);
    ts.forEachChild(node, (child) => void (isBody(child) || visit(child, isInner)));
    if (node.parent === file) wrappers(node).forEach((wrapper) => visit(wrapper.body, true));
  };
  visit(file, false);
  for (const { 0: comment, index } of file.text.matchAll(/\/\*\*[^]*?\*\//g)) {
    const place = { name: "?", first: line(index), last: line(index + comment.length) };
    if (/@(typedef|callback)\b/.test(comment)) definitions.push(place);
  }
  console.log(definitions.map((each) => JSON.stringify({ file: path, ...each })).join("\n"));
}
