// file: package.json
{ "name": "sample", "type": "module", "exports": {
// flag: `import` gets CommonJS, with the types of an ES module
".": { "types": "./index.d.ts", "import": "./index.cjs" } // => module-format-mismatch TS2339 note
} }
// file: index.cjs
exports.size = 1;
// file: index.d.ts
export declare const size: number;
