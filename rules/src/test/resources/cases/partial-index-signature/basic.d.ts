// flag: Partial over a Record with string keys
export type Scores = Partial<Record<string, number>>; // => partial-index-signature TS2322 note

// flag: a mapped type with ? over string
export type Labels = { [K in string]?: string }; // => partial-index-signature TS2322 note

// flag: Partial over a template key
export declare function dataAttributes(): Partial<Record<`data-${string}`, string>>; // => partial-index-signature TS2322 note

// flag: Partial is meant for the named member, but also changes the signature
export interface Limits { // => mixed-index-signature TS4111 note
  total: number;
  [route: string]: number;
}
export declare function currentLimits(): Partial<Limits>; // => mixed-index-signature TS4111 note // => partial-index-signature TS2322 note

// clean: the keys are finite, so they become optional properties
export type Margins = Partial<Record<"left" | "right", number>>;

// clean: the values admit undefined already
export type Extras = Partial<Record<string, unknown>>;

// clean: the author wrote undefined by hand
export type Variables = Record<string, string | undefined>;

// clean: nothing says that T has an index signature
export declare function changes<T>(before: T, after: T): Partial<T>;
