// flag: the recursion passes through another type
export type Draft<T> = T extends object ? DraftObject<T> : T; // => recursive-mapped-type TS2322 warning
export type DraftObject<T> = { -readonly [K in keyof T]: Draft<T[K]> }; // => recursive-mapped-type TS2322 warning

// flag: only a function reaches the type
type Loose<T> = { [K in keyof T]?: Loose<T[K]> }; // => recursive-mapped-type TS2322 warning
export declare function merge<T>(base: T, patch: Loose<T>): T;
export {};

// flag: a second type parameter with a default, in a namespace
export declare namespace deep { type Nullable<T, Empty = null> = { [K in keyof T]: Nullable<T[K], Empty> | Empty } } // => recursive-mapped-type TS2322 warning

// flag: arrays are spared, and functions are not
export type Locked<T> = T extends (infer E)[] ? ReadonlyArray<Locked<E>> : T extends object ? { readonly [K in keyof T]: Locked<T[K]> } : T; // => recursive-mapped-type TS2322 warning

// flag: the mapping drops one name
export type NoSecret<T> = T extends Function | Date ? T : T extends object ? { [K in keyof T as Exclude<K, "secret">]: NoSecret<T[K]> } : T; // => recursive-mapped-type TS2322 warning

// flag: the optional mark comes from Partial
export type Sparse<T> = Partial<{ [K in keyof T]: Sparse<T[K]> }>; // => recursive-mapped-type TS2322 warning

// clean: arrays are handled before the key filter
export type Visible<T> = T extends Function | Date ? T : T extends (infer E)[] ? Visible<E>[] : T extends object ? { [K in keyof T as K extends `_${string}` ? never : K]: Visible<T[K]> } : T;

// clean: the result is no object
export type Paths<T> = T extends object ? { [K in keyof T]: K | Paths<T[K]> }[keyof T] : never;

// clean: dates are replaced on purpose
export type Json<T> = T extends Date ? string : T extends Function ? never : T extends object ? { [K in keyof T]: Json<T[K]> } : T;
