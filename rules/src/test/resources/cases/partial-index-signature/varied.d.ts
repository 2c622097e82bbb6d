// flag: a helper of another name
type Optional<T> = { [K in keyof T]+?: T[K] };
export declare function patch(changes: Optional<{ [name: string]: number }>): void; // => index-signature-rejects-interface TS2345 note // => partial-index-signature TS2322 note
export {};

// flag: a recursive type reaches a dictionary further down
export type DeepPartial<T> = T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T; // => recursive-mapped-type TS2322 warning
export interface Config { server: { ports: Record<string, number> } }
export declare function override(config: DeepPartial<Config>): void; // => index-signature-rejects-interface TS2322 note // => partial-index-signature TS2322 note

// flag: a default makes the signature
export type Lookup<Key extends string = string> = Partial<Record<Key, boolean>>; // => partial-index-signature TS2322 note

// flag: a branded key, under Readonly, on an optional property
export type Id = string & { brand: "id" };
export interface State { users?: Readonly<Partial<Record<Id, Date>>> } // => partial-index-signature TS2322 note

// flag: in an extends clause
export interface Counters extends Partial<Record<number, bigint>> {} // => partial-index-signature TS2322 note

// flag: the values are a type parameter
export declare function sparse<V>(): Partial<Record<string, V>>; // => partial-index-signature TS2322 note

// clean: the values admit undefined already
export type Already = Partial<Record<string, string | undefined>>;

// clean: the key is open
export type Some<Key extends string> = Partial<Record<Key, number>>;

// clean: only the constraint has a signature
export declare function update<T extends Record<string, number>>(changes: Partial<T>): void; // => index-signature-rejects-interface TS2344 note

// clean: this Partial is not the library's
export declare namespace own { type Partial<T> = { [K in keyof T]: T[K] }; type Copy = Partial<Record<string, number>> }

// clean: an array is mapped by element
export type Holes = Partial<string[]>;
