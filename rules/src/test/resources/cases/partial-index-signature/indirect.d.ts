// flag: the constraint of an alias
export type Names<T extends Partial<Record<string, number>>> = keyof T; // => index-signature-rejects-interface TS2344 note // => partial-index-signature TS2322 note

// flag: a function's type parameter has a default that makes the signature
export declare function blank<T = Record<string, number>>(): Partial<T>; // => partial-index-signature TS2322 note

// flag: a type argument of a built-in type
export declare const cache: Map<string, Set<Partial<{ [id: number]: Date }>>>; // => partial-index-signature TS2322 note

// flag: a side of an intersection
export type Headers = { host: string } & Partial<Record<`x-${string}`, string>>; // => partial-index-signature TS2322 note

// clean: the signature is kept out of the optional part
export type Kept = Partial<{ host: string }> & Record<string, string>; // => mixed-index-signature TS4111 note

// clean: an as clause removes the signature first
export interface Loose { id: string; [key: string]: string } // => mixed-index-signature TS4111 note
export type Named = Partial<{ [K in keyof Loose as string extends K ? never : K]: Loose[K] }>;

// clean: the value is a lookup of an optional property
export type Looked = Record<string, { name?: string }["name"]>;
