// file: node_modules/@types/sample/index.d.ts

// flag: the library is the function
export default function sand(): void; // => commonjs-default-export TS2349 warning
// file: index.js
module.exports = function () {};
