// flag: a value of a Map, in a tuple
export declare function tables(): [count: number, byName: Map<string, { [id: string]: Date }>];

// flag: a member of a union, given to a listener in an options object
export declare function watch(options: { onChange?(next: string | Readonly<Record<number, string>>): void }): void;

// flag: an interface that extends Record
export interface Versions extends Record<string, string> {}
export declare const versions: Versions;

// clean: a built-in dictionary
export declare function dataset(): DOMStringMap | Storage | Uint8Array;

// clean: only a constraint
export declare function total<T extends Record<string, number>>(values: T): number;
