// flag: a method on the prototype that only users call
export declare class Queue { push(): void } // => missing-in-types TS2339 warning

// flag: the class of an error
export declare class Pool {} // => missing-in-types TS2339 warning
// file: index.js
function Queue() {}
Queue.prototype.push = function () { this.grow(); };
/** Makes room. */
Queue.prototype.grow = function () { this.size++; };
/** Drops all. */
Queue.prototype.clear = function () { this.size = 0; };
class Pool {}
Pool.FullError = class extends Error {};
module.exports = { Queue, Pool };
