// file: package.json
{ "name": "sample", "exports": {
// clean: types come first
".": { "types": "./types.d.ts", "default": "./bare.js" },

// flag: two entries that have types only by the fallback are one finding
"./late": { "default": "./bare.js", "types": "./types.d.ts" }, // => condition-order TS2578 warning
"./later": { "node": "./bare.js", "default": "./main.js" },

// flag: the declaration beside the script wins, and lacks a name
"./shadowed": { "default": "./main.js", "types": "./types.d.ts" }, // => condition-order TS2322 warning

// clean: the order changes nothing
"./same": { "default": "./main.js", "types": "./main.d.ts" },
"./more": { "default": "./types.js", "types": "./main.d.ts" },

// clean: the earlier condition does not hold
"./web": { "browser": "./bare.js", "types": "./types.d.ts", "default": "./bare.js" }
} }
// file: bare.js
// file: main.js
// file: types.js
// file: main.d.ts
export declare const size: number;
// file: types.d.ts
export declare const size: number;
export declare const weight: number;
