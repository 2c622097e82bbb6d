// file: package.json
{ "name": "sample-with-a-long-name", "dependencies": { "watch": "1", "paint": "1", "whole": "1" },
  "peerDependencies": { "extra": "1" }, "peerDependenciesMeta": { "extra": { "optional": true } } }
// file: index.d.ts
// flag: a dependency imports a library without types
import { Watch } from "watch"; // => undeclared-dependency TS7016 note

// flag: a dependency needs its optional peer
import { Paint } from "paint"; // => undeclared-dependency TS2307 note

// flag: the main entry needs an optional peer
import { Extra } from "extra"; // => undeclared-dependency TS2307 note

// clean: the dependency declares what it imports, which is only not installed
import { Whole } from "whole";

export declare function build(a: Watch, b: Paint, c: Extra, d: Whole): void;
// file: node_modules/watch/package.json
{ "name": "watch", "version": "1.0.0", "dependencies": { "disk": "1" } }
// file: node_modules/watch/index.d.ts
import disk = require("disk");
export interface Watch { stats: disk.Stats }
// file: node_modules/disk/index.js
// file: node_modules/paint/package.json
{ "name": "paint", "version": "1.0.0", "peerDependencies": { "ink": "1" }, "peerDependenciesMeta": { "ink": { "optional": true } } }
// file: node_modules/paint/index.d.ts
export { Paint } from "ink";
// file: node_modules/whole/package.json
{ "name": "whole", "version": "1.0.0", "dependencies": { "late": "1" } }
// file: node_modules/whole/index.d.ts
export { Whole } from "late";
