export declare function join(text: string): Uint8Array<ArrayBuffer>;

// flag: the author knows of buffers, and this may be the caller's
export declare function view(bytes: ArrayBufferView): Uint8Array; // => library-misfit TS2322 note
