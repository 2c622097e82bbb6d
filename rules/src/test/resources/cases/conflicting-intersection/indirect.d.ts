// flag: a method against a primitive
export type Sized = { size: number } & { size(): number }; // => conflicting-intersection TS2322 warning

// flag: an argument of a generic type, in a constraint
export interface Box<T> { value: T }
export declare function open<B extends Box<string> & Box<number>>(box: B): void; // => conflicting-intersection TS2322 warning

// flag: the third side clashes with the first, under Partial
export type Three = Partial<{ id: number }> & { name: string } & { id: boolean }; // => conflicting-intersection TS2322 warning

// flag: a class and a built-in type
export declare class Tagged { message: number }
export declare function fail(): Error & Tagged; // => conflicting-intersection TS2322 warning

// flag: in a list that is a type argument
export type Rows = ReadonlyArray<{ key: "a" | "b" } & { key: "c" }>; // => conflicting-intersection TS2322 warning

// clean: nested objects add up, whatever is inside
export type Nested = { inner: { a: string } } & { inner: { a: number } };

// clean: a string fits an empty object type
export type Wide = { text: string } & { text: {} };

// clean: a union of literals overlaps
export type Overlap = { mode: "a" | "b" } & { mode: "b" | "c" };
