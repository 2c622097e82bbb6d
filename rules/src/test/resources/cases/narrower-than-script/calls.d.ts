// flag: a callback gets more
export declare function each(visit: (item: string) => void): void; // => narrower-than-script TS2345 warning

// flag: so does one among the options
export declare function load(options: { onDone: () => void }): void; // => narrower-than-script TS2322 warning

// flag: and one in a table
export declare function route(table: { [name: string]: () => void }): void; // => narrower-than-script TS2322 warning // => index-signature-rejects-interface TS2345 note

// clean: the further argument says nothing
export declare function save(done: (error: Error) => void): void;

// flag: a documented parameter
export declare function trim(text: string): string; // => narrower-than-script TS2554 warning

// clean: the parameter serves the recursion
export declare function walk(path: string): void;

// flag: the default of older code
export declare function open(options: { mode?: string | undefined }): void; // => narrower-than-script TS2554 warning

// flag: the options are merged into defaults
export declare function dial(options: { host: string; port: number }): void; // => narrower-than-script TS2741 warning

// clean: it is also read without its default
export declare function greet(name: string): string;

// flag: the script lists another value in place of one
export type Size = "xs" | "sx" | "md" | "lg"; // => narrower-than-script TS2322 warning

// flag: nothing documents the further value
export type Level = "info" | "warn" | "fail"; // => narrower-than-script TS2322 note

// clean: the script also lists just these
export type Side = "top" | "left" | "right";

// flag: a prop with a default
export interface BadgeProps {
  tone: string; // => narrower-than-script TS2741 warning
  round?: boolean | undefined;
  dense?: boolean | undefined;
}
export declare function Badge(props: BadgeProps): string;

// file: index.js
exports.each = (visit) => { for (let at = 0; at < all.length; at++) visit(all[at], at); };
exports.load = (options) => { fetch().then((body) => options.onDone.call(null, body)); };
exports.route = (table) => listen((event) => { const handler = table[event.type]; handler(event); });
exports.save = (done) => write((error) => done(error, null));
/** @param {string} text
 * @param {string} [filler] what to take away */
exports.trim = function (text, filler) { return strip(text, filler); };
exports.walk = (path, depth) => next(path, depth);
exports.open = function (options) { options = options || {}; return start(options.mode); };
exports.dial = (options) => { const all = Object.assign({ port: 80 }, options); connect(all.host, all.port); };
exports.greet = (name) => (name || "you") + name.length;
const sizes = ["xs", "sm", "md", "lg"];
const levels = ["info", "warn", "fail", "trace"];
const sides = ["top", "left", "right"], edges = ["top", "left", "right", "bottom"];
exports.Badge = (props) => draw(props);
exports.Badge.defaultProps = { tone: "plain", round: false, dense: false };
