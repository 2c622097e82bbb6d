// file: package.json
{ "name": "sample", "exports": {
// flag: the script gives its whole self as the default, as the compiler thinks
".": { "types": "./index.d.ts", "import": "./index.mjs" } // => module-format-mismatch TS2578 note
} }
// file: index.mjs
export const size = 1;
export default { size };
// file: index.d.ts
export declare const size: number;
