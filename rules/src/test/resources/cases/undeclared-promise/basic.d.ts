// flag: a method, as tsc writes it for an older target
export declare class Store {
  get(key: string): Promise<string>;
  set(key: string): boolean; // => undeclared-promise TS2339 warning
}

// flag: a function
export declare function open(): Store | null; // => undeclared-promise TS2339 warning

// clean: it hides its result, or is a generator
export declare function close(): void;
export declare function keys(): AsyncIterable<string>;
// file: index.js
exports.Store = class {
  async get(key) {}
  set(key) { return __awaiter(this, void 0, void 0, function* () {}); }
};
exports.open = async function () {};
exports.close = async () => {};
exports.keys = async function* () {};
