// flag: a helper makes the intersection
export type Extend<A, B> = A & B;
export type Widget = Extend<{ size: number }, { size: string }>; // => conflicting-intersection TS2322 warning

// flag: the property is inherited, and the sides are not exported
interface Node0 { id: number }
interface Leaf extends Node0 { text: string }
interface Named { id: `n-${string}` }
export declare function leaf(): Promise<Leaf & { extra: true } & Named>; // => conflicting-intersection TS2322 warning
export {};

// flag: every combination clashes
export type Shape = ({ kind: "round" } | { kind: "flat" }) & { kind: "solid" }; // => conflicting-intersection TS2322 warning

// flag: one member of a written union
export type Answer = string | ({ code: number } & { code: () => void }); // => conflicting-intersection TS2322 warning

// flag: a default makes the clash
export type WithId<Id = string> = { id: number } & { id: Id }; // => conflicting-intersection TS2322 warning

// flag: different enums, on an optional parameter
export declare enum Ink { Red }
export declare enum Pen { Red }
export declare function draw(style?: { tone: Ink } & { tone: Pen }): void; // => conflicting-intersection TS2322 warning

// clean: a brand narrows its primitive
export type Owned = { id: string } & { id: string & { brand: "user" } };

// clean: functions become overloads
export type Handlers = { on: (name: string) => void } & { on: (code: number) => void }; // => overload-inference TS2322 note // => overload-union-argument TS2769 note

// clean: the clash would depend on a type argument
export type Keyed<Id> = { id: number } & { id: Id };

// clean: one side forbids the property with undefined
export type Bare = { href?: string } & { href?: undefined };
