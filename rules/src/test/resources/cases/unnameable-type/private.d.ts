// flag: the name warns users off
interface Cache { size: number } // => unnameable-type TS4023 note
export declare function unstable_open(): Cache;

// flag: only a method of an export gives it
interface Config { size: number } // => unnameable-type TS4023 note
export declare const scalar: { toConfig(): Config };
export {};
