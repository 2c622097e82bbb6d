// flag: function properties of classes, on a member that may be null
export declare class Fast { map: <T extends object>(value: T) => T[] }
export declare class Slow { map: <T>(value: T) => T[] }
export declare class Host { engine: Fast | Slow | null } // => union-not-callable TS2349 warning

// flag: the type parameters come from different arguments
export declare function pick(): (<T>(first: T, second: unknown) => T) | (<U>(first: unknown, second: U) => U); // => union-not-callable TS2345 warning

// flag: the constraints overlap without being equal
export declare namespace keys { const read: (<K extends string | number>(key: K) => K) | (<K extends string | symbol>(key: K) => K) } // => union-not-callable TS2349 warning

// clean: no call suits both
export type Split = (<T extends string>(value: T) => T) | (<T extends number>(value: T) => T);

// clean: the type parameters differ in name and default only
export type Same = (<T = string>(value: T) => T[]) | (<U = number>(value: U) => Set<U>);

// clean: the methods belong to the ES library
export type Lists = string[] | Uint8Array;
