// Reads {ranges, versions}, and prints what npm's semver makes of every pair.
const semver = require("semver");

const loose = { loose: true };
const { ranges, versions } = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
const verdicts = ranges.map((range) =>
  semver.validRange(range, loose) === null
    ? null
    : versions.filter((version) => semver.satisfies(version, range, loose)),
);
const sorted = [...versions].sort((a, b) => semver.compare(a, b, loose));
console.log(JSON.stringify({ verdicts, sorted }));
