// flag: an element of a rest parameter, behind an alias that is not exported
type Fields = { [name: string]: string | number };
export declare function insert(...rows: Fields[]): void;
export {};

// flag: a nested property of a constructor's options
export declare class Client { constructor(options: { url: string; headers?: Record<string, string> }) }

// flag: an interface with required members
export interface Payload { id: number; [extra: string]: unknown }
export declare function post(payload: Payload | string): void;

// flag: the result of a callback
export declare function lazily(make: () => Promise<Record<string, number>>): void;

// flag: the constraint of an alias
export type Keys<T extends Readonly<Record<string, unknown>>> = keyof T;

// flag: the values are a type parameter
export declare function values<V>(from: Record<string, V>): V[];

// flag: the signature is inherited
export interface Texts { [name: string]: string }
export interface Labels extends Texts { title: string }
export declare function label(labels: Labels): void;

// clean: another member of the union accepts the interface
export declare function dump(value: Record<string, unknown> | object): void;

// clean: another overload accepts the interface
export declare function print(value: Record<string, unknown>): void;
export declare function print(value: object): void;

// clean: the consumer's callback receives it
export declare function subscribe(listener: (state: Record<string, unknown>) => void): void;
