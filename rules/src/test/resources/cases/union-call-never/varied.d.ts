// flag: a rest element, behind aliases, on an optional property
type Words = (...parts: string[]) => void;
type Numbers = (...parts: number[]) => void;
export declare class Printer { emit?: Words | Numbers | null } // => union-call-never TS2345 warning
export {};

// flag: the second argument of a constructor
export declare const Maker: (new (name: string, size: number) => object) | (new (name: string, size: "big") => object); // => union-call-never TS2345 warning

// flag: two instances of one generic type
export interface Sink<T> { put(value: T): void }
export declare function sink(): Sink<string> | Sink<boolean>; // => union-call-never TS2345 warning

// flag: different enums
export declare enum Suit { Club, Heart }
export declare enum Rank { Low = "low" }
export declare function on(handle: (pick: ((suit: Suit) => void) | ((rank: Rank) => void)) => void): void; // => union-call-never TS2345 warning

// flag: a shared property that tells nothing apart
export type Tool = { kind: string; use(on: string): void } | { kind: string; use(on: number): void }; // => union-call-never TS2345 warning

// clean: an enum tells the members apart
export declare enum Mode { Text, Count }
export type Cell = { mode: Mode.Text; set(value: string): void } | { mode: Mode.Count; set(value: number): void };

// clean: one member has no parameter there
export type Hook = (() => void) | ((value: number) => void);

// clean: one member declares never itself
export type Sealed = ((value: never) => void) | ((value: number) => void);

// clean: one overload still takes a value
export interface Both { (value: string): void; (value: number): void } // => overload-inference TS2322 note // => overload-union-argument TS2769 warning
export type Either = Both | ((value: number) => void);
