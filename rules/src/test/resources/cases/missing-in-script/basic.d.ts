// file: package.json
{"name": "sample", "exports": {".": "./index.js", "./method": "./method.mjs", "./static": "./static.js", "./inner": "./inner.mjs", "./types": "./types.mjs", "./computed": "./computed.mjs", "./later": "./later.mjs", "./star": "./star.mjs"}}
// file: index.d.ts

// flag: an enum that only the types have
export declare function tie(): void;
export declare enum Knot { Reef } // => missing-in-script TS2578 warning
// file: index.js
exports.tie = () => {};

// file: method.d.mts

// flag: a method
export declare class Rope {
  cut(): void;
  splice(): void; // => missing-in-script TS2578 warning
  length: number;
}
// file: method.mjs
export class Rope { cut() {} }

// file: static.d.ts

// flag: a member of the exported function
declare function coil(): void;
declare namespace coil {
  function sync(): void; // => missing-in-script TS2578 warning
}
export = coil;
// file: static.js
module.exports = function () {};

// file: inner.d.mts

// flag: an internal name is a note
export declare const size: number;
export declare const _cache: object; // => missing-in-script TS2578 note
// file: inner.mjs
export const size = 1;

// file: types.d.mts

// clean: none of these is a value
declare class Hidden {}
export type { Hidden };
export declare namespace Shapes { interface Loop {} }
export declare const size: number;
// file: types.mjs
export const size = 1;

// file: computed.d.mts

// clean: the names of the methods are computed
export declare class Client { get(): void }
// file: computed.mjs
export class Client {}
for (const verb of verbs()) Client.prototype[verb] = () => {};

// file: later.d.mts

// clean: a method sets it
export declare class Pump { start(): void; stop(): void }
// file: later.mjs
export class Pump { start() { this.stop = () => {}; } }

// file: star.d.mts

// clean: a dependency may have it
export declare const a: number, b: number;
// file: star.mjs
export const a = 1;
export * from "other";
