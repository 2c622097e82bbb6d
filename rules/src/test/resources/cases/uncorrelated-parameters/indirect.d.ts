// flag: the key's type belongs to the class
export interface Prefs { theme: string; zoom: number }
export declare class Setter<K extends keyof Prefs> { set(key: K, value: Prefs[K]): void } // => uncorrelated-parameters TS2578 note

// flag: a constructor
export declare class Entry { constructor(kind: Letter["kind"], body: Letter["body"]) } // => uncorrelated-parameters TS2578 note
export type Letter = { kind: 1; body: string } | { kind: 2; body: Date };

// flag: the function's own type parameter can be a union
export declare function post<M extends { type: string; data: unknown }>(type: M["type"], data: M["data"]): void; // => uncorrelated-parameters TS2578 note

// flag: the lookup goes deeper into a map that the consumer supplies
export declare function call<Api extends Record<string, { input: unknown }>, K extends keyof Api>(api: Api, name: K, input: Api[K]["input"]): void; // => uncorrelated-parameters TS2578 note // => index-signature-rejects-interface TS2345 note

// clean: a mapped union of tuples keeps each pair together
export declare function put(...pair: { [K in keyof Prefs]: [K, Prefs[K]] }[keyof Prefs]): void;

// clean: all members have one value type
export type Move = { to: "left"; by: number } | { to: "right"; by: number };
export declare function move(to: Move["to"], by: Move["by"]): void;
