// Completes the folders of the npm package and of the package for this platform. packaging/pack runs it.
"use strict";
const { renameSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { scripts, ...manifest } = require("../package.json");
const { DUCKDB, LOADED_NAME } = require("./duckdb.cjs");

const [main, own] = process.argv.slice(2);
const platform = `${process.platform}-${process.arch}`;
const write = (folder, json) => writeFileSync(join(folder, "package.json"), JSON.stringify(json, null, 2) + "\n");
const forEachPlatform = (value) => Object.fromEntries(Object.keys(DUCKDB).map((each) => [`@typequake/${each}`, value]));

// Until the names are published, Yarn would fail to resolve them, and npm would fetch those of whoever took them.
// An optional peer is never fetched.
write(
  main,
  process.env.PUBLISHED
    ? { ...manifest, optionalDependencies: { ...manifest.optionalDependencies, ...forEachPlatform(manifest.version) } }
    : {
        ...manifest,
        peerDependencies: forEachPlatform(manifest.version),
        peerDependenciesMeta: forEachPlatform({ optional: true }),
      },
);

renameSync(join(own, "lib", DUCKDB[platform]), join(own, "lib", LOADED_NAME));
write(own, {
  name: `@typequake/${platform}`,
  version: manifest.version,
  description: `A Java runtime and DuckDB's library, for typequake on ${platform}.`,
  license: "MIT AND GPL-2.0-only WITH Classpath-exception-2.0",
  os: [process.platform],
  cpu: [process.arch],
  libc: process.platform === "linux" ? ["glibc"] : undefined,
  preferUnplugged: true,
});
