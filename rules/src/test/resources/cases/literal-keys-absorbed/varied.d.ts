// flag: the union hides behind two aliases
type Known = "ok" | "error";
type Status = Known | string;
export declare function counts(): Record<Status, number>; // => literal-keys-absorbed TS4111 warning // => unchecked-index-access TS2322 note
export {};

// flag: a helper adds the wide key
export type Open<Names extends string, V> = { [K in Names | string]: V };
export type Colours = Open<"red" | "blue", number>; // => literal-keys-absorbed TS4111 warning

// flag: the key is keyof a type with a signature
export interface Env { HOME: string; [name: string]: string } // => mixed-index-signature TS4111 note
export type EnvFlags = Record<keyof Env, boolean>; // => literal-keys-absorbed TS4111 warning

// flag: under Partial, as an optional parameter
export declare function style(rules?: Partial<Record<"color" | string, string>>): void; // => index-signature-rejects-interface TS2345 note // => literal-keys-absorbed TS4111 warning // => partial-index-signature TS2322 note

// flag: a default supplies the names
export type Table<Names extends string = "id" | "name"> = Record<Names | string, number>; // => literal-keys-absorbed TS4111 warning

// flag: an enum as the key of an index signature
export declare enum Level { Low, High }
export type ByLevel = { [level: Level]: string }; // => declaration-error TS1268 error // => literal-keys-absorbed TS1268 warning

// flag: in an extends clause
export interface Routes extends Record<"home" | string, () => void> {} // => literal-keys-absorbed TS4111 warning

// clean: a mapping written directly over keyof
export interface Vars { PATH: string; [name: string]: string } // => mixed-index-signature TS4111 note
export type VarFlags = { [K in keyof Vars]: boolean }; // => mixed-index-signature TS4111 note

// clean: the template does not cover the name
export type Attributes = Record<"id" | `data-${string}`, string>;

// clean: this Record is not the library's
export declare namespace local { type Record<K, V> = [K, V]; type Pair = Record<"a" | string, number> }
