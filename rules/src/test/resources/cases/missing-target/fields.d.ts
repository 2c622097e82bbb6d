// file: package.json
{ "name": "sample",
// clean: a folder, and a path without its ending
"main": "lib", "types": "lib/index", "typesVersions": { "<4": { "*": ["lib/*"] } },

// flag: the build for bundlers is not published
"module": "esm/index.js" } // => missing-target TS2578 error
// file: lib/index.js
// file: lib/index.d.ts
export declare const size: number;
