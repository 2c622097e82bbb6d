// file: package.json
{ "name": "sample", "dependencies": {}, "peerDependencies": { "jar": "8" } }
// file: index.d.ts
// flag: the peer has types of its own, and those of an older one happen to lie here
import { Lid } from "jar"; // => declaration-error TS2305 note // => undeclared-dependency TS2307 note

export declare function open(lid: Lid): void;
// file: node_modules/@types/jar/index.d.ts
export interface Cap { size: number }
