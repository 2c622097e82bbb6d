// flag: the accessor is declared on a base that knows no shape
export declare class Bag { get(key: string): any } // => stringly-typed-accessor TS2578 warning
export declare class Typed<Shape> extends Bag { toJSON(): Shape }

// flag: a collection whose items have the shape
export declare class Collection<Item extends object = object> { first(): Item; sortBy(name: string): Item[]; pluck(attribute: string): any[] } // => stringly-typed-accessor TS2578 note

// flag: a constant of a function type
export declare const getField: <Form>(form: Form | null, fieldKey: string) => any; // => stringly-typed-accessor TS2578 warning

// clean: the name is not an accessor's
export interface Service<Config> { config: Config; invoke(name: string): any }
