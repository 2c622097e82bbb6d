// flag: both spellings
export declare function sum(values: number[]): number; // => mutable-array-parameter TS4104 note
export declare function join(parts: Array<string>): string; // => mutable-array-parameter TS4104 note

// flag: an optional member of a union, in a method
export interface Logger { log(lines?: string | string[]): void } // => mutable-array-parameter TS2345 note

// flag: a generic one, in a constructor
export declare class Queue<Item> { constructor(items: Item[]); } // => mutable-array-parameter TS4104 note

// clean: it is readonly
export declare function mean(values: readonly number[]): number;

// clean: a spread takes any array
export declare function max(...values: number[]): number;

// clean: the package calls it
export declare function watch(changed: (paths: string[]) => void): void;

// clean: another member takes it
export declare function print(lines: string[] | Iterable<string>): void;
