// flag: an enum beside string
export declare enum Role { Admin = "admin", Guest = "guest" }
export declare class Acl { rights: Readonly<Record<Role | string, boolean>> } // => literal-keys-absorbed TS4111 warning // => unchecked-index-access TS2322 note

// flag: PropertyKey swallows a name
export type Bag = { [K in "id" | PropertyKey]?: unknown }; // => literal-keys-absorbed TS4111 warning

// flag: keyof a finite type beside string
export interface Known { width: number; height: number }
export declare function measure(): { [K in keyof Known | string]: number }; // => literal-keys-absorbed TS4111 warning // => unchecked-index-access TS2322 note

// clean: both are literals
export type Pair = Record<"a" | "b" | 1, number>;
