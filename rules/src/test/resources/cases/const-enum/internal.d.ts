// file: package.json
{ "name": "sample", "exports": { ".": "./index.js", "./tools/gears": "./gears.js", "./internal": "./inner.js", "./lib/*": "./lib/*.js" } }
// file: index.d.ts
import { Path } from "./lib/path";
export declare function draw(path: Path): void;

// flag: a comment or the name warns users off
/** @internal */
export declare const enum Phase { Start } // => const-enum TS2748 note
declare const enum Source { Timer } // => const-enum TS2748 note
export { Source as ɵSource };

// flag: this tag does not
/** @privateRemarks Keep the order. */
export declare const enum Side { Left } // => const-enum TS2748 warning
// file: index.js
// file: gears.js
// file: inner.js
// file: lib/path.js
// file: gears.d.ts
// flag: a subpath that is spelled out
export declare const enum Gear { Low } // => const-enum TS2748 warning
// file: inner.d.ts
// flag: a subpath that calls itself internal
export declare const enum Mode { On } // => const-enum TS2748 note
// file: lib/path.d.ts
// flag: only a pattern exposes its name
export declare const enum Path { Line } // => const-enum TS2748 note
