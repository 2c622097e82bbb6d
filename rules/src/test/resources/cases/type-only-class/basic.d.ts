// flag: nothing gives an instance
declare class Store { get(): string }
export type { Store }; // => type-only-class TS2339 warning

// clean: a function gives one, or nobody could construct it
declare class Session { end(): void }
declare abstract class Base { id: string }
declare class Token { private constructor() }
export type { Session, Base, Token };
export declare function open(): Session;
// file: index.js
exports.open = () => start();
