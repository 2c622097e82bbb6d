// flag: the probe picks a parameter's type
export declare function configure(value: undefined extends string ? unknown : string): void; // => compiler-probe TS2322 note

// flag: a nested test in a generic alias
export type Guarded<T> = T extends object ? (null extends number ? never : T[]) : T; // => compiler-probe TS2322 note

// flag: the probe is a type argument
export type Flags = Array<undefined extends null ? "loose" : "strict">; // => compiler-probe TS2322 note

// flag: a helper that compares for equality
export type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
export type NoNull = Equal<string | null, string>; // => compiler-probe TS2322 note

// clean: infer over a fixed type
export type Element = string[] extends Array<infer E> ? E : never;
