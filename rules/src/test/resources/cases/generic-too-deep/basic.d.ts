export interface Mould {}
export type Glazed<M extends Mould> = M & { glaze: string };

// flag: what it infers may be the same type again
export type Cast<M extends Mould> = M extends Glazed<infer Bare extends Mould> ? Cast<Bare> : unknown; // => generic-too-deep TS2589 warning

// clean: each step takes a layer off
export type Innermost<T> = T extends readonly (infer Item)[] ? Innermost<Item> : T;

// clean: it does not apply itself
export type Bare<M extends Mould> = M extends Glazed<infer Rest extends Mould> ? Rest : M;

// flag: the compiler sees the circle
export interface Branch { parent?: Branch | undefined }
export type Line<T extends Branch> = T | (T["parent"] extends infer P extends Branch ? Line<P> : never); // => generic-too-deep TS5114 warning
