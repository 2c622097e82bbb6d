// file: package.json
{"name": "sample", "exports": {".": "./index.js", "./plain": "./plain.js", "./other": "./other.js", "./esm": "./esm.mjs"}}
// file: index.d.ts

// flag: an object that is assigned by name
declare const tools: { tie: () => void }; // => undetected-export TS2578 warning
export = tools;
// file: index.js
const tools = { tie: () => {} };
module.exports = tools;

// file: plain.d.ts

// clean: each name is assigned
export declare const a: number, b: number;
// file: plain.js
exports.a = 1;
module.exports["b"] = 2;

// file: other.d.ts

// clean: it re-exports a dependency
export declare const a: number;
// file: other.js
module.exports = require("other");

// file: esm.d.mts

// clean: an ES module
export declare const a: number;
// file: esm.mjs
export const a = 1;
