// flag: the overloads come together by merging
export interface Router { go(path: string): void } // => overload-inference TS2322 note // => overload-union-argument TS2769 note
export interface Router { go(steps: number): void }

// flag: the overloads come together by intersection
export declare const format: ((value: number) => string) & ((value: Date, zone: string) => string); // => overload-inference TS2322 note

// flag: a static method of a class in a namespace
export declare namespace net { class Address { static parse(text: string): Address; static parse(bytes: Uint8Array): Address } } // => overload-inference TS2322 note // => overload-union-argument TS2769 note

// flag: the earlier overload has a rest parameter
export declare function join(...parts: string[]): string; // => overload-inference TS2322 note
export declare function join(first?: string): string;

// flag: the constraint of the last overload is too narrow
export declare function first<T>(items: T[]): T; // => overload-inference TS2322 note // => overload-union-argument TS2769 note // => mutable-array-parameter TS2769 note
export declare function first<T extends string>(text: T): string;

// flag: construct signatures of an interface
export interface PoolClass { new (size: number): object; new (url: string): object } // => overload-inference TS2322 note // => overload-union-argument TS2769 note

// clean: a constraint covers the earlier overload
export declare function echo(value: string): string;
export declare function echo<T extends string | number>(value: T): T;

// clean: a rest parameter covers the earlier overloads
export declare function sum(one: number): number;
export declare function sum(one: number, two: number): number;
export declare function sum(...all: number[]): number;

// clean: a call signature beside a construct signature
export interface Stamp { (text: string): string; new (time: number): Date }

// clean: generic overloads that the last one covers
export declare function wrap<T>(items: T[]): T[]; // => mutable-array-parameter TS2769 note
export declare function wrap<T>(items: T[], limit?: number): T[]; // => mutable-array-parameter TS2769 note
