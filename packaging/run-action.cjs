// Runs the step of action.yml as a runner would, for packaging/check. Arguments: NAME=VALUE for each input.
"use strict";
const { spawnSync } = require("node:child_process");
const { readFileSync } = require("node:fs");
const { join } = require("node:path");

const checkout = join(__dirname, "..");
const yaml = require(join(checkout, "testbed/node_modules/js-yaml"));
const action = yaml.load(readFileSync(join(checkout, "action.yml"), "utf8"));
const [step] = action.runs.steps;
if (step.run.includes("${{")) throw new Error("an expression is pasted into the script");

const context = { "github.action_repository": "owner/typequake" };
for (const [name, input] of Object.entries(action.inputs)) context[`inputs.${name}`] = input.default;
for (const pair of process.argv.slice(2)) context[`inputs.${pair.split("=")[0]}`] = pair.slice(pair.indexOf("=") + 1);
const filled = (text) =>
  text.replace(/\$\{\{ (\S+) }}/g, (_, name) => {
    if (!(name in context)) throw new Error(`action.yml has no ${name}`);
    return context[name];
  });

const env = { ...process.env, GITHUB_ACTION_PATH: checkout };
for (const [name, value] of Object.entries(step.env)) env[name] = filled(value);
const cwd = filled(step["working-directory"]);
process.exitCode = spawnSync("/bin/sh", ["-ec", step.run], { cwd, env, stdio: "inherit" }).status ?? 3;
