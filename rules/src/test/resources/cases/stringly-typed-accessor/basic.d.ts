// flag: the getter forgets the shape that the class knows
export declare class Model<Shape> {
  attributes: Shape;
  get(name: string): any; // => stringly-typed-accessor TS2578 warning
}

// flag: the setter takes any value under any name
export interface Form<Values> {
  toJSON(): Values;
  setField(field: string, value: any): void; // => stringly-typed-accessor TS2578 warning
}

// flag: the rows are typed, and the column is not
export declare function pluck<Row>(rows: Row[], property: string): any[]; // => stringly-typed-accessor TS2578 warning // => mutable-array-parameter TS4104 note

// flag: a free function reads from a typed object
export declare function getProperty<Target extends object>(target: Target, key: string): any; // => stringly-typed-accessor TS2578 warning

// flag: the shape comes in through the constructor
export declare class Config<Options> {
  constructor(defaults: Partial<Options>);
  getOption(name: string): any; // => stringly-typed-accessor TS2578 warning
}

// clean: the key is checked
export declare class Entity<Shape> {
  attributes: Shape;
  get<K extends keyof Shape>(name: K): Shape[K];
}

// clean: no shape is known
export interface Session {
  get(key: string): any;
}

// clean: the result has to be checked before use
export interface Snapshot<Data> {
  data: Data;
  get(field: string): unknown;
}

// clean: a header is no property of the body
export interface Reply<Body> {
  body: Body;
  getHeader(name: string): any;
}

// clean: the options that it is made with are not what it stores
export declare class Cache<Options extends object> { constructor(options: Options); get(key: string): any }
export interface Client<T extends object> { config: T; get(name: string): any }

// clean: no member uses the type parameter
export interface Handle<Shape> { prop: (key: string) => any }
