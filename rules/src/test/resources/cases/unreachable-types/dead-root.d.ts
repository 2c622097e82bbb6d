// file: package.json
{ "name": "sample", "exports": {
// flag: the main entry is dead, and the others are still scanned
".": { "types": "./out/index.d.ts", "default": "./out/index.js" }, // => unreachable-types TS2307 error

// flag: bundlers get a script without types
"./hub": { "node": "./out/hub.js", "default": "./out/web.js" }, // => unreachable-types TS7016 error

// flag: it is meant for Node alone
"./disk": { "node": "./out/hub.js" } } } // => unreachable-types TS2307 note
// file: out/hub.js
// file: out/web.js
// file: out/hub.d.ts
export interface Courier { speed: number }
export interface Pigeon extends Courier { speed: string } // => declaration-error TS2430 error
