// flag: the function itself is not declared
export interface Options { speed: number } // => missing-in-types TS2349 warning
// file: index.js
module.exports = function go(options) {};
