// file: package.json
{ "name": "sample", "exports": { "import": "./index.mjs", "require": "./index.js" } }
// file: index.d.ts

// flag: the types of the other format have it
export declare const a: number; // => missing-in-types TS2339 warning
// file: index.d.mts
export declare const a: number, b: number;
// file: index.js
exports.a = exports.b = 1;
// file: index.mjs
export const a = 1, b = 2;
