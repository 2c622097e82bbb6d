// file: package.json
{ "name": "sample", "exports": { ".": "./index.d.ts", "./runner": "./for.d.ts", "./_own": "./own.d.ts" } }
// file: index.d.ts
export declare const size: number;
// file: for.d.ts
// flag: whoever imports this subpath has the package
export { Suite } from "runner"; // => undeclared-dependency TS2307 note
// file: own.d.ts
// flag: the subpath is private
export { Tool } from "kit"; // => undeclared-dependency TS2307 note
// file: node_modules/runner/index.d.ts
export interface Suite { size: number }
// file: node_modules/kit/index.d.ts
export interface Tool { size: number }
