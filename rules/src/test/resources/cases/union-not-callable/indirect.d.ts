// flag: generic overloads on both sides, in an array element
export interface Sync { read(path: string | URL): string; read(fd: number, size: number): string } // => overload-inference TS2322 note // => undeclared-environment TS2304 note
export interface Async { read(path: string | Uint8Array): Promise<string>; read(fd: bigint, raw: boolean): Promise<string> } // => overload-inference TS2322 note
export declare const drivers: ReadonlyArray<Sync | Async>; // => union-not-callable TS2349 warning

// flag: classes with generic constructors
export declare class Left<T extends object> { constructor(value: T); left: T }
export declare class Right<T> { constructor(value: T); right: T }
export declare const either: typeof Left | typeof Right; // => union-not-callable TS2351 warning

// clean: only one member is overloaded
export type Reader = Sync | { read(path: string): string };
