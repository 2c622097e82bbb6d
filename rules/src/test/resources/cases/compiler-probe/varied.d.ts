// flag: a helper gets fixed arguments
type Extends<A, B> = [A] extends [B] ? true : false;
export type IsLoose = Extends<undefined, number>; // => compiler-probe TS2322 note
export {};

// flag: the test tells whether strictFunctionTypes is on, in a property
export interface Build { variance: ((value: string) => void) extends (value: unknown) => void ? "loose" : "strict" } // => compiler-probe TS2322 note

// flag: the test tells whether strictBuiltinIteratorReturn is on
export declare namespace iterators { type Done = 0 extends 1 & BuiltinIteratorReturn ? "any" : "undefined" } // => compiler-probe TS2322 note

// flag: the test tells whether strictBindCallApply is on
declare function sample(): number;
export type Bound = unknown extends ReturnType<typeof sample.call<undefined, [], number>> ? "loose" : "strict"; // => compiler-probe TS2322 note // => strict-option-error TS2344 error // => strict-option-error TS2635 error

// flag: the operands hide behind aliases
type Nothing = null;
type Text = string;
export declare function mode(): Nothing extends Text ? 0 : 1; // => compiler-probe TS2322 note

// flag: the version probe in tuples
export type Modern = [unknown] extends [null | undefined | {}] ? true : false; // => compiler-probe TS2322 note

// clean: every setting answers alike
export type Always = Extends<"a", string>;

// clean: a filter over a union
export type Present = Exclude<string | null, null>;

// clean: only the branches mention undefined
export type Branches = "a" extends string ? string | undefined : never;
