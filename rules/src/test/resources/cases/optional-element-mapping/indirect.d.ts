// flag: the lookup is a key argument of Pick
export interface Draft { title: string; summary?: string }
export type Texts = Pick<Draft, { [K in keyof Draft]: K }[keyof Draft]>; // => optional-element-mapping TS2344 warning // => strict-option-error TS2344 error

// flag: a filter over keys, as a method's result
export declare class Model { keys(): Array<{ [K in keyof Draft]: Draft[K] extends number ? never : K }[keyof Draft]> } // => optional-element-mapping TS2322 warning

// flag: a tuple is indexed by position
export type Boxes<T> = { [I in keyof T]: { value: T[I] } };
export type Second = Boxes<[string, number?]>[1]; // => optional-element-mapping TS2322 warning

// clean: the first position is required
export type First = Boxes<[string, number?]>[0];

// clean: the value has undefined anyway
export type Maybe = { [K in keyof Draft]: K | undefined }[keyof Draft];
