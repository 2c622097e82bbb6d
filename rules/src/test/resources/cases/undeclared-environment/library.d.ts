// flag: a symbol of the newest library
export interface Lease { [Symbol.dispose](): void } // => undeclared-environment TS2550 warning
