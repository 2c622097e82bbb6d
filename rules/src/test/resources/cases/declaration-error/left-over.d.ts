// file: package.json
{ "name": "sample", "types": "dist/index.d.ts" }
// file: dist/index.d.ts
export declare const size: number;
// file: dist/draft.d.ts
// flag: no entry loads it
export interface Wide extends Array<string> { length: string } // => declaration-error TS2430 note
