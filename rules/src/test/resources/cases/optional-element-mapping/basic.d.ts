// flag: NonNullable no longer takes undefined off an optional element
export type Present<T> = { [I in keyof T]: NonNullable<T[I]> };
export declare function lastRange(): Present<[start: number, end?: number]>; // => optional-element-mapping TS2322 warning

// flag: indexing a mapped parameter list picks up undefined
export type Boxed<List> = { [I in keyof List]: { value: List[I] } };
export type BoxedArgument<F extends (...args: any[]) => unknown> = Boxed<Parameters<F>>[number]; // => optional-element-mapping TS2322 warning

// flag: the union of keys picks up undefined from an optional property
export interface Draft {
  title: string;
  summary?: string;
}
export type DraftKey = { [K in keyof Draft]: K }[keyof Draft]; // => optional-element-mapping TS2322 warning

// flag: a generic key now picks up undefined from the source's optional property
export interface Signals {
  open: string;
  close?: number;
}
export type Emitters = { [K in keyof Signals]: (value: Signals[K]) => void };
export declare function emitterFor<K extends keyof Signals>(name: K): Emitters[K]; // => optional-element-mapping TS2322 warning

// clean: -? removes the optionality
export type Filled<T> = { [I in keyof T]-?: NonNullable<T[I]> };
export declare function fullRange(): Filled<[start: number, end?: number]>;

// clean: the source has no optional member
export interface Article {
  title: string;
  words: number;
}
export type ArticleKey = { [K in keyof Article]: K }[keyof Article];

// clean: the mapping keeps the value, so undefined is expected
export type Frozen<T> = { readonly [I in keyof T]: T[I] };
export type FrozenEnd = Frozen<[start: number, end?: number]>[1];
