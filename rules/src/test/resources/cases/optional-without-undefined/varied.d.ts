// flag: an inherited property of a base that is not exported
interface Timed { timeout?: number } // => optional-without-undefined TS2379 note
export interface Request extends Timed { url: string }
export declare function send(request: Request): void;
export {};

// flag: Pick keeps the question mark
export interface Account { id: string; nickname?: string } // => optional-without-undefined TS2379 note
export declare function rename(change: Pick<Account, "nickname">): void;

// flag: an element of a union member
export declare function route(to: string | Array<{ path: string; exact?: boolean }>): void; // => optional-without-undefined TS2322 note // => mutable-array-parameter TS2345 note

// flag: a constraint
export declare function sort<T extends { rank?: number }>(items: T[]): T[]; // => optional-without-undefined TS2344 note // => mutable-array-parameter TS4104 note

// flag: the result of a callback
export declare function plugin(setup: () => { name?: string }): void; // => optional-without-undefined TS2375 note

// flag: an optional method
export declare function observe(observer: { next?(value: number): void }): void; // => optional-without-undefined TS2379 note

// flag: a generic property
export interface Seeded<T> { seed?: T } // => optional-without-undefined TS2375 note
export declare function fold<T>(options: Seeded<T>): T;

// clean: the question mark comes from Partial
export interface Theme { accent: string }
export declare function restyle(patch: Partial<Theme>): void;

// clean: an alias admits undefined, and never forbids a key
export type Maybe<T> = T | undefined;
export declare function open(options: { mode?: Maybe<string>; legacy?: never; data?: unknown }): void;

// clean: the consumer's callback receives it
export declare function listen(listener: (event: { detail?: string }) => void): void;
