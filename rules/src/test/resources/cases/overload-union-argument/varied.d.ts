// flag: enum members, through inheritance
export declare enum Unit { Metre, Foot }
export interface Metric { (unit: Unit.Metre): number }
export interface Ruler extends Metric { (unit: Unit.Foot): number } // => overload-inference TS2322 note // => overload-union-argument TS2769 note

// flag: merged methods, with equal inline types at the other position
export interface Db { find(id: number, options: { deep: boolean }): object } // => overload-inference TS2322 note // => overload-union-argument TS2769 warning
export interface Db { find(id: string, options: { deep: boolean }): object }

// flag: generic overloads
export declare function size<T>(items: T[], fallback: T): number; // => overload-inference TS2740 note // => overload-union-argument TS2769 note // => mutable-array-parameter TS2769 note
export declare function size<T>(items: Set<T>, fallback: T): number;

// flag: the signature with the union needs one more argument
export declare function show(text: string): void; // => overload-inference TS2322 note // => overload-union-argument TS2769 note
export declare function show(code: number): void;
export declare function show(value: string | number, loud: boolean): void;

// flag: a function against a string, with types that are not exported
interface Settings { port: number } // => unnameable-type TS4023 note
export declare class App { use(path: string): this; use(setup: (settings: Settings) => void): this } // => overload-inference TS2322 note // => overload-union-argument TS2769 note
export {};

// clean: a type parameter takes the union
export declare function keep(value: string): string;
export declare function keep(value: number): number;
export declare function keep<T>(value: T): T;

// clean: a rest parameter takes the union
export declare function log(value: string): void;
export declare function log(value: number): void;
export declare function log(...values: unknown[]): void;

// clean: one type holds the other
export declare function mode(name: "fast"): 1;
export declare function mode(name: string): number;

// clean: one of the two is deprecated
/** @deprecated */
export declare function dial(port: number): void;
export declare function dial(url: string): void;
