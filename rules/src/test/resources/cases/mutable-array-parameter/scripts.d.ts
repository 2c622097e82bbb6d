// flag: the script only reads a list of names
export declare function locate(labels: string | string[]): string[]; // => mutable-array-parameter TS2345 warning

// flag: so does its helper
export declare function pick(keys: ("a" | "b")[]): void; // => mutable-array-parameter TS4104 warning

// flag: an option
export declare function scan(options: { extensions?: string[] | undefined }): void; // => mutable-array-parameter TS4104 warning

// flag: such lists are seldom written `as const`
export declare function glue(tokens: string[]): string; // => mutable-array-parameter TS4104 note
export declare function sum(values: number[]): number; // => mutable-array-parameter TS4104 note

export type Name = "a" | "b";

// flag: it is changed under another name
export declare function order(names: Name[]): string; // => mutable-array-parameter TS4104 note

// flag: it is returned, passed on, kept, or written to
export declare function same(names: Name[]): string[]; // => mutable-array-parameter TS4104 note
export declare function send(names: Name[]): void; // => mutable-array-parameter TS4104 note
export declare class Team { constructor(names: Name[]); } // => mutable-array-parameter TS4104 note
export declare function clear(names: Name[]): void; // => mutable-array-parameter TS4104 note

// clean: the options go where they may be changed
export declare function walk(options: { skip: string[] }): void;

// file: index.js
exports.locate = (labels) => (typeof labels === "string" ? [labels] : labels.slice());
function list(keys) { for (const key of keys) use(key); }
exports.pick = (keys) => list(keys);
exports.scan = ({ extensions = [] }) => extensions.includes(".js");
exports.glue = (tokens) => tokens.join("");
exports.sum = (values) => values.reduce((a, b) => a + b, 0);
exports.order = (names) => { const own = names || []; return names[0] + own.sort(); };
exports.same = (names) => (names.includes("") ? [] : names);
exports.send = (names) => post(names.join(), names);
exports.Team = class { constructor(names) { this.names = names; this.first = names[0]; } };
exports.clear = (names) => { use(names[0]); names.length = 0; };
exports.walk = (options) => post(options.skip.join(), options);
