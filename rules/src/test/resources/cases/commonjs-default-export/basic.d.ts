// file: package.json
{ "name": "sample", "exports": { ".": "./index.js", "./class": "./class.js", "./object": "./object.js", "./type": "./type.js", "./right": "./right.js", "./esm": "./esm.mjs" } }
// file: index.d.ts
// flag: a function
declare function trim<Text extends string>(text: Text): Text;
export default trim; // => commonjs-default-export TS2349 warning

// file: class.d.ts
// flag: a class
export default class Saw { constructor(teeth: number); } // => commonjs-default-export TS2351 warning

// file: object.d.ts
// flag: an object, by another syntax
declare const sizes: { small: number };
export { sizes as default }; // => commonjs-default-export TS2741 warning

// file: type.d.ts
// flag: a type
export default interface Plan<Part> { parts: Part[] } // => commonjs-default-export TS2709 warning

// file: right.d.ts
// clean: it assigns the module
declare function plane(): void;
export = plane;

// file: esm.d.mts
// clean: it is an ES module
export default function drill(): void;
