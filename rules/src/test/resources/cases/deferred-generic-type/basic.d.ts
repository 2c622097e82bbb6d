// flag: a generic caller cannot supply the conditional parameter
export declare function ask<Kind extends "text" | "count">(kind: Kind, preset: Kind extends "text" ? string : number): void; // => deferred-generic-type TS2345 note

// flag: the conditional type is a property of the parameter
export interface PickerOptions<Many extends boolean> {
  many: Many;
  chosen: Many extends true ? string[] : string;
}
export declare function picker<Many extends boolean>(options: PickerOptions<Many>): void; // => deferred-generic-type TS2322 note

// flag: InstanceType of a lookup stays opaque
export interface Kit { part: new () => { serial: number } }
export declare function install<K extends Kit>(kit: K, part: InstanceType<K["part"]>): void; // => deferred-generic-type TS2345 note

// flag: the result does not distribute, so a generic caller gets both branches
export declare function decode<Input extends string | Uint8Array>(input: Input): [Input] extends [string] ? object : number; // => deferred-generic-type TS2322 note

// flag: a table written by hand forgets that each entry follows from its key
export interface Lane<Side> { side: Side; cars: number }
export interface Road { left: Lane<"left">; right: Lane<"right"> } // => deferred-generic-type TS2322 note

// clean: a lookup in a fixed map follows the caller's constraint
export interface Presets { text: string; count: number }
export declare function prompt<Kind extends keyof Presets>(kind: Kind, preset: Presets[Kind]): void; // => uncorrelated-parameters TS2578 note

// clean: the result distributes, so the caller's constraint picks the branch
export declare function measure<Input extends string | Uint8Array>(input: Input): Input extends string ? "chars" : "bytes";

// clean: the conditional type has no type parameter left
export type Sized<T> = T extends string ? number : never;
export declare function reserve(size: Sized<"name">): void;

// clean: a mapped table keeps the link to its key
export interface Wing<Side> { side: Side; span: number }
export type Plane = { [Side in "left" | "right"]: Wing<Side> };
