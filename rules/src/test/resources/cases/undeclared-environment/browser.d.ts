// flag: it is for browsers
export declare function mount(on: HTMLElement, headers: HeadersInit): void; // => index-signature-rejects-interface TS2345 note // => undeclared-environment TS2304 note
