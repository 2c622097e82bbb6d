// flag: the constraint of a class
export declare class Table<Row extends { id: string; [column: string]: unknown }> { rows: Row[] } // => index-signature-rejects-interface TS2344 note // => mixed-index-signature TS4111 note

// flag: the constraint of a function's element type
export declare function sort<Row extends { id: string; [column: string]: unknown }>(rows: Row[]): void; // => index-signature-rejects-interface TS2344 note // => mixed-index-signature TS4111 note // => mutable-array-parameter TS4104 note

// flag: the static side of a class
export declare class Colours { static [name: string]: unknown; static red: string } // => mixed-index-signature TS4111 note

// flag: a mapped type keeps both
export type Frozen = Readonly<{ name: string; [key: string]: string }>; // => mixed-index-signature TS4111 note

// flag: a callback's result
export declare function define(make: () => Promise<{ title: string; [key: string]: string }>): void; // => index-signature-rejects-interface TS2322 note // => mixed-index-signature TS4111 note

// clean: the signature belongs to a property's type
export interface Outer { name: string; extras: { [key: string]: string } }
