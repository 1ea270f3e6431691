// Lists what packages export with TypeScript's checker, which must be on NODE_PATH. See `listing.py`
// for the format. Protected members count, and what a tag such as `@internal` hides does not.
// Optional are re-exports of other repositories' items, which have no definition here, signatures
// with no name, the properties of an object, and those that a union or an intersection spells out.
const fs = require("fs");
const path = require("path");
const ts = require("typescript");

const entries = require("./entries")(fs.readFileSync(0, "utf8").split("\n"));
const program = ts.createProgram(
  entries.map(([, file]) => file),
  {
    allowJs: true,
    jsx: ts.JsxEmit.Preserve,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    paths: Object.fromEntries(entries.map(([name, file]) => [name, [file]])),
    types: [],
  },
);
const checker = program.getTypeChecker();
const { Alias, Module, Class, Interface, TypeParameter } = ts.SymbolFlags;

const fileOf = (node) => path.relative(".", node.getSourceFile().fileName);
const isOwn = (node) => !/^\.\.|node_modules/.test(fileOf(node));
const declarationsOf = (symbol) => (symbol?.declarations ?? []).filter(isOwn);
const followed = (symbol) =>
  symbol &&
  checker.getMergedSymbol(symbol.flags & Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isModule = (node) => ts.isSourceFile(node) || ts.isModuleDeclaration(node);
const declaredName = (symbol) =>
  declarationsOf(symbol)
    .map((each) => each.name?.text)
    .find(Boolean);
const localName = ({ declarations: [node] = [] }) => (node?.expression ?? node?.propertyName)?.text;
const emit = (fields) => console.log(JSON.stringify(fields));

const HIDING_TAGS = ["internal", "private", "hidden", "ignore"];
const hasHidingTag = (node) =>
  ts.getJSDocTags(node).some((tag) => HIDING_TAGS.includes(tag.tagName.text));

const paths = new Map(); // Of each exported symbol.

function visit(symbol, name, holders) {
  if (!declarationsOf(symbol).length) return emit({ paths: [name], optional: true });
  if (holders.includes(symbol) || declarationsOf(symbol).every(hasHidingTag)) return;
  paths.set(symbol, new Set(paths.get(symbol)).add(name));
  if (symbol.flags & Module && declarationsOf(symbol).some(isModule))
    visitExports(symbol, name, holders);
}

function visitExports(module, name, holders) {
  const whole = followed(module.exports?.get("export="));
  const isNamed = whole && whole.flags & (Class | ts.SymbolFlags.Function);
  const assigned = whole && !isNamed ? checker.getTypeOfSymbol(whole).getProperties() : [];
  for (const each of isNamed ? [whole] : [...checker.getExportsOfModule(module), ...assigned]) {
    const target = followed(each);
    // A class's static members are among its exports, and are listed with its other members.
    if (each.name === "export=" && !isNamed) continue;
    if (
      module.flags & Class &&
      each.flags & (ts.SymbolFlags.ClassMember | ts.SymbolFlags.Prototype)
    )
      continue;
    const own =
      isNamed || each.name === "default"
        ? (declaredName(target) ?? localName(each) ?? "default")
        : each.name;
    visit(target, `${name}.${own}`, [...holders, module]);
  }
}

const bodyOf = (node) =>
  ts.isTypeAliasDeclaration(node) && ts.isTypeLiteralNode(node.type) ? node.type : node;
const isPrivate = (node) =>
  hasHidingTag(node) ||
  ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private ||
  (node.name && ts.isPrivateIdentifier(node.name));
const nameOf = (node) =>
  ts.isConstructorDeclaration(node) ? "constructor" : (node.name?.text ?? node.name?.getText());

// The declarations of members by name, with those of bases that are not exported.
function membersOf(symbol, seen = []) {
  const members = new Map();
  for (const member of declarationsOf(symbol).flatMap((each) => [
    ...(bodyOf(each).members ?? []),
  ])) {
    const fields = (member.parameters ?? []).filter((each) =>
      ts.isParameterPropertyDeclaration(each, member),
    );
    for (const each of [member, ...fields].filter(nameOf)) {
      members.set(nameOf(each), [...(members.get(nameOf(each)) ?? []), each]);
    }
  }
  const type = symbol.flags & (Class | Interface) && checker.getDeclaredTypeOfSymbol(symbol);
  for (const each of type ? checker.getBaseTypes(type) : []) {
    const base = followed(each.aliasSymbol ?? each.symbol);
    const isGlobal = declarationsOf(base).some((node) =>
      ts.findAncestor(node, ts.isGlobalScopeAugmentation),
    );
    if (!base || isGlobal || paths.has(base) || seen.includes(base)) continue;
    for (const [name, nodes] of membersOf(base, [...seen, symbol])) {
      if (!members.has(name)) members.set(name, nodes);
    }
  }
  return members;
}

// The members that are written in a value or a type, though the declaration has none of its own.
function writtenMembers(node) {
  if (!node) return [];
  if (ts.isObjectLiteralExpression(node)) return [...node.properties];
  if (ts.isTypeLiteralNode(node)) return [...node.members];
  if (ts.isInterfaceDeclaration(node)) return node.members.filter((each) => !each.name);
  if (ts.isClassDeclaration(node)) return node.members.filter(ts.isIndexSignatureDeclaration);
  if (node.types) return node.types.flatMap(writtenMembers);
  if (ts.isTypeAliasDeclaration(node) || ts.isParenthesizedTypeNode(node))
    return writtenMembers(node.type);
  return ts.isCallExpression(node) ? [] : writtenMembers(node.initializer ?? node.expression);
}

function nameOfSignature(node) {
  if (ts.isCallSignatureDeclaration(node)) return "()";
  if (ts.isConstructSignatureDeclaration(node)) return "new";
  return ts.isIndexSignatureDeclaration(node) && `[${node.parameters[0].getText()}]`;
}

function meaning(name) {
  const symbol = followed(checker.getSymbolAtLocation(name));
  const [node] = declarationsOf(symbol);
  if (paths.has(symbol))
    return node && ts.isSourceFile(node) ? null : { what: "public", to: [...paths.get(symbol)] };
  if (symbol?.flags & TypeParameter) return { what: "type variable" };
  if (!node || !symbol.declarations.every(isOwn)) return { what: "outside" };
  if (ts.isParameter(node) || ts.isBindingElement(node)) return { what: "parameter" };
  const holder = ts.isEnumMember(node) && paths.get(checker.getSymbolAtLocation(node.parent.name));
  if (holder) return { what: "public", to: [...holder].map((each) => `${each}.${name.text}`) };
  if (symbol.flags & ts.SymbolFlags.ClassMember) return null;
  return { what: "private", to: [declaredName(symbol) ?? name.text, fileOf(node)] };
}

function namesIn(declaration, isHidden) {
  const names = [];
  const members = new Set([...(bodyOf(declaration).members ?? [])].filter(nameOf));
  const walk = (node, loose) => {
    if (ts.isBlock(node) || (node === declaration.name && ts.isIdentifier(node))) return;
    const known = ts.isIdentifier(node) && meaning(node);
    if (known) names.push({ name: node.text, loose, ...known });
    ts.forEachChild(node, (child) => {
      const isFunction = ts.isArrowFunction(child) || ts.isFunctionExpression(child);
      const isValue =
        (child === node.initializer && !ts.isParameter(node) && !isFunction) || child === node.body;
      const isQualifier =
        child === node.left || (ts.isPropertyAccessExpression(node) && child === node.expression);
      const isUnnamedMember = child.parent === bodyOf(declaration) && ts.isTypeElement(child);
      if (!members.has(child))
        walk(child, loose || isValue || isQualifier || isUnnamedMember || ts.isDecorator(child));
    });
  };
  walk(declaration, isHidden);
  return names;
}

function emitAll(names, nodes, optional = false) {
  // Callers see the overloads, and not the signature that implements them.
  const hasOverloads = nodes.some((node) => ts.isFunctionLike(node) && !node.body);
  for (const node of nodes.filter((each) => !isModule(each) && !isPrivate(each))) {
    const line = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
    emit({
      paths: names,
      optional,
      file: fileOf(node),
      line,
      names: namesIn(node, hasOverloads && !!node.body),
    });
  }
}

for (const [name, file] of entries) {
  const source = program.getSourceFile(file);
  const module = source && (checker.getSymbolAtLocation(source) ?? source.symbol);
  if (module) visitExports(module, name, []);
}
for (const [symbol, names] of paths) {
  emitAll([...names], declarationsOf(symbol));
  for (const [name, nodes] of membersOf(symbol))
    emitAll(
      [...names].map((each) => `${each}.${name}`),
      nodes,
    );
  for (const node of declarationsOf(symbol).flatMap(writtenMembers)) {
    const name = nameOf(node) ?? nameOfSignature(node);
    const members = [...names].map((each) => `${each}.${name}`);
    if (name) emitAll(members, [node], true);
  }
}
