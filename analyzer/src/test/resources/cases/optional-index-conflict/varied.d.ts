// flag: a type literal in a parameter, with a template key
export declare function tag(data: { [name: `data-${string}`]: string; "data-id"?: string }): void;

// flag: the property is inherited, and the signature is new
export interface Named { name?: string }
export interface Open extends Named { [key: string]: string }

// flag: a class, with a numeric name
export declare class Pair { [index: number]: number; 0?: number }

// flag: the signature comes from Record
export interface Sizes extends Record<string, number> { base?: number | undefined }

// flag: the two are merged
export declare namespace http { interface Headers { [name: string]: string } }
export declare namespace http { interface Headers { host?: string } }

// clean: the property does not fit even without undefined
export interface Wrong { [name: string]: string; size?: number }

// clean: the two meet only in an intersection
export type Joined = Record<string, string> & { title?: string };
