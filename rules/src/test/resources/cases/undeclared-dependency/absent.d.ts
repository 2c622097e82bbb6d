// file: package.json
{ "name": "sample", "dependencies": { "glue": "1", "late": "1" } }
// file: index.d.ts
// flag: the library has no types
import { Glue } from "glue"; // => strict-option-error TS7016 error // => undeclared-dependency TS7016 error

// flag: an alias of the author's tsconfig.json
import { Tool } from "src/tools"; // => undeclared-dependency TS2307 error

// clean: it is declared, and only not installed
import { Late } from "late";

export declare function build(a: Glue, b: Tool, c: Late): void;
// file: node_modules/glue/index.js
