#!/usr/bin/env node
// Starts typequake without a shell. The archive holds a compiler, a Java runtime and DuckDB's library. For the npm
// package, other packages lie beside it: the compiler, and perhaps the one with the other two.
"use strict";
const { spawn } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const { delimiter, dirname, join, parse } = require("node:path");
const { isatty } = require("node:tty");
const { DUCKDB, LOADED_NAME } = require("./duckdb.cjs");

const platform = `${process.platform}-${process.arch}`;
const isWindows = process.platform === "win32";
const home = dirname(__dirname);
const lib = join(home, "lib");
const { env } = process;

function refuse(reason) {
  console.error(`typequake: ${reason}`);
  process.exit(3);
}

/** What the work gives, or nothing if it throws. */
function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

const packageFolder = (name) => attempt(() => dirname(require.resolve(`${name}/package.json`)));

function compilerFolder() {
  if (fs.existsSync(join(home, "typescript"))) return join(home, "typescript");
  const folder = packageFolder(`@typescript/typescript-${platform}`);
  if (!folder) refuse(`no compiler for ${platform} is installed: install typequake with its optional dependencies`);
  return join(folder, "lib");
}

/** The folder with `runtime` and DuckDB's library. That of another version may not fit the driver. */
function platformFolder() {
  if (fs.existsSync(join(lib, DUCKDB[platform] ?? LOADED_NAME))) return home;
  const folder = packageFolder(`@typequake/${platform}`);
  const versionIn = (place) => require(join(place, "package.json")).version;
  return folder && versionIn(folder) === versionIn(join(home, "../..")) ? folder : undefined;
}

/** Where this copy keeps what it makes for itself. */
function ownFolder() {
  if (attempt(() => fs.accessSync(lib, fs.constants.W_OK) ?? true)) return lib;
  const cache = env.XDG_CACHE_HOME || join(os.homedir(), ".cache");
  return join(cache, "typequake-classes", lib.slice(parse(lib).root.length));
}

/** Unpacks the npm package's own copy of DuckDB's library, once if there is a place to keep it. */
function unpackDuckDb() {
  if (!DUCKDB[platform]) {
    refuse(`DuckDB has no library for ${platform}: build ${LOADED_NAME}, and set TYPEQUAKE_JAVA_OPTS=-Djava.library.path=FOLDER`);
  }
  const packed = join(lib, `${DUCKDB[platform]}.gz`);
  const unpackInto = (folder) => {
    const file = join(folder, LOADED_NAME);
    if (!fs.existsSync(file)) {
      const draft = `${file}.${require("node:crypto").randomUUID()}`;
      fs.mkdirSync(folder, { recursive: true });
      try {
        fs.writeFileSync(draft, require("node:zlib").gunzipSync(fs.readFileSync(packed)));
        fs.renameSync(draft, file);
      } finally {
        fs.rmSync(draft, { force: true });
      }
    }
    return folder;
  };
  const kept = attempt(() => unpackInto(join(ownFolder(), `duckdb-${fs.statSync(packed).size}`)));
  if (kept) return kept;
  const temporary = fs.mkdtempSync(join(os.tmpdir(), "typequake-duckdb"));
  process.on("exit", () => fs.rmSync(temporary, { recursive: true, force: true }));
  return unpackInto(temporary);
}

function environment() {
  const all = { ...env, TYPEQUAKE_TYPESCRIPT: compilerFolder() };
  if (isWindows) {
    // Windows has no HOME, and writes "Path".
    const { Path, ...others } = all;
    return { HOME: os.homedir(), ...others, PATH: env.PATH };
  }
  // In the C locale, Java cannot name a file that has a letter outside ASCII.
  return ["C", "POSIX"].includes(env.LC_ALL || env.LC_CTYPE || env.LANG || "C") ? { ...all, LC_ALL: "C.UTF-8" } : all;
}

/** Those that differ from run to run. bin/typequake has the same, with the reasons. */
function javaOptions(bundle) {
  const own = (env.TYPEQUAKE_JAVA_OPTS ?? "").split(/\s+/).filter(Boolean);
  const hasLibrary = own.some((option) => option.startsWith("-Djava.library.path="));
  const archive = join(ownFolder(), "typequake.jsa");
  const found = [archive, join(lib, "typequake.jsa")].find((file) => fs.existsSync(file));
  return [
    `@${join(lib, "java.args")}`,
    found ? `-XX:SharedArchiveFile=${found}` : "-Xshare:auto",
    `-Djfr.unsupported.vm=${![own, env.JAVA_TOOL_OPTIONS, env.JDK_JAVA_OPTIONS].join().includes("FlightRecord")}`,
    `-Dtypequake.archive=${archive}`,
    `-Dtypequake.archived=${Boolean(found)}`,
    `-Dtypequake.home=${home}`,
    `-Dtypequake.terminal=${[isatty(1) ? "out" : "", isatty(2) ? "err" : ""]}`,
    ...(hasLibrary ? [] : [`-Djava.library.path=${bundle ? join(bundle, "lib") : unpackDuckDb()}`]),
    ...own,
    "-cp",
    [join(lib, "typequake.jar"), env.TYPEQUAKE_RULES].filter(Boolean).join(delimiter),
  ];
}

function start() {
  const bundle = platformFolder();
  const java = [env.TYPEQUAKE_JAVA_HOME, bundle && join(bundle, "runtime"), env.JAVA_HOME]
    .filter(Boolean)
    .map((runtime) => join(runtime, "bin", isWindows ? "java.exe" : "java"))
    .find((file) => fs.existsSync(file));
  const words = [...javaOptions(bundle), "typequake.cli.Main", ...process.argv.slice(2)];
  const child = spawn(java ?? "java", words, { stdio: "inherit", env: environment() });
  // On Windows, Ctrl-C reaches Java too, and kill() would leave it no time to clean up.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => isWindows || child.kill(signal));
  child.on("error", (error) =>
    refuse(
      java || error.code !== "ENOENT"
        ? `Java did not start: ${error.message}`
        : `Java 17 or later is needed: install the same version of @typequake/${platform}, put java on the PATH, or set JAVA_HOME`,
    ),
  );
  child.on("exit", (code, signal) => process.exit(code ?? 128 + os.constants.signals[signal]));
}

try {
  start();
} catch (error) {
  // Node's own exit code is 1, which would read as a finding.
  refuse(error.message);
}
