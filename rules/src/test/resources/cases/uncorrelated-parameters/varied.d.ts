// flag: the value comes first, and is a list
export interface Columns { name: string; age: number }
export declare function among<K extends keyof Columns>(values: Columns[K][], key: K): boolean; // => uncorrelated-parameters TS2578 note // => mutable-array-parameter TS4104 note

// flag: a rest parameter, over a map that the consumer supplies
export declare class Bus<Events extends Record<string, unknown[]>> { emit<K extends keyof Events>(name: K, ...args: Events[K]): void } // => index-signature-rejects-interface TS2344 note // => uncorrelated-parameters TS2578 note

// flag: the map is inferred from another argument
export declare function assign<T, K extends keyof T>(target: T, key: K, value: T[K]): void; // => uncorrelated-parameters TS2578 note

// flag: the keys are an enum, and the map is not exported
export declare enum Slot { Title = 0, Count = 1 }
interface Slots { [Slot.Title]: string; [Slot.Count]: number }
export declare const fill: <S extends Slot>(slot: S, value: Slots[S]) => void; // => uncorrelated-parameters TS2578 note
export {};

// flag: the two lookups hide behind aliases
export type Action = { type: "add"; payload: number } | { type: "name"; payload: string };
export type ActionType = Action["type"];
export type ActionPayload = Action["payload"];
export declare function dispatch(type: ActionType, payload: ActionPayload): void; // => uncorrelated-parameters TS2578 note

// flag: the key is narrowed to strings
export interface Form<Values> { set<K extends keyof Values & string>(key: K, value?: Values[K]): void } // => uncorrelated-parameters TS2578 note

// clean: two lookups into one object type
export interface Point { x: number; label: string }
export declare function plot(x: Point["x"], label: Point["label"]): void;

// clean: the allowed keys have one value type
export interface Box { width: number; height: number; title: string }
export declare function resize<K extends "width" | "height">(key: K, value: Box[K]): void;

// flag: the table is the subclass itself
declare class Observed { id: number }
export declare class Account extends Observed {
  owner: string;
  set<K extends keyof this>(key: K, value: this[K]): void; // => uncorrelated-parameters TS2578 note
}
