// flag: the README names an option that the type lacks
export interface ServeOptions { port: number } // => narrower-than-script TS2353 warning
export declare function serve(options: ServeOptions): void;

// flag: a doc comment does
export declare function copy(options: { deep: boolean }): void; // => narrower-than-script TS2353 warning

// flag: a parameter with a default
export declare function pad(text: string, width: number): string; // => narrower-than-script TS2554 warning

// flag: the same from Babel
export declare function cut(text: string, width: number): string; // => narrower-than-script TS2554 warning

// flag: an option with a default
export declare function poll(options: { url: string; every: number }): void; // => narrower-than-script TS2741 warning

// clean: nothing names the option, so it is the package's own
export declare function spawn(options: { shell: boolean }): void;

// clean: a required parameter follows the default
export declare function reduce(state: number, action: string): number;

// clean: an empty default does nothing
export declare function ask(questions: string[] | string): void; // => mutable-array-parameter TS2345 note

// clean: the default only leads to an error
export declare function cache(options: { size: number }): void;

// clean: the script refuses the option, or sets it itself
export declare function listen(options: { host: string }): void;
export declare function bind(options: { host: string }): void;

// file: index.js
exports.ask = (questions = []) => post(questions);
exports.cache = (options = {}) => { if (!options.size) throw new Error("size"); };
exports.listen = (options) => { if (options.backlog != null) throw new Error("backlog"); };
exports.bind = (options) => { options.backlog = 1; return options.backlog; };
exports.serve = (options) => listen(options.port, options.backlog);
/** @param {boolean} [options.force] */
exports.copy = function (options) { return options.deep || options.force; };
exports.pad = (text, width = 8) => text.padEnd(width);
exports.cut = function (text) {
  var width = arguments.length > 1 && arguments[1] !== undefined ? arguments[1] : 8;
  return text.slice(0, width);
};
exports.poll = ({ url, every = 1000 }) => start(url, every);
exports.spawn = (options) => options.shell || options.nested;
exports.reduce = (state = 0, action) => state + action.length;
// file: README.md
Calls may be nested.

- `port`: where to listen.
- `backlog`: how many connections may wait.
