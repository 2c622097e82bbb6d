// flag: the source is a class with an inherited signature
export declare class Base { [key: string]: unknown }
export declare class User extends Base { name: string; hash: string } // => mixed-index-signature TS4111 note
export declare function show(): Promise<Omit<User, "hash" | "salt">>; // => ineffective-key-exclusion TS2741 warning

// flag: the value tests a wide key that a helper gets
export type Typed<Keys extends string> = { [K in Keys]: K extends "count" ? number : string };
export type Fields = Typed<string>; // => ineffective-key-exclusion TS2322 warning

// flag: the names that are kept are optional
export type Rest = Omit<{ id?: string; key: string; [name: string]: unknown }, "key">; // => ineffective-key-exclusion TS2322 warning

// clean: the helper gets finite keys
export type Known = Typed<"count" | "name">;
