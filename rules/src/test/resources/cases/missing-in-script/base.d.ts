// flag: a base class is a note
export declare class Line { length: number } // => missing-in-script TS2578 note
export declare class Rope extends Line implements Object {}
// file: index.js
exports.Rope = class {};
