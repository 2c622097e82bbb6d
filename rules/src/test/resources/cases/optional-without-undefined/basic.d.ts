// flag: an options interface
export interface ConnectOptions {
  port?: number; // => optional-without-undefined TS2379 note
}
export declare function connect(options: ConnectOptions): void;

// flag: an inline type of a constructor parameter
export declare class Cache {
  constructor(options?: { maxAge?: number }); // => optional-without-undefined TS2379 note
}

// flag: a nested option
export declare function serve(options: { tls: { passphrase?: string } }): void; // => optional-without-undefined TS2375 note

// flag: null is allowed, but undefined is not
export declare function search(filter: { after?: string | null }): void; // => optional-without-undefined TS2379 note

// clean: undefined is written out
export declare function listen(options: { backlog?: number | undefined }): void;

// clean: the type is only returned
export interface Stats {
  birthtime?: Date;
}
export declare function stat(path: string): Stats;

// clean: an optional parameter always accepts undefined
export declare function wait(milliseconds?: number): void;
