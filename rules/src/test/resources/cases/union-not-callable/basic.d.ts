// flag: the type parameters have different constraints
export type Cloner = (<T extends object>(value: T) => T) | (<T>(value: T) => T); // => union-not-callable TS2349 warning

// flag: the methods have different numbers of type parameters
export interface Eager { run<T>(task: () => T): T }
export interface Lazy { run<T, Context>(task: () => T, context?: Context): T }
export declare function scheduler(): Eager | Lazy; // => union-not-callable TS2349 warning

// flag: both members are overloaded, and no overload has a twin
export interface Pen {
  draw(shape: string | string[]): void; // => overload-inference TS2322 note // => mutable-array-parameter TS2345 note
  draw(x: number, y: number): void;
}
export interface Brush {
  draw(shape: string | URL): void; // => overload-inference TS2322 note // => undeclared-environment TS2304 note
  draw(filled: boolean, outlined: boolean): void;
}
export interface Easel { tool: Pen | Brush } // => union-not-callable TS2349 warning

// flag: the construct signatures do not merge
export type BoxClass = (new <T extends string>(label: T) => { label: T }) | (new <T>(label: T) => { label: T }); // => union-not-callable TS2351 warning

// flag: the merged signature forces two unrelated results to be one type
export interface Found { found: true; fold<R>(cases: { hit(value: string): R }): R }
export interface Missing { found: false; fold<R>(cases: { miss(): R }): R }
export type Lookup = Found | Missing; // => union-not-callable TS2345 warning

// clean: equal type parameters that play the same part
export interface Stack { wrap<T>(value: T): T[] }
export interface Bag { wrap<T>(value: T): Set<T> }
export type Holder = Stack | Bag;

// clean: only one member is generic
export type Echo = (<T>(value: T) => T) | ((value: string) => string);

// clean: one member is no function, so the consumer checks first
export type Title = string | (<T>(row: T) => string);

// clean: the consumer passes this function in and never calls it
export declare function setCopier(copier: (<T extends object>(value: T) => T) | (<T>(value: T) => T)): void;
