// flag: a parameter has no type
export declare function trim(text): string; // error TS7006 with noImplicitAny // => strict-option-error TS7006 error

// flag: the subtype adds null
export interface Entity {
  id: string;
}
export interface DraftEntity extends Entity { // error TS2430 with strictNullChecks // => strict-option-error TS2430 error
  id: string | null;
}

// flag: the subtype narrows a callback's parameter
export interface Input {
  onChange: (value: string | number) => void;
}
export interface TextInput extends Input { // error TS2430 with strictFunctionTypes // => strict-option-error TS2430 error
  onChange: (value: string) => void;
}

// flag: a type argument misses its constraint under one option
export interface Table<Row extends { key?: string }> { // => optional-without-undefined TS2344 note
  rows: Row[];
}
export type LooseTable = Table<{ key?: string | undefined }>; // error TS2344 with exactOptionalPropertyTypes // => strict-option-error TS2344 error

// clean: any is written out
export declare function pad(text: any): string;

// clean: methods may narrow a parameter under every setting
export interface Picker {
  onPick(value: string | number): void;
}
export interface TextPicker extends Picker {
  onPick(value: string): void;
}

// clean: this fails under every setting, so no option is the cause
export interface Sized {
  size: number;
}
export interface Labelled extends Sized { // error TS2430 // => declaration-error TS2430 error
  size: string;
}
