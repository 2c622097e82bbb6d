// flag: a member without a type, in a namespace
export declare namespace legacy { interface Options { verbose } }

// flag: a method without a result
export declare class Timer { start() }

// flag: an error only without strictNullChecks
type Assert<T extends true> = T;
export type Strict = Assert<null extends string ? false : true>;

// flag: a class narrows a callback of its base
export declare class Source { onData: (chunk: string | number) => void }
export declare class TextSource extends Source { onData: (chunk: string) => void }

// clean: the line is suppressed
// @ts-ignore
export declare function quiet(text): string;
