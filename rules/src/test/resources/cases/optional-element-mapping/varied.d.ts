// flag: a helper gets a type with an optional member
type KeysOf<T> = { [K in keyof T]: K }[keyof T];
export interface Filter { text: string; page?: number }
export declare function sortBy(key: KeysOf<Filter>): void; // => optional-element-mapping TS2322 warning
export {};

// flag: the source is a Partial of anything
export type Getter<T> = { [K in keyof Partial<T>]: () => T[K] }[keyof T]; // => optional-element-mapping TS2322 warning

// flag: the parameter list is taken by infer
export type Wrapped<F> = F extends (...args: infer A) => unknown ? { [I in keyof A]: [A[I]] }[number] : never; // => optional-element-mapping TS2322 warning

// flag: a name hits an inherited optional member
export interface Base { close?: number }
export interface Events extends Base { open: string }
export type Listeners = { [K in keyof Events]: (value: Events[K]) => void };
export declare const onClose: Listeners["close"]; // => optional-element-mapping TS2322 warning

// flag: Exclude takes undefined off a tuple's elements
export type Defined<T> = { [I in keyof T]: Exclude<T[I], undefined> };
export type Span = Defined<Parameters<(from: number, to?: number) => void>>; // => optional-element-mapping TS2322 warning

// flag: a default gives the source optional members
export type Names<T = { id: string; alias?: string }> = { [K in keyof T]: K }[keyof T]; // => optional-element-mapping TS2322 warning

// clean: the key hits a required member
export interface Form { name: string; note?: string }
export type NameSetter = { [K in keyof Form]: (value: Form[K]) => void }["name"];

// clean: the enclosing type takes undefined out again
export type FormKey = NonNullable<{ [K in keyof Form]: K }[keyof Form]>;

// clean: Required removes the optionality
export type AllKeys = { [K in keyof Required<Form>]: K }[keyof Form];

// clean: the source is open
export type AnyKey<T> = { [K in keyof T]: K }[keyof T];
