// flag: a union key lets the value of another key through
export interface Preferences { theme: string; zoom: number }
export declare function setPreference<K extends keyof Preferences>(key: K, value: Preferences[K]): void; // => uncorrelated-parameters TS2578 note

// flag: two lookups into one union are resolved apart
export type Command = { verb: "wait"; argument: number } | { verb: "say"; argument: string };
export declare function issue(verb: Command["verb"], argument: Command["argument"]): void; // => uncorrelated-parameters TS2578 note

// flag: the lookup goes one level deeper
export interface Routes { user: { query: { id: number } }; search: { query: { text: string } } }
export declare function visit<Name extends keyof Routes>(name: Name, query: Routes[Name]["query"]): void; // => uncorrelated-parameters TS2578 note

// flag: the consumer supplies the map
export declare class Store<State> {
  put<K extends keyof State>(key: K, value: State[K]): void; // => uncorrelated-parameters TS2578 note
}

// flag: the consumer supplies the union
export declare class Mailbox<Letter extends { topic: string; body: unknown }> {
  drop(topic: Letter["topic"], body: Letter["body"]): void; // => uncorrelated-parameters TS2578 note
}

// clean: all keys have the same value type
export interface Margins { top: number; left: number }
export declare function setMargin<K extends keyof Margins>(side: K, size: Margins[K]): void;

// clean: the lookup is only the result
export interface Profile { name: string; age: number }
export declare function readProfile<K extends keyof Profile>(key: K): Profile[K];

// clean: a union key makes the listener take every payload
export interface Signals { open: string; close: number }
export declare function onSignal<K extends keyof Signals>(name: K, listener: (payload: Signals[K]) => void): void;

// clean: a union of tuples keeps each pair together
export declare function setLimit(...pair: [name: "bytes", value: number] | [name: "until", value: Date]): void;
