// flag: no value is both a string and a number
export type Formatter = ((value: string) => string) | ((value: number) => string); // => union-call-never TS2345 warning

// flag: a method that both members have takes nothing on the union
export interface SmallCounter { add(step: number): void }
export interface BigCounter { add(step: bigint): void }
export declare function makeCounter(): SmallCounter | BigCounter; // => union-call-never TS2345 warning

// flag: the tags of the two parameter types exclude each other
export interface KeyPress { type: "key"; code: string }
export interface Tap { type: "tap"; x: number }
export interface Binding { handler: ((event: KeyPress) => void) | ((event: Tap) => void) } // => union-call-never TS2345 warning

// flag: only undefined is left of an optional parameter
export type Reset = ((seed?: string) => void) | ((seed?: number) => void); // => union-call-never TS2345 warning

// flag: the callables carry a tag, but a call still takes nothing
export interface LowVoltage { (level: 1 | 2): void; high: false }
export interface HighVoltage { (level: 8 | 9): void; high: true }
export type Dial = LowVoltage | HighVoltage; // => union-call-never TS2345 warning

// clean: the parameter types overlap
export type Logger = ((line: string | Error) => void) | ((line: string | number) => void);

// clean: one value can be both objects
export type Greeter = ((who: { name: string }) => void) | ((who: { age: number }) => void);

// clean: the consumer passes this function in and never calls it
export declare function watch(callback: ((path: string) => void) | ((handle: number) => void)): void;

// clean: the consumer checks the discriminant first
export type Field =
  | { kind: "text"; write(value: string): void }
  | { kind: "count"; write(value: number): void };

// clean: the methods belong to the ES library
export type Column = string[] | number[];
