// Prints the counts of the corpus and of all @types packages, as a file for --downloads.
const { readFileSync } = require("node:fs");

const read = (path) => JSON.parse(readFileSync(`${__dirname}/${path}`, "utf8"));
const monthly = read("node_modules/download-counts/counts.json");
const { version } = read("node_modules/download-counts/package.json");
const corpus = read("../package.json").dependencies;
const date = version.split(".")[1].replace(/(....)(..)(..)/, "$1-$2-$3");

console.log(`# 7/30 of the monthly counts of ${date} in download-counts@${version}`);
console.log("package,downloads");
for (const name in monthly) {
  if (Object.hasOwn(corpus, name) || name.startsWith("@types/")) {
    console.log(`${name},${Math.round((monthly[name] * 7) / 30)}`);
  }
}
