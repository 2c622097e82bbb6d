// flag: the test sits in a helper, in tuples
type MayBeMissing<T> = [undefined] extends [T] ? true : false;
export type Message<Body> = MayBeMissing<Body> extends true ? { body?: Body } : { body: Body }; // => optionality-from-undefined TS2322 note
export {};

// flag: a rest parameter
export declare function emit<Payload>(...args: undefined extends Payload ? [payload?: Payload] : [payload: Payload]): void; // => optionality-from-undefined TS2322 note

// flag: the tested type is looked up in a schema
export interface Schema { output: unknown }
export type RequiredKeys<Shape extends Record<string, Schema>> = { [K in keyof Shape]: undefined extends Shape[K]["output"] ? never : K }[keyof Shape]; // => index-signature-rejects-interface TS2344 note // => optionality-from-undefined TS2322 note

// flag: the set of optional keys grows
export declare namespace keys { type Optional<T> = { [K in keyof T]-?: undefined extends T[K] ? K : never }[keyof T] } // => optionality-from-undefined TS2322 note

// flag: a method of a generic class
export declare class Channel<Value> { send: undefined extends Value ? (value?: Value) => void : (value: Value) => void } // => optionality-from-undefined TS2322 note

// clean: the answer is only a label
export type Describe<T> = undefined extends T ? "maybe" : "always";

// clean: both branches require the member
export type Slot<T> = undefined extends T ? { value: T | null } : { value: T };
