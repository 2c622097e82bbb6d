#!/usr/bin/env node
// The npm package's command. It holds no compiler: npm installs the one for this platform beside it.
"use strict";
const { spawn } = require("node:child_process");
const { constants } = require("node:os");
const { dirname, join } = require("node:path");

const PLATFORMS = ["linux-x64", "linux-arm64", "darwin-arm64"];
const platform = `${process.platform}-${process.arch}`;

const refuse = (reason) => {
  console.error(`typequake: ${reason}`);
  process.exit(3);
};

const compilerFolder = () => {
  try {
    return join(dirname(require.resolve(`@typescript/typescript-${platform}/package.json`)), "lib");
  } catch {
    return refuse(`no compiler for ${platform} is installed: install typequake with its optional dependencies`);
  }
};

if (!PLATFORMS.includes(platform)) refuse(`it does not run on ${platform}, only on ${PLATFORMS.join(", ")}`);

const child = spawn("/bin/sh", [join(__dirname, "typequake"), ...process.argv.slice(2)], {
  stdio: "inherit",
  env: { ...process.env, TYPEQUAKE_TYPESCRIPT: compilerFolder() },
});
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
child.on("error", (error) => refuse(error.message));
child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
