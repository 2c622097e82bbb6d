// file: package.json
{ "name": "sample", "typesVersions": { "*": { "*": ["main.d.ts"] } }, "exports": {
".": "./main.js",

// flag: the types of the root are not those of this subpath
"./worker": "./other.js" // => unreachable-types TS7016 note
} }
// file: main.js
// file: other.js
// file: main.d.ts
export declare const size: number;
