// Lists each kind of problem that attw finds in a package under node16 or bundler, with the findings that answer it.
// node parity.mjs FINDINGS.json ANSWERS.json FOLDER...
// FINDINGS.json: typequake query --format json "select package, rule, severity from findings"
// ANSWERS.json keeps what attw said, so that it checks each installed folder once.
import fs from "node:fs";
import { Package, checkPackage } from "@arethetypeswrong/core";
import { filterProblems } from "@arethetypeswrong/core/problems";

const RULES = {
  NoResolution: ["unreachable-types", "missing-target"],
  UntypedResolution: ["unreachable-types"],
  FalseESM: ["module-format-mismatch"],
  FalseCJS: ["module-format-mismatch"],
  CJSResolvesToESM: ["module-format-mismatch"],
  NamedExports: ["undetected-export", "missing-in-script"],
  FallbackCondition: ["condition-order", "missing-target", "unreachable-types"],
  FalseExportDefault: ["commonjs-default-export"],
  MissingExportEquals: ["commonjs-default-export"],
  CJSOnlyExportsDefault: ["commonjs-default-export"],
  InternalResolutionError: ["unresolved-import"],
  UnexpectedModuleSyntax: ["wrong-module-syntax"],
};
const [findingsFile, answersFile, ...folders] = process.argv.slice(2);
const json = (file) => JSON.parse(fs.readFileSync(file, "utf8"));

function read(folder) {
  const { name, version } = json(`${folder}/package.json`);
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => !file.includes("node_modules/") && fs.statSync(`${folder}/${file}`).isFile())
    .map((file) => [`/node_modules/${name}/${file}`, fs.readFileSync(`${folder}/${file}`)]);
  return new Package(Object.fromEntries(files), name, version);
}

async function ask(folder) {
  const library = folder.replace(/@types\/(.+)__/, "@$1/").replace("@types/", "");
  if (!fs.existsSync(library)) return null;
  const result = await checkPackage(library === folder ? read(folder) : read(library).mergedWithTypes(read(folder)));
  const kinds = result.types ? ["node16-cjs", "node16-esm", "bundler"] : [];
  return [...new Set(kinds.flatMap((resolutionKind) => filterProblems(result, { resolutionKind })))];
}

const answers = fs.existsSync(answersFile) ? json(answersFile) : {};
const findings = json(findingsFile);
for (const folder of folders) {
  if (!(folder in answers)) {
    answers[folder] = await ask(folder);
    fs.writeFileSync(answersFile, JSON.stringify(answers));
  }
  const { name } = json(`${folder}/package.json`);
  for (const kind of new Set(answers[folder]?.map((problem) => problem.kind) ?? ["NoLibrary"])) {
    const own = findings.filter((each) => each.package === name && RULES[kind]?.includes(each.rule));
    console.log([kind, name, ...new Set(own.map((each) => `${each.rule} ${each.severity}`))].join("\t"));
  }
}
