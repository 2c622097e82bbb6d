// flag: a helper makes the intersection
export type Loose<T> = T & { [name: string]: string };
export declare function configure(options: Loose<{ port: number }>): void; // => index-signature-intersection TS2345 warning // => mixed-index-signature TS4111 note

// flag: inherited members of types that are not exported, nested in an input
interface Dictionary { [name: string]: boolean }
interface Counted { count: number }
interface Titled extends Counted { visible: boolean }
export declare class Panel { constructor(options: { flags: Array<Dictionary & Titled> }) } // => index-signature-intersection TS2322 warning // => mixed-index-signature TS4111 note
export {};

// flag: a numeric name under a number key
export type Row = { [index: number]: string } & { 0: number }; // => index-signature-intersection TS2322 warning

// flag: the result of a callback
export declare function provide(make: () => Record<string, number> & { unit: string }): void; // => index-signature-intersection TS2322 warning // => mixed-index-signature TS4111 note

// flag: a constraint
export declare function check<T extends Record<string, number> & { name: string }>(value: T): T; // => index-signature-intersection TS2345 warning // => mixed-index-signature TS4111 note

// clean: the key does not cover the name
export type Cells = { [index: number]: string } & { length: number };

// clean: only the question mark adds undefined
export type Prices = Record<string, number> & { total?: number }; // => mixed-index-signature TS4111 note

// clean: the consumer's callback only reads it
export declare function each(visit: (entry: Record<string, string> & { size: number }) => void): void; // => mixed-index-signature TS4111 note // => unchecked-index-access TS2322 note
