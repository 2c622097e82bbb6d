// flag: the catch-all of one member blurs a result that both members give precisely
export interface Disk {
  read(as: "text", trim?: boolean): string;
}
export interface Pipe {
  read(as: "text", trim?: true): string; // => overload-inference TS2322 note
  read(as: string): string | Uint8Array;
}
export type Source = Disk | Pipe; // => overload-union-merge TS2322 warning

// flag: the generic overloads differ, so only the untyped one is left on the union
export interface ClientEvents { close: number; connect: string }
export interface ServerEvents { close: number; listen: boolean }
export interface Client {
  on<K extends keyof ClientEvents>(name: K, listener: (data: ClientEvents[K]) => void): void; // => overload-inference TS2322 note
  on(name: string, listener: (data: unknown) => void): void;
}
export interface Server {
  on<K extends keyof ServerEvents>(name: K, listener: (data: ServerEvents[K]) => void): void; // => overload-inference TS2322 note
  on(name: string, listener: (data: unknown) => void): void;
}
export declare function openPeer(): Client | Server; // => overload-union-merge TS2345 warning

// flag: both members take a number, but no signature of the union does
export interface Tape {
  seek(label: string): void; // => overload-inference TS2322 note // => overload-union-argument TS2769 note
  seek(to: number | Date): void;
}
export interface Reel {
  seek(label: string): void; // => overload-inference TS2322 note // => overload-union-argument TS2769 note
  seek(to: number | bigint): void;
}
export interface Player { medium: Tape | Reel } // => overload-union-merge TS2345 warning

// flag: the call is precise in this order of members, and blurred in the other
export interface Archive {
  load(as: "json", cached?: true): object; // => overload-inference TS2322 note
  load(as: string): object | string;
}
export interface Mirror {
  load(as: "json", cached?: boolean): object;
}
export type Origin = Archive | Mirror; // => overload-union-merge TS2322 warning

// flag: siblings with the same tags, though the package never writes their union
export interface Photo {
  encode(format: "blob", options?: unknown): Blob; // => undeclared-environment TS2304 note
  encode(format: "url", options?: unknown): string;
  encode(format: string, options?: unknown): Blob | string;
}
export interface Sketch {
  encode(format: "blob", options?: { quality?: number }): Blob; // => optional-without-undefined TS2375 note // => overload-union-merge TS2322 note
  encode(format: "url", options?: { inline?: boolean }): string; // => optional-without-undefined TS2375 note
  encode(format: "blob" | "url", options?: unknown): Blob | string;
}

// flag: the two canvas types of the DOM merge well in one order only
export interface Painter {
  readonly surface: HTMLCanvasElement | OffscreenCanvas; // => overload-union-merge TS2322 note
}

// clean: the members have the same parameter lists, so each overload finds its twin
export interface Csv {
  cell(at: number): string; // => overload-inference TS2322 note // => overload-union-argument TS2769 note
  cell(range: string): string[];
}
export interface Sheet {
  cell(at: number): number; // => overload-inference TS2322 note // => overload-union-argument TS2769 note
  cell(range: string): number[];
}
export type Table = Csv | Sheet;

// clean: the overloads that drop out were never safe on both members
export interface Lamp {
  dim(): void; // => overload-inference TS2322 note
  dim(level: number, steps: number): void;
}
export interface Screen {
  dim(): void; // => overload-inference TS2322 note
  dim(preset: string, smooth: boolean): void;
}
export type Light = Lamp | Screen;

// clean: both members inherit one set of overloads
export interface Channel {
  send(text: string): number; // => overload-inference TS2322 note
  send(bytes: Uint8Array, length: number): boolean;
}
export interface Tcp extends Channel { port: number }
export interface Ipc extends Channel { path: string }
export type Link = Tcp | Ipc;

// clean: the overloads belong to the ES library
export type Names = string | string[];
