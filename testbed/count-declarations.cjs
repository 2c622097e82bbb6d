// Prints how many declarations of each kind TypeScript's own parser finds in each listed file.
const fs = require("node:fs");
const path = require("node:path");
const [compiler, modules, list] = process.argv.slice(2);
const ts = require(compiler);

const KINDS = {
  InterfaceDeclaration: "interface",
  ClassDeclaration: "class",
  TypeAliasDeclaration: "alias",
  EnumDeclaration: "enum",
  EnumMember: "enum-member",
  FunctionDeclaration: "function",
  VariableDeclaration: "variable",
  ModuleDeclaration: "namespace",
  PropertySignature: "property",
  PropertyDeclaration: "property",
  MethodSignature: "method",
  MethodDeclaration: "method",
  GetAccessor: "accessor",
  SetAccessor: "accessor",
  Constructor: "constructor",
  CallSignature: "call",
  ConstructSignature: "construct",
  IndexSignature: "index",
};

for (const file of fs.readFileSync(list, "utf8").split("\n").filter(Boolean)) {
  const counts = new Map();
  const visit = (node) => {
    const isModule = ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name);
    const kind = isModule ? "module" : KINDS[ts.SyntaxKind[node.kind]];
    if (kind) counts.set(kind, (counts.get(kind) ?? 0) + 1);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, fs.readFileSync(path.join(modules, file), "utf8"), ts.ScriptTarget.Latest));
  counts.forEach((count, kind) => console.log(file, kind, count));
}
