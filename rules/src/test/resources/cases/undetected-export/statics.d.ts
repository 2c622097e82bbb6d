// file: package.json
{"name": "sample", "exports": {".": "./index.js"}}
// file: index.d.ts

// flag: a member of a function is a note
declare function coil(): void;
declare namespace coil { function sync(): void } // => undetected-export TS2578 note
export = coil;
// file: index.js
function coil() {}
coil.sync = () => {};
module.exports = coil;
