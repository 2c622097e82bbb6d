// flag: the test tells whether strictNullChecks is on
export type NullMode = null extends string ? "loose" : "strict"; // => compiler-probe TS2322 note

// flag: the test tells whether exactOptionalPropertyTypes is on
export type IfExact<Yes, No> = { key: undefined } extends { key?: string } ? No : Yes; // => compiler-probe TS2322 note

// flag: typeof on a dictionary tells whether noUncheckedIndexedAccess is on
declare const sample: Record<string, 0>; // => unchecked-index-access TS2322 note
export type Looked<T> = undefined extends typeof sample.key ? T | undefined : T; // => compiler-probe TS2322 note

// flag: the test tells TypeScript 4.8 and later from older compilers
export type Generation = unknown extends {} | null | undefined ? "new" : "old"; // => compiler-probe TS2322 note

// clean: the test depends on the type argument
export type Nullable<T> = null extends T ? "yes" : "no";

// clean: the test asks which globals exist, not how the compiler is set
export type Host = typeof globalThis extends { document: unknown } ? "browser" : "other";

// clean: the test waits for the consumer to merge a member in
export interface Register {}
export type Locale = Register extends { locale: infer L } ? L : string;
