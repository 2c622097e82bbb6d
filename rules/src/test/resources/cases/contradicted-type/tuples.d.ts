// flag: a value and its setter
export declare function useFlag(): (boolean | (() => void))[]; // => contradicted-type TS2322 warning

// clean: a list of mixed data
export declare function cells(): (string | number)[];
// file: package.json
{ "name": "sample", "type": "module" }
// file: index.js
export * from "./hooks";
// file: hooks.js
export const useFlag = () => { return [flag, toggle]; };
export const cells = () => [name, size];
