// flag: a helper of another name, in an extends clause
type Without<T, Dropped> = Pick<T, Exclude<keyof T, Dropped>>;
export interface Props { id: string; ref: string; [name: string]: unknown } // => mixed-index-signature TS4111 note
export interface Forwarded extends Without<Props, "ref"> {} // => ineffective-key-exclusion TS2322 warning
export {};

// flag: an as clause over a wide key
export type Extras = { [K in string as K extends "id" ? never : K]: number }; // => ineffective-key-exclusion TS2322 warning

// flag: a number is taken out of number
export declare function codes(): Record<Exclude<number, 0>, string>; // => ineffective-key-exclusion TS2322 warning // => unchecked-index-access TS2322 note

// flag: a wide default
export type Custom<Key extends string = string> = Record<Exclude<Key, "type">, string>; // => ineffective-key-exclusion TS2322 warning

// flag: a template covers the name, on an optional parameter
export declare function tag(data?: Omit<{ title: string; [name: `data-${string}`]: string }, "data-id">): void; // => ineffective-key-exclusion TS2322 warning

// flag: a conditional type of the package's own
export type Drop<A, B> = A extends B ? never : A;
export declare function define(name: Drop<string, "default">): void; // => ineffective-key-exclusion TS2322 warning

// flag: the helper is applied to an intersection
export type Rest = Partial<Omit<{ name: string } & Record<string, any>, "name">>; // => ineffective-key-exclusion TS2322 warning

// clean: a whole wide member is removed
export type OnlyNumbers = Record<Exclude<string | number, string>, boolean>;

// clean: the signature does not cover the removed name
export type Unnamed = Omit<{ name: string; size: number; [index: number]: string }, "name">;

// clean: the consumer's literal arrives at the test
export declare function register<Key extends string>(name: Exclude<Key, "default">): void; // => deferred-generic-type TS2345 note
