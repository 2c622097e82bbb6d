// file: package.json
{ "name": "@types/sample", "dependencies": { "sample": "5" } }
// file: index.d.ts
// flag: for users, this name leads to the library
import sample = require("sample"); // => declaration-error TS2303 note
export = sample; // => declaration-error TS2303 note
