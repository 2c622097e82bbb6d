// flag: keys become optional when their type admits undefined
export type Inferred<T> = { [K in keyof T as undefined extends T[K] ? K : never]?: T[K] } & { // => optionality-from-undefined TS2322 note
  [K in keyof T as undefined extends T[K] ? never : K]: T[K];
};

// flag: a key filter with the same test
export type MandatoryKeys<T> = { [K in keyof T]-?: undefined extends T[K] ? never : K }[keyof T]; // => optionality-from-undefined TS2322 note

// flag: the test makes a parameter optional
export type Sender<Payload> = undefined extends Payload ? (payload?: Payload) => void : (payload: Payload) => void; // => optionality-from-undefined TS2322 note

// flag: the test makes one property optional
export type Envelope<Body> = undefined extends Body ? { body?: Body } : { body: Body }; // => optionality-from-undefined TS2322 note

// clean: the test looks at the ? modifier itself
export type DeclaredKeys<T> = { [K in keyof T]-?: {} extends Pick<T, K> ? never : K }[keyof T];

// clean: the test picks a value type, not optionality
export type Stored<T> = { value: undefined extends T ? T | null : T };

// clean: this test gives the same answer without strictNullChecks
export type Message<Body> = [Body] extends [Exclude<Body, undefined>] ? { body: Body } : { body?: Body };
