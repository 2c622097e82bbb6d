// flag: Parameters sees the number only
export declare function pad(fill: string): string; // => overload-inference TS2322 note // => overload-union-argument TS2769 note
export declare function pad(width: number): string;

// flag: a promise wrapper loses the form with options
export declare function unzip(path: string, options: { lazy: boolean }, done: (error: Error | null) => void): void; // => overload-inference TS2322 note
export declare function unzip(path: string, done: (error: Error | null) => void): void;

// flag: the last overload takes every argument, but ReturnType misses a result
export interface Reader {
  next(raw: true): Uint8Array; // => overload-inference TS2322 note // => library-misfit TS2322 note
  next(raw?: boolean): string;
}

// flag: ConstructorParameters sees the last constructor only
export declare class Color {
  constructor(red: number, green: number, blue: number); // => overload-inference TS2322 note
  constructor(name: string);
}

// flag: a generic guard falls through to the boolean overload
export declare function select<List extends Item[], Item, Kept extends Item>(list: List, test: (item: Item) => item is Kept): Kept[]; // => overload-inference TS2322 note
export declare function select<Item>(list: Item[], test: (item: Item) => boolean): Item[]; // => mutable-array-parameter TS2769 note

// clean: the last overload covers the others
export declare function twice(value: string): string;
export declare function twice(value: number): number;
export declare function twice(value: string | number): string | number;

// clean: the last overload adds an optional parameter
export declare function sleep(ms: number): Promise<void>;
export declare function sleep(ms: number, signal?: AbortSignal): Promise<void>; // => undeclared-environment TS2304 note

// clean: the only overload that is hidden is deprecated
/** @deprecated */
export declare function connect(port: number): void;
export declare function connect(url: string): void;

// clean: the guard's input is inferred from the list itself
export declare function retain<Item, Kept extends Item>(list: Item[], test: (item: Item) => item is Kept): Kept[]; // => mutable-array-parameter TS2769 note
export declare function retain<Item>(list: Item[], test: (item: Item) => boolean): Item[]; // => mutable-array-parameter TS2769 note
