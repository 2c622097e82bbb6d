// flag: a side of an intersection
export declare function track(event: { name: string } & Record<string, unknown>): void; // => index-signature-rejects-interface TS2345 note // => mixed-index-signature TS4111 note

// flag: the second type parameter of an interface
export interface Machine<Name extends string, Context extends { [key: string]: unknown }> { name: Name; context: Context } // => index-signature-rejects-interface TS2344 note

// flag: the constraint of a function that takes a list
export declare function merge<T extends Record<string, unknown>>(...parts: T[]): T; // => index-signature-rejects-interface TS2344 note

// flag: a value inside another dictionary that accepts anything
export declare function style(sheet: Map<string, Readonly<Record<string, string | number>>>): void; // => index-signature-rejects-interface TS2322 note

// clean: the values are any behind an alias
export type Anything = any;
export declare function inspect(value: { [key: string]: Anything }): void;

// clean: the key is a number
export declare function rows(value: Record<number, string>): void;

// flag: an inherited constructor takes the argument of its base
export declare class Configured<Settings> {
  constructor(settings: Settings);
}
export declare class Router extends Configured<RouterSettings> {}
export interface RouterSettings {
  routes: { [path: string]: string }; // => index-signature-rejects-interface TS2322 note
}
