// file: package.json
{ "name": "sample", "exports": {
// clean: all is there
".": { "types": "./main.d.ts", "default": "./main.js" },

// flag: the import compiles, and fails to load
"./lost": { "types": "./main.d.ts", "default": "./lost.js" }, // => missing-target TS2578 error

// flag: two files of one missing folder are one finding
"./a": "./tools/a.js", // => missing-target TS2307 error
"./b": "./tools/b.js",

// flag: Node refuses a path without the dot
"./bare": { "types": "./main.d.ts", "default": "main.js" }, // => missing-target TS2578 error

// flag: the pattern finds types, and no script
"./parts/*": { "types": "./parts/*.d.ts", "default": "./parts/*.cjs" }, // => missing-target TS2578 error

// flag: nobody can have used it
"./old/*": "./old/*.js", // => missing-target TS2307 note

// flag: the authors' own condition
"./dev": { "source": "./src/main.ts", "default": "./main.js" }, // => missing-target TS2578 note

// flag: the declaration beside the script stands in
"./near": { "types": "./gone.d.ts", "default": "./main.js" }, // => missing-target TS2578 note

// clean: what is no code, and a withheld path
"./raw/*": "./parts/*", "./look.css": "./look.css", "./parts/secret": null },

// flag: only older resolvers read it
"main": "dist/main.js" } // => missing-target TS2578 note
// file: main.js
// file: main.d.ts
export declare const size: number;
// file: parts/wheel.d.ts
export declare const spokes: number;
