// flag: the shape is inherited
export declare class Base<Data> { data: Readonly<Data> }
export declare class Doc<Fields> extends Base<Fields> { getAttribute(attrName: string): any } // => stringly-typed-accessor TS2578 warning

// flag: the accessor is a property
export interface Handle<Shape> { data: Shape; prop: (key: string) => any } // => stringly-typed-accessor TS2578 warning

// flag: a static setter with a typed target
export declare class Util { static setValue<T extends object>(target: T, fieldName: string, value: any): void } // => stringly-typed-accessor TS2578 warning

// flag: in a namespace, with an alias for any
export declare namespace rows { type Loose = any; function column<Row>(rows: readonly Row[], name: string): Loose[] } // => stringly-typed-accessor TS2578 warning

// flag: the owner is an alias
export type Store<State> = { snapshot(): State; get(key: string): any }; // => stringly-typed-accessor TS2578 warning

// clean: another overload checks the key
export interface Bag<Shape> { all: Shape; get<K extends keyof Shape>(key: K): Shape[K]; get(key: string): any }

// clean: the type parameter is the stored value
export interface Cache<Value> { last: Value; put(key: string, value: Value): void; get(key: string): any }

// clean: the type parameter is a primitive
export interface Keyed<Id extends string> { id: Id; get(key: string): any }

// clean: the string is a path
export interface Tree<Shape> { root: Shape; get(path: string): any }
