export interface Layer { opacity: number }

// flag: a member clashes with that of its base
export interface Tile extends Layer { opacity: string } // => declaration-error TS2430 error

// flag: the keyword that TypeScript 6 refuses
export module Legacy.Shapes { const round: boolean; } // => declaration-error TS1540 error

// flag: a type argument misses its constraint
export interface Keyed<Key extends string> { key: Key }
export type ByNumber = Keyed<number>; // => declaration-error TS2344 error

// flag: one name is declared twice
export interface Twice { size: number; size: string } // => declaration-error TS2300 error

// clean: a member narrows that of its base
export interface Faint extends Layer { opacity: 0 }

// clean: an option decides the error
export function escape(input): string; // => strict-option-error TS7006 error

// clean: the author has silenced the compiler
// @ts-ignore
export interface Known extends Layer { opacity: string }
