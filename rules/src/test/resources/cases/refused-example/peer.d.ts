import type { Slot } from "pane-kit";

// flag: the example takes a function of a peer for granted
/**
 * @example
 * const panel = slot<HTMLDivElement>(null);
 * watchEdge(panel, () => {});
 */
export declare function watchEdge<E extends HTMLElement = HTMLElement>(target: Slot<E>, crossed: () => void): void; // => refused-example TS2345 warning // => peer-value-refused TS2345 warning // => undeclared-environment TS2304 note
// file: package.json
{ "name": "sample", "version": "1.0.0", "types": "index.d.ts", "peerDependencies": { "pane-kit": "*" } }
// file: node_modules/pane-kit/index.d.ts
export interface Slot<T> { held: T }
export declare function slot<T>(first: T): Slot<T>;
export declare function slot<T>(first: T | null): Slot<T | null>;
