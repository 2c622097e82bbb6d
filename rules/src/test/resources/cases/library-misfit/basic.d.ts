// flag: one finding stands for all results
export declare function weave(text: string): Uint8Array; // => library-misfit TS2322 warning
export declare function knit(text: string): Promise<Uint8Array>;

// flag: such a view is seldom sent
export declare function sample(): Float32Array; // => library-misfit TS2322 note

// flag: it is meant for bytes
export interface Source {
  bytes: ArrayBufferLike; // => library-misfit TS2322 warning
}
export declare function readTile(source: Source): number;

// flag: it may need the whole buffer
export declare function transfer(buffer: ArrayBuffer): void; // => library-misfit TS2740 note

// clean: it takes views too
export declare function hash(bytes: ArrayBufferLike | ArrayBufferView): number;

// flag: it stands for the standard type, and differs from it
export interface BlobLike { size: number; text(): string } // => library-misfit TS2345 warning
export declare function upload(blob: BlobLike): void;

// clean: the standard type fits
export interface URLLike { host: string; pathname: string }
export declare function visit(url: URLLike): void;

// clean: it only shares a name
export interface Event { type: "open"; target: number }
export declare function emit(event: Event): void;

// flag: the standard function takes no such options
export declare function connect(options: {
  fetch?: (url: string, init: { body: object }) => Promise<{ status: number }>; // => optional-without-undefined TS2379 note // => library-misfit TS2322 warning
}): void;

// clean: it fetches something else
export declare function cache(options: { fetch?: (key: number) => Promise<string> }): void; // => optional-without-undefined TS2379 note
