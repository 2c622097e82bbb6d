// flag: null for what is not found
export declare function find(name: string): string; // => contradicted-type TS2322 warning

// flag: a promise that users cannot await
export declare function close(): void; // => contradicted-type TS2322 warning

// flag: a class declared as a function
export declare function Saw(): object; // => contradicted-type TS2322 warning

// flag: a method declared as a property, and a getter declared as a method
export declare class Rope {
  length: number; // => contradicted-type TS2322 warning
  isTied(): boolean; // => contradicted-type TS2322 warning
}

// flag: a method of a returned object
export declare function chain(): { add(): string }; // => contradicted-type TS2322 warning

// clean: only for a refused argument, as a last resort, without a callback, or in a nested function
export declare function trim(text: string): string;
export declare function size(unit: "m"): number;
export declare function save(done: () => void): void;
export declare function count(): number;

// clean: either of two values
export declare const isFast: boolean;
// file: index.js
exports.find = (name) => table[name] || null;
exports.close = async () => {};
exports.Saw = class {};
exports.Rope = class { length() { return 1; } get isTied() { return true; } };
exports.chain = function () { return { add() { return this; } }; };
exports.trim = (text) => { if (typeof text !== "string") return null; return text.trim(); };
exports.size = function (unit) { if (unit === "m") return measure(); return this; };
exports.save = (done) => { if (done) return later(done); return new Promise(later); };
exports.count = () => { function none() { return null; } return list.map(() => { return null; }).length; };
const isFast = () => true;
exports.isFast = process.env.TEST ? isFast : isFast();
