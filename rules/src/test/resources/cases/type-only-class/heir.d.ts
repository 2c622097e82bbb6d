// clean: users construct its base, and may narrow an instance of that
export declare class Logger { log(): void }
declare class FancyLogger extends Logger { colour(): void }
export type { FancyLogger };
// file: index.js
exports.Logger = class { log() {} };
