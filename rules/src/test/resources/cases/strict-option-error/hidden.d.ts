// flag: without null checks the parameter narrows, which goes unseen if strictFunctionTypes is off too
export type Level = 1 | Exclude<{ a: null; n: 2 }, { a: string }>["n"]; // => compiler-probe undecided note
export interface Dial {
  turn: (level: 1 | 2) => void;
}
export interface FineDial extends Dial { // => strict-option-error TS2430 error
  turn: (level: Level) => void;
}
