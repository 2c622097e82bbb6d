// flag: a type of es2022
export declare function fail(options: ErrorOptions): never; // => undeclared-environment TS2304 note
