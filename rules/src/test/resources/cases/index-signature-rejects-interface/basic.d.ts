// flag: a parameter with a string index signature
export declare function toQuery(values: { [name: string]: string }): string; // => index-signature-rejects-interface TS2345 note

// flag: unknown values look like "any object", but are not
export declare function log(message: string, context?: Record<string, unknown>): void; // => index-signature-rejects-interface TS2345 note

// flag: the constraint of a class
export declare class Store<State extends Record<string, number>> { // => index-signature-rejects-interface TS2344 note
  state: State;
}

// flag: the constraint of a function
export declare function freeze<T extends Record<string, unknown>>(value: T): Readonly<T>; // => index-signature-rejects-interface TS2345 note

// clean: any values accept every object type
export declare function inspect(value: Record<string, any>): string;

// clean: the constraint maps the argument's own keys
export declare function sum<T extends { [K in keyof T]: number }>(values: T): number;

// clean: the dictionary is only returned
export declare function readHeaders(): Record<string, string>; // => unchecked-index-access TS2322 note
