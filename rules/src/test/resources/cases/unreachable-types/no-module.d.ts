// file: package.json
{ "name": "sample", "main": "main.js",
// flag: the types declare a module of another name
"types": "main.d.ts" } // => unreachable-types TS2306 error
// file: main.js
exports.go = () => {};
// file: main.d.ts
declare module "other" { export function go(): void }
