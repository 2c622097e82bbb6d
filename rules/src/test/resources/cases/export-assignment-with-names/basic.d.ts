declare function mix(): void;
declare namespace mix { const speed: number }
export = mix; // => declaration-error TS2309 error

// flag: a value beside it
export declare const bowls: number; // => export-assignment-with-names TS2305 warning

// clean: this compiler allows a type
export interface Recipe { eggs: number }
