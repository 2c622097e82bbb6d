// file: package.json
{ "name": "sample", "type": "module", "exports": "./index.js", "imports": { "#kept": "./press.js", "#lost": "./src/lost.js" } }
// file: index.js
// file: index.d.ts
// flag: three imports without an ending are one finding
export { press } from "./press"; // => unresolved-import TS2834 error
export * from "./dies";
export type Die = import("./dies/").Die;

// flag: the file is not published
export { melt } from "./melt.js"; // => unresolved-import TS2307 error

// flag: it has no types
export { polish } from "./polish.js"; // => unresolved-import TS7016 error

// flag: the map leads to a source that is not published
export { lost } from "#lost"; // => unresolved-import TS2307 error

// flag: exports hides the file
export { press as own } from "sample/press.js"; // => unresolved-import TS2307 error

// flag: two aliases are one finding
export { press as aliased } from "@/press"; // => unresolved-import TS2307 error
export { press as based } from "dies/index";

// flag: a style sheet brings no types
import "./look.css"; // => unresolved-import TS2882 note

// clean: these resolve
export { press as mapped } from "#kept";
export { press as whole } from "./press.js";
// file: polish.js
// file: press.d.ts
export declare function press(metal: string): string;
// file: dies/index.d.ts
export interface Die { size: number }
