// file: package.json
{"name": "sample", "exports": {".": "./index.mjs", "./tools": "./tools.js", "./helper": "./helper.mjs", "./inner": "./inner.mjs"}}
// file: index.d.mts

// flag: the README has a section on the method
export declare class Rope { cut(): void } // => missing-in-types TS2339 warning
// file: index.mjs
export class Rope { cut() {} splice() {} fray() {} }

// file: tools.d.ts

// flag: the README imports it
export declare function tie(): void; // => missing-in-types TS2551 warning
// file: tools.js
exports.tie = () => {};
exports.untie = () => {};

// file: helper.d.mts

// flag: an undocumented export is a note
export declare function tie(): void; // => missing-in-types TS2339 note
// file: helper.mjs
export function tie() {}
export function pull() {}

// file: inner.d.mts

// clean: an underscore, and an undocumented method
export declare class Net {}
// file: inner.mjs
export class Net { mend() {} }
export const _cache = {};

// file: README.md
import { tie, untie } from "sample/tools";
### rope.splice(other)
