// flag: the union hides behind two aliases
type Known = "ok" | "error";
type Status = Known | string;
export declare function counts(): Record<Status, number>;
export {};

// flag: a helper adds the wide key
export type Open<Names extends string, V> = { [K in Names | string]: V };
export type Colours = Open<"red" | "blue", number>;

// flag: the key is keyof a type with a signature
export interface Env { HOME: string; [name: string]: string }
export type EnvFlags = Record<keyof Env, boolean>;

// flag: under Partial, as an optional parameter
export declare function style(rules?: Partial<Record<"color" | string, string>>): void;

// flag: a default supplies the names
export type Table<Names extends string = "id" | "name"> = Record<Names | string, number>;

// flag: an enum as the key of an index signature
export declare enum Level { Low, High }
export type ByLevel = { [level: Level]: string };

// flag: in an extends clause
export interface Routes extends Record<"home" | string, () => void> {}

// clean: a mapping written directly over keyof
export interface Vars { PATH: string; [name: string]: string }
export type VarFlags = { [K in keyof Vars]: boolean };

// clean: the template does not cover the name
export type Attributes = Record<"id" | `data-${string}`, string>;

// clean: this Record is not the library's
export declare namespace local { type Record<K, V> = [K, V]; type Pair = Record<"a" | string, number> }
