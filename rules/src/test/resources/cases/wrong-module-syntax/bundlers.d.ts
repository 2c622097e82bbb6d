// file: package.json

// flag: a package for bundlers is a note
{ "name": "sample", "main": "index.js", "module": "index.js" } // => wrong-module-syntax TS2578 note
// file: index.d.ts
export declare const size: number;
// file: index.js
export const size = 1;
