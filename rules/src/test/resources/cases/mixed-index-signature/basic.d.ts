// flag: a misspelt option is taken for an extra one
export interface ClientOptions { // => mixed-index-signature TS4111 note
  timeout?: number;
  [extra: string]: unknown;
}

// flag: the signature is inherited
export interface Bag {
  [name: string]: string;
}
export interface Manifest extends Bag { // => mixed-index-signature TS4111 note
  version: string;
}

// flag: an intersection mixes the two
export type LogEntry = { message: string } & Record<string, unknown>; // => mixed-index-signature TS4111 note

// flag: a class with methods and a signature
export declare class Model { // => mixed-index-signature TS4111 note
  [attribute: string]: any;
  save(): void;
}

// clean: a pure dictionary has no names to misspell
export interface Counts {
  [word: string]: number;
}

// clean: a template key leaves other names checked
export interface Operation {
  summary: string;
  [extension: `x-${string}`]: unknown;
}

// clean: a number signature leaves names checked
export interface Samples {
  length: number;
  [index: number]: number;
}
