// file: package.json
{ "name": "sample", "types": "index.d.ts" }
// file: index.d.ts
export { pad } from "./lib/pad";

// flag: a private name
export interface Printer {
  _write(value: string): void; // => overload-union-argument TS2769 note // => overload-inference TS2322 note
  _write(value: number): void;
}
// file: lib/pad.d.ts
// flag: the main entry loads this file
export declare function pad(value: string): void; // => overload-union-argument TS2769 warning // => overload-inference TS2322 note
export declare function pad(value: number): void;
// file: lib/trim.d.ts
// flag: only a deep import does
export declare function trim(value: string): void; // => overload-union-argument TS2769 note // => overload-inference TS2322 note
export declare function trim(value: number): void;
