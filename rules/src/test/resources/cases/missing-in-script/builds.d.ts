// file: package.json
{ "name": "sample", "exports": { "import": "./index.mjs", "require": "./index.js" } }
// file: index.d.ts

// flag: only the CommonJS build lacks it
export declare const a: number;
export declare const b: number; // => missing-in-script TS2578 warning
// file: index.d.mts
export declare const a: number;
export declare const b: number;
// file: index.js
exports.a = 1;
// file: index.mjs
export const a = 1, b = 2;
