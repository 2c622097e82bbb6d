// file: package.json
{ "name": "sample", "exports": {
// flag: one file for both builds
".": { "types": "./index.d.ts", "import": "./index.mjs", "require": "./index.js" }, // => module-format-mismatch TS2578 warning

// clean: both are CommonJS, though they lie apart
"./plain": { "types": "./index.d.ts", "default": "./lib/plain.js" }
} }
// file: index.js
// file: index.mjs
// file: lib/plain.js
// file: index.d.ts
export declare const size: number;
