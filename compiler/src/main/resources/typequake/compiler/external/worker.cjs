// Each line of input names one of the `requests` with its arguments, and gets one line in answer.
// Session.java says what they mean. Its argument: the path of typescript.js.
"use strict";
// Inlining takes V8 longer than it saves a compiler, and by default the heap grows fourfold between
// collections. A Node that lacks one of these flags only says so.
require("v8").setFlagsFromString("--no-turbo-inlining");
require("v8").setFlagsFromString("--heap-growing-percent=60");

const path = require("path");
const ts = require(process.argv[1]);
const libraries = path.dirname(ts.getDefaultLibFilePath({})) + "/";

/** The compiler sees every project here, so that a dependency keeps its path between packages. */
const HOME = "/typequake-project/";

const ANY_MODULE = "*";
const AUGMENTS = "+";

/** A bound tree takes about twenty times the size of its text. */
const KEPT_CHARACTERS = 12e6;

/** Parsed files, the least recently used first. Parsing costs more than checking most packages. */
const parsed = new Map();
let parsedCharacters = 0;

/** The project that is open. */
let program;

/** What parsing and binding a file depend on. Few options reach into a declaration file. */
function parsingKey(file, settings, options) {
  const names = ["target", "module", "moduleResolution", "moduleDetection", "jsx", "jsxImportSource"];
  names.push("strict", "alwaysStrict", "isolatedModules", "importHelpers", "noFallthroughCasesInSwitch");
  names.push("allowUnreachableCode", "allowUnusedLabels");
  const chosen = /\.d\.[cm]?ts$/.test(file)
    ? [settings.languageVersion > ts.ScriptTarget.ES5]
    : names.map((name) => options[name]);
  return JSON.stringify([file, settings.impliedNodeFormat, chosen]);
}

function forget(key) {
  parsedCharacters -= parsed.get(key)?.text.length ?? 0;
  parsed.delete(key);
}

function keep(key, source) {
  forget(key);
  parsed.set(key, source);
  parsedCharacters += source.text.length;
  for (const oldest of parsed.keys()) {
    if (parsedCharacters <= KEPT_CHARACTERS) break;
    forget(oldest);
  }
}

/** The project's folder and the compiler's library files, and nothing else. */
function systemFor(folder) {
  const real = (file) => ((file + "/").startsWith(HOME) ? folder + file.slice(HOME.length) : file);
  const confined = (use, otherwise) => (file) =>
    [HOME, libraries].some((visible) => (file + "/").startsWith(visible)) ? use(real(file)) : otherwise;
  return {
    fileExists: confined(ts.sys.fileExists, false),
    directoryExists: confined(ts.sys.directoryExists, false),
    getDirectories: confined(ts.sys.getDirectories, []),
    readFile: confined(ts.sys.readFile, undefined),
    writeFile: (file, text) => ts.sys.writeFile(real(file), text),
    realpath: (file) => file,
    getCurrentDirectory: () => HOME,
  };
}

function hostFor(system, options, cold) {
  const host = Object.assign(ts.createCompilerHost(options), system);
  host.jsDocParsingMode = ts.JSDocParsingMode?.ParseForTypeErrors;
  host.getSourceFile = (file, settings) => {
    // Before 4.7, the settings are only the language version.
    const key = parsingKey(file, typeof settings === "object" ? settings : { languageVersion: settings }, options);
    const known = cold ? undefined : parsed.get(key);
    const text = known && file.startsWith(libraries) ? known.text : system.readFile(file);
    if (text === undefined) return undefined;
    const source = known?.text === text ? known : ts.createSourceFile(file, text, settings);
    keep(key, source);
    return source;
  };
  return host;
}

const sourceOf = (file) => program.getSourceFile(path.isAbsolute(file) ? file : HOME + file);
const quoted = (name) => `"${name.text}"`;

function declared(source) {
  const own = ts.isExternalModule(source) ? source.symbol.globalExports : source.locals;
  const blocks = source.moduleAugmentations.filter(ts.isIdentifier);
  const tables = [own, ...blocks.map((name) => name.parent.symbol.exports)];
  const globals = tables.flatMap((table) => [...(table?.keys() ?? [])].map(ts.unescapeLeadingUnderscores));
  const augmented = source.moduleAugmentations.filter(ts.isStringLiteral).flatMap((name) => [quoted(name), AUGMENTS]);
  return new Set([...globals.map((name) => (name.includes("*") ? ANY_MODULE : name)), ...augmented]);
}

/** A block merges with its module, and its members with what that takes from others by `export *`. */
function augmented(source) {
  const checker = program.getTypeChecker();
  const symbols = source.moduleAugmentations.filter(ts.isStringLiteral).flatMap((name) => {
    const members = [...(name.parent.symbol.exports?.values() ?? [])];
    return [checker.getSymbolAtLocation(name), ...[name.parent.symbol, ...members].map(checker.getMergedSymbol)];
  });
  return new Set(symbols.flatMap((symbol) => symbol?.declarations ?? []).map((each) => each.getSourceFile()));
}

function spelled(source) {
  const names = declared(source);
  names.delete(AUGMENTS);
  if (source.fileName.startsWith(libraries)) {
    const isNoReference = (node) => ts.isParameter(node) || ts.isPropertySignature(node) || ts.isMethodSignature(node);
    const visit = (node) => {
      if (ts.isIdentifier(node) && !(node.parent.name === node && isNoReference(node.parent))) names.add(node.text);
      ts.forEachChild(node, visit);
    };
    visit(source);
    return names;
  }
  if (ts.isExternalModule(source) || source.imports.length > 0) names.add(ANY_MODULE);
  return new Set([...names, ...source.identifiers.keys(), ...source.imports.map(quoted)]);
}

function loadedBy(sources) {
  const checker = program.getTypeChecker();
  const found = new Set(sources);
  for (const source of found) {
    for (const name of [...source.imports, ...source.moduleAugmentations.filter(ts.isStringLiteral)]) {
      checker.getSymbolAtLocation(name)?.declarations?.forEach((each) => found.add(each.getSourceFile()));
    }
  }
  return found;
}

/** In the command line's order, where an earlier stage's errors hide the later ones. */
function errorsBeforeTypes() {
  const syntax = program.getSyntacticDiagnostics();
  return syntax.length > 0 ? syntax : [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()];
}

const relative = (text) => text.split(HOME).join("");
const namesOf = (sources) => [...sources].map((source) => relative(source.fileName));

function describe({ file, start, code, messageText }) {
  const at = file ? file.getLineAndCharacterOfPosition(start ?? 0) : { line: -1, character: -1 };
  const text = relative(ts.flattenDiagnosticMessageText(messageText, "\n"));
  return { file: relative(file?.fileName ?? ""), line: at.line + 1, column: at.character + 1, code, text };
}

function describeAll(diagnostics) {
  return ts
    .sortAndDeduplicateDiagnostics(diagnostics)
    .filter((error) => error.category === ts.DiagnosticCategory.Error)
    .map(describe);
}

function open(folder, cold, whole) {
  program = undefined;
  const system = systemFor(folder);
  const config = ts.getParsedCommandLineOfConfigFile(HOME + "tsconfig.json", undefined, {
    ...system,
    useCaseSensitiveFileNames: ts.sys.useCaseSensitiveFileNames,
    readDirectory: () => [],
    onUnRecoverableConfigFileDiagnostic(error) {
      throw new Error(describe(error).text);
    },
  });
  program = ts.createProgram({
    rootNames: config.fileNames,
    options: config.options,
    host: hostFor(system, config.options, cold),
  });
  const early = errorsBeforeTypes();
  const reached = early.length === 0 && whole ? program.getSemanticDiagnostics() : early;
  const errors = [...describeAll(ts.getConfigFileParsingDiagnostics(config)), ...describeAll(reached)];
  if (!config.options.noEmit) errors.push(...describeAll(program.emit().diagnostics));
  const files = namesOf(program.getSourceFiles());
  return {
    errors: [...new Map(errors.map((error) => [JSON.stringify(error), error])).values()],
    files,
    unchecked: early.length === 0 && !whole ? files : [],
  };
}

const requests = {
  version: () => ts.version,
  open,
  check: (files) => files.flatMap((file) => describeAll(program.getSemanticDiagnostics(sourceOf(file)))),
  loadedBy: (files) => namesOf(loadedBy(files.map(sourceOf))),
  declared: (file) => [...declared(sourceOf(file))],
  augmented: (file) => namesOf(augmented(sourceOf(file))),
  spelled: (file) => [...spelled(sourceOf(file))],
};

require("readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const [name, ...parameters] = JSON.parse(line);
    let reply;
    try {
      reply = { result: requests[name](...parameters) };
    } catch (error) {
      reply = { crash: String(error) };
    }
    process.stdout.write(JSON.stringify(reply) + "\n");
  });
