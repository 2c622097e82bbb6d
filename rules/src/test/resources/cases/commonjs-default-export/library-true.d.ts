// file: node_modules/@types/sample/index.d.ts

// flag: the library has a default, so the types are right
export default function sand(): void; // => commonjs-default-export TS2349 note
// file: index.js
exports.__esModule = true;
exports.default = function () {};
