// flag: with the default filled in, a property is also declared in a file of another program
export interface View<P> {
  (props: P & { ref?: unknown[] }): void; // => optional-without-undefined TS2375 note
}
export declare function forward<R, P = {}>(render: P): View<Omit<P, "ref"> & { ref?: R[] }>; // => optional-without-undefined TS2379 note
