// file: package.json
{ "name": "sample", "exports": {
// flag: a folder makes the script an ES module
".": { "types": "./index.d.ts", "import": "./esm/index.js" } // => module-format-mismatch TS2578 warning
} }
// file: esm/index.js
export const size = 1;
// file: esm/package.json
{ "type": "module" }
// file: index.d.ts
export declare const size: number;
