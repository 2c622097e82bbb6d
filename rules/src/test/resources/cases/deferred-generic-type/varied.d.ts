// flag: the class's own type parameter is tested, through an alias
type Input<T> = T extends string ? string : number;
export declare class Field<T extends string | number> { write(value: Input<T>): void } // => deferred-generic-type TS2345 note
export {};

// flag: a rest parameter
export declare function run<F extends (...args: any[]) => unknown>(task: F, ...args: Parameters<F>): void; // => deferred-generic-type TS2345 note

// flag: an optional parameter of a constructor
export declare class Query<Many extends boolean> { constructor(many: Many, preset?: Many extends true ? string[] : string) } // => deferred-generic-type TS2345 note

// flag: the result tests a lookup
export declare function load<O extends { raw: boolean }>(options: O): O["raw"] extends true ? Uint8Array : string; // => deferred-generic-type TS2322 note

// flag: a table with enum keys, as a type literal
export declare enum Kind { Cat = "cat", Dog = "dog" }
export interface Pet<K> { kind: K }
export type Pets = { [Kind.Cat]: Pet<Kind.Cat>; [Kind.Dog]: Pet<Kind.Dog> }; // => deferred-generic-type TS2322 note

// clean: a value fits both branches
export declare function tag<T>(item: T, label: [T] extends [string] ? string : string | number): void;

// clean: ReturnType distributes
export declare function call<F extends () => unknown>(task: F): ReturnType<F>;

// clean: the type arguments are not the keys
export interface Wrap<T> { value: T }
export interface Swapped { left: Wrap<"right">; right: Wrap<"left"> }
