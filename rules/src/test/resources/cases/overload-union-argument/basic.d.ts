// flag: a string is fine and a number is fine, but not a value that may be either
export declare function remove(name: string): boolean; // => overload-inference TS2322 note // => overload-union-argument TS2769 note
export declare function remove(index: number): boolean;

// flag: the results differ, and no overload takes both inputs
export declare function upper(text: string): string; // => overload-inference TS2322 note // => overload-union-argument TS2769 note
export declare function upper(lines: string[]): string[]; // => mutable-array-parameter TS2769 note

// flag: a plain boolean matches neither literal
export interface Folder {
  list(path: string, detailed: true): object[]; // => overload-inference TS2322 note // => overload-union-argument TS2769 note
  list(path: string, detailed: false): string[];
}

// flag: constructors count too
export declare class Moment {
  constructor(iso: string); // => overload-inference TS2322 note // => overload-union-argument TS2769 note
  constructor(date: Date);
}

// flag: a value that may be missing matches neither overload
export declare function trim(text: string): string; // => overload-inference TS2322 note // => overload-union-argument TS2769 warning
export declare function trim(text: undefined): undefined;

// clean: a third overload takes the union
export declare function negate(value: number): number;
export declare function negate(value: bigint): bigint;
export declare function negate(value: number | bigint): number | bigint;

// clean: two parameters change together
export declare function configure(name: "retries", value: number): void; // => overload-inference TS2322 note
export declare function configure(name: "proxy", value: string): void;

// clean: the overloads differ in length
export declare function moveTo(point: [number, number]): void; // => overload-inference TS2322 note
export declare function moveTo(x: number, y: number): void;

// clean: the overloads differ in a callback, which is written in place
export declare function task(body: (done: () => void) => void): void; // => overload-inference TS2322 note
export declare function task(body: (signal: AbortSignal, attempt: number) => Promise<void>): void; // => undeclared-environment TS2304 note
