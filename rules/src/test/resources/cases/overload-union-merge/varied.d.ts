// flag: the union is handed to a callback, inside a namespace, and its members are classes
export declare namespace audio {
  class Mic { gain(preset: string): void; gain(level: number | Date): void } // => overload-inference TS2322 note // => overload-union-argument TS2769 note
  class Line { gain(preset: string): void; gain(level: number | null): void } // => overload-inference TS2322 note // => overload-union-argument TS2769 note
  function watch(listener: (source: Mic | Line | undefined) => void): void; // => overload-union-merge TS2345 warning
}

// flag: the members are not exported, inherit their overloads, and come in a promise
interface TextBase { read(as: "text", trim?: boolean): string }
interface FileHandle extends TextBase { path: string } // => unnameable-type TS4023 warning
interface SocketHandle { read(as: "text", trim?: true): string; read(as: string): string | Uint8Array } // => overload-inference TS2322 note // => unnameable-type TS4023 warning
export declare function acquire(): Promise<Array<FileHandle | SocketHandle>>; // => overload-union-merge TS2322 warning
export {};

// flag: the members are callable themselves
export interface ByName { (label: string): void; (to: number | Date): void } // => overload-inference TS2322 note // => overload-union-argument TS2769 note
export interface ByOffset { (label: string): void; (to: number | bigint): void } // => overload-inference TS2322 note // => overload-union-argument TS2769 note
export declare const jump: ByName | ByOffset; // => overload-union-merge TS2345 warning

// flag: a primitive stands beside the object members
export interface Knob { turn(name: string): void; turn(by: number | Date): void } // => overload-inference TS2322 note // => overload-union-argument TS2769 note
export interface Wheel { turn(name: string): void; turn(by: number | bigint): void } // => overload-inference TS2322 note // => overload-union-argument TS2769 note
export declare function control(): string | Knob | Wheel; // => overload-union-merge TS2345 warning

// clean: the union is only passed in
export interface Plug { fit(name: string): void; fit(size: number | Date): void } // => overload-inference TS2322 note // => overload-union-argument TS2769 note
export interface Jack { fit(name: string): void; fit(size: number | bigint): void } // => overload-inference TS2322 note // => overload-union-argument TS2769 note
export declare function connect(end: Plug | Jack): void;

// clean: the overloads are equal, in another order
export interface Left { at(index: number): string; at(name: string): string[] } // => overload-inference TS2322 note // => overload-union-argument TS2769 note
export interface Right { at(name: string): string[]; at(index: number): string } // => overload-inference TS2322 note // => overload-union-argument TS2769 note
export declare function side(): Left | Right;
