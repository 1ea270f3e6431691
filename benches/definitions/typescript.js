// Lists definitions with TypeScript's compiler, which must be on NODE_PATH. See `compare` for the format.
const fs = require("fs");
const ts = require("typescript");

const isFunction = (node) => node && (ts.isFunctionExpression(node) || ts.isArrowFunction(node));
const isDefinition = (node) => isFunction(node) || ts.isClassExpression(node);
const isAssignment = (node) =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;

// A comment that declares a type of its own, or only annotates one, is not about what follows it.
function isDocumented(node) {
  const comment = node.jsDoc?.at(-1);
  const text = comment?.getText() ?? "";
  const isAboutSomethingElse = /@(typedef|callback|license|file|fileoverview|module)\b|Copyright/;
  return Boolean(comment?.comment || /@(param|return)/.test(text)) && !isAboutSomethingElse.test(text);
}

// The name that `node` defines, and the node whose comment earns it an item, if one does.
function define(node) {
  const { parent } = node;
  if (ts.isVariableDeclaration(node) && ts.isIdentifier(node.name)) {
    const isFetched = /^require\(/.test(node.initializer?.getText() ?? "");
    return [node.name, !isFetched && parent.declarations?.[0] === node && parent.parent];
  }
  if (isAssignment(node)) {
    const name = node.left.name ?? node.left;
    return [(name.text === "exports" && node.right.name && isDefinition(node.right)) ? node.right.name : name, isFunction(node.right) && parent];
  }
  if (ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node)) {
    return [node.name, isFunction(node.initializer) && node];
  }
  if (ts.isCallExpression(node) && /^(\w+\.)?define/.test(node.expression.getText())) {
    return [node.arguments.find(ts.isStringLiteral)];
  }
  if (ts.isConstructorDeclaration(node)) return [{ text: "constructor" }, node];
  if (ts.isConstructSignatureDeclaration(node)) return [{ text: "new" }, node];
  if (ts.isCallSignatureDeclaration(node)) return [{ text: "()" }, node];
  if (ts.isExportAssignment(node)) return [{ text: "default" }];
  const isDeclaration = ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node);
  if (isDeclaration) return [node.name ?? { text: "default" }, node];
  const isNamed = [
    ts.isMethodDeclaration, ts.isMethodSignature, ts.isAccessor, ts.isInterfaceDeclaration,
    ts.isTypeAliasDeclaration, ts.isEnumDeclaration, ts.isModuleDeclaration,
  ].some((test) => test(node));
  if (isNamed) return [node.name, node];
  return ts.isClassExpression(node) ? [node.name] : [];
}

// Arguments and the members of a type literal are parts of a declaration, not definitions.
const holdsDefinitions = (node) =>
  !ts.isFunctionLike(node) && !ts.isCallOrNewExpression(node) && !ts.isTypeLiteralNode(node);

// A function that is called where it stands, or is handed to one that is, wraps a module.
function wrappers(statement) {
  const bare = (node) => (ts.isParenthesizedExpression(node) ? bare(node.expression) : node.operand ? bare(node.operand) : node);
  const call = ts.isExpressionStatement(statement) && bare(statement.expression);
  if (!call || !ts.isCallExpression(call)) return [];
  const callee = bare(call.expression);
  const called = ts.isPropertyAccessExpression(callee) ? bare(callee.expression) : callee;
  return isFunction(called) ? [called, ...call.arguments.map(bare).filter(isFunction)] : [];
}

for (const path of fs.readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  const file = ts.createSourceFile(path, fs.readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
  const line = (offset) => file.getLineAndCharacterOfPosition(offset).line + 1;
  const lines = [`${path}\t0\t0\t\t0`];
  const visit = (node) => {
    const [name, commented] = define(node);
    if (name) {
      const text = (name.text ?? name.getText()).replace(/\s+/g, " ");
      const flag = commented && isDocumented(commented) ? 1 : 0;
      lines.push([path, line(node.getStart()), line(node.end), text, flag].join("\t"));
    }
    if (holdsDefinitions(node)) ts.forEachChild(node, visit);
    if (node.parent === file) wrappers(node).forEach((wrapper) => visit(wrapper.body));
  };
  visit(file);
  console.log(lines.join("\n"));
}
