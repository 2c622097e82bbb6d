// flag: the sides of an intersection declare one method
export type Player = { seek(to: number): void } & { seek(to: string): void }; // => overload-inference TS2322 note // => overload-union-argument TS2769 warning

// flag: rest parameters
export declare function max(...values: number[]): number; // => overload-inference TS2322 note // => overload-union-argument TS2769 note
export declare function max(...values: bigint[]): bigint;

// flag: the constructors of an abstract class's subclass, and an optional tail
export declare abstract class Shape {}
export declare class Circle extends Shape { constructor(size: number, label?: string); constructor(size: { r: number }, label?: string) } // => overload-inference TS2322 note // => overload-union-argument TS2769 note

// flag: the overloads of an instance differ, though the generic ones may not
export interface Lookup<Key> { find(by: Key): void; find(by: number): void } // => overload-inference TS2322 note // => overload-union-argument TS2769 warning
export declare const byName: Lookup<string>;

// clean: the types are equal behind aliases
export type Id = string;
export declare function load(id: Id): void;
export declare function load(id: string): void;
