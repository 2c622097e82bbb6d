// flag: users get wrappers, which are one finding for each file
export interface User {
  name: String | null; // => wrapper-type TS2322 warning
  scores: Number[];
}

// flag: a primitive fits
export declare function mute(on: Boolean): void; // => wrapper-type TS2322 note

// clean: both are meant
export declare function unbox(value: string | String): string;

// clean: a test for the wrapper
export declare function isBoxed(value: unknown): value is String;

// clean: the name is the package's own
export declare namespace schema {
  interface Number { minimum: number }
  function number(): Number;
}
// file: later.d.ts

// flag: in a promise
export declare function count(): Promise<Number>; // => wrapper-type TS2322 warning
