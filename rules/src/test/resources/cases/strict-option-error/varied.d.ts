// flag: a member without a type, in a namespace
export declare namespace legacy { interface Options { verbose } } // => strict-option-error TS7008 error

// flag: a method without a result
export declare class Timer { start() } // => strict-option-error TS7010 error

// flag: an error only without strictNullChecks
type Assert<T extends true> = T;
export type Strict = Assert<null extends string ? false : true>; // => compiler-probe TS2322 note // => strict-option-error TS2344 error

// flag: a class narrows a callback of its base
export declare class Source { onData: (chunk: string | number) => void }
export declare class TextSource extends Source { onData: (chunk: string) => void } // => strict-option-error TS2416 error

// clean: the line is suppressed
// @ts-ignore
export declare function quiet(text): string;
