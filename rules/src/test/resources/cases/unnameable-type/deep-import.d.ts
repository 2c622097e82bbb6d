// file: inner.d.ts
// clean: the compiler can import it from this file
export interface Pool { size: number }

// file: index.d.ts
import { Pool } from "./inner";
export declare function pool(): Pool;
