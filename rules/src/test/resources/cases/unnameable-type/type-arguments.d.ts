// flag: it is only the argument of a mapped type
interface Hidden<T> { input: T } // => unnameable-type TS4023 warning
export declare function task<T>(first: T): { run(options?: Partial<Hidden<T>>): void };

// flag: users also pass it in, and the compiler writes the alias around it out
interface Limits { most: number } // => unnameable-type TS4023 warning
type Queue = { resize(limits: Readonly<Limits>): void };
export declare function queue(limits: Limits): Queue;

// flag: it is the argument of an exported class
interface Row { id: number } // => unnameable-type TS4023 warning
export declare class Table<T> { first: T }
export declare function table(): Table<Row>;

// clean: an exported name stands for all of it
interface Tuning { pitch: number }
export type Radio = { tune(tuning?: Partial<Tuning>): void };
export declare function radio(): Radio;
export {};
