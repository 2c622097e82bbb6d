import { Base, Component, OldSlot, Slot } from "pane-kit";

// flag: an element is not there at first
export declare function watchEdge<E extends HTMLElement = HTMLElement>(target: Slot<E>): void; // => peer-value-refused TS2345 warning // => undeclared-environment TS2304 note

// flag: an option, and a second mention of one type
export declare function pin(options: { anchor: Slot<Element> }): void; // => peer-value-refused TS2322 warning
export declare function dock(target: Slot<Element>): void; // => peer-value-refused TS2345 warning

// flag: a type of the same shape
export declare function drag(handle: OldSlot<SVGElement>): void; // => peer-value-refused TS2345 warning

// flag: the prop of a component
export declare const Tip: Component<{ beside: Slot<HTMLElement> }>; // => peer-value-refused TS2322 warning
export declare class Menu extends Base<{ below: Slot<HTMLElement> }> {} // => peer-value-refused TS2322 warning

// flag: a date can be there from the start
export declare function tick(last: Slot<Date>): void; // => peer-value-refused TS2345 note

// clean: it admits the empty value
export declare function measure(target: Slot<HTMLElement | null>): void;

// clean: inference takes the empty value in
export declare function keep<T>(target: Slot<T>): void;

// clean: another overload takes it
export declare function focus(target: Slot<HTMLElement>): 1;
export declare function focus(target: Slot<HTMLElement | null>, late?: true): 1;

// clean: users receive it
export declare function track(): Slot<HTMLElement>;
// file: package.json
{ "name": "sample", "peerDependencies": { "pane-kit": "*" } }
// file: node_modules/pane-kit/index.d.ts
export interface Slot<T> { held: T }
export interface OldSlot<T> { held: T }
export interface Component<Props> { (props: Props): string }
export declare function slot<T>(first: T): Slot<T>;
export declare function slot<T>(first: T | null): Slot<T | null>;
export declare class Base<Props> { readonly props: Readonly<Props> }
