// The script of action.yml, which hands it the inputs as INPUT_* variables.
"use strict";
const { spawnSync } = require("node:child_process");
const { randomUUID } = require("node:crypto");
const fs = require("node:fs");
const { dirname, join } = require("node:path");
const { version, bin } = require("../package.json");

const { env } = process;
/** GitHub drops a summary of more than 1 MiB, and each command may have half. */
const SUMMARY_BYTES = 500_000;
const words = (text = "") => text.split(/\s+/).filter(Boolean);
const work = fs.mkdtempSync(join(env.RUNNER_TEMP, "typequake-"));
const sarif = join(work, "sarif");

async function read(archive) {
  if (!/^https?:/.test(archive)) return fs.readFileSync(archive);
  const reply = await fetch(archive);
  if (!reply.ok) throw new Error(`${archive} gave status ${reply.status}: install typequake, or set the input "archive"`);
  return Buffer.from(await reply.arrayBuffer());
}

async function findLauncher() {
  if (!env.INPUT_ARCHIVE) {
    try {
      return join(dirname(require.resolve("typequake/package.json", { paths: [process.cwd()] })), bin.typequake);
    } catch {
      if (!env.ACTION_REPOSITORY) throw new Error('typequake is not installed: install it, or set the input "archive"');
    }
  }
  const release = `${env.GITHUB_SERVER_URL}/${env.ACTION_REPOSITORY}/releases/download/v${version}`;
  const input = await read(env.INPUT_ARCHIVE || `${release}/typequake-${version}-${process.platform}-${process.arch}.tar.gz`);
  const tar = spawnSync("tar", ["-xzf", "-", "--strip-components=1"], { cwd: work, input });
  if (tar.status !== 0) throw new Error(`the archive could not be unpacked: ${tar.stderr || tar.error}`);
  return join(work, "bin/typequake.cjs");
}

/** Runs one command, writes its SARIF and its summary, and gives its exit code. */
function gate(launcher, command) {
  const run = (...all) => {
    const ran = spawnSync(process.execPath, [launcher, ...all, `--db=${join(work, `${command}.duckdb`)}`], {
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    process.stdout.write(ran.stderr ?? "");
    return ran;
  };
  const against = env.INPUT_AGAINST ? [`--against=${env.INPUT_AGAINST}`] : [];
  const own = command === "scan" ? words(env.INPUT_SCAN_ARGS) : [...against, ...words(env.INPUT_RELEASE_ARGS)];
  const judged = run(command, ...own, "--format=sarif");
  let summary = `typequake ${command} gave no result: see the log.\n`;
  if (judged.stdout) {
    // Code scanning takes two files of one tool only under different ids.
    const log = JSON.parse(judged.stdout);
    log.runs.forEach((each) => (each.automationDetails ??= { id: `typequake/${command}/` }));
    fs.writeFileSync(join(sarif, `${command}.sarif`), JSON.stringify(log));
    summary = markdownOf(command, own, run) || summary;
    process.stdout.write(summary);
  }
  const kept = Buffer.from(summary).subarray(0, SUMMARY_BYTES).toString();
  fs.appendFileSync(env.GITHUB_STEP_SUMMARY, kept + (kept === summary ? "\n" : "\n\nThe log has the rest.\n\n"));
  return judged.status ?? 3;
}

/** The results are stored by now, so nothing is judged again. */
function markdownOf(command, own, run) {
  if (command === "release") return run(command, ...own, "--format=markdown").stdout;
  const file = join(work, "scan.md");
  const all = own.flatMap((word) => word.split(/(?<=^--baseline)=/));
  const baseline = all.includes("--baseline") ? all.slice(all.indexOf("--baseline")).slice(0, 2) : [];
  return run("report", "--format=markdown", `--out=${file}`, ...baseline).status === 0 ? fs.readFileSync(file, "utf8") : "";
}

async function main() {
  const commands = words(env.INPUT_COMMANDS);
  if (commands.length === 0 || commands.some((command) => !["scan", "release"].includes(command))) {
    throw new Error('the input "commands" takes scan, release or both');
  }
  fs.mkdirSync(sarif);
  fs.appendFileSync(env.GITHUB_OUTPUT, `sarif=${sarif}\n`);
  const launcher = await findLauncher();
  return commands.map((command) => gate(launcher, command)).find((code) => code !== 0) ?? 0;
}

// The runner obeys lines of the log that start with "::", and packages have a hand in those lines.
const token = randomUUID();
console.log(`::stop-commands::${token}`);
main()
  .catch((error) => {
    console.log(`typequake: ${error.message}`);
    return 2;
  })
  .then((code) => {
    console.log(`\n::${token}::`);
    process.exitCode = code;
  });
