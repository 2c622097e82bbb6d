// file: package.json
{ "name": "sample", "dependencies": { "glue": "1", "late": "1" } }
// file: index.d.ts
// flag: the library has no types
import { Glue } from "glue"; // => undeclared-dependency TS7016 error

// clean: an alias of the author's tsconfig.json is no package
import { Tool } from "src/tools"; // => unresolved-import TS2307 error

// clean: it is declared, and only not installed
import { Late } from "late";

export declare function build(a: Glue, b: Tool, c: Late): void;
// file: node_modules/glue/index.js
