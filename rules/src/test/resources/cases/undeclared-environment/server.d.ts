// flag: it needs no document, and Node lacks this name
export declare function ask(url: URL): void;
export declare function send(headers: HeadersInit): void; // => index-signature-rejects-interface TS2345 note // => undeclared-environment TS2304 warning
