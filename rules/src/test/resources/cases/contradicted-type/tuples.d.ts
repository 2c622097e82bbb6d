// flag: a value and its setter
export declare function useFlag(): (boolean | (() => void))[]; // => contradicted-type TS2322 warning

// clean: a list of mixed data
export declare function cells(): (string | number)[];
// file: index.js
exports.useFlag = () => { return [flag, toggle]; };
exports.cells = () => [name, size];
