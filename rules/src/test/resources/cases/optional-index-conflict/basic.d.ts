// flag: the optional property adds undefined, which the signature does not admit
export interface Tags { // => mixed-index-signature TS4111 note
  [name: string]: string;
  owner?: string; // error TS2411 without exactOptionalPropertyTypes // => optional-index-conflict TS2411 error // => strict-option-error TS2411 error
}

// flag: with undefined written out, the option does not help
export interface Counters { // => mixed-index-signature TS4111 note
  [name: string]: number;
  errors?: number | undefined; // error TS2411 // => optional-index-conflict TS2411 error // => strict-option-error TS2411 error
}

// flag: the signature is inherited
export interface Flags {
  [name: string]: boolean;
}
export interface BuildFlags extends Flags { // => mixed-index-signature TS4111 note
  minify?: boolean; // error TS2411 without exactOptionalPropertyTypes // => optional-index-conflict TS2411 error // => strict-option-error TS2411 error
}

// flag: the optional property makes a type argument miss its constraint
export interface Route<Query extends Record<string, string>> { // => index-signature-rejects-interface TS2344 note
  query: Query;
}
export type SearchRoute = Route<{ page?: string | undefined }>; // error TS2344 with exactOptionalPropertyTypes // => optional-index-conflict TS2344 error // => strict-option-error TS2344 error

// clean: the signature admits undefined
export interface Fields { // => mixed-index-signature TS4111 note
  [name: string]: string | undefined;
  title?: string;
}

// clean: a number signature does not apply to this name
export interface Row {
  [column: number]: string;
  caption?: string;
}

// clean: the property is required
export interface Totals { // => mixed-index-signature TS4111 note
  [name: string]: number;
  sum: number;
}
