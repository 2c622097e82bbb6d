// flag: a generic dictionary that is not exported, in a promise
interface Dictionary<T> { [name: string]: T } // => unnameable-type TS4023 warning
export declare function load(): Promise<Dictionary<number>>; // => unchecked-index-access TS2322 note
export {};

// flag: a branded key, on a getter
export type UserId = string & { brand: "user" };
export declare class Directory { get users(): Record<UserId, string> } // => unchecked-index-access TS2322 note

// flag: the constraint excludes undefined
export declare function index<T extends object>(items: T[]): { [id: string]: T }; // => unchecked-index-access TS2322 note // => mutable-array-parameter TS4104 note

// flag: the default excludes undefined
export declare class Registry<T = string> { entries: Record<string, T> } // => unchecked-index-access TS2322 note

// flag: an inherited signature with a template key
export interface Data { [name: `data-${string}`]: string } // => unchecked-index-access TS2322 note
export interface Attributes extends Data { id: string }
export declare namespace dom { const attributes: Attributes }

// clean: the value is an open type parameter
export declare function group<T>(items: T[]): Record<string, T>; // => mutable-array-parameter TS4104 note

// clean: the signature is inherited from an array
export interface Lines extends Array<string> { source: string }
export declare function lines(): Lines;

// clean: nothing uses the type
export type Unused = Record<string, boolean>;

// clean: the consumer's callback returns it
export declare function provide(make: () => { [name: string]: bigint }): void; // => index-signature-rejects-interface TS2322 note
