// flag: a function becomes an empty object
export type DeepPartial<T> = { [K in keyof T]?: DeepPartial<T[K]> }; // => recursive-mapped-type TS2322 warning

// flag: a function is an object too, so the test lets it in
export type DeepReadonly<T> = T extends object ? { readonly [K in keyof T]: DeepReadonly<T[K]> } : T; // => recursive-mapped-type TS2322 warning

// flag: functions are spared, but every method of a Date turns optional
export type Patch<T> = T extends Function ? T : T extends object ? { [K in keyof T]?: Patch<T[K]> } : T; // => recursive-mapped-type TS2322 warning

// flag: the key filter turns an array into a plain object, whose methods keep the unfiltered element
export type Public<T> = T extends Function | Date ? T // => recursive-mapped-type TS2322 warning
  : T extends object ? { [K in keyof T as K extends `_${string}` ? never : K]: Public<T[K]> } : T;

// flag: the keys are not a plain keyof, so even a string is taken apart
export type Loosen<T> = { [K in Extract<keyof T, string>]?: Loosen<T[K]> }; // => recursive-mapped-type TS2322 warning

// clean: functions and dates are leaves, and arrays stay arrays
export type SafePartial<T> = T extends Function | Date ? T : { [K in keyof T]?: SafePartial<T[K]> };

// clean: a Date with readonly methods is still a Date
export type Frozen<T> = T extends Function ? T : { readonly [K in keyof T]: Frozen<T[K]> };

// clean: no recursion
export type Shallow<T> = { [K in keyof T]?: T[K] };

// clean: the type replaces every leaf on purpose
export type Touched<T> = { [K in keyof T]?: T[K] extends object ? Touched<T[K]> : boolean };
