// file: package.json
{ "name": "sample", "exports": { "types": "./index.d.ts" } }
// file: inner.d.ts
// flag: its file exports it, but `exports` offers no way there
export interface Pool { size: number } // => unnameable-type TS2883 warning

// file: index.d.ts
import { Pool } from "./inner";
export declare function pool(): Pool;
