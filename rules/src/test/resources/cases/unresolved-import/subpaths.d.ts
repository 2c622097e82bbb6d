// file: package.json
{ "name": "sample", "exports": { ".": "./index.d.ts", "./extra": "./extra.d.ts", "./old/*": "./old/*.d.ts" } }
// file: index.d.ts
// clean: CommonJS needs no ending
export * from "./size";
// file: size.d.ts
export declare const size: number;
// file: extra.d.ts
// flag: the entry is skipped, and the name that the file would declare adds nothing
/// <reference path="globals.d.ts" />
export declare const mint: Mint; // => unresolved-import TS6053 error
// file: old/draft.d.ts
// flag: only a pattern leads here
export * from "~/size"; // => unresolved-import TS2307 note
