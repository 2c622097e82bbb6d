// flag: a method, as tsc writes it for an older target
export declare class Store {
  get(key: string): Promise<string>;
  set(key: string): boolean; // => contradicted-type TS2322 warning
}

// flag: a function
export declare function open(): Store | null; // => contradicted-type TS2739 warning

// clean: a generator
export declare function keys(): AsyncIterable<string>;
// file: index.js
exports.Store = class {
  async get(key) {}
  set(key) { return __awaiter(this, void 0, void 0, function* () {}); }
};
exports.open = async function () {};
exports.keys = async function* () {};
