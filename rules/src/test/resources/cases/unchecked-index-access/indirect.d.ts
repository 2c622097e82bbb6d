// flag: a value of a Map, in a tuple
export declare function tables(): [count: number, byName: Map<string, { [id: string]: Date }>]; // => unchecked-index-access TS2322 note

// flag: a member of a union, given to a listener in an options object
export declare function watch(options: { onChange?(next: string | Readonly<Record<number, string>>): void }): void; // => optional-without-undefined TS2379 note // => unchecked-index-access TS2322 note

// flag: an interface that extends Record
export interface Versions extends Record<string, string> {} // => unchecked-index-access TS2322 note
export declare const versions: Versions;

// clean: a built-in dictionary
export declare function dataset(): DOMStringMap | Storage | Uint8Array; // => undeclared-environment TS2304 note

// clean: only a constraint
export declare function total<T extends Record<string, number>>(values: T): number; // => index-signature-rejects-interface TS2345 note
