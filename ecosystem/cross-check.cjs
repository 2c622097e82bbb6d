// Answers three of the worked questions with another compiler's parser, and without the database.
// Its argument: the folder of a typescript package. Its input: the path of one file on each line.
"use strict";
const fs = require("fs");
const ts = require(require("path").resolve(process.argv[2]));

const questions = {
  "const-enums": (node) => ts.isEnumDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Const,
  "index-and-optional": (node) =>
    ts.isInterfaceDeclaration(node) &&
    node.members.some(ts.isIndexSignatureDeclaration) &&
    node.members.some((member) => ts.isPropertySignature(member) && member.questionToken),
  "numeric-index-any": (node) =>
    ts.isIndexSignatureDeclaration(node) &&
    node.type?.kind === ts.SyntaxKind.AnyKeyword &&
    node.parameters[0]?.type?.kind === ts.SyntaxKind.NumberKeyword,
};
const counts = Object.fromEntries(Object.keys(questions).map((name) => [name, 0]));

function visit(node) {
  for (const [name, matches] of Object.entries(questions)) if (matches(node)) counts[name]++;
  ts.forEachChild(node, visit);
}

for (const path of fs.readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  visit(ts.createSourceFile(path, fs.readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true));
}
console.log(counts);
