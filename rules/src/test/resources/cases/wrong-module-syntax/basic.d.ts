// file: package.json
{ "name": "sample", "exports": {

// flag: the build for import has no package.json of its own
".": { "types": "./index.d.ts", "import": "./esm/index.js", "require": "./index.js" }, // => wrong-module-syntax TS2578 warning

// flag: what the entry loads is CommonJS
"./deep": "./deep.mjs", // => wrong-module-syntax TS2578 warning

// clean: only bundlers take this condition
"./bundled": { "types": "./index.d.ts", "module": "./bundled.js", "default": "./index.js" }
} }
// file: index.d.ts
export declare const size: number;
// file: index.js
exports.size = 1;
// file: esm/index.js
export const size = 1;
// file: bundled.js
export const size = 1;
// file: deep.d.mts
export {};
// file: deep.mjs
import "./part.mjs";
// file: part.mjs
module.exports = {};
