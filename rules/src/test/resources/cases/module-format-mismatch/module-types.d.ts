// file: package.json
{ "name": "sample", "type": "module", "exports": {
// flag: the CommonJS build has the types of an ES module
".": { "types": "./index.d.ts", "import": "./index.js", "require": "./index.cjs" } // => module-format-mismatch TS1471 warning
} }
// file: index.js
// file: index.cjs
// file: index.d.ts
export declare const size: number;
