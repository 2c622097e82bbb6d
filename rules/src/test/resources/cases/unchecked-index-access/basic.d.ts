// flag: a returned Record with string keys
export declare function parseCookies(header: string): Record<string, string>; // => unchecked-index-access TS2322 note

// flag: an exported dictionary
export declare const colors: { readonly [name: string]: number }; // => unchecked-index-access TS2322 note

// flag: a dictionary handed to a callback
export declare function onRequest(handle: (params: { [name: string]: string }) => void): void; // => unchecked-index-access TS2322 note

// flag: a number signature on a class
export declare class Selection {
  [index: number]: { id: string }; // => unchecked-index-access TS2322 note
  length: number;
}

// clean: the values include undefined under every setting
export declare function readEnv(): Record<string, string | undefined>;

// clean: the keys are finite
export declare const weights: Record<"thin" | "bold", number>;

// clean: the consumer only supplies it
export declare function setLabels(labels: Record<string, string>): void; // => index-signature-rejects-interface TS2345 note

// clean: an array is not the package's signature
export declare function listNames(): string[];
