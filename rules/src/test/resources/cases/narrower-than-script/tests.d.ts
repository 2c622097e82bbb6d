// flag: an option is tested after destructuring
export declare function ring(settings: { after?: number }): void; // => narrower-than-script TS2322 warning // => optional-without-undefined TS2379 note

// flag: a plain parameter
export declare function find(pattern: string): void; // => narrower-than-script TS2345 warning

// flag: merged with defaults, kept in a field, and tested in a method
export declare class Pool { constructor(options?: { retry?: number }); run(): void } // => narrower-than-script TS2322 warning // => optional-without-undefined TS2379 note

// flag: a helper that only this function calls has a case that the union lacks
export declare function draw(options: { side: "left" | "right" }): void; // => narrower-than-script TS2322 warning

// flag: all else is refused
export declare function sleep(time: number): void; // => narrower-than-script TS2345 warning

// flag: the output of Babel
export declare function load(options?: { path?: string }): void; // => narrower-than-script TS2322 warning // => optional-without-undefined TS2379 note

// flag: minified, with a name that is used again inside
export declare function log(options: { level?: string }): void; // => narrower-than-script TS2322 warning // => optional-without-undefined TS2379 note

// flag: the second of two conversions
export declare function size(value: number | string): void; // => narrower-than-script TS2345 warning

// clean: a property of what is no options object
export declare function visit(node: { kind: "a" | "b" }): void;

// clean: the branch only throws, or warns
export declare function check(count: number, name: string): void;

// clean: the variable holds something else by then
export declare function parse(text: string): void;

// clean: the helper also gets other values
export declare function show(label: string): void;

// clean: the test tells that an argument was left out
export declare function read(path: string, options: { raw: boolean }, done: () => void): void;

// clean: the script put that value there
export declare function open(options: { limit?: number; mode?: string }): void; // => optional-without-undefined TS2379 note

// clean: another variable of that name
export declare function each(item: string): void;

// clean: the value of an enum
export declare enum Unit { Pixel = "px" }
export declare function scale(unit: Unit): void;

// clean: the argument moves to a parameter that is not declared
export declare function fill(value: string, start?: number): void;

// clean: a class of the script that has a well-known name
export declare function link(to: string): void;

// file: index.js
exports.fill = function (value, start, encoding) { if (typeof start === "string") encoding = start; };
class Url {}
exports.link = (to) => to instanceof Url;
exports.ring = function (settings) {
  let { after } = settings;
  if (typeof after === "string") after = parseFloat(after) * 60;
};
exports.find = (pattern) => (pattern instanceof RegExp ? pattern : new RegExp(pattern));
exports.Pool = class {
  constructor(options = {}) { this.options = Object.assign({ retry: 3 }, options); }
  run() { if (this.options.retry === false) return; }
};
function offset(side) {
  switch (side) { case "left": return 0; case "middle": return 1; default: return 2; }
}
exports.draw = (options) => offset(options.side);
exports.sleep = function (time) {
  if (typeof time !== "number" && typeof time !== "string") throw new TypeError("time");
};
exports.load = function () {
  var _ref = arguments.length > 0 && arguments[0] !== undefined ? arguments[0] : {},
    _ref$path = _ref.path,
    path = _ref$path === void 0 ? "." : _ref$path;
  return Array.isArray(path) ? path : [path];
};
exports.log=function(e){var t=e.level;return[1].map(e=>e.level),!1!==t&&write(t)};
exports.size = function (value) {
  if (typeof value === "string") value = Number(value);
  else if (typeof value === "bigint") value = Number(value);
};
exports.visit = (node) => node.kind === "c";
exports.check = function (count, name) {
  if (typeof count === "string") throw new TypeError("count");
  if (Array.isArray(name)) { console.warn("lists are deprecated"); name = name[0]; }
};
exports.parse = function (text) {
  text = JSON.parse(text);
  return Array.isArray(text);
};
const format = (value) => (typeof value === "number" ? value.toFixed() : value);
exports.show = (label) => format(label) + format(1);
exports.read = function (path, options, done) {
  if (typeof options === "function") { done = options; options = {}; }
};
exports.open = function (options) {
  const limit = options.limit || false;
  const all = { ...options, mode: modes(options) };
  return limit === false || Array.isArray(all.mode);
};
exports.each = function (item) {
  for (const item of all()) if (typeof item === "number") use(item);
  try { run(); } catch (item) { return typeof item === "function"; }
};
exports.Unit = { Pixel: "px" };
exports.scale = (unit) => unit === "px";
