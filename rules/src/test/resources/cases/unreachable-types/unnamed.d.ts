// file: package.json
{ "name": "sample",
// flag: nothing names the declarations
"main": "main.js" } // => unreachable-types TS7016 error
// file: main.js
// file: typings/index.d.ts
export declare const size: number;
