// file: package.json
{ "name": "sample", "types": "dist/", "main": "main.js",
// flag: nothing leads to the folder of types
"exports": { "import": "./main.mjs", "require": "./main.js" } } // => unreachable-types TS7016 error
// file: main.js
// file: main.mjs
// file: dist/index.d.ts
export declare const size: number;
