// flag: the union is handed to a callback, inside a namespace, and its members are classes
export declare namespace audio {
  class Mic { gain(preset: string): void; gain(level: number | Date): void }
  class Line { gain(preset: string): void; gain(level: number | null): void }
  function watch(listener: (source: Mic | Line | undefined) => void): void;
}

// flag: the members are not exported, inherit their overloads, and come in a promise
interface TextBase { read(as: "text", trim?: boolean): string }
interface FileHandle extends TextBase { path: string }
interface SocketHandle { read(as: "text", trim?: true): string; read(as: string): string | Uint8Array }
export declare function acquire(): Promise<Array<FileHandle | SocketHandle>>;
export {};

// flag: the members are callable themselves
export interface ByName { (label: string): void; (to: number | Date): void }
export interface ByOffset { (label: string): void; (to: number | bigint): void }
export declare const jump: ByName | ByOffset;

// flag: a primitive stands beside the object members
export interface Knob { turn(name: string): void; turn(by: number | Date): void }
export interface Wheel { turn(name: string): void; turn(by: number | bigint): void }
export declare function control(): string | Knob | Wheel;

// clean: the union is only passed in
export interface Plug { fit(name: string): void; fit(size: number | Date): void }
export interface Jack { fit(name: string): void; fit(size: number | bigint): void }
export declare function connect(end: Plug | Jack): void;

// clean: the overloads are equal, in another order
export interface Left { at(index: number): string; at(name: string): string[] }
export interface Right { at(name: string): string[]; at(index: number): string }
export declare function side(): Left | Right;
