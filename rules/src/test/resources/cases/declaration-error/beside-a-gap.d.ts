// file: package.json
{ "name": "sample", "dependencies": { "base": "1" } }
// file: index.d.ts
import { Base } from "base"; // => undeclared-dependency TS2688 note

// flag: what the dependency lacks is no excuse for this name
export declare function filter(base: Base, options: Filter.Options): void; // => declaration-error TS2503 error
// file: node_modules/base/index.d.ts
/// <reference types="gestures" />
export interface Base { size: number }
