// file: package.json
{ "name": "sample", "exports": {
// flag: entries with the same fault are one finding
".": { "types": "./index.d.ts", "import": "./index.mjs" }, // => module-format-mismatch TS2578 warning
"./more": { "types": "./index.d.ts", "import": "./index.mjs" },

// flag: require is promised a build, and gets an ES module
"./old": { "require": "./modern.mjs" }, // => module-format-mismatch TS1471 note

// clean: it promises nothing to require
"./modern": "./modern.mjs" } }
// file: index.mjs
// file: modern.mjs
// file: index.d.ts
export declare const size: number;
// file: modern.d.mts
export declare const size: number;
