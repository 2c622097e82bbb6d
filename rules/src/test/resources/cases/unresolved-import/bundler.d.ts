// file: package.json
{ "name": "sample", "type": "module", "exports": "./index.js", "imports": { "#clock": { "node": "./clock.js", "default": "./lost.js" } } }
// file: index.js
// file: index.d.ts
// flag: it resolves only under the condition node
export { now } from "#clock"; // => unresolved-import TS2307 error
// file: clock.d.ts
export declare function now(): number;
