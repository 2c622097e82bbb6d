// Compiles one project for each line of input, as `tsc -p` would, and answers with one line.
// Its arguments: the path of typescript.js.
"use strict";
const crypto = require("crypto");
const path = require("path");
const ts = require(process.argv[1]);
const libraries = path.dirname(ts.getDefaultLibFilePath({})) + "/";

/** The compiler sees every project here, so that a dependency keeps its path between packages. */
const HOME = "/typequake-project/";

/** A bound tree takes about twenty times the size of its text. */
const KEPT_CHARACTERS = 12e6;
const KEPT_VERDICTS = 500;

/** Parsed files, the least recently used first. Parsing costs more than checking most packages. */
const parsed = new Map();
let parsedCharacters = 0;

/** The errors in files that many programs share, by a hash of all that they depend on. */
const verdicts = new Map();

const hashOf = (text) => crypto.createHash("sha256").update(text).digest("hex");
const hashes = new WeakMap();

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

/** The global names that a file declares or adds to. */
function globalsOf(file) {
  const own = ts.isExternalModule(file) ? file.symbol.globalExports : file.locals;
  const blocks = file.moduleAugmentations.filter((name) => ts.isIdentifier(name));
  const tables = [own, ...blocks.map((name) => name.parent.symbol.exports)];
  return tables.flatMap((table) => [...(table?.keys() ?? [])].map(ts.unescapeLeadingUnderscores));
}

/**
 * These files with all that can change their errors: what they import, what augments them, and
 * whatever declares a global with a name that they spell.
 */
function withInfluences(program, start) {
  const checker = program.getTypeChecker();
  const found = new Set(start);
  const others = program.getSourceFiles().filter((file) => !found.has(file));
  const globals = others.map((file) => [file, globalsOf(file)]).filter(([, names]) => names.length > 0);
  const addDeclaring = (node) =>
    checker.getSymbolAtLocation(node)?.declarations?.forEach((each) => found.add(each.getSourceFile()));
  for (const file of found) {
    const modules = file.statements.filter(ts.isModuleDeclaration).map((each) => each.name);
    [file, ...file.imports, ...modules].forEach(addDeclaring);
    for (const [other, names] of globals) {
      if (!found.has(other) && names.some((name) => file.identifiers.has(name))) found.add(other);
    }
  }
  // An augmentation reaches through re-exports, so it counts wherever it stands.
  const augmenting = others.filter((file) => !found.has(file) && file.moduleAugmentations.some(ts.isStringLiteral));
  return augmenting.length > 0 && [...found].some(ts.isExternalModule)
    ? withInfluences(program, [...found, ...augmenting])
    : program.getSourceFiles().filter((file) => found.has(file));
}

function remembered(program, files, check) {
  const contents = files.map((file) => {
    if (!hashes.has(file)) hashes.set(file, hashOf(file.text));
    return [file.fileName, file.impliedNodeFormat, hashes.get(file)];
  });
  // The list of files tells all that `lib` does, and declarations hold no JSX.
  const options = Object.entries(program.getCompilerOptions()).filter(([name]) => !/^(lib$|jsx)/.test(name));
  const key = hashOf(JSON.stringify([options.sort(), contents]));
  const errors = verdicts.get(key) ?? check();
  verdicts.delete(key);
  verdicts.set(key, errors);
  if (verdicts.size > KEPT_VERDICTS) verdicts.delete(verdicts.keys().next().value);
  return errors;
}

/** Checking the DOM, Node's types or React takes seconds, and gives the same in most packages. */
function typeErrors(program, cold) {
  if (cold || program.getCompilerOptions().skipLibCheck) return describeAll(program.getSemanticDiagnostics());
  const all = program.getSourceFiles();
  const packageOf = (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];
  const own = [undefined, ...program.getRootFileNames().map(packageOf)];
  const isLibrary = (file) => file.fileName.startsWith(libraries);
  const isShared = (file) => isLibrary(file) || !own.includes(packageOf(file.fileName));
  const unchecked = new Set(all);
  const take = (files) => files.filter((file) => unchecked.delete(file));
  const check = (files) => files.flatMap((file) => describeAll(program.getSemanticDiagnostics(file)));
  const shared = [isLibrary, isShared].flatMap((isInTier) => {
    const tier = withInfluences(program, all.filter(isInTier));
    const fresh = take(tier);
    return fresh.length === 0 ? [] : remembered(program, tier, () => check(fresh));
  });
  return [...shared, ...check(take(all))];
}

/** In the command line's order, where an earlier stage's errors hide the later ones. */
function diagnose(program, cold) {
  const syntax = program.getSyntacticDiagnostics();
  if (syntax.length > 0) return describeAll(syntax);
  const setup = [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()];
  return setup.length > 0 ? describeAll(setup) : typeErrors(program, cold);
}

const relative = (text) => text.split(HOME).join("");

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

function compile({ folder, cold }) {
  const system = systemFor(folder);
  const config = ts.getParsedCommandLineOfConfigFile(HOME + "tsconfig.json", undefined, {
    ...system,
    useCaseSensitiveFileNames: ts.sys.useCaseSensitiveFileNames,
    readDirectory: () => [],
    onUnRecoverableConfigFileDiagnostic(error) {
      throw new Error(describe(error).text);
    },
  });
  const program = ts.createProgram({
    rootNames: config.fileNames,
    options: config.options,
    host: hostFor(system, config.options, cold),
  });
  const errors = [...describeAll(ts.getConfigFileParsingDiagnostics(config)), ...diagnose(program, cold)];
  if (!config.options.noEmit) errors.push(...describeAll(program.emit().diagnostics));
  return {
    errors: [...new Map(errors.map((error) => [JSON.stringify(error), error])).values()],
    files: program.getSourceFiles().map((source) => relative(source.fileName)),
  };
}

require("readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const request = JSON.parse(line);
    let reply;
    try {
      reply = request.folder ? compile(request) : { version: ts.version };
    } catch (error) {
      reply = { crash: String(error) };
    }
    process.stdout.write(JSON.stringify(reply) + "\n");
  });
