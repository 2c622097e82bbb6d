// Compiles one project for each line of input, as `tsc -p` would, and answers with one line.
// Its arguments: the path of typescript.js.
"use strict";
const path = require("path");
const ts = require(process.argv[1]);
const libraries = path.dirname(ts.getDefaultLibFilePath({})) + "/";

/** Parsed files by path. Parsing the library files costs more than checking most packages. */
const parsed = new Map();

/** The options that parsing and binding depend on. */
function parsingKey(options) {
  const names = ["target", "module", "moduleResolution", "moduleDetection", "jsx", "strict"];
  names.push("alwaysStrict", "isolatedModules", "noFallthroughCasesInSwitch");
  return JSON.stringify(names.map((name) => options[name]));
}

function hostFor(folder, options, cold) {
  const host = ts.createCompilerHost(options);
  const { fileExists, getSourceFile, readFile } = host;
  const isVisible = (file) => file.startsWith(folder) || file.startsWith(libraries);
  host.getCurrentDirectory = () => folder;
  host.fileExists = (file) => isVisible(file) && fileExists(file);
  host.readFile = (file) => (isVisible(file) ? readFile(file) : undefined);
  host.jsDocParsingMode = ts.JSDocParsingMode?.ParseForTypeErrors;
  host.getSourceFile = (file, settings, onError) => {
    const key = parsingKey(options);
    const known = parsed.get(file);
    if (known?.key === key && (file.startsWith(libraries) || known.text === host.readFile(file))) {
      return known.source;
    }
    const source = getSourceFile(file, settings, onError);
    if (source) parsed.set(file, { key, text: source.text, source });
    return source;
  };
  for (const file of parsed.keys()) {
    if (cold || !isVisible(file)) parsed.delete(file);
  }
  return host;
}

/** In the command line's order, where an earlier stage's errors hide the later ones. */
function diagnose(program) {
  const syntax = program.getSyntacticDiagnostics();
  if (syntax.length > 0) return syntax;
  const setup = [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()];
  return setup.length > 0 ? setup : program.getSemanticDiagnostics();
}

function describe({ file, start, code, messageText }) {
  const at = file ? file.getLineAndCharacterOfPosition(start ?? 0) : { line: -1, character: -1 };
  const text = ts.flattenDiagnosticMessageText(messageText, "\n");
  return { file: file?.fileName ?? "", line: at.line + 1, column: at.character + 1, code, text };
}

function compile({ folder, cold }) {
  const config = ts.getParsedCommandLineOfConfigFile(folder + "tsconfig.json", undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic(error) {
      throw new Error(describe(error).text);
    },
  });
  const program = ts.createProgram({
    rootNames: config.fileNames,
    options: config.options,
    host: hostFor(folder, config.options, cold),
  });
  const errors = [...ts.getConfigFileParsingDiagnostics(config), ...diagnose(program)];
  if (!config.options.noEmit) errors.push(...program.emit().diagnostics);
  return {
    errors: ts
      .sortAndDeduplicateDiagnostics(errors)
      .filter((error) => error.category === ts.DiagnosticCategory.Error)
      .map(describe),
    files: program.getSourceFiles().map((source) => source.fileName),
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
