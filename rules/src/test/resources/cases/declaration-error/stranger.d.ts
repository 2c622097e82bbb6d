// file: package.json
{ "name": "@types/sample", "dependencies": { "@types/jar": "4" } }
// file: index.d.ts
// flag: the library that happens to lie here has types of its own, which win
import { Lid } from "jar"; // => declaration-error TS2305 note

export declare function open(lid: Lid): void;
// file: node_modules/jar/index.d.ts
export interface Cap { size: number }
