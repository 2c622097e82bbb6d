// file: package.json
{"name": "sample", "exports": {".": "./index.js", "./class": "./class.js", "./true": "./true.js", "./type": "./type.js", "./assigned": "./assigned.js", "./none": "./none.mjs", "./unread": "./unread.js", "./right": "./right.js", "./esm": "./esm.mjs"}}
// file: index.d.ts

// flag: a function that is the module
declare function trim<Text extends string>(text: Text): Text;
export default trim; // => commonjs-default-export TS2349 warning
// file: index.js
module.exports = (text) => text.trim();

// file: class.d.ts

// flag: a class that is the module and its default
export default class Saw { constructor(teeth: number); } // => commonjs-default-export TS2351 warning
// file: class.js
class Saw {}
module.exports = Saw;
module.exports.default = Saw;

// file: true.d.ts

// flag: a true default is only a note
export default function sand(): void; // => commonjs-default-export TS2349 note
// file: true.js
Object.defineProperty(exports, "__esModule", { value: true });
exports.default = function () {};

// file: type.d.ts

// flag: a type
export default interface Plan<Part> { parts: Part[] } // => commonjs-default-export TS2709 note
// file: type.js


// file: assigned.d.ts

// flag: the script has only a default
declare function glue(): void;
export = glue; // => commonjs-default-export TS2578 warning
// file: assigned.js
exports.__esModule = true;
exports.default = function () {};

// file: none.d.mts

// flag: an ES module without a default
export default function file(): void; // => commonjs-default-export TS2578 warning
export function rasp(): void;
// file: none.mjs
export function rasp() {}

// file: unread.d.ts

// undecided: the script is not readable
export default function nail(): void; // => commonjs-default-export undecided note
// file: unread.js
// unreadable

// file: right.d.ts

// clean: it assigns the module
declare function plane(): void;
export = plane;
// file: right.js
module.exports = function () {};

// file: esm.d.mts

// clean: it is an ES module
export default function drill(): void;
// file: esm.mjs
export default function () {}
