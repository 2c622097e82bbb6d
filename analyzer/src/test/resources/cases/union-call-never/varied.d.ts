// flag: a rest element, behind aliases, on an optional property
type Words = (...parts: string[]) => void;
type Numbers = (...parts: number[]) => void;
export declare class Printer { emit?: Words | Numbers | null }
export {};

// flag: the second argument of a constructor
export declare const Maker: (new (name: string, size: number) => object) | (new (name: string, size: "big") => object);

// flag: two instances of one generic type
export interface Sink<T> { put(value: T): void }
export declare function sink(): Sink<string> | Sink<boolean>;

// flag: different enums
export declare enum Suit { Club, Heart }
export declare enum Rank { Low = "low" }
export declare function on(handle: (pick: ((suit: Suit) => void) | ((rank: Rank) => void)) => void): void;

// flag: a shared property that tells nothing apart
export type Tool = { kind: string; use(on: string): void } | { kind: string; use(on: number): void };

// clean: an enum tells the members apart
export declare enum Mode { Text, Count }
export type Cell = { mode: Mode.Text; set(value: string): void } | { mode: Mode.Count; set(value: number): void };

// clean: one member has no parameter there
export type Hook = (() => void) | ((value: number) => void);

// clean: one member declares never itself
export type Sealed = ((value: never) => void) | ((value: number) => void);

// clean: one overload still takes a value
export interface Both { (value: string): void; (value: number): void }
export type Either = Both | ((value: number) => void);
