// file: package.json
{ "name": "sample", "exports": {
// clean: a declaration stands beside the script
".": "./main.js",

// flag: the file is missing
"./lost": { "types": "./lost.d.ts", "default": "./other.js" }, // => unreachable-types TS7016 error

// flag: only one of the two builds has types
"./half": { "import": "./half.mjs", "require": "./main.js" }, // => unreachable-types TS7016 error

// flag: it has no types at all
"./worker": "./other.js", // => unreachable-types TS7016 note

// clean: it is no code
"./package.json": "./package.json"
} }
// file: main.js
// file: other.js
// file: half.mjs
// file: main.d.ts
export declare const size: number;
