export interface Mould {}
export type Glazed<M extends Mould> = M & { glaze: string };

// flag: only a note, since users apply the type that starts it
export type Peel<M extends Mould, Seen> = M extends Glazed<infer Bare extends Mould> ? Peel<Bare, Seen> : Seen; // => generic-too-deep TS2589 note
export type Plain = Peel<Mould, never>;
