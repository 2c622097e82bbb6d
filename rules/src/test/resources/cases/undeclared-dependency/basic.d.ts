// file: package.json
{ "name": "sample", "dependencies": { "glue": "1", "bolt": "1" }, "peerDependencies": { "frame": "1" }, "devDependencies": { "@types/glue": "1", "@types/frame": "1" } }
// file: index.d.ts
// flag: its library is declared, and its types are only for development
import { Glue } from "glue"; // => undeclared-dependency TS7016 error

// flag: nothing declares it
import { Nail } from "@tools/nail"; // => undeclared-dependency TS2307 error

// flag: users of a peer bring its types
import { Frame } from "frame"; // => undeclared-dependency TS2307 note

// clean: it is declared
import { Bolt } from "bolt";

// clean: a dependency brings it
import { Nut } from "nut";

export declare function build(a: Glue, b: Nail, c: Frame, d: Bolt, e: Nut): void;
// file: node_modules/glue/index.js
// file: node_modules/@types/glue/index.d.ts
export interface Glue { dry: boolean }
// file: node_modules/@types/frame/index.d.ts
export interface Frame { wide: boolean }
// file: node_modules/@tools/nail/index.d.ts
export interface Nail { long: boolean }
// file: node_modules/bolt/package.json
{ "name": "bolt", "dependencies": { "nut": "1" } }
// file: node_modules/bolt/index.d.ts
export interface Bolt { thread: number }
// file: node_modules/nut/index.d.ts
export interface Nut { thread: number }
