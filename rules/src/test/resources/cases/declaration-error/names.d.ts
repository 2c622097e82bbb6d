// flag: one name that nothing declares is one finding
export declare function first(): Hidden; // => declaration-error TS2304 error
export declare function second(): Hidden;

// flag: the export was stripped
export { Secret } from "./inner"; // => declaration-error TS2305 error
// file: inner.d.ts
export {};
// file: deno.d.ts
// flag: its users have the namespace
export declare const file: Deno.File; // => declaration-error TS2503 note
