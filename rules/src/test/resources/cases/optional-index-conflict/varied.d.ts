// flag: a type literal in a parameter, with a template key
export declare function tag(data: { [name: `data-${string}`]: string; "data-id"?: string }): void; // => optional-index-conflict TS2411 error // => optional-without-undefined TS2375 note // => strict-option-error TS2411 error

// flag: the property is inherited, and the signature is new
export interface Named { name?: string }
export interface Open extends Named { [key: string]: string } // => mixed-index-signature TS4111 note // => optional-index-conflict TS2411 error // => strict-option-error TS2411 error

// flag: a class, with a numeric name
export declare class Pair { [index: number]: number; 0?: number } // => optional-index-conflict TS2411 error // => strict-option-error TS2411 error // => unchecked-index-access TS2322 note

// flag: the signature comes from Record
export interface Sizes extends Record<string, number> { base?: number | undefined } // => mixed-index-signature TS4111 note // => optional-index-conflict TS2411 error // => strict-option-error TS2411 error

// flag: the two are merged
export declare namespace http { interface Headers { [name: string]: string } } // => mixed-index-signature TS4111 note
export declare namespace http { interface Headers { host?: string } } // => optional-index-conflict TS2411 error // => strict-option-error TS2411 error

// clean: the property does not fit even without undefined
export interface Wrong { [name: string]: string; size?: number } // => declaration-error TS2411 error // => mixed-index-signature TS4111 note

// clean: the two meet only in an intersection
export type Joined = Record<string, string> & { title?: string }; // => mixed-index-signature TS4111 note
