// file: inner.d.ts
// clean: the compiler can import it from this file
export interface Pool { size: number }

// file: index.d.ts
import { Pool } from "./inner";
export declare function pool(): Pool;
// file: helpers.d.ts
// flag: only a file that no entry point offers gives it
interface Scratch { used: number } // => unnameable-type TS4023 note
export declare function scratch(): Scratch;
export {};
