// flag: only a note, since a user's own store may give shared bytes
export interface Store {
  read(path: string): Uint8Array; // => library-misfit TS2322 note
}
export declare function openStore(): Store;
