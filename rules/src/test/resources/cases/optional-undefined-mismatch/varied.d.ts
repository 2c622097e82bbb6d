// flag: the base is built in
export interface Failure extends Error { stack?: string | undefined } // => optional-undefined-mismatch TS2375 warning // => strict-option-error TS2430 error

// flag: the base is two steps away, and is generic
export interface Root<T> { value?: T }
export interface Middle extends Root<string> { id: number }
export interface Tip extends Middle { value?: string | undefined } // => optional-undefined-mismatch TS2375 warning // => strict-option-error TS2430 error

// flag: the property is nested, and the types are not exported
interface Saved { slot: number; cursor: { row: number; mark: string | undefined } } // => unnameable-type TS4023 note
interface Restorable { slot: number; cursor: { row: number; mark?: string } } // => optional-without-undefined TS2375 note // => optional-undefined-mismatch TS2345 note
export declare class Editor { save(): Promise<Saved>; restore(state?: Restorable): void }
export {};

// flag: a callback receives what a function takes in a list
export declare function onJob(listener: (job: { queue: string; owner?: string | undefined }) => void): void;
export declare function enqueue(jobs: Array<{ queue: string; owner?: string }>): void; // => optional-without-undefined TS2375 note // => mutable-array-parameter TS4104 note // => optional-undefined-mismatch TS2375 note

// clean: the property is removed before it is declared again
export interface Plain { colour?: string; width: number }
export interface Fancy extends Omit<Plain, "colour"> { colour?: string | undefined }

// clean: both are inputs
export declare function one(options: { planet: string; moon?: string | undefined }): void;
export declare function two(options: { planet: string; moon?: string }): void; // => optional-without-undefined TS2379 note

// clean: the source does not fit under either setting
export declare function probe(): { sensor: number; unit?: string | undefined };
export declare function calibrate(reading: { sensor: string; unit?: string }): void; // => optional-without-undefined TS2379 note
