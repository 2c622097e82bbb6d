// flag: the sides of an intersection declare one method
export type Player = { seek(to: number): void } & { seek(label: string): void }; // => overload-inference TS2322 note // => overload-union-argument TS2769 note

// flag: an optional method of a type that is only passed in
export declare function attach(hooks: { run?(name: string): void; run?(id: number): void }): void; // => optional-without-undefined TS2379 note // => overload-inference TS2322 note // => overload-union-argument TS2769 note

// flag: the default export
export default function parse(text: string): object; // => overload-inference TS2322 note // => commonjs-default-export undecided note
export default function parse(bytes: Uint8Array, length: number): object;

// flag: only the type of this differs besides the result
export interface Chain { next(): string; next(step?: number): number } // => overload-inference TS2322 note

// flag: a guard whose input only another constraint names, with an object result
export declare function partition<List extends readonly Item[], Item, Kept extends Item>(list: List, test: (item: Item) => item is Kept): { kept: Kept[] }; // => overload-inference TS2322 note
export declare function partition<List extends readonly Item[], Item, Kept extends Item>(list: List, test: (item: Item) => boolean): { kept: Kept[] | List[number][] };

// clean: an override replaces the base's signature
export declare class Animal { feed(food: string | number): void }
export declare class Cat extends Animal { feed(food: string | number | null): void }

// clean: private overloads are no consumer's concern
export declare class Hidden { private constructor(a: string); private constructor(a: number) }
