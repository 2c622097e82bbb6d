// Holds the facts of a database's latest scan against another compiler's API.
// Its arguments: the folder of a typescript package, the typequake command, and the database. The scanned folders must
// still be there. It prints what only one of the two has, and exits with 1 if a count of syntax differs.
"use strict";
const fs = require("fs");
const path = require("path");
const { execFileSync } = require("child_process");
const [compiler, typequake, database] = process.argv.slice(2);
const ts = require(path.resolve(compiler));

function ask(sql) {
  const options = { maxBuffer: 2 ** 30, stdio: ["ignore", "pipe", "inherit"] };
  return JSON.parse(execFileSync(typequake, ["query", sql, "--format", "json", "--db", database], options));
}

const latest = "run_id = (SELECT max(id) FROM runs WHERE kind = 'scan')";
const rowsOf = (view, columns) =>
  ask(`SELECT directory, ${columns} FROM ${view} JOIN packages USING (run_id, package_key) WHERE ${latest}`);
const pathOf = (row) => path.resolve(path.dirname(database), row.directory, row.file);
const lineOf = (file, offset) => file.getLineAndCharacterOfPosition(offset).line + 1;
const shown = (node) => lineOf(node.getSourceFile(), (node.name ?? node).getStart());

function walk(node, visit) {
  visit(node);
  ts.forEachChild(node, (child) => void walk(child, visit));
}

/** Prints the two sizes and some of the difference, and tells whether there is none. */
function compare(name, stored, own) {
  const lacking = (all, others) => [...all].filter((each) => !others.has(each));
  const [onlyStored, onlyOwn] = [lacking(stored, own), lacking(own, stored)];
  console.log(`${name}: ${stored.size} stored, ${own.size} by ${ts.version}, ${own.size - onlyOwn.length} by both`);
  onlyStored.slice(0, 10).forEach((each) => console.log(`  only stored: ${each}`));
  onlyOwn.slice(0, 10).forEach((each) => console.log(`  not stored: ${each}`));
  return onlyStored.length + onlyOwn.length === 0;
}

// Each has a view with a value, and gives the line and the value for a node.
const hasRow = (node) => !ts.isFunctionTypeNode(node) && !ts.isConstructorTypeNode(node) && !ts.isMappedTypeNode(node) && !ts.isInferTypeNode(node);
const questions = {
  "const-enums": [
    "(SELECT *, name AS value FROM declarations WHERE kind = 'enum' AND 'const' IN modifiers)",
    (node) => ts.isEnumDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Const && [[shown(node), node.name.text]],
  ],
  "index-and-optional": [
    `(SELECT *, name AS value FROM declarations WHERE kind = 'interface' AND (run_id, id) IN (
      SELECT (run_id, parent_id) FROM declarations WHERE NOT in_literal GROUP BY run_id, parent_id
      HAVING bool_or(kind = 'index') AND bool_or(kind = 'property' AND optional)))`,
    (node) =>
      ts.isInterfaceDeclaration(node) &&
      node.members.some(ts.isIndexSignatureDeclaration) &&
      node.members.some((member) => ts.isPropertySignature(member) && member.questionToken) && [[shown(node), node.name.text]],
  ],
  "numeric-index-any": [
    `(SELECT *, 'any' AS value FROM declarations WHERE kind = 'index' AND type = 'any'
      AND (run_id, id) IN (SELECT (run_id, declaration_id) FROM parameters WHERE type = 'number'))`,
    (node) =>
      ts.isIndexSignatureDeclaration(node) &&
      node.type?.kind === ts.SyntaxKind.AnyKeyword &&
      node.parameters[0]?.type?.kind === ts.SyntaxKind.NumberKeyword && [[shown(node), "any"]],
  ],
  keywords: [
    "(SELECT *, keyword || ' ' || name AS value FROM declarations WHERE keyword NOT NULL)",
    (node) => {
      const keyword = node.flags & ts.NodeFlags.GlobalAugmentation ? "global" : node.flags & ts.NodeFlags.Namespace ? "namespace" : "module";
      return ts.isModuleDeclaration(node) && [[shown(node), `${keyword} ${node.name.text}`]];
    },
  ],
  modifiers: [
    `(SELECT d.*, p.name || ' ' || unnest(p.modifiers) AS value
      FROM type_parameters p JOIN declarations d ON (d.run_id, d.id) = (p.run_id, p.declaration_id))`,
    (node) =>
      ts.isTypeParameterDeclaration(node) &&
      hasRow(node.parent) &&
      node.modifiers?.map((each) => [shown(node.parent), `${node.name.text} ${each.getText()}`]),
  ],
  directives: [
    "(SELECT * REPLACE (kind || ' ' || value AS value) FROM directives WHERE value NOT NULL)",
    (node) =>
      ts.isSourceFile(node) &&
      Object.entries({ path: node.referencedFiles, types: node.typeReferenceDirectives, lib: node.libReferenceDirectives }).flatMap(
        ([kind, references]) => references.map((each) => [lineOf(node, each.pos), `${kind} ${each.fileName}`]),
      ),
  ],
};

const found = Object.fromEntries(Object.keys(questions).map((name) => [name, new Set()]));
for (const file of rowsOf("files", "file").map(pathOf)) {
  const text = fs.readFileSync(file, "utf8");
  walk(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true), (node) => {
    for (const [name, [, answer]] of Object.entries(questions)) {
      for (const [line, value] of answer(node) || []) found[name].add(`${file}:${line} ${value}`);
    }
  });
}
for (const [name, [view]] of Object.entries(questions)) {
  const stored = rowsOf(view, "file, line, value").map((row) => `${pathOf(row)}:${row.line} ${row.value}`);
  if (!compare(name, new Set(stored), found[name])) process.exitCode = 1;
}

// The calls in tests, under each package's own tsconfig.json. Two compilers may resolve a few differently.
const tests = rowsOf("(FROM written_code WHERE evidence = 'tests')", "file");
const parsed = new Map();
const calls = new Set();
for (const directory of new Set(tests.map((row) => row.directory))) {
  const own = new Set(tests.filter((row) => row.directory === directory).map(pathOf));
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(pathOf({ directory, file: "tsconfig.json" }), {}, ts.sys);
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile;
  host.getSourceFile = (name, ...rest) => parsed.get(name) ?? parsed.set(name, parse(name, ...rest)).get(name);
  const program = ts.createProgram(fileNames, options, host);
  const checker = program.getTypeChecker();
  for (const file of program.getSourceFiles().filter((each) => own.has(each.fileName))) {
    walk(file, (node) => {
      const callee = ts.isCallExpression(node) && (node.expression.name ?? node.expression);
      const picked = callee && ts.isIdentifier(callee) && checker.getResolvedSignature(node)?.declaration;
      const isNamed = picked && (ts.isFunctionDeclaration(picked) || ts.isMethodSignature(picked) || ts.isMethodDeclaration(picked));
      if (isNamed && !own.has(picked.getSourceFile().fileName)) {
        // Only the package's own lines are the same for both compilers.
        const isOwn = picked.getSourceFile().fileName.startsWith(pathOf({ directory, file: "." }) + path.sep);
        calls.add(`${file.fileName}:${lineOf(file, callee.getStart())} ${callee.text}${isOwn ? ` > ${shown(picked)}` : ""}`);
      }
    });
  }
}
const stored = rowsOf(
  "(SELECT *, name AS callee FROM usages WHERE evidence = 'tests' AND role = 'call' AND target_kind IN ('function', 'method'))",
  "file, line, callee, CASE WHEN target_package = package THEN ' > ' || target_line ELSE '' END AS target",
);
compare("calls", new Set(stored.map((row) => `${pathOf(row)}:${row.line} ${row.callee}${row.target}`)), calls);
