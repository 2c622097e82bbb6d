// flag: an element of a rest parameter, behind an alias that is not exported
type Fields = { [name: string]: string | number }; // => index-signature-rejects-interface TS2345 note
export declare function insert(...rows: Fields[]): void;
export {};

// flag: a nested property of a constructor's options
export declare class Client { constructor(options: { url: string; headers?: Record<string, string> }) } // => index-signature-rejects-interface TS2322 note // => optional-without-undefined TS2379 note

// flag: an interface with required members
export interface Payload { id: number; [extra: string]: unknown } // => index-signature-rejects-interface TS2345 note // => mixed-index-signature TS4111 note
export declare function post(payload: Payload | string): void;

// flag: the result of a callback
export declare function lazily(make: () => Promise<Record<string, number>>): void; // => index-signature-rejects-interface TS2322 note

// flag: the constraint of an alias
export type Keys<T extends Readonly<Record<string, unknown>>> = keyof T; // => index-signature-rejects-interface TS2344 note

// flag: the values are a type parameter
export declare function values<V>(from: Record<string, V>): V[]; // => index-signature-rejects-interface TS2345 note

// flag: the signature is inherited
export interface Texts { [name: string]: string }
export interface Labels extends Texts { title: string } // => index-signature-rejects-interface TS2345 note // => mixed-index-signature TS4111 note
export declare function label(labels: Labels): void;

// clean: another member of the union accepts the interface
export declare function dump(value: Record<string, unknown> | object): void;

// clean: another overload accepts the interface
export declare function print(value: Record<string, unknown>): void;
export declare function print(value: object): void;

// clean: the consumer's callback receives it
export declare function subscribe(listener: (state: Record<string, unknown>) => void): void;
