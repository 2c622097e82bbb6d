// flag: the types have the function only to describe another value
declare function mixin(): number; // => missing-in-types TS2339 note
export declare const size: ReturnType<typeof mixin>;
export {};
// file: index.js
exports.mixin = () => count();
exports.size = count();
