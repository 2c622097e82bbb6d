// clean: the README means the method of the other class
export declare class Rope { cut(): void }
export declare class Net { mend(): void }
// file: index.js
exports.Rope = class { cut() {} mend() {} };
exports.Net = class { mend() {} };
// file: README.md
Call `it.mend()` after use.
