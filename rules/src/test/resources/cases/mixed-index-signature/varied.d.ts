// flag: written in place, in a parameter
export declare function render(props: { title: string; [name: string]: string }): void; // => index-signature-rejects-interface TS2345 note // => mixed-index-signature TS4111 note

// flag: the two parts are merged
export interface Meta { [name: string]: unknown } // => mixed-index-signature TS4111 note
export interface Meta { author: string }

// flag: a type argument brings the signature
export type WithId<T> = T & { id: string };
export declare function record(): WithId<Record<string, string>>; // => mixed-index-signature TS4111 note // => unchecked-index-access TS2322 note

// flag: a generic class that is not exported
declare class Entity<T> { [field: string]: unknown; value: T } // => mixed-index-signature TS4111 note
export declare function entities(): Entity<number>[];
export {};

// flag: the only name needs quotes
export interface Sent { "content-type": string; [name: string]: string } // => mixed-index-signature TS4111 note

// flag: the signature comes from Record, through extends
export interface Options extends Record<string, unknown> { debug: boolean } // => mixed-index-signature TS4111 note

// clean: the only member has a symbol key
export interface Bag { [name: string]: unknown; [Symbol.iterator](): Iterator<string> }

// clean: the names and the signature are in different members
export type Choice = { name: string } | { [name: string]: number };

// clean: the only member is private
export declare class Vault { private secret; [name: string]: unknown }
